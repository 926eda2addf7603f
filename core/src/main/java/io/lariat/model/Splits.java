package io.lariat.model;

import io.lariat.kernel.internal.Require;
import io.lariat.loss.Response;
import io.lariat.matrix.Matrix;
import io.lariat.matrix.internal.moments.Moments;
import io.lariat.matrix.internal.moments.Rows;
import io.lariat.matrix.internal.parallel.Workers;
import java.util.List;

/** Rows divided into folds: what to train on without each, and how to score on it. */
interface Splits {
  static Splits of(Settings settings, Matrix x, Response response, Folds folds, Workers workers) {
    Require.length("y", response.rows(), x.rows());
    List<int[]> members = folds.divide(response, settings.classifies());
    var rows = new RowSplits(settings, x, response, members, workers);
    if (!Training.prefersSummary(settings, x, members.size() + 3 * workers.threads())) {
      return rows;
    }
    Rows all = GaussianSummary.rows(x, response);
    var scatters = new Moments[members.size()];
    workers.forEach(
        scatters.length,
        k ->
            scatters[k] =
                Moments.of(new Rows(x, all.y(), all.weights(), members.get(k)), new Workers(1)));
    return new ScatterSplits(settings, List.of(scatters)) {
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
  RegularizationPath fitWithout(int fold, Settings settings, Tracker tracker);

  /** Each model's score on a fold. */
  double[] score(int fold, List<LinearModel> models);
}
