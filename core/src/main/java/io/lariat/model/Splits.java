package io.lariat.model;

import io.lariat.kernel.internal.Require;
import io.lariat.loss.Response;
import io.lariat.matrix.Matrix;
import io.lariat.matrix.internal.Rows;
import io.lariat.matrix.internal.Scatter;
import io.lariat.matrix.internal.Team;
import java.util.List;

/** Rows divided into folds: what to train on without each, and how to score on it. */
interface Splits {
  static Splits of(Settings settings, Matrix x, Response response, Folds folds, Team team) {
    Require.length("y", response.rows(), x.rows());
    List<int[]> members = folds.divide(response, settings.classifies());
    var rows = new RowSplits(settings, x, response, members, team);
    if (!Training.prefersSummary(settings, x, members.size() + 3 * team.threads())) {
      return rows;
    }
    Rows all = GaussianSummary.rows(x, response);
    var scatters = new Scatter[members.size()];
    team.forEach(
        scatters.length,
        k ->
            scatters[k] =
                Scatter.of(new Rows(x, all.y(), all.weights(), members.get(k)), new Team(1)));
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
