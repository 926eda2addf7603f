package io.lariat.matrix.internal.gemm;

import io.lariat.kernel.internal.BlasSupport;
import io.lariat.kernel.internal.SimdSupport;
import io.lariat.matrix.DenseMatrix;
import io.lariat.matrix.Matrix;
import io.lariat.matrix.internal.dense.ColumnList;
import io.lariat.matrix.internal.parallel.Workers;

/** The shapes for which OpenBLAS multiplies faster than Lariat's own kernels. */
public final class GemvChoice {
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

  /** {@code dgemm} copies X as it goes, which fewer vectors than this do not repay. */
  private static final int FEWEST_VECTORS = 4;

  // A smaller matrix goes to dgemm too once its entries times the vectors come to this many, if it
  // has enough columns to repay copying the vectors.
  private static final long GEMM_PRODUCTS = 2_000_000;
  private static final int GEMM_COLUMNS = 8;

  private GemvChoice() {}

  /** For Xβ with this many vectors. */
  public static boolean leadsForward(DenseMatrix x, int vectors, Workers workers) {
    return vectors > 1
        ? gemmLeads(x, vectors)
        : entries(x) >= GEMV_ENTRIES && !kernelsLeadForward(x, workers) && BlasProducts.supports(x);
  }

  /** For Xᵀr with this many vectors. */
  public static boolean leadsBackward(DenseMatrix x, int vectors, Workers workers) {
    return vectors > 1
        ? gemmLeads(x, vectors)
        : entries(x) >= GEMV_ENTRIES
            && !kernelsLeadBackward(x, workers)
            && BlasProducts.supports(x);
  }

  private static boolean gemmLeads(DenseMatrix x, int vectors) {
    boolean isWorthLoading =
        entries(x) >= GEMV_ENTRIES
            || (x.columns() >= GEMM_COLUMNS && entries(x) * vectors >= GEMM_PRODUCTS);
    return vectors >= FEWEST_VECTORS && isWorthLoading && BlasSupport.hasBlas();
  }

  /** For Xβ, a loss and Xᵀr. X must stay in cache, and have enough columns to outweigh the loss. */
  public static boolean leadsGradient(DenseMatrix x, Workers workers) {
    return entries(x) < KERNEL_ENTRIES
        && x.columns() >= KERNEL_COLUMNS
        && leadsForward(x, 1, workers)
        && leadsBackward(x, 1, workers);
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
}
