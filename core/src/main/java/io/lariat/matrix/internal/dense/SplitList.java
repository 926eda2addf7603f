package io.lariat.matrix.internal.dense;

import io.lariat.matrix.DenseMatrix;
import io.lariat.matrix.internal.design.Scaling;
import io.lariat.matrix.internal.indicator.Indicators;
import io.lariat.matrix.internal.parallel.Workers;

/** A {@link ColumnList} that reads the {@link Indicators} among its columns from their copy. */
final class SplitList implements ColumnList {
  private final ColumnList dense;
  private final Indicators indicators;
  private final Scaling scaling;

  /** By index: its index in the dense list, or the complement of its place among the others. */
  private final int[] places;

  private final int[] columns;
  private final double[] factors;
  private int count;
  private int compressed;

  SplitList(DenseMatrix x, Scaling scaling, Indicators indicators) {
    this.indicators = indicators;
    this.scaling = scaling;
    dense = ColumnList.of(x, scaling);
    places = new int[x.columns()];
    columns = new int[x.columns()];
    factors = new double[x.columns()];
  }

  @Override
  public void clear() {
    dense.clear();
    count = 0;
    compressed = 0;
  }

  @Override
  public void add(int column, double factor) {
    if (indicators.has(column)) {
      columns[compressed] = column;
      factors[compressed] = factor;
      places[count++] = ~compressed++;
    } else {
      dense.add(column, factor);
      places[count] = count - compressed;
      count++;
    }
  }

  @Override
  public int blockRows() {
    return dense.blockRows();
  }

  @Override
  public void addTo(double[] y, int from, int to) {
    dense.addTo(y, from, to);
    for (int i = 0; i < compressed; i++) {
      indicators.axpy(columns[i], factors[i], y, from, to);
    }
  }

  @Override
  public double excess() {
    double sum = dense.excess();
    for (int i = 0; i < compressed; i++) {
      sum += factors[i] * scaling.centres()[columns[i]];
    }
    return sum;
  }

  @Override
  public int width() {
    return dense.width() + compressed;
  }

  @Override
  public void dot(double[] v, int from, int to, double[] sums) {
    dense.dot(v, from, to, sums);
    for (int i = 0; i < compressed; i++) {
      sums[dense.width() + i] += indicators.dot(columns[i], v, from, to);
    }
  }

  @Override
  public void dotEach(int part, int parts, double[][] vectors, int m, double[][] sums) {
    dense.dotEach(part, parts, vectors, m, sums);
    for (int k = 0; k < m; k++) {
      for (int i = Workers.boundary(compressed, part, parts);
          i < Workers.boundary(compressed, part + 1, parts);
          i++) {
        sums[k][dense.width() + i] += indicators.dot(columns[i], vectors[k], 0, vectors[k].length);
      }
    }
  }

  @Override
  public double finish(int index, double[] sums, double total) {
    int i = ~places[index];
    return i < 0
        ? dense.finish(places[index], sums, total)
        : factors[i] * (sums[dense.width() + i] - scaling.centres()[columns[i]] * total);
  }
}
