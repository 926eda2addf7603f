package io.lariat.solver.path.screening;

import io.lariat.kernel.internal.support.Memory;
import io.lariat.prox.internal.Blocks;
import io.lariat.prox.internal.WorkingSet;
import io.lariat.solver.path.certificate.Certificate;
import io.lariat.solver.path.datafit.DualAccess;
import io.lariat.solver.path.quadratic.QuadraticModel;
import io.lariat.solver.path.tuning.Tuning;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Grows the working set until every block outside it meets its KKT condition. The candidates, which
 * the {@link StrongRule} picks, are checked at every λ. The rest are checked at the last of a batch
 * of values, and at the others only if {@link SafeInterpolation} leaves doubt.
 */
public final class Screening {
  /** The correlation with the residuals that is left to a column reproduced to seven digits. */
  static final double REPRODUCED = 3e-8;

  private final WorkingSet set;
  private final Blocks blocks;
  private final DualAccess rows;
  private final Scores scores;
  private final StrongRule rule;
  private final SafeInterpolation interpolation;

  /** By block: how far its score can be out, for each unit of {@link Certificate#dualError}. */
  private final double[] margins;

  /** By block: its score at the last dual point that it was checked at, or a bound on that. */
  private final double[] bounds;

  private final IndexList candidates;
  private final IndexList rest;
  private final IndexList unbounded;
  private final IndexList doubtful;
  private final List<Integer> joiners = new ArrayList<>();

  /** The dual point of each λ in the batch. */
  private final List<double[][]> duals = new ArrayList<>();

  private double[][] gradients = new double[0][];
  private double batchError;
  private double earlierError;

  private Screening(QuadraticModel model, DualAccess rows) {
    this.rows = rows;
    set = model.set;
    blocks = set.all;
    scores = new Scores(blocks, model.penalty);
    rule =
        new StrongRule(
            blocks.count(),
            rows.isLateArrivalCostly()
                ? Tuning.Horizon.SPARSE
                : rows.predictors() > 1 ? Tuning.Horizon.STACKED : Tuning.Horizon.DENSE);
    interpolation = new SafeInterpolation(rows, scores);
    margins = scores.sensitivities(model.datafit.geometry().extents());
    candidates = new IndexList(blocks);
    rest = new IndexList(blocks);
    unbounded = new IndexList(blocks);
    doubtful = new IndexList(blocks);
    bounds = new double[blocks.count()];
  }

  /** The screening for a model, unless every block had better join the set from the start. */
  public static Optional<Screening> of(QuadraticModel model) {
    DualAccess rows = model.datafit.duals().orElse(null);
    return rows != null
            && model.penalty.threshold() > 0
            && model.set.all.count() > model.set.blocks() + 1
            && pays(rows, model.set)
        ? Optional.of(new Screening(model, rows))
        : Optional.empty();
  }

  /** The largest score of a penalised block, from a model whose set is complete. */
  public static double largestScore(QuadraticModel model) {
    WorkingSet set = model.set;
    var scores = new Scores(set.all, model.penalty);
    int[] positions = new int[set.all.lower().length];
    for (int k = 0; k < set.size(); k++) {
      positions[set.coordinates[k]] = k;
    }
    double stepError = model.errors.ofStep();
    double residuals = Math.sqrt(2 * Math.abs(model.loss()) * model.expansion().totalCurvature());
    double[] noise =
        scores.sensitivities(
            coordinate -> {
              int k = positions[coordinate];
              double error = model.errors.ofGradient(k, stepError);
              return Math.max(
                  1e4 * error,
                  REPRODUCED
                      * model.errors.extents.get(k)
                      * Math.min(residuals, model.expansion().residualNorm()));
            });
    double[] gradient = model.gradient.toArray();
    double largest = 0;
    for (int block = 0; block < set.all.count(); block++) {
      if (set.all.factors()[block] > 0) {
        int at = positions[set.all.members()[set.all.starts()[block]]];
        largest = Math.max(largest, unlessNoise(scores.of(block, gradient, at), noise[block]));
      }
    }
    return largest;
  }

  /**
   * A column that the unpenalised ones reproduce has a score that is only noise, and sets no grid.
   */
  static double unlessNoise(double score, double noise) {
    return score > noise ? score : 0;
  }

  private static boolean pays(DualAccess rows, WorkingSet set) {
    int all = set.capacity();
    // Once no Hessian matrix can fit, each late arrival costs another descent through the columns.
    return rows.isLateArrivalCostly()
        ? set.size() <= Tuning.LARGEST_GRAM || set.size() <= Tuning.CROWDED * all
        : all > Tuning.FEW_COLUMNS * Math.min(rows.predictors(), 3)
            && (all > Tuning.MODEST_COLUMNS || 2 * set.size() <= all);
  }

  /** Whether screening still costs less than solving over every block would. */
  public boolean pays() {
    return !set.isComplete() && pays(rows, set);
  }

  /**
   * Scores every block outside the set at the latest trial's dual point, and returns the largest.
   *
   * @param dualError the certificate's error, for each unit of a coordinate's extent
   * @param residualNorm the size of the residuals there
   */
  public double scoreAll(double dualError, double residualNorm) {
    beginBatch(0, 0);
    earlierError = dualError;
    computeGradients(candidates, List.<double[][]>of(keepDual(0)));
    double largest = 0;
    for (int c = 0, at = 0; c < candidates.count; at += blocks.size(candidates.blocks[c++])) {
      double score = scores.of(candidates.blocks[c], gradients[0], at);
      bounds[candidates.blocks[c]] = score;
      rule.reset(candidates.blocks[c], score);
      largest =
          Math.max(
              largest,
              unlessNoise(score, margins[candidates.blocks[c]] * REPRODUCED * residualNorm));
    }
    interpolation.startAt(duals.getFirst());
    return largest;
  }

  /** Whether a batch of {@code count} values of λ, from {@code first} on, may take the next too. */
  public boolean extendsBatch(int count, double first, double next) {
    return rule.extendsBatch(count, first, next);
  }

  /** Chooses the candidates for a batch that runs between these thresholds. */
  public void beginBatch(double first, double lowest) {
    double bar = rule.candidateScore(first, lowest);
    candidates.clear();
    rest.clear();
    batchError = 0;
    for (int block = 0; block < blocks.count(); block++) {
      if (!set.contains(block)) {
        (rule.score(block) >= bar ? candidates : rest).add(block);
      }
    }
  }

  /** Admits the candidates that are expected to pass this threshold. */
  public void admitExpected(double threshold) {
    for (int c = 0; c < candidates.count; c++) {
      int block = candidates.blocks[c];
      if (rule.expects(block, threshold) && !set.contains(block)) {
        joiners.add(block);
      }
    }
    admit();
  }

  /**
   * Keeps the latest trial's dual point for one place in the batch, and checks the KKT conditions
   * of the candidates there. Admits those that may fail them, and says whether there were any.
   */
  public boolean admitViolators(int place, double threshold, double dualError) {
    batchError = Math.max(batchError, dualError);
    computeGradients(candidates, List.<double[][]>of(keepDual(place)));
    for (int c = 0, at = 0; c < candidates.count; at += blocks.size(candidates.blocks[c++])) {
      int block = candidates.blocks[c];
      double score = scores.of(block, gradients[0], at);
      bounds[block] = score;
      rule.update(block, score);
      if (score + margins[block] * dualError > threshold && !set.contains(block)) {
        joiners.add(block);
      }
    }
    return admit();
  }

  /**
   * Checks the KKT conditions of the rest through the batch, and admits any that may fail them.
   *
   * @return how many of the batch, from its start, are optimal over all the blocks
   */
  public int checkTheRest(double[] thresholds) {
    List<double[][]> batch = duals.subList(0, thresholds.length);
    findDoubtful(batch, thresholds);
    if (doubtful.count == 0) {
      return batch.size();
    }
    computeGradients(doubtful, batch);
    int sound = batch.size();
    for (int c = 0, at = 0; c < doubtful.count; at += blocks.size(doubtful.blocks[c++])) {
      int block = doubtful.blocks[c];
      for (int k = 0; k < batch.size(); k++) {
        if (scores.of(block, gradients[k], at) + margins[block] * batchError > thresholds[k]) {
          sound = Math.min(sound, k);
          joiners.add(block);
          break;
        }
      }
    }
    admit();
    return sound;
  }

  /**
   * Scores or bounds the rest at the batch's last dual point alone, and lists those that it cannot
   * clear.
   */
  private void findDoubtful(List<double[][]> batch, double[] thresholds) {
    interpolation.span(batch, thresholds);
    double error = 2 * batchError + earlierError;
    earlierError = batchError;
    unbounded.clear();
    for (int c = 0; c < rest.count; c++) {
      int block = rest.blocks[c];
      double before = bounds[block] + margins[block] * error;
      double after = interpolation.boundAfter(block, before);
      if (interpolation.clears(block, before, after, margins[block] * error)) {
        bounds[block] = after;
        rule.reset(block, interpolation.shrinkage() * rule.score(block));
      } else {
        unbounded.add(block);
      }
    }
    rule.noteEndOfBatch(2 * unbounded.count < rest.count);
    computeGradients(unbounded, List.<double[][]>of(batch.getLast()));
    doubtful.clear();
    for (int c = 0, at = 0; c < unbounded.count; at += blocks.size(unbounded.blocks[c++])) {
      int block = unbounded.blocks[c];
      double score = scores.of(block, gradients[0], at);
      if (!interpolation.clears(block, bounds[block], score, margins[block] * error)) {
        doubtful.add(block);
      }
      bounds[block] = score;
      rule.reset(block, score);
    }
  }

  private boolean admit() {
    int room = Math.max(Tuning.FEWEST_JOINERS, set.blocks());
    if (joiners.size() > room) {
      joiners.sort(Comparator.comparingDouble(block -> -rule.score(block)));
    }
    int count = Math.min(room, joiners.size());
    for (int i = 0; i < count; i++) {
      set.add(joiners.get(i));
    }
    joiners.clear();
    return count > 0;
  }

  private double[][] keepDual(int place) {
    if (duals.size() == place) {
      duals.add(Memory.vectors(rows.predictors(), rows.dualLength()));
    }
    rows.dual(duals.get(place));
    return duals.get(place);
  }

  private void computeGradients(IndexList list, List<double[][]> at) {
    if (gradients.length < at.size()) {
      gradients = Memory.vectors(at.size(), list.coordinates.length);
    }
    rows.gradients(list.coordinates, list.size, at, gradients);
  }
}
