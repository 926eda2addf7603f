package io.lariat.solver.path.screening;

import io.lariat.kernel.Kernels;
import io.lariat.kernel.internal.support.Memory;
import io.lariat.prox.internal.Blocks;
import io.lariat.prox.internal.WorkingSet;
import io.lariat.solver.path.datafit.DualAccess;
import io.lariat.solver.path.quadratic.QuadraticModel;
import io.lariat.solver.path.tuning.Tuning;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Grows the working set of a sorted ℓ₁ norm, one coordinate at a time. A coordinate's threshold
 * depends on its rank, so the KKT condition is on the running sum of the sorted scores less their
 * weights: no coordinate outside the set may come before that sum's peak. The same test on
 * predicted scores is the strong rule.
 */
public final class RankScreening {
  private final WorkingSet set;
  private final DualAccess rows;
  private final int block;
  private final int[] coordinates;

  /** By rank, for a λ of 1. */
  private final double[] weights;

  // By member of the block.
  private final double[] extents;
  private final double[][] gradient;
  private final double[] earlierScores;
  private final double[] scores;
  private final int[] listed;

  private final List<double[][]> dual;

  private RankScreening(QuadraticModel model, DualAccess rows, double[] weights) {
    this.rows = rows;
    set = model.set;
    block = set.blocks();
    Blocks all = set.all;
    coordinates = Arrays.copyOfRange(all.members(), all.starts()[block], all.starts()[block + 1]);
    this.weights = Arrays.stream(weights).map(weight -> weight * all.factors()[block]).toArray();
    extents = Arrays.stream(coordinates).mapToDouble(model.datafit.geometry().extents()).toArray();
    gradient = new double[1][coordinates.length];
    earlierScores = new double[coordinates.length];
    scores = new double[coordinates.length];
    listed = new int[coordinates.length];
    dual = List.<double[][]>of(Memory.vectors(rows.predictors(), rows.dualLength()));
  }

  /** The screening for a model that has only its unpenalised blocks, if the other one is long. */
  public static Optional<RankScreening> of(QuadraticModel model) {
    WorkingSet set = model.set;
    DualAccess rows = model.datafit.duals().orElse(null);
    if (rows == null
        || set.capacity() <= Tuning.FEW_COLUMNS
        || set.all.count() != set.blocks() + 1
        || set.all.factors()[set.blocks()] == 0) {
      return Optional.empty();
    }
    return model.penalty.rankWeights().map(weights -> new RankScreening(model, rows, weights));
  }

  /** {@link Screening#scoreAll}, which gives the λ at which the first coordinate enters. */
  public double firstLambda(double residualNorm) {
    findGradient();
    for (int m = 0; m < scores.length; m++) {
      earlierScores[m] = Math.abs(gradient[0][m]);
      scores[m] =
          Screening.unlessNoise(earlierScores[m], extents[m] * Screening.REPRODUCED * residualNorm);
    }
    double lambda = Kernels.maxNorm(scores) / weights[0];
    int count = sortAbove(lambda);
    double sum = 0;
    double limit = 0;
    for (int rank = 0; rank < count; rank++) {
      sum += scores[listed[rank]];
      limit += weights[rank];
      lambda = Math.max(lambda, sum / limit);
    }
    return lambda;
  }

  private void findGradient() {
    rows.dual(dual.getFirst());
    rows.gradients(coordinates, coordinates.length, dual, gradient);
  }

  /** Admits the coordinates whose scores are on course to enter at this λ. */
  public void admitExpected(double lambda) {
    for (int m = 0; m < scores.length; m++) {
      double now = Math.abs(gradient[0][m]);
      scores[m] = 2 * now - earlierScores[m];
      earlierScores[m] = now;
    }
    admit(lambda * Tuning.RANK_ADMISSION, 0);
  }

  /**
   * Checks the KKT condition at the latest trial's dual point. Admits the coordinates that may fail
   * it, and says whether there were any.
   */
  public boolean admitViolators(double lambda, double dualError) {
    if (set.isComplete()) {
      return false;
    }
    findGradient();
    for (int m = 0; m < scores.length; m++) {
      scores[m] = Math.abs(gradient[0][m]) + extents[m] * dualError;
    }
    return admit(lambda, dualError);
  }

  /** The scores are upper bounds, and at most twice their errors above the true ones. */
  private boolean admit(double lambda, double dualError) {
    int count = sortAbove(lambda);
    int first = 0;
    while (first < count && set.contains(block, coordinates[listed[first]])) {
      first++;
    }
    // The peak that the set surely reaches alone, and the most that a sum with an outsider can be.
    double peak = 0;
    double reach = Double.NEGATIVE_INFINITY;
    int end = 0;
    double sum = 0;
    double errors = 0;
    for (int rank = 0; first < count && rank < count; rank++) {
      int m = listed[rank];
      double withOutsider = sum + scores[listed[Math.max(rank, first)]] - lambda * weights[rank];
      sum += scores[m] - lambda * weights[rank];
      errors += 2 * extents[m] * dualError;
      peak = rank < first ? Math.max(peak, sum - errors) : peak;
      end = withOutsider > reach ? Math.max(rank, first) + 1 : end;
      reach = Math.max(reach, withOutsider);
    }
    int most = set.size() + Math.max(Tuning.FEWEST_JOINERS, set.size());
    for (int rank = first; reach > peak && rank < end && set.size() < most; rank++) {
      set.addPart(block, coordinates[listed[rank]]);
    }
    return reach > peak;
  }

  /**
   * Lists the scores from the largest, but for those that are below the weight of any rank that
   * they could have, and so only lower the sum. Returns how many are listed.
   */
  private int sortAbove(double lambda) {
    int count = scores.length;
    for (int m = 0; m < count; m++) {
      listed[m] = m;
    }
    for (int before = Integer.MAX_VALUE; count > 0 && count < before - before / 16; ) {
      before = count;
      double least = lambda * weights[before - 1];
      count = 0;
      for (int i = 0; i < before; i++) {
        listed[count] = listed[i];
        count += scores[listed[i]] > least ? 1 : 0;
      }
    }
    // The bits of a float that is not negative sort as it does, and ties are put right afterwards.
    long[] keys = new long[count];
    for (int i = 0; i < count; i++) {
      keys[i] =
          (long) -Float.floatToIntBits((float) (scores[listed[i]] / lambda)) << 32 | listed[i];
    }
    Arrays.sort(keys);
    for (int i = 0; i < count; i++) {
      int at = i;
      for (; at > 0 && scores[listed[at - 1]] < scores[(int) keys[i]]; at--) {
        listed[at] = listed[at - 1];
      }
      listed[at] = (int) keys[i];
    }
    return count;
  }
}
