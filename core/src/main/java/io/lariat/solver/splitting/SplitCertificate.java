package io.lariat.solver.splitting;

import io.lariat.kernel.Kernels;
import io.lariat.prox.KnownConjugate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * A run's result, and what can be proved of it. docs/theory.md derives the gap.
 *
 * @param x the run's last point or a term's copy of it, whichever has the lowest objective
 * @param objective that objective; if no point is in every domain, the terms that x misses count at
 *     their own copies
 * @param gap a bound on objective − optimum, or +∞
 * @param remark the gap or why there is none, in words
 */
public record SplitCertificate(double[] x, double objective, double gap, String remark) {
  private static final double NONE = Double.POSITIVE_INFINITY;

  public static SplitCertificate of(SplitState state, Multipliers multipliers) {
    double[] best = state.x;
    double least = state.objectiveAt(best);
    for (Block block : state.blocks) {
      double objective =
          block.map == null && block.copy != state.x ? state.objectiveAt(block.copy) : NONE;
      // A copy wins a tie, since its zeros are exact.
      if (objective < NONE && objective <= least + 1e-14 * Math.abs(objective)) {
        best = block.copy;
        least = objective;
      }
    }
    if (least == NONE) {
      return outsideSomeDomain(state);
    } else if (!state.blocks.stream().allMatch(block -> block.h.isConvex())) {
      return new SplitCertificate(
          best,
          least,
          NONE,
          "a term is not convex, so there is no duality gap, and the point may be only stationary");
    } else if (!state.blocks.stream().allMatch(block -> block.h instanceof KnownConjugate)) {
      return new SplitCertificate(
          best, least, NONE, "there is no duality gap, since a term has no known conjugate");
    }
    double bound = Double.NEGATIVE_INFINITY;
    for (Block block : state.blocks) {
      double found = block.map == null ? lowerBound(state, multipliers.byTerm(), block) : bound;
      bound = found > bound ? found : bound;
    }
    double gap = Math.max(least - bound, 0);
    return new SplitCertificate(
        best,
        least,
        gap,
        gap < NONE
            ? String.format(Locale.ROOT, "the duality gap is %.1e", gap)
            : "there is no duality gap, since the multipliers give no dual point");
  }

  private static SplitCertificate outsideSomeDomain(SplitState state) {
    double[] x =
        state.blocks.stream()
            .filter(block -> block.map == null)
            .findFirst()
            .map(block -> block.copy)
            .orElse(state.x);
    double objective = state.f.valueAt(x);
    for (Block block : state.blocks) {
      objective += block.valueAt(block.times(x, block.newImage()));
    }
    return new SplitCertificate(
        x,
        objective,
        NONE,
        "there is no duality gap, since x meets a constraint only to within the primal residual");
  }

  /**
   * The dual objective at the multipliers, with that of one term replaced so that they sum to 0,
   * and all scaled into the conjugates' domains.
   */
  private static double lowerBound(SplitState state, List<double[]> found, Block replaced) {
    double[] gradient = state.f.gradient();
    double[] rest = new double[gradient.length];
    double[] room = new double[gradient.length];
    Kernels.scale(-1, gradient, rest);
    List<Block> blocks = state.blocks;
    for (int k = 0; k < blocks.size(); k++) {
      if (blocks.get(k) != replaced) {
        Kernels.axpy(-1, blocks.get(k).transposeTimes(found.get(k), room), rest);
      }
    }
    var duals = new ArrayList<>(found);
    duals.set(blocks.indexOf(replaced), rest);
    double s = 1;
    for (int k = 0; k < blocks.size(); k++) {
      s = Math.min(s, ((KnownConjugate) blocks.get(k).h).feasibleScale(duals.get(k)));
    }
    if (s == 0) {
      return Double.NEGATIVE_INFINITY;
    }
    // f lies above any mixture of its tangent and its lower bound.
    double bound =
        s * (state.f.value() - Kernels.dot(gradient, state.x))
            + (s < 1 ? (1 - s) * state.f.lowerBound() : 0);
    for (int k = 0; k < blocks.size(); k++) {
      double[] y = duals.get(k).clone();
      Kernels.scale(s, y, y);
      bound -= ((KnownConjugate) blocks.get(k).h).conjugate(y);
    }
    return bound;
  }
}
