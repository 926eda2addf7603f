package io.lariat.model.internal.source;

import static io.lariat.kernel.internal.Dispatch.VECTORS;

import io.lariat.kernel.internal.support.Require;
import io.lariat.loss.Response;
import io.lariat.matrix.DenseMatrix;
import io.lariat.matrix.Matrix;
import io.lariat.matrix.internal.moments.ColumnStatistics;
import io.lariat.matrix.internal.moments.Moments;
import io.lariat.matrix.internal.parallel.Workers;
import io.lariat.model.PartitionedData;
import io.lariat.model.internal.outcome.Observations;
import io.lariat.model.internal.outcome.Outcome;
import io.lariat.model.internal.outcome.Summary;
import io.lariat.solver.path.tuning.Tuning;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one pass learns of rows held elsewhere. Its variables are the columns, the response and the
 * offset. Least squares subtracts the offset from the response.
 *
 * @param rows how many rows have positive weight
 * @param weight their total weight
 * @param means each variable's mean
 * @param remainders what rounding left out of each mean, where that matters beside the deviation
 * @param variances each one's variance: exactly 0 if it is constant
 * @param low a bound below each one's values, unless there are moments: least squares needs none
 * @param high a bound above them
 * @param classes each class's weight, for the multinomial family
 * @param moments the cross-products, for least squares with few enough columns
 */
public record Census(
    long rows,
    double weight,
    double[] means,
    double[] remainders,
    double[] variances,
    double[] low,
    double[] high,
    double[] classes,
    @Nullable Moments moments)
    implements Serializable {

  /** A mean of this many deviations needs its remainder. */
  private static final double FAR = 100;

  /** Takes each block's census. */
  public record Count(Outcome<?> outcome) implements PartitionedData.Task<Census> {
    @Override
    public Census apply(Matrix x, Response response) {
      boolean squares = outcome.isLeastSquares();
      Observations given = Observations.of(response);
      double[] classes = outcome.check(given);
      double[] weights = given.weights();
      long rows = Arrays.stream(weights).filter(w -> w > 0).count();
      double total = Arrays.stream(weights).sum();
      Require.that(Double.isFinite(total), "the weights are too large to add; rescale them");
      // Rows of no weight are measured too, since that checks their entries.
      Arrays.setAll(weights, i -> total > 0 ? weights[i] / total : 1.0 / weights.length);
      int size = x.columns() + 2;
      var census =
          new Census(
              rows,
              total,
              new double[size],
              new double[size],
              new double[size],
              new double[size],
              new double[size],
              classes,
              squares && x.columns() <= Tuning.LARGEST_GRAM
                  ? Moments.of(given.lessOffsets(x), new Workers(1))
                  : null);
      if (census.moments != null && total > 0) {
        for (int j = 0; j <= x.columns(); j++) {
          census.means[j] = census.moments.mean(j);
          census.variances[j] = census.moments.variance(j);
        }
        return census;
      }
      census.enter(x, weights, 0);
      double[] y = (squares ? given.lessOffsets(x).y() : given.y())[0];
      double[] offset =
          squares || given.offsets().length == 0 ? new double[y.length] : given.offsets()[0];
      try (var both = DenseMatrix.copyOfColumns(new double[][] {y, offset})) {
        census.enter(both, weights, x.columns());
      }
      return census;
    }

    @Override
    public Census merge(Census first, Census second) {
      return first.plus(second);
    }
  }

  private void enter(Matrix x, double[] weights, int first) {
    ColumnStatistics columns = ColumnStatistics.of(x, weights, new Workers(1));
    for (int j = 0; j < columns.means().length; j++) {
      means[first + j] = columns.means()[j];
      // The merged variance takes in differences of means, and would lose the digits that they do.
      double deviation = columns.deviations()[j];
      boolean far = deviation > 0 && Math.abs(means[first + j]) > FAR * deviation;
      for (int i = 0; far && i < weights.length; i++) {
        remainders[first + j] += weights[i] * (x.get(i, j) - means[first + j]);
      }
      variances[first + j] = deviation * deviation;
      low[first + j] = columns.means()[j] - columns.extents()[j];
      high[first + j] = columns.means()[j] + columns.extents()[j];
    }
  }

  public int features() {
    return means.length - 2;
  }

  /** The census of the rows of both. */
  public Census plus(Census other) {
    Require.that(
        features() == other.features(),
        "one block has " + features() + " features and another " + other.features());
    double[] totals = Arrays.copyOf(classes, Math.max(classes.length, other.classes.length));
    VECTORS.axpy(1, other.classes, totals, 0, other.classes.length);
    // Rows of no weight leave every statistic as it is.
    Census a = weight > 0 ? this : other;
    Census b = other.weight > 0 ? other : a;
    double share = b.weight == 0 ? 0 : b.weight / (a.weight + b.weight);
    var sum =
        new Census(
            rows + other.rows,
            weight + other.weight,
            a.means.clone(),
            a.remainders.clone(),
            a.variances.clone(),
            a.low.clone(),
            a.high.clone(),
            totals,
            moments == null || other.moments == null ? null : moments.plus(other.moments));
    for (int j = 0; j < means.length; j++) {
      double apart = (b.means[j] - a.means[j]) + (b.remainders[j] - a.remainders[j]);
      sum.means[j] += share * apart;
      sum.remainders[j] += (a.means[j] - sum.means[j]) + share * apart;
      sum.variances[j] =
          (1 - share) * (a.variances[j] + share * apart * apart) + share * b.variances[j];
      sum.low[j] = Math.min(a.low[j], b.low[j]);
      sum.high[j] = Math.max(a.high[j], b.high[j]);
    }
    return sum;
  }

  public Summary summary() {
    int p = features();
    var columns = new ColumnStatistics(Arrays.copyOf(means, p), new double[p], new double[p]);
    Arrays.setAll(columns.deviations(), j -> Math.sqrt(variances[j]));
    Arrays.setAll(columns.extents(), j -> Math.max(high[j] - means[j], means[j] - low[j]));
    boolean hasOffset = means[p + 1] != 0 || variances[p + 1] > 0;
    List<Summary.Spread> offsets = hasOffset ? List.of(spread(p + 1)) : List.of();
    return new Summary(rows, weight, columns, List.of(spread(p)), offsets, classes);
  }

  private Summary.Spread spread(int j) {
    return new Summary.Spread(means[j], variances[j], low[j], high[j]);
  }
}
