package io.lariat.solver.path.hessian;

import static io.lariat.kernel.internal.Dispatch.VECTORS;

import io.lariat.kernel.internal.support.Memory;
import io.lariat.matrix.internal.linalg.Cholesky;
import io.lariat.prox.internal.WorkingSet;
import io.lariat.solver.path.tuning.Tuning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A factor of the Newton system of K responses on s slots, with no matrix of order sK. The system
 * is M − UUᵀ, where M is G plus a diagonal for each response, and U has a column for each block
 * that the penalty bends. By Woodbury's identity its inverse is M⁻¹ + M⁻¹U C⁻¹UᵀM⁻¹, with the
 * capacitance matrix C = I − UᵀM⁻¹U.
 *
 * <p>It gains no rows. Until it is made anew, a position that has joined the support is solved by
 * its diagonal entry alone.
 */
final class WoodburyFactor implements Factor {
  /** Some responses that have the same free slots, and the factor of M that they share. */
  private record Part(int[] slots, int[] responses, Cholesky factor) {}

  private final KroneckerHessian hessian;
  private final int responses;
  private final Support support;
  private final WorkingSet set;
  private final List<Part> parts = new ArrayList<>();
  private Cholesky capacitance = new Cholesky(0);

  // By position, as they were when it was made: whether it was free, the penalty's curvature, its
  // entry of U, and its column there.
  private final BitSet factored = new BitSet();
  private double[] curvatures = {};
  private double[] u = {};
  private int[] columns = {};

  WoodburyFactor(KroneckerHessian hessian, int responses, Support support, WorkingSet set) {
    this.hessian = hessian;
    this.responses = responses;
    this.support = support;
    this.set = set;
  }

  @Override
  public void clear() {
    parts.clear();
    factored.clear();
  }

  @Override
  public boolean isExact() {
    for (int k = 0; !parts.isEmpty() && k < set.size(); k++) {
      if (factored.get(k) != support.isFree(k)
          || (factored.get(k) && curvatures[k] != support.penaltyCurvature(k))) {
        return false;
      }
    }
    return true;
  }

  @Override
  public double costToUpdate() {
    return parts.isEmpty() ? costFromNothing() : 0;
  }

  /** Each part takes a factor and an inverse, and then C takes a factor. */
  @Override
  public double costFromNothing() {
    double order = (double) support.size() / responses;
    double speed = order < Cholesky.LAPACK_ORDER ? 0.5 : Tuning.LAPACK_SPEEDUP;
    return (3 * freeSlots().size() + 1) * order * order * order / (6 * speed) + costToSolve();
  }

  @Override
  public double costToSolve() {
    return 2.0 * support.size() * support.size() / responses;
  }

  /**
   * Each set of free slots, and the responses that have it. Only bounds and an ℓ₁ term make
   * several.
   */
  private Map<BitSet, BitSet> freeSlots() {
    var found = new LinkedHashMap<BitSet, BitSet>();
    for (int k = 0; k < responses; k++) {
      var slots = new BitSet();
      for (int i = 0; responses * i < set.size(); i++) {
        slots.set(i, support.isFree(responses * i + k));
      }
      found.computeIfAbsent(slots, _ -> new BitSet()).set(k);
    }
    return found;
  }

  @Override
  public void update() {
    if (!parts.isEmpty()) {
      return;
    }
    int rank = readPenalty();
    double[][] c = Memory.vectors(rank, rank);
    freeSlots()
        .forEach(
            (slots, sharers) ->
                parts.add(factorise(slots.stream().toArray(), sharers.stream().toArray())));
    for (int g = 0; g < rank; g++) {
      c[g][g] = 1;
    }
    if (rank > 0) {
      parts.forEach(part -> subtractShare(part, c));
    }
    capacitance = new Cholesky(rank);
    capacitance.factor(c, rank);
  }

  /** Returns the number of columns of U. */
  private int readPenalty() {
    curvatures = new double[set.size()];
    u = new double[set.size()];
    columns = new int[set.size()];
    int rank = 0;
    for (int k = 0, block = -1; k < set.size(); k++) {
      factored.set(k, support.isFree(k));
      curvatures[k] = support.penaltyCurvature(k);
      u[k] = support.isFree(k) ? support.rankOne(k) : 0;
      if (u[k] != 0 && support.blockOf(k) != block) {
        block = support.blockOf(k);
        rank++;
      }
      // Where u is 0, any column will do.
      columns[k] = Math.max(rank - 1, 0);
    }
    return rank;
  }

  private Part factorise(int[] slots, int[] sharers) {
    double[][] m = Memory.vectors(slots.length, slots.length);
    for (int a = 0; a < slots.length; a++) {
      double[] row = hessian.row(slots[a]);
      for (int b = 0; b < slots.length; b++) {
        m[a][b] = row[slots[b]];
      }
      m[a][a] += support.penaltyDiagonal(responses * slots[a] + sharers[0]);
    }
    var factor = new Cholesky(slots.length);
    factor.factor(m, slots.length);
    return new Part(slots, sharers, factor);
  }

  /** A part's share of UᵀM⁻¹U is its M⁻¹ times Σ u uᵀ over its responses, entry by entry. */
  private void subtractShare(Part part, double[][] c) {
    int order = part.slots.length;
    double[][] entries = new double[part.responses.length][order];
    int[] places = new int[order];
    for (int r = 0; r < entries.length; r++) {
      for (int a = 0; a < order; a++) {
        int k = responses * part.slots[a] + part.responses[r];
        entries[r][a] = u[k];
        places[a] = u[k] != 0 ? columns[k] : places[a];
      }
    }
    double[][] inverse = part.factor.inverse();
    double[] row = new double[order];
    for (int a = 0; a < order; a++) {
      Arrays.fill(row, 0);
      for (double[] each : entries) {
        VECTORS.axpy(each[a], each, row, 0, order);
      }
      double[] target = c[places[a]];
      for (int b = 0; b < order; b++) {
        target[places[b]] -= inverse[a][b] * row[b];
      }
    }
  }

  @Override
  public void solve(double[] b, double[] x) {
    double[] pull = new double[u.length];
    Arrays.setAll(pull, k -> support.isFree(k) ? b[k] : 0);
    double[] result = solveParts(pull);
    if (capacitance.size() > 0) {
      double[] t = new double[capacitance.size()];
      for (int k = 0; k < u.length; k++) {
        t[columns[k]] += u[k] * result[k];
      }
      capacitance.solve(t);
      for (int k = 0; k < u.length; k++) {
        pull[k] += u[k] * t[columns[k]];
      }
      result = solveParts(pull);
    }
    for (int k = 0; k < set.size(); k++) {
      if (!support.isFree(k)) {
        x[k] = 0;
      } else {
        x[k] =
            factored.get(k)
                ? result[k]
                : b[k] / Math.max(hessian.diagonal(k) + support.penaltyCurvature(k), 1e-150);
      }
    }
  }

  /** M⁻¹b. */
  private double[] solveParts(double[] b) {
    double[] x = new double[b.length];
    for (Part part : parts) {
      double[] gathered = new double[part.slots.length];
      for (int k : part.responses) {
        for (int a = 0; a < gathered.length; a++) {
          gathered[a] = b[responses * part.slots[a] + k];
        }
        part.factor.solve(gathered);
        for (int a = 0; a < gathered.length; a++) {
          x[responses * part.slots[a] + k] = gathered[a];
        }
      }
    }
    return x;
  }
}
