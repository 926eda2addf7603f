package io.lariat.matrix.internal.linalg;

import static io.lariat.kernel.internal.Dispatch.VECTORS;

import io.lariat.blas.Lapack;
import io.lariat.blas.NativeMatrix;
import io.lariat.kernel.internal.BlasSupport;
import io.lariat.kernel.internal.support.Cancellation;
import io.lariat.kernel.internal.support.Memory;
import java.lang.foreign.Arena;
import java.util.Arrays;
import java.util.function.ObjIntConsumer;

/**
 * A factorisation A = RᵀR that follows A as rows and columns come and go. R is upper triangular and
 * held by rows, so that every update and solve runs along contiguous memory.
 *
 * <p>The diagonal is inflated by about its own rounding error, so a singular A still has a factor,
 * and a solve takes a long step along A's null space. No bound may rest on that step being right.
 */
public final class Cholesky {

  /** Below this order, LAPACK saves nothing. */
  public static final int LAPACK_ORDER = 160;

  private static final double[] NONE = {};

  private final int limit;
  private final boolean inflates;
  private double[][] r = new double[0][];
  private double[] reciprocals = {};
  private final double[] four = new double[4];
  private int size;
  private boolean lostPivot;

  /** An empty factor that will never have more rows than the limit. */
  public Cholesky(int limit) {
    this(limit, true);
  }

  private Cholesky(int limit, boolean inflates) {
    this.limit = limit;
    this.inflates = inflates;
  }

  /** The relative rounding error of a pivot that has this many rows above it. */
  public static double rounding(int row) {
    return 2.2e-16 * (2 + Math.sqrt(row));
  }

  /** Factors a whole positive semidefinite matrix. */
  public static Cholesky of(double[][] a) {
    return of(a, true);
  }

  private static Cholesky of(double[][] a, boolean inflates) {
    var factor = new Cholesky(a.length, inflates);
    factor.reserve(a.length);
    for (int first = 0; first < a.length; first += 16) {
      double[][] columns = new double[Math.min(16, a.length - first)][];
      for (int k = 0; k < columns.length; k++) {
        columns[k] = a[first + k].clone();
      }
      factor.append(columns, columns.length);
    }
    return factor;
  }

  public int size() {
    return size;
  }

  public void clear() {
    size = 0;
  }

  /** The square of a diagonal entry of R: what the rows above leave of that entry of A. */
  public double pivot(int index) {
    return r[index][index] * r[index][index];
  }

  /** log det A, with nothing added to its diagonal, or −∞ if A is not clearly positive definite. */
  static double logDeterminant(double[][] a) {
    Cholesky factor = of(a, false);
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      if (!(factor.pivot(i) > 8 * rounding(i) * a[i][i] && a[i][i] > 0) || factor.lostPivot) {
        return Double.NEGATIVE_INFINITY;
      }
      sum += Math.log(factor.pivot(i));
    }
    return sum;
  }

  /**
   * Makes an empty factor that of a whole matrix, if LAPACK is the faster way and finds the matrix
   * definite. Otherwise it stays empty.
   *
   * @param rows writes a row of A, from its diagonal on
   */
  public void tryLapack(int order, ObjIntConsumer<double[]> rows) {
    if (!paysForLapack(order)) {
      return;
    }
    reserve(order);
    try (var arena = Arena.ofConfined()) {
      var a = NativeMatrix.allocate(arena, order, order);
      for (int i = 0; i < order; i++) {
        rows.accept(r[i], i);
        r[i][i] += inflates ? rounding(i) * r[i][i] : 0;
        a.block(i, i, order - i, 1).write(0, r[i], i, order - i);
      }
      if (Lapack.cholesky(a)) {
        for (; size < order; size++) {
          a.block(size, size, order - size, 1).read(0, r[size], size, order - size);
          reciprocals[size] = 1 / r[size][size];
        }
      }
    }
  }

  /** Makes it the factor of a matrix's leading block, which it may overwrite. */
  public void factor(double[][] a, int order) {
    clear();
    tryLapack(order, (out, row) -> System.arraycopy(a[row], row, out, row, order - row));
    for (int first = size; first < order; first += 16) {
      append(
          Arrays.copyOfRange(a, first, Math.min(first + 16, order)), Math.min(16, order - first));
    }
  }

  /** A⁻¹, in new arrays. */
  public double[][] inverse() {
    double[][] inverse = Memory.vectors(size, size);
    if (!paysForLapack(size)) {
      for (int j = 0; j < size; j++) {
        Cancellation.check();
        inverse[j][j] = 1;
        solve(inverse[j]);
      }
      return inverse;
    }
    try (var arena = Arena.ofConfined()) {
      var a = NativeMatrix.allocate(arena, size, size);
      for (int i = 0; i < size; i++) {
        a.write(i, r[i], 0, size);
      }
      Lapack.invert(a);
      for (int i = 0; i < size; i++) {
        a.read(i, inverse[i], 0, size);
        for (int j = 0; j < i; j++) {
          inverse[i][j] = inverse[j][i];
        }
      }
    }
    return inverse;
  }

  private static boolean paysForLapack(int order) {
    return order >= LAPACK_ORDER
        && CrossProducts.usesBlas(Math.pow(order, 3))
        && BlasSupport.hasLapack();
  }

  /**
   * Adds {@code count} rows and columns to A.
   *
   * @param columns the new columns of A down to the diagonal, which are overwritten
   */
  public void append(double[][] columns, int count) {
    Cancellation.check();
    int old = size;
    reserve(old + count);
    for (int first = 0; first < old; first += 4) {
      for (int k = 0; k < count; k++) {
        eliminate(first, columns[k], old);
        // These rows are in cache now, and would not be later.
        for (int i = first; i < Math.min(first + 4, old); i++) {
          r[i][old + k] = columns[k][i];
        }
      }
    }
    for (int k = 0; k < count; k++, size++) {
      double[] column = columns[k];
      for (int i = old; i < size; i++) {
        column[i] = (column[i] - VECTORS.dot(columns[i - old], column, 0, i)) * reciprocals[i];
      }
      double floor = Math.max(rounding(size) * column[size], Double.MIN_NORMAL);
      double pivot = column[size] + (inflates ? floor : 0) - VECTORS.dot(column, column, 0, size);
      lostPivot |= !(pivot > 0);
      // A negative pivot shows how large the errors are, and a smaller stand-in would magnify them.
      column[size] = Math.sqrt(Math.max(Math.max(pivot, -16 * pivot), floor));
      reciprocals[size] = 1 / column[size];
    }
    for (int i = old; i < size; i++) {
      for (int j = i; j < size; j++) {
        r[i][j] = columns[j - old][i];
      }
    }
  }

  /** Removes a row and column of A, by rotating the lost row of R into those below it. */
  public void remove(int index) {
    Cancellation.check();
    double[] lost = r[index];
    for (int i = index + 1; i < size; i++) {
      double[] row = r[i];
      double length = Math.sqrt(row[i] * row[i] + lost[i] * lost[i]);
      double reciprocal = 1 / length;
      VECTORS.rotate(row[i] * reciprocal, lost[i] * reciprocal, row, lost, i + 1, size);
      System.arraycopy(row, i + 1, row, i, size - i - 1);
      row[i - 1] = length;
      reciprocals[i - 1] = reciprocal;
      r[i - 1] = row;
    }
    r[--size] = lost;
    for (int i = 0; i < index; i++) {
      System.arraycopy(r[i], index + 1, r[i], index, size - index);
    }
  }

  /** Overwrites b with A⁻¹b. */
  public void solve(double[] b) {
    for (int first = 0; first < size; first += 4) {
      eliminate(first, b, size);
    }
    substituteBack(b);
  }

  /** An entry of R, on or above its diagonal. */
  public double entry(int row, int column) {
    return r[row][column];
  }

  /** Overwrites b with R⁻¹b. */
  public void substituteBack(double[] b) {
    for (int first = size - 1 & ~3; first >= 0; first -= 4) {
      int last = Math.min(first + 4, size);
      if (last < size) {
        VECTORS.dot4(r, first, b, last, size, four);
      } else {
        Arrays.fill(four, 0);
      }
      for (int i = last - 1; i >= first; i--) {
        double value = b[i] - four[i - first];
        for (int j = last - 1; j > i; j--) {
          value -= r[i][j] * b[j];
        }
        b[i] = value * reciprocals[i];
      }
    }
  }

  /** Four steps of the forward substitution Rᵀz = b, in the leading {@code n} rows. */
  private void eliminate(int first, double[] b, int n) {
    int last = Math.min(first + 4, n);
    for (int i = first; i < last; i++) {
      double value = b[i];
      for (int j = first; j < i; j++) {
        value -= r[j][i] * b[j];
      }
      b[i] = value * reciprocals[i];
      four[i - first] = -b[i];
    }
    if (last < n) {
      VECTORS.axpy4(four, r, first, b, last, n);
    }
  }

  private void reserve(int needed) {
    if (needed > r.length) {
      int capacity =
          Math.clamp(
              Math.max(128, 8L * r.length), needed, Math.min(limit, Math.max(1024, 2 * needed)));
      double[][] old = r;
      r = new double[capacity][];
      for (int i = 0; i < capacity; i++) {
        r[i] = i < size ? Arrays.copyOf(old[i], capacity) : NONE;
      }
      reciprocals = Arrays.copyOf(reciprocals, capacity);
    }
    for (int i = size; i < needed; i++) {
      r[i] = r[i] == NONE ? new double[r.length] : r[i];
    }
  }
}
