package io.lariat.matrix.internal.sparse;

import io.lariat.kernel.internal.LaneKernels;
import io.lariat.kernel.internal.support.Cancellation;
import java.util.ArrayList;
import java.util.List;

/** Finds the pairs of sparse columns that are strongly correlated. */
final class CloseColumns {
  /** Two columns, and the size of their correlation. */
  record Pair(int a, int b, double cosine) implements Comparable<Pair> {
    @Override
    public int compareTo(Pair other) {
      return Double.compare(other.cosine, cosine);
    }
  }

  private final LaneKernels.Entries x;

  // The same in compressed rows. A row's start moves on as its columns are dealt with.
  private final int[] starts;
  private final int[] ends;
  private final int[] columns;
  private final float[] values;

  // By column: Σ x / √n, its norm about its mean, and its product with the column in hand.
  private final double[] sums;
  private final double[] norms;
  private final double[] products;
  private final int[] met;

  /** The first column that is too short to be close to the one in hand. */
  private int firstShort;

  private CloseColumns(LaneColumns source) {
    x = source.entries();
    starts = new int[source.rows() + 1];
    for (int row : x.rows()) {
      starts[row + 1]++;
    }
    for (int i = 0; i < source.rows(); i++) {
      starts[i + 1] += starts[i];
    }
    ends = starts.clone();
    columns = new int[x.rows().length];
    values = new float[columns.length];
    sums = new double[source.count()];
    norms = new double[sums.length];
    products = new double[sums.length];
    met = new int[sums.length + 1];
    for (int c = 0; c < sums.length; c++) {
      enter(c, source.rows());
    }
  }

  private void enter(int c, int rows) {
    double sum = 0;
    double squares = 0;
    for (int e = x.starts()[c]; e < x.starts()[c + 1]; e++) {
      int at = ends[x.rows()[e]]++;
      columns[at] = c;
      values[at] = x.floats()[e];
      sum += values[at];
      squares += values[at] * values[at];
    }
    sums[c] = sum / Math.sqrt(rows);
    norms[c] = Math.sqrt(squares - sums[c] * sums[c]);
  }

  /** The pairs that share a row, the closest first, and at most so many for each column. */
  static List<Pair> find(LaneColumns source, double leastCosine, int most) {
    var search = new CloseColumns(source);
    var pairs = new ArrayList<Pair>();
    for (int a = 0; a < source.count(); a++) {
      Cancellation.check();
      int before = pairs.size();
      search.addPairs(a, leastCosine, pairs);
      if (pairs.size() > before + most) {
        pairs.subList(before, pairs.size()).sort(null);
        pairs.subList(before + most, pairs.size()).clear();
      }
    }
    pairs.sort(null);
    return pairs;
  }

  /** Those of one column with the later ones. */
  private void addPairs(int a, double leastCosine, List<Pair> pairs) {
    // A column with far fewer entries cannot be close, and the columns come longest first.
    while (firstShort < sums.length
        && length(firstShort) >= leastCosine * leastCosine * length(a)) {
      firstShort++;
    }
    int count = 0;
    for (int e = x.starts()[a]; e < x.starts()[a + 1]; e++) {
      int i = x.rows()[e];
      for (int f = ++starts[i]; f < ends[i] && columns[f] < firstShort; f++) {
        met[count] = columns[f];
        count += products[columns[f]] == 0 ? 1 : 0;
        // The tiny term marks the column as met.
        products[columns[f]] += x.floats()[e] * values[f] + 1e-100;
        count = Math.min(count, products.length);
      }
    }
    for (int m = 0; m < count; m++) {
      int b = met[m];
      double covariance = Math.abs(products[b] - sums[a] * sums[b]);
      if (products[b] != 0 && covariance > leastCosine * norms[a] * norms[b]) {
        pairs.add(new Pair(a, b, covariance / (norms[a] * norms[b])));
      }
      products[b] = 0;
    }
  }

  private int length(int c) {
    return x.starts()[c + 1] - x.starts()[c];
  }
}
