package io.lariat.matrix.internal.sparse;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_INT_UNALIGNED;

import io.lariat.matrix.SparseMatrix;
import java.lang.foreign.MemorySegment;
import java.util.HashMap;

/** Loops over the stored entries of one sparse column, each less a shift. */
public final class SparseColumns {
  private final SparseMatrix x;
  private final MemorySegment values;
  private final MemorySegment rows;

  public SparseColumns(SparseMatrix x) {
    this.x = x;
    values = x.values();
    rows = x.rowIndices();
  }

  public int row(long entry) {
    return rows.get(JAVA_INT_UNALIGNED, 4 * entry);
  }

  double value(long entry) {
    return values.get(JAVA_DOUBLE_UNALIGNED, 8 * entry);
  }

  public long start(int column) {
    return x.start(column);
  }

  public int size(int column) {
    return (int) (x.start(column + 1) - x.start(column));
  }

  long meanSize() {
    return x.start(x.columns()) / x.columns();
  }

  /** A column's first entry at or below a row, or else the end of the column. */
  long find(int column, int row) {
    return find(rows, x.start(column), x.start(column + 1), row);
  }

  /** The same, for a column whose entries are a range of the row indices. */
  public static long find(MemorySegment rows, long from, long to, int row) {
    long low = from;
    long high = to;
    while (low < high) {
      long middle = (low + high) >>> 1;
      if (rows.getAtIndex(JAVA_INT_UNALIGNED, middle) < row) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  public void copy(long first, int count, int[] rowsOut, double[] valuesOut, int at) {
    MemorySegment.copy(rows, JAVA_INT_UNALIGNED, 4 * first, rowsOut, at, count);
    MemorySegment.copy(values, JAVA_DOUBLE_UNALIGNED, 8 * first, valuesOut, at, count);
  }

  /** For each column, the first one that stores the same entries, which may be itself. */
  public int[] originals() {
    int[] originals = new int[x.columns()];
    var firsts = new HashMap<Long, Integer>();
    for (int j = 0; j < originals.length; j++) {
      Integer first = size(j) == 0 ? null : firsts.putIfAbsent(hash(j), j);
      originals[j] = first != null && areIdentical(first, j) ? first : j;
    }
    return originals;
  }

  private long hash(int column) {
    long hash = 0;
    for (long k = x.start(column), end = x.start(column + 1); k < end; k++) {
      hash = (hash + row(k) + 1) * 0x9E3779B97F4A7C15L + Double.doubleToRawLongBits(value(k));
      hash ^= hash >>> 32;
    }
    return hash;
  }

  private boolean areIdentical(int a, int b) {
    boolean same = size(a) == size(b);
    for (int k = 0; same && k < size(a); k++) {
      same = row(start(a) + k) == row(start(b) + k) && value(start(a) + k) == value(start(b) + k);
    }
    return same;
  }

  /** Σ (x − shift) v. */
  public double dot(int column, double shift, double[] v) {
    long start = x.start(column);
    double sum = 0;
    for (int k = 0, size = size(column); k < size; k++) {
      sum += (value(start + k) - shift) * v[row(start + k)];
    }
    return sum;
  }

  /** Σ (x − shift)² w. */
  public double squares(int column, double shift, double[] w) {
    long start = x.start(column);
    double sum = 0;
    for (int k = 0, size = size(column); k < size; k++) {
      double value = value(start + k) - shift;
      sum += value * value * w[row(start + k)];
    }
    return sum;
  }

  /** y += a (x − shift). */
  void axpy(int column, double shift, double a, double[] y) {
    long start = x.start(column);
    for (int k = 0, size = size(column); k < size; k++) {
      y[row(start + k)] += a * (value(start + k) - shift);
    }
  }

  /** y += a w ∘ (x − shift). */
  void axpy(int column, double shift, double a, double[] w, double[] y) {
    long start = x.start(column);
    for (int k = 0, size = size(column); k < size; k++) {
      int i = row(start + k);
      y[i] += a * w[i] * (value(start + k) - shift);
    }
  }

  /** The weight of the stored rows. */
  public double weight(int column, double[] w) {
    double sum = 0;
    for (long k = x.start(column); k < x.start(column + 1); k++) {
      sum += w[row(k)];
    }
    return sum;
  }

  /** Σ |x − shift|. */
  double sumAbs(int column, double shift) {
    double sum = 0;
    for (long k = x.start(column); k < x.start(column + 1); k++) {
      sum += Math.abs(value(k) - shift);
    }
    return sum;
  }

  /** max |x − shift| over the rows of positive weight. */
  public double extent(int column, double shift, double[] w) {
    double max = 0;
    for (long k = x.start(column); k < x.start(column + 1); k++) {
      max = w[row(k)] > 0 ? Math.max(max, Math.abs(value(k) - shift)) : max;
    }
    return max;
  }

  /** Whether all the rows of positive weight, {@code counted} in number, are stored. */
  public boolean coversWeightedRows(int column, double[] w, long counted) {
    long missing = counted;
    for (long k = x.start(column);
        missing > 0 && size(column) >= counted && k < x.start(column + 1);
        k++) {
      missing -= w[row(k)] > 0 ? 1 : 0;
    }
    return missing == 0;
  }

  /** The first stored value of positive weight, which must exist. */
  public double firstWeighted(int column, double[] w) {
    long k = x.start(column);
    while (w[row(k)] == 0) {
      k++;
    }
    return value(k);
  }
}
