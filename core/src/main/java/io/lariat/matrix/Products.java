package io.lariat.matrix;

import io.lariat.kernel.internal.Require;
import io.lariat.kernel.internal.SimdSupport;
import io.lariat.matrix.internal.DesignProducts;
import io.lariat.matrix.internal.dense.ColumnList;
import io.lariat.matrix.internal.dense.Gemv;
import io.lariat.matrix.internal.parallel.Workers;
import java.util.function.BiConsumer;

/**
 * Xβ and Xᵀr for one matrix, on the SIMD kernels or OpenBLAS, whichever is faster for its shape. An
 * instance keeps its scratch space between calls, so it serves one thread at a time.
 */
public final class Products {
  /** Below this many entries {@code dgemv} saves under a microsecond, too little to load it for. */
  private static final long GEMV_ENTRIES = 20_000;

  // ProductBenchmark finds the SIMD kernels ahead with this many rows to a thread and this many
  // entries. Xβ also needs this many columns.
  private static final int KERNEL_ROWS = 1_000;
  private static final int KERNEL_COLUMNS = 24;
  private static final long KERNEL_ENTRIES = 2_000_000;

  // With AVX-512, Xᵀr needs only the rows, and Xβ half the entries if its columns are this long.
  private static final int LONG_COLUMN = 5_000;

  // In row order they are ahead for Xᵀr on all but the shortest rows, and with AVX-512 for Xβ on
  // short ones. A row of whole cache lines lifts either limit, since no load straddles two.
  private static final int LONGEST_FORWARD_ROW = 64;
  private static final int SHORTEST_BACKWARD_ROW = 32;
  private static final int DOUBLES_IN_LINE = 8;

  // Without AVX-512, dgemv is ahead again in column order from this many columns.
  private static final int GEMV_COLUMNS = 500;

  private final Matrix x;
  private final BiConsumer<double[], double[]> forward;
  private final BiConsumer<double[], double[]> backward;

  private Products(Matrix x, Workers workers) {
    this.x = x;
    if (x instanceof DenseMatrix dense
        && entries(x) >= GEMV_ENTRIES
        && !(kernelsLeadForward(dense, workers) && kernelsLeadBackward(dense, workers))
        && Gemv.supports(dense)) {
      var gemv = new Gemv(dense, workers);
      forward =
          kernelsLeadForward(dense, workers) ? new DesignProducts(x, workers)::times : gemv::times;
      backward =
          kernelsLeadBackward(dense, workers)
              ? new DesignProducts(x, workers)::transposeTimes
              : gemv::transposeTimes;
    } else {
      var kernels = new DesignProducts(x, workers);
      forward = kernels::times;
      backward = kernels::transposeTimes;
    }
  }

  private static boolean kernelsLeadForward(DenseMatrix x, Workers workers) {
    int columns = x.columns();
    if (gemvLeadsBothWays(x)) {
      return false;
    } else if (!SimdSupport.AVX_512) {
      return isLarge(x, workers, KERNEL_ENTRIES);
    } else if (!ColumnList.isInRowOrder(x)) {
      return isLarge(x, workers, x.rows() >= LONG_COLUMN ? KERNEL_ENTRIES / 2 : KERNEL_ENTRIES);
    } else if (columns <= LONGEST_FORWARD_ROW) {
      return columns >= ColumnList.SHORTEST_ROW;
    }
    return isTall(x, workers) && columns % DOUBLES_IN_LINE == 0;
  }

  private static boolean kernelsLeadBackward(DenseMatrix x, Workers workers) {
    if (gemvLeadsBothWays(x) || !isTall(x, workers)) {
      return false;
    } else if (!ColumnList.isInRowOrder(x)) {
      return SimdSupport.AVX_512 || entries(x) >= KERNEL_ENTRIES;
    }
    return x.columns() >= SHORTEST_BACKWARD_ROW || x.columns() % DOUBLES_IN_LINE == 0;
  }

  private static boolean gemvLeadsBothWays(DenseMatrix x) {
    return !SimdSupport.AVAILABLE
        || (!SimdSupport.AVX_512 && !ColumnList.isInRowOrder(x) && x.columns() >= GEMV_COLUMNS);
  }

  private static boolean isLarge(DenseMatrix x, Workers workers, long fewestEntries) {
    return isTall(x, workers) && x.columns() >= KERNEL_COLUMNS && entries(x) >= fewestEntries;
  }

  private static boolean isTall(DenseMatrix x, Workers workers) {
    return x.rows() / workers.partsFor(entries(x)) >= KERNEL_ROWS;
  }

  private static long entries(Matrix x) {
    return (long) x.rows() * x.columns();
  }

  /** Products that may use every processor. */
  public static Products of(Matrix x) {
    return of(x, Workers.defaultThreads());
  }

  /** Products that use at most this many threads. */
  public static Products of(Matrix x, int threads) {
    return new Products(x, Workers.reading(x, threads));
  }

  /** out = Xβ. The arrays must be distinct. */
  public void times(double[] beta, double[] out) {
    check("beta", beta, x.columns(), out, x.rows());
    forward.accept(beta, out);
  }

  /** out = Xᵀr. The arrays must be distinct. */
  public void transposeTimes(double[] r, double[] out) {
    check("r", r, x.rows(), out, x.columns());
    backward.accept(r, out);
  }

  private void check(String name, double[] in, int inLength, double[] out, int outLength) {
    Require.length(name, in.length, inLength);
    Require.length("out", out.length, outLength);
    Require.that(in != out, "a product cannot overwrite its input");
    x.get(0, 0); // Fails if the matrix is closed.
  }
}
