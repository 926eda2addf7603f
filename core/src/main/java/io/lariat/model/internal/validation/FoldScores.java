package io.lariat.model.internal.validation;

import io.lariat.kernel.Kernels;
import io.lariat.kernel.internal.support.Require;
import io.lariat.loss.internal.RowLoss;
import io.lariat.model.Criterion;
import io.lariat.model.CrossValidation;
import io.lariat.model.internal.settings.Settings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Combines the folds' scores into a mean and a standard error for each λ. */
final class FoldScores {
  private FoldScores() {}

  /**
   * Takes the scores by fold, and then by λ. A fold has none if it was cancelled, or NaN if its
   * rows cannot be scored.
   */
  static List<CrossValidation.Score> combine(
      double[][] scores, Splits<?> splits, Settings onGrid, boolean cancelled) {
    return cancelled && Stream.of(scores).noneMatch(FoldScores::isScored)
        ? unscored(onGrid.criterion, onGrid.pathLength())
        : average(scores, splits);
  }

  private static boolean isScored(double @Nullable [] fold) {
    return fold != null && !Double.isNaN(fold[0]);
  }

  /** The worst score that there is, for a search that was cancelled before any fold had one. */
  private static List<CrossValidation.Score> unscored(Criterion criterion, int count) {
    boolean rises = criterion == Criterion.AUC || criterion == Criterion.CONCORDANCE;
    return Collections.nCopies(
        count, new CrossValidation.Score(rises ? 0 : Double.POSITIVE_INFINITY, 0));
  }

  private static List<CrossValidation.Score> average(double[][] scores, Splits<?> splits) {
    int each = scores.length / splits.draws();
    List<List<CrossValidation.Score>> draws =
        IntStream.range(0, splits.draws())
            .mapToObj(
                draw ->
                    IntStream.range(draw * each, (draw + 1) * each)
                        .filter(fold -> isScored(scores[fold]))
                        .toArray())
            .filter(folds -> folds.length > 0)
            .map(folds -> ofOneDraw(scores, folds, splits))
            .toList();
    Require.that(
        !draws.isEmpty(),
        "no fold holds both classes, or an event and a row that outlives it, so there is no score;"
            + " use fewer folds");
    var averages = new ArrayList<CrossValidation.Score>();
    for (int k = 0; k < draws.getFirst().size(); k++) {
      double mean = 0;
      double error = 0;
      for (List<CrossValidation.Score> draw : draws) {
        mean += draw.get(k).mean() / draws.size();
        error += draw.get(k).standardError() / draws.size();
      }
      averages.add(new CrossValidation.Score(mean, error));
    }
    return averages;
  }

  private static List<CrossValidation.Score> ofOneDraw(
      double[][] scores, int[] folds, Splits<?> splits) {
    double[] weights =
        RowLoss.normalised(Arrays.stream(folds).mapToDouble(splits::weight).toArray());
    var averages = new ArrayList<CrossValidation.Score>();
    double[] errors = new double[folds.length];
    for (int k = 0; k < scores[folds[0]].length; k++) {
      for (int f = 0; f < folds.length; f++) {
        errors[f] = scores[folds[f]][k];
      }
      double mean = Kernels.dot(weights, errors);
      Arrays.setAll(errors, f -> Math.sqrt(weights[f]) * (errors[f] - mean));
      averages.add(
          new CrossValidation.Score(
              mean, Kernels.l2Norm(errors) / Math.sqrt(Math.max(folds.length - 1, 1))));
    }
    return averages;
  }
}
