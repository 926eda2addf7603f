package io.lariat.matrix.internal.moments;

import static io.lariat.kernel.internal.Dispatch.VECTORS;

import io.lariat.kernel.internal.support.Memory;
import io.lariat.kernel.internal.support.Require;
import io.lariat.matrix.internal.indicator.Indicators;
import io.lariat.matrix.internal.indicator.SplitGram;
import io.lariat.matrix.internal.linalg.CrossProducts;
import io.lariat.matrix.internal.parallel.Workers;
import io.lariat.matrix.internal.storage.Columns;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * The weighted means and centred cross-products of some rows: all that least squares needs of them.
 * The responses are the last variables.
 *
 * <p>A mean is kept as an origin, at first one of the data's own values, plus a drift. So a mean of
 * 1e9 loses no digits in a merge, and a variable's sum of squares is exactly 0 when it is constant.
 *
 * @param rows how many rows have positive weight
 * @param weight their total weight
 * @param origins a point near the means
 * @param drifts the means less the origins
 * @param products Σ w (u − ū)(v − v̄) for each pair of variables
 */
public record Moments(
    long rows, double weight, double[] origins, double[] drifts, double[][] products)
    implements Serializable {
  /** A difference this much smaller than its terms has lost too many digits. */
  private static final double CANCELLATION = 1e-3;

  /** Summarises rows in one pass, and refuses them if an entry is not finite. */
  public static Moments of(WeightedRows data, Workers workers) {
    int size = data.x().columns() + data.y().length;
    Memory.require("the cross-products of " + (size - 1) + " columns", 8.0 * size * size);
    double[] typical = typicalValues(data);
    Optional<Moments> split =
        data.chosen() == null ? byKind(typical, data, workers) : Optional.empty();
    Moments moments =
        split.isPresent() && !split.get().originIsFar()
            ? split.get()
            : about(typical, data, workers);
    if (moments.originIsFar()) {
      double[] means = new double[size];
      Arrays.setAll(means, moments::mean);
      moments = about(means, data, workers);
    }
    for (int j = 0; j < data.x().columns(); j++) {
      double variance = moments.weight == 0 ? moments.products[j][j] : moments.variance(j);
      if (!(variance >= ColumnStatistics.SMALLEST_VARIANCE && Double.isFinite(variance))) {
        ColumnStatistics.explain(data.x(), j, variance, data::counts);
      }
    }
    for (int j = data.x().columns(); j < size; j++) {
      Require.that(
          Double.isFinite(moments.products[j][j] + moments.weight),
          "y or the weights are too large to square; rescale them");
    }
    return moments;
  }

  /** Each variable's median over three rows of positive weight. */
  private static double[] typicalValues(WeightedRows data) {
    int[] rows = new int[3];
    for (int k = 0; k < 3; k++) {
      int index = (int) ((long) data.count() * k / 3);
      for (int tried = 0; tried < data.count() && data.weight(data.row(index)) == 0; tried++) {
        index = (index + 1) % data.count();
      }
      rows[k] = data.row(index);
    }
    double[] values = new double[data.x().columns() + data.y().length];
    for (int j = 0; j < values.length; j++) {
      double a = data.value(rows[0], j);
      double b = data.value(rows[1], j);
      values[j] = Math.max(Math.min(a, b), Math.min(Math.max(a, b), data.value(rows[2], j)));
    }
    return values;
  }

  private static Moments about(double[] origins, WeightedRows data, Workers workers) {
    int size = origins.length;
    double[][] products = new double[size + 1][size + 1];
    int[] columns = new int[data.x().columns()];
    for (int j = 0; j < columns.length; j++) {
      columns[j] = j;
    }
    CrossProducts.compute(
        data.count(), size + 1, workers, products, () -> data.panels(columns, origins));
    return centred(origins, products, data);
  }

  /** The same, if many columns are mostly zeros. Those have their origin at 0. */
  private static Optional<Moments> byKind(double[] typical, WeightedRows data, Workers workers) {
    Optional<Indicators> indicators = Columns.of(data.x()).indicators(_ -> true, workers);
    if (indicators.isEmpty()) {
      return Optional.empty();
    }
    int p = data.x().columns();
    int size = typical.length;
    double[] origins = typical.clone();
    int[] variables = new int[size];
    for (int j = 0; j < variables.length; j++) {
      variables[j] = j;
    }
    for (int j = 0; j < p; j++) {
      origins[j] = indicators.get().has(j) ? 0 : typical[j];
    }
    var split = new SplitGram(indicators.get(), variables, size, p);
    int[] columns =
        Arrays.copyOf(split.densePositions(), split.densePositions().length - (size - p));
    double[][] products = new double[size + 1][size + 1];
    products[size] =
        split.compute(
            null,
            data.count(),
            () -> data.panels(columns, origins),
            new double[size],
            workers,
            products);
    return Optional.of(centred(origins, products, data));
  }

  /** From the products of the variables less their origins, with a last variable that is 1. */
  private static Moments centred(double[] origins, double[][] products, WeightedRows data) {
    int size = origins.length;
    double[] sums = products[size];
    double weight = sums[size];
    double[] drifts = new double[size];
    for (int j = 0; j < size && weight > 0; j++) {
      drifts[j] = sums[j] / weight;
      VECTORS.axpy(-drifts[j], sums, products[j], 0, size);
    }
    return new Moments(data.weighted(), weight, origins, drifts, Arrays.copyOf(products, size));
  }

  private boolean originIsFar() {
    for (int j = 0; j < size(); j++) {
      if (products[j][j] < CANCELLATION * weight * drifts[j] * drifts[j]) {
        return true;
      }
    }
    return false;
  }

  /** The number of variables: the columns, and the responses. */
  public int size() {
    return origins.length;
  }

  public double mean(int variable) {
    return origins[variable] + drifts[variable];
  }

  public double variance(int variable) {
    return products[variable][variable] / weight;
  }

  /** The mean of (vᵀu + shift)² over the rows u, for each v and its shift. */
  public double[] meanSquares(double[][] vectors, double[] shifts) {
    double[] sums = new double[vectors.length];
    double[] means = shifts.clone();
    for (int j = 0; j < size(); j++) {
      for (int k = 0; k < vectors.length; k++) {
        double[] v = vectors[k];
        if (v[j] != 0) {
          sums[k] += v[j] * (2 * VECTORS.dot(products[j], v, 0, j) + products[j][j] * v[j]);
          means[k] += v[j] * mean(j);
        }
      }
    }
    Arrays.setAll(sums, k -> Math.max(sums[k], 0) / weight + means[k] * means[k]);
    return sums;
  }

  /** The summary of the rows of both. */
  public Moments plus(Moments other) {
    return sum(List.of(this, other));
  }

  /** The summary of the rows of all. */
  public static Moments sum(List<Moments> parts) {
    Moments total = parts.getFirst();
    double[][] products = new double[total.size()][total.size()];
    for (Moments part : parts.subList(1, parts.size())) {
      Require.that(
          total.size() == part.size(),
          "one batch has " + (total.size() - 1) + " features and another " + (part.size() - 1));
      // Rows of weight 0 have an arbitrary origin, which must not be the one that is kept.
      total = total.weight == 0 ? part : total.combine(part, 1, products);
    }
    return total;
  }

  /** The summary without some of its rows, unless the subtraction would cancel. */
  public Optional<Moments> minus(Moments part) {
    Moments rest = combine(part, -1, new double[size()][size()]);
    boolean accurate = rest.weight > CANCELLATION * weight;
    for (int j = 0; j < size(); j++) {
      accurate &= rest.products[j][j] >= CANCELLATION * products[j][j];
    }
    return accurate ? Optional.of(rest) : Optional.empty();
  }

  /** Removing rows is adding them with negative weight. */
  private Moments combine(Moments other, int sign, double[][] sum) {
    int size = size();
    double total = weight + sign * other.weight;
    double share = other.weight == 0 ? 0 : sign * other.weight / total;
    double[] apart = new double[size];
    Arrays.setAll(apart, j -> (other.origins[j] - origins[j]) + (other.drifts[j] - drifts[j]));
    double[] merged = drifts.clone();
    VECTORS.axpy(share, apart, merged, 0, size);
    for (int j = 0; j < size; j++) {
      VECTORS.combine(1, products[j], sign, other.products[j], sum[j], 0, size);
      VECTORS.axpy(weight * share * apart[j], apart, sum[j], 0, size);
    }
    return new Moments(rows + sign * other.rows, total, origins, merged, sum);
  }
}
