package io.lariat.model.internal.validation;

import io.lariat.kernel.Kernels;
import io.lariat.kernel.internal.Require;
import io.lariat.loss.internal.RowLoss;
import io.lariat.matrix.internal.parallel.Workers;
import io.lariat.model.CrossValidation;
import io.lariat.model.Model;
import io.lariat.model.ModelPath;
import io.lariat.model.Validation;
import io.lariat.model.internal.fitting.Settings;
import io.lariat.model.internal.fitting.Tracker;
import io.lariat.model.internal.fitting.Training;
import io.lariat.solver.Status;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Runs a cross-validation: the whole path, then the folds in parallel on its grid. */
public final class Validator {
  private Validator() {}

  public static <M extends Model> List<Validation<M>> run(
      List<Settings> variants, Splits<M> splits, Workers workers) {
    var tracker = new Tracker(variants.getFirst(), variants.size() * (splits.count() + 1));
    Training<M> all = splits.all();
    variants.forEach(
        settings ->
            all.requireRoom(
                settings, variants.size() + Math.min(workers.threads(), splits.count())));
    var results = new ArrayList<Validation<M>>();
    for (Settings settings : variants) {
      ModelPath<M> path = all.fit(settings, tracker.newPath());
      Settings onGrid = settings.with(s -> s.lambdas = path.lambdas());
      double[][] scores = new double[splits.count()][];
      var statuses = new Status[splits.count()];
      workers.forEach(
          splits.count(),
          fold -> {
            ModelPath<M> trained = splits.fitWithout(fold, onGrid, tracker.newPath());
            statuses[fold] = trained.status();
            scores[fold] = splits.score(fold, trained.models());
          });
      Status status =
          Stream.concat(Stream.of(path.status()), Stream.of(statuses))
              .filter(each -> each != Status.CONVERGED)
              .findFirst()
              .orElse(Status.CONVERGED);
      results.add(
          Validation.of(path, settings.alpha, settings.criterion, average(scores, splits), status));
    }
    return List.copyOf(results);
  }

  private static List<CrossValidation.Score> average(double[][] scores, Splits<?> splits) {
    int[] folds =
        IntStream.range(0, scores.length).filter(fold -> !Double.isNaN(scores[fold][0])).toArray();
    Require.that(
        folds.length > 0,
        "no fold holds both classes, or an event and a row that outlives it, so there is no score;"
            + " use fewer folds");
    double[] weights =
        RowLoss.normalised(Arrays.stream(folds).mapToDouble(splits::weight).toArray());
    var averages = new ArrayList<CrossValidation.Score>();
    double[] errors = new double[folds.length];
    for (int k = 0; k < scores[0].length; k++) {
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
