package io.lariat.model.internal.validation;

import io.lariat.loss.Response;
import io.lariat.matrix.Matrix;
import io.lariat.matrix.internal.moments.Moments;
import io.lariat.matrix.internal.moments.Rows;
import io.lariat.matrix.internal.parallel.Workers;
import io.lariat.model.LinearModel;
import io.lariat.model.Measure;
import io.lariat.model.RegularizationPath;
import io.lariat.model.internal.fitting.LeastSquaresRows;
import io.lariat.model.internal.fitting.Settings;
import io.lariat.model.internal.fitting.Training;
import java.util.List;
import java.util.function.IntPredicate;

/** Rows divided into folds: what to train on without each, and how to score on it. */
public interface Splits {
  /** Takes the rising rows of each fold. */
  static Splits of(
      Settings settings, Matrix x, Response response, List<int[]> members, Workers workers) {
    Training.foresee(x, members.size() + 1, workers);
    var rows = new RowSplits(settings, x, response, members, workers);
    if (!Training.prefersMoments(settings, x, members.size() + 3 * workers.threads())) {
      return rows;
    }
    Rows all = LeastSquaresRows.of(x, response);
    var summaries = new Moments[members.size()];
    workers.forEach(
        summaries.length,
        k ->
            summaries[k] =
                Moments.of(new Rows(x, all.y(), all.weights(), members.get(k)), new Workers(1)));
    return new MomentsSplits(settings, List.of(summaries)) {
      @Override
      public Training all() {
        return moments().orElse(rows::all);
      }

      @Override
      public RegularizationPath fitWithout(int fold, Settings settings, IntPredicate proceed) {
        return momentsWithout(fold).orElse(() -> rows.trainingWithout(fold)).fit(settings, proceed);
      }

      @Override
      public double[] score(int fold, List<LinearModel> models) {
        return settings.measure == Measure.DEVIANCE
            ? super.score(fold, models)
            : rows.score(fold, models);
      }
    };
  }

  int count();

  double weight(int fold);

  Training all();

  /** The path on the rows outside a fold, on the calling thread. */
  RegularizationPath fitWithout(int fold, Settings settings, IntPredicate proceed);

  /** Each model's score on a fold. */
  double[] score(int fold, List<LinearModel> models);
}
