package io.lariat.model.internal.validation;

import io.lariat.kernel.Kernels;
import io.lariat.kernel.internal.Require;
import io.lariat.loss.Response;
import io.lariat.loss.internal.RowLoss;
import io.lariat.matrix.Matrix;
import io.lariat.matrix.internal.DesignProducts;
import io.lariat.matrix.internal.parallel.Workers;
import io.lariat.model.LinearModel;
import io.lariat.model.RegularizationPath;
import io.lariat.model.internal.fitting.RowTraining;
import io.lariat.model.internal.fitting.Settings;
import io.lariat.model.internal.fitting.Training;
import io.lariat.solver.Convergence;
import io.lariat.solver.Status;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Folds of rows that share one matrix: a training set gives one fold weight 0. */
final class RowSplits implements Splits {
  private final Settings settings;
  private final Matrix x;
  private final Response response;
  private final List<int[]> folds;
  private final Workers workers;
  private final double[] y;
  private final double[] weights;
  private final double[] offset;

  RowSplits(Settings settings, Matrix x, Response response, List<int[]> folds, Workers workers) {
    Require.that(folds.size() >= 2, "cross-validation needs at least 2 folds of positive weight");
    this.settings = settings;
    this.x = x;
    this.response = response;
    this.folds = folds;
    this.workers = workers;
    y = response.y();
    weights = RowLoss.weightsOf(response);
    offset = response.offset().orElseGet(() -> new double[y.length]);
  }

  @Override
  public int count() {
    return folds.size();
  }

  @Override
  public double weight(int fold) {
    return Kernels.l1Norm(pick(weights, fold));
  }

  @Override
  public Training all() {
    return new RowTraining(settings, x, response, workers);
  }

  @Override
  public RegularizationPath fitWithout(int fold, Settings settings, IntPredicate proceed) {
    double[] kept = weightsWithout(fold);
    var range =
        IntStream.range(0, y.length)
            .filter(i -> kept[i] > 0)
            .mapToDouble(i -> y[i])
            .summaryStatistics();
    if (range.getMin() == range.getMax()
        && settings.family.objectionToConstant(range.getMax()).isPresent()) {
      return constantPath(
          settings, settings.family.link(Math.clamp(range.getMax(), 1e-10, 1 - 1e-10)));
    }
    return trainingWithout(fold).fit(settings, proceed);
  }

  Training trainingWithout(int fold) {
    return new RowTraining(settings, x, response.weights(weightsWithout(fold)), new Workers(1));
  }

  private double[] weightsWithout(int fold) {
    double[] kept = weights.clone();
    for (int row : folds.get(fold)) {
      kept[row] = 0;
    }
    return kept;
  }

  /** Stands in for a training set whose best intercept is infinite, so that the run goes on. */
  private RegularizationPath constantPath(Settings settings, double intercept) {
    var exact = new Convergence(Status.CONVERGED, 0, 0, 0, 0);
    return new RegularizationPath(
        Arrays.stream(Objects.requireNonNull(settings.lambdas))
            .mapToObj(
                lambda ->
                    LinearModel.of(
                        settings.loss,
                        lambda,
                        intercept,
                        x.columns(),
                        new int[0],
                        new double[0],
                        exact))
            .toList(),
        0);
  }

  @Override
  public double[] score(int fold, List<LinearModel> models) {
    var products = new DesignProducts(x, new Workers(1));
    double[] heldY = pick(y, fold);
    double[] heldWeights = pick(weights, fold);
    double[] heldOffset = pick(offset, fold);
    double[] eta = new double[y.length];
    double[] scores = new double[models.size()];
    for (int k = 0; k < scores.length; k++) {
      products.times(models.get(k).coefficients(), eta);
      double[] heldEta = pick(eta, fold);
      for (int i = 0; i < heldEta.length; i++) {
        heldEta[i] += models.get(k).intercept() + heldOffset[i];
      }
      scores[k] = Scores.of(settings.measure, settings.family, heldY, heldWeights, heldEta);
    }
    return scores;
  }

  private double[] pick(double[] values, int fold) {
    return Arrays.stream(folds.get(fold)).mapToDouble(row -> values[row]).toArray();
  }
}
