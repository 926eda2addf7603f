package io.lariat.model.internal.fitting;

import io.lariat.matrix.internal.storage.Columns;
import io.lariat.model.internal.settings.PenaltyChoice;
import io.lariat.model.internal.settings.Settings;
import io.lariat.prox.internal.Blocks;
import io.lariat.solver.path.tuning.Tuning;
import java.util.Arrays;
import java.util.Optional;

/**
 * Leaves all but the first of some identical columns out of a lasso. Moving a coefficient to its
 * twin changes no η and raises no penalty, so the optimal value stays. Newton's method lets only
 * one in by itself, but descent would share the coefficient among them.
 */
final class Duplicates {
  private Duplicates() {}

  /** The blocks of one predictor's features that are left. */
  static Blocks leftOut(Blocks blocks, Settings settings, Columns storage) {
    // At λ = 0 a twin is reported as aliased.
    boolean lasso =
        settings.alpha == 1
            && settings.penalty instanceof PenaltyChoice.Net
            && !blocks.isGrouped()
            && (settings.lambdas == null || settings.lambdas[settings.lambdas.length - 1] > 0);
    Optional<int[]> originals =
        lasso && blocks.count() > Tuning.FEW_COLUMNS ? storage.originals() : Optional.empty();
    return originals.isPresent() ? leftOut(blocks, originals.get()) : blocks;
  }

  private static Blocks leftOut(Blocks blocks, int[] originals) {
    // By feature: its factor if it is penalised and has no bounds, and otherwise NaN.
    double[] standIns = new double[originals.length];
    Arrays.fill(standIns, Double.NaN);
    int[] members = new int[blocks.count()];
    double[] factors = new double[members.length];
    int count = 0;
    for (int block = 0; block < members.length; block++) {
      int slot = blocks.members()[block];
      double factor = blocks.factors()[block];
      if (slot > 0 && standIns[originals[slot - 1]] <= factor) {
        continue;
      }
      if (factor > 0
          && Double.isInfinite(blocks.lower()[slot])
          && Double.isInfinite(blocks.upper()[slot])) {
        standIns[slot - 1] = factor;
      }
      members[count] = slot;
      factors[count++] = factor;
    }
    int[] starts = new int[count + 1];
    Arrays.setAll(starts, block -> block);
    return new Blocks(
        starts,
        Arrays.copyOf(members, count),
        Arrays.copyOf(factors, count),
        blocks.lower(),
        blocks.upper());
  }
}
