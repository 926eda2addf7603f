package io.lariat.model;

import io.lariat.kernel.internal.ScalarUpdates;
import io.lariat.loss.Family;
import io.lariat.matrix.internal.design.Scaling;
import io.lariat.matrix.internal.moments.Moments;
import io.lariat.solver.path.PathPoint;
import io.lariat.solver.path.Penalty;
import java.util.Arrays;

/**
 * The change between a model's own units and the engine's.
 *
 * @param scaling the change of each column
 * @param responseCentre what was subtracted from a least-squares response
 * @param responseScale the root mean square of what was left of it
 */
record Standardization(Scaling scaling, double responseCentre, double responseScale) {
  static Standardization of(
      Settings settings,
      double[] means,
      double[] deviations,
      double responseMean,
      double responseVariance) {
    int p = means.length;
    double[] scales = new double[p];
    Arrays.setAll(scales, j -> settings.standardize && deviations[j] > 0 ? deviations[j] : 1);
    var scaling = new Scaling(settings.intercept ? means : new double[p], scales, deviations);
    double centre = settings.intercept ? responseMean : 0;
    return new Standardization(
        scaling, centre, Math.hypot(Math.sqrt(responseVariance), responseMean - centre));
  }

  /** From a summary, whose response is taken into account only for least squares. */
  static Standardization of(Settings settings, Moments scatter) {
    int p = scatter.size() - 1;
    double[] means = new double[p];
    double[] deviations = new double[p];
    Arrays.setAll(means, scatter::mean);
    Arrays.setAll(deviations, j -> Math.sqrt(scatter.variance(j)));
    boolean squares = settings.loss == Family.GAUSSIAN;
    return of(
        settings,
        means,
        deviations,
        squares ? scatter.mean(p) : 0,
        squares ? scatter.variance(p) : 0);
  }

  int features() {
    return scaling.scales().length;
  }

  /** The model's penalty, over the features that are neither constant nor excluded. */
  Penalty penalty(Settings settings) {
    int p = features();
    double[] lower = new double[p + 1];
    double[] upper = new double[p + 1];
    lower[0] = Double.NEGATIVE_INFINITY;
    upper[0] = Double.POSITIVE_INFINITY;
    for (int j = 0; j < p; j++) {
      lower[j + 1] = settings.lower(j) * scaling.scales()[j];
      upper[j + 1] = settings.upper(j) * scaling.scales()[j];
    }
    Grouping grouping = Grouping.of(settings, p);
    int[] starts = new int[p + 2];
    int[] members = new int[p + 1];
    double[] factors = new double[p + 1];
    int groups = settings.intercept ? 1 : 0;
    starts[groups] = groups;
    for (int g = 0, size = groups; g < grouping.factors().length; g++) {
      for (int m = grouping.starts()[g]; m < grouping.starts()[g + 1]; m++) {
        if (scaling.deviations()[grouping.columns()[m]] > 0
            && Double.isFinite(grouping.factors()[g])) {
          members[size++] = grouping.columns()[m] + 1;
        }
      }
      if (size > starts[groups]) {
        factors[groups] = grouping.factors()[g];
        starts[++groups] = size;
      }
    }
    double c = settings.scaleResponse && responseScale > 0 ? responseScale : 1;
    return new Penalty(
        Arrays.copyOf(starts, groups + 1),
        Arrays.copyOf(members, starts[groups]),
        Arrays.copyOf(factors, groups),
        lower,
        upper,
        settings.alpha,
        (1 - settings.alpha) / c);
  }

  LinearModel model(Settings settings, double lambda, PathPoint point) {
    int first = point.slots().length > 0 && point.slots()[0] == 0 ? 1 : 0;
    int[] columns = new int[point.slots().length - first];
    double[] values = new double[columns.length];
    double shift = 0;
    for (int k = 0; k < columns.length; k++) {
      int j = point.slots()[first + k] - 1;
      double b = point.values()[first + k];
      double scale = scaling.scales()[j];
      double lower = settings.lower(j);
      double upper = settings.upper(j);
      columns[k] = j;
      // A coefficient at a bound must equal it exactly, whatever the division rounds to.
      values[k] =
          b <= lower * scale
              ? lower
              : b >= upper * scale ? upper : ScalarUpdates.clamp(b / scale, lower, upper);
      shift += values[k] * scaling.centres()[j];
    }
    double intercept = responseCentre + (first == 1 ? point.values()[0] : 0) - shift;
    return new LinearModel(
        settings.loss, lambda, intercept, features(), columns, values, point.convergence());
  }
}
