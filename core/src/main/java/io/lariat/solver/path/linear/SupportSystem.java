package io.lariat.solver.path.linear;

import static io.lariat.kernel.internal.Dispatch.VECTORS;

import io.lariat.kernel.Kernels;
import io.lariat.prox.internal.Penalty;
import io.lariat.prox.internal.WorkingSet;
import io.lariat.solver.path.hessian.Support;
import io.lariat.solver.path.quadratic.QuadraticModel;
import java.util.Arrays;

/**
 * The matrix A of the Newton system: the Hessian of the loss plus that of the penalty, on the
 * coordinates that are free to move. Vectors are indexed by position in the working set.
 */
public final class SupportSystem implements Support {
  private final QuadraticModel model;
  private final WorkingSet set;

  private final Penalty.Derivatives penalty;

  private final boolean[] free;
  private final int[] blockOf;
  private int knownBlocks;

  // By position: what a residual adds to the gap, and what its square does.
  private final double[] linearCosts;
  private final double[] squareCosts;
  private boolean hasCosts;

  private int size;

  /** The λ of the last {@link #update}, if the system was a ridge one then; otherwise 0. */
  private double ridgeLambda;

  public SupportSystem(QuadraticModel model) {
    this.model = model;

    set = model.set;
    penalty = new Penalty.Derivatives(set.capacity());
    free = new boolean[set.capacity()];
    blockOf = new int[set.capacity()];
    linearCosts = new double[set.capacity()];
    squareCosts = new double[set.capacity()];
  }

  /** Takes the support of the model's point, and writes the direction of steepest descent on it. */
  public void update(double[] descent) {
    if (isRidge() && size == set.size() && ridgeLambda > 0) {
      rescale(descent);
    } else {
      differentiate(descent);
    }
    ridgeLambda = isRidge() ? model.lambda() : 0;
  }

  /** A ridge term's derivatives are those of the last λ, scaled. */
  private void rescale(double[] descent) {
    double ratio = model.lambda() / ridgeLambda;
    Kernels.scale(ratio, penalty.diagonal(), penalty.diagonal());
    for (int k = set.leadingUnpenalised(); k < size; k++) {
      squareCosts[k] /= ratio;
    }
    model.point.multiply(-1, penalty.diagonal(), descent);
    model.gradient.addTo(-1, descent);
  }

  private void differentiate(double[] descent) {
    model.differentiatePenalty(penalty);
    int n = set.size();
    System.arraycopy(penalty.smooth(), 0, free, 0, n);
    for (int k = 0; set.isBounded() && k < n; k++) {
      free[k] &= !set.isAtBound(k, model.point.get(k));
    }
    model.gradient.combine(-1, -1, penalty.gradient(), descent, 0, n);
    int count = 0;
    for (int k = 0; k < n; k++) {
      descent[k] = free[k] ? descent[k] : 0;
      count += free[k] ? 1 : 0;
    }
    size = count;
    for (; knownBlocks < set.blocks(); knownBlocks++) {
      Arrays.fill(blockOf, set.starts[knownBlocks], set.starts[knownBlocks + 1], knownBlocks);
    }
    hasCosts = false;
  }

  private void findCosts() {
    double firstOrder = 0;
    for (int k = 0; k < set.size(); k++) {
      boolean ridge = penalty.diagonal()[k] > 0 && penalty.rankOne()[k] == 0;
      double curvature = ridge ? penalty.diagonal()[k] : model.diagonal.get(k);
      linearCosts[k] = free[k] && !ridge && isKinked(k) ? 4 * Math.abs(model.point.get(k)) : 0;
      squareCosts[k] = free[k] ? 0.5 / Math.max(curvature, 1e-150) : 0;
      firstOrder += linearCosts[k] * model.errors.roots.get(k);
    }
    // The certificate corrects an unpenalised coordinate's residual, which disturbs all the others.
    for (int k = 0, leading = set.leadingUnpenalised(); k < leading; k++) {
      linearCosts[k] = free[k] ? 2 * firstOrder / Math.max(model.errors.roots.get(k), 1e-150) : 0;
      squareCosts[k] *= 8;
    }
    hasCosts = true;
  }

  /** Takes a position out of the support. */
  public void drop(int position) {
    free[position] = false;
    linearCosts[position] = 0;
    squareCosts[position] = 0;
    size--;
  }

  @Override
  public int size() {
    return size;
  }

  /** The number of positions in the working set. */
  public int positions() {
    return set.size();
  }

  @Override
  public boolean isFree(int position) {
    return free[position];
  }

  /** Whether the penalty has a kink where this position's block is 0. */
  public boolean isKinked(int position) {
    return penalty.kinked()[position];
  }

  /** The end of the positions, from this one on, that meet a kink only when all are 0. */
  public int endOfKink(int position) {
    return model.penalty.kinksEachCoordinate() ? position + 1 : set.starts[blockOf[position] + 1];
  }

  @Override
  public int blockOf(int position) {
    return blockOf[position];
  }

  @Override
  public double penaltyDiagonal(int position) {
    return penalty.diagonal()[position];
  }

  @Override
  public double rankOne(int position) {
    return penalty.rankOne()[position];
  }

  double diagonal(int position) {
    return model.diagonal.get(position) + penaltyCurvature(position);
  }

  double lambda() {
    return model.lambda();
  }

  /** Whether A is the loss's Hessian plus λ times a fixed diagonal, on every position. */
  public boolean isRidge() {
    return model.lambda() > 0 && model.penalty.threshold() == 0 && !set.isBounded();
  }

  boolean hasFactor() {
    return model.hessian().form().isFactored();
  }

  double productCost() {
    return model.hessian().productCost();
  }

  /**
   * About the gap that is left by a residual of the system. It is of second order where the penalty
   * is strongly convex or absent, and otherwise of first.
   */
  public double gapOf(double[] residual) {
    if (!hasCosts) {
      findCosts();
    }
    double gap = 0;
    for (int k = 0; k < set.size(); k++) {
      gap += Math.abs(residual[k]) * linearCosts[k] + residual[k] * residual[k] * squareCosts[k];
    }
    return gap;
  }

  /** The curvature that rounding alone could give a direction. */
  double roundingAlong(double[] x) {
    return 1e-14 * model.diagonal.weightedSquares(x);
  }

  void addLossProduct(double[] x, double[] y) {
    model.hessian().addProduct(x, y);
  }

  /** out = Ax on the support, for an x that is 0 elsewhere. The rest of out means nothing. */
  void times(double[] x, double[] out) {
    VECTORS.multiply(1, penalty.diagonal(), x, out, 0, set.size());
    model.hessian().addProduct(x, out);
    double[] u = penalty.rankOne();
    for (int block = 0; set.blocks() < set.size() && block < set.blocks(); block++) {
      int from = set.starts[block];
      int to = set.starts[block + 1];
      double inner = WorkingSet.dot(u, x, from, to);
      for (int k = from; k < to; k++) {
        out[k] -= inner * u[k];
      }
    }
  }
}
