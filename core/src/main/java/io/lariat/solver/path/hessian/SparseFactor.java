package io.lariat.solver.path.hessian;

import static io.lariat.kernel.internal.Dispatch.VECTORS;

import io.lariat.kernel.internal.support.Memory;
import io.lariat.matrix.internal.linalg.Cholesky;
import io.lariat.matrix.internal.linalg.SparseCholesky;
import io.lariat.prox.internal.WorkingSet;
import java.util.ArrayList;
import java.util.List;

/**
 * A sparse Cholesky factor of the Newton system. Centring would make that dense, so it factors the
 * uncentred columns, and brings in the intercept by its Schur complement. A position that leaves
 * the support is held at 0 by a multiplier, until there are so many that a new factor costs less.
 */
final class SparseFactor implements Factor {
  /** This share of the diagonal is added to it, since the indicators of a table are dependent. */
  private static final double DAMPING = 1e-9;

  private static final int MOST_HELD = 100;

  private final SparseHessian hessian;
  private final SparseCholesky cholesky;
  private final Support support;
  private final int size;

  /** The intercept's position, or −1. */
  private final int intercept;

  // By position, as they were when it was made.
  private final boolean[] factored;
  private final double[] curvatures;
  private boolean empty = true;

  // S⁻¹ times the intercept's column, and what the others leave of its diagonal entry.
  private final double[] border;
  private double pivot;

  // The positions that are held, the solution for a unit at each, and the factor of those
  // solutions' entries there.
  private final List<Integer> held = new ArrayList<>();
  private final List<double[]> responses = new ArrayList<>();
  private final Cholesky capacitance = new Cholesky(MOST_HELD);

  SparseFactor(SparseHessian hessian, SparseCholesky cholesky, Support support, WorkingSet set) {
    this.hessian = hessian;
    this.cholesky = cholesky;
    this.support = support;
    size = set.size();
    intercept = set.coordinates[0] == 0 ? 0 : -1;
    factored = new boolean[size];
    curvatures = new double[size];
    border = new double[size];
  }

  @Override
  public void clear() {
    empty = true;
  }

  /** It leaves out the part of rank one that a group's penalty has. */
  @Override
  public boolean isExact() {
    for (int k = 0; !empty && k < size; k++) {
      if (factored[k] && support.isFree(k) && curvatures[k] != support.penaltyCurvature(k)) {
        return false;
      }
    }
    return true;
  }

  @Override
  public double costToUpdate() {
    return Math.min(costToHold(), costFromNothing());
  }

  /** The cost of holding the positions that have left the support, or +∞ if that will not do. */
  private double costToHold() {
    int left = 0;
    for (int k = intercept + 1; k < size; k++) {
      if (support.isFree(k) && !factored[k]) {
        return Double.POSITIVE_INFINITY;
      }
      left += factored[k] && !support.isFree(k) ? 1 : 0;
    }
    return empty || left > MOST_HELD
        ? Double.POSITIVE_INFINITY
        : Math.max(left - held.size(), 0) * costToSolve();
  }

  @Override
  public double costFromNothing() {
    return cholesky.cost() + costToSolve();
  }

  @Override
  public double costToSolve() {
    return cholesky.costToSolve();
  }

  @Override
  public void update() {
    if (costToHold() >= costFromNothing()) {
      factorise();
      return;
    }
    for (int i = held.size() - 1; i >= 0; i--) {
      if (support.isFree(held.get(i))) {
        capacitance.remove(i);
        held.remove(/* index */ i);
        responses.remove(i);
      }
    }
    for (int k = intercept + 1; k < size; k++) {
      if (factored[k] && !support.isFree(k) && !held.contains(k)) {
        hold(k);
      }
    }
  }

  private void factorise() {
    double[] added = new double[size];
    for (int k = 0; k < size; k++) {
      factored[k] = support.isFree(k) && k != intercept;
      curvatures[k] = support.penaltyDiagonal(k);
      added[k] = curvatures[k] + DAMPING * hessian.uncentredDiagonal(k) + 1e-300;
      border[k] = hessian.sum(k);
    }
    cholesky.factor(factored, added);
    cholesky.solve(border);
    pivot = hessian.weight();
    for (int k = 0; k < size; k++) {
      pivot -= hessian.sum(k) * border[k];
    }
    pivot = Math.max(pivot, 0) + DAMPING * hessian.weight();
    held.clear();
    responses.clear();
    capacitance.clear();
    empty = false;
  }

  private void hold(int position) {
    Memory.requireGrowth((double) Double.BYTES * size);
    double[] response = new double[size];
    response[position] = 1;
    solveAll(response);
    held.add(position);
    responses.add(response);
    capacitance.append(new double[][] {atHeld(response)}, 1);
  }

  private double[] atHeld(double[] x) {
    double[] entries = new double[held.size()];
    for (int i = 0; i < entries.length; i++) {
      entries[i] = x[held.get(i)];
    }
    return entries;
  }

  @Override
  public void solve(double[] b, double[] x) {
    for (int k = 0; k < size; k++) {
      x[k] = support.isFree(k) ? b[k] : 0;
    }
    solveAll(x);
    double[] multipliers = atHeld(x);
    capacitance.solve(multipliers);
    for (int i = 0; i < multipliers.length; i++) {
      VECTORS.axpy(-multipliers[i], responses.get(i), x, 0, size);
    }
    for (int k = 0; k < size; k++) {
      x[k] = support.isFree(k) ? x[k] : 0;
    }
  }

  /** Solves in place, on all the positions that were factored. */
  private void solveAll(double[] x) {
    if (intercept < 0) {
      cholesky.solve(x);
      return;
    }
    double own = x[intercept];
    for (int k = 0; k < size; k++) {
      x[k] += hessian.level(k) * own;
    }
    double uncentred = (own - VECTORS.dot(border, x, 0, size)) / pivot;
    cholesky.solve(x);
    VECTORS.axpy(-uncentred, border, x, 0, size);
    for (int k = 0; k < size; k++) {
      uncentred += hessian.level(k) * x[k];
    }
    x[intercept] = uncentred;
  }
}
