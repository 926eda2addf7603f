package io.lariat.matrix;

import io.lariat.kernel.Kernels;
import io.lariat.kernel.internal.support.Require;
import io.lariat.matrix.internal.DesignProducts;
import io.lariat.matrix.internal.design.CentredGram;
import io.lariat.matrix.internal.gemm.BatchProducts;
import io.lariat.matrix.internal.gemm.BlasProducts;
import io.lariat.matrix.internal.gemm.GemvChoice;
import io.lariat.matrix.internal.parallel.Workers;
import io.lariat.matrix.internal.storage.Columns;
import java.util.Objects;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * Products with one matrix, on the SIMD kernels or OpenBLAS, whichever is faster for its shape. An
 * instance keeps its scratch space, so it serves one thread at a time, and a call like an earlier
 * one allocates nothing.
 *
 * <p>An array that is written must be distinct from every other argument. One that is only read may
 * be repeated.
 */
public final class Products {
  private static final double[][] NONE = {};

  private final DistinctArrays distinct = new DistinctArrays();
  private final Matrix x;
  private final @Nullable DenseMatrix dense;
  private final Allocation allocation;
  private final Workers workers;
  private final boolean blasForward;
  private final boolean blasBackward;
  private @Nullable DesignProducts kernels;
  private @Nullable BlasProducts single;
  private @Nullable BatchProducts several;
  private @Nullable CentredGram gram;

  private Products(Matrix x, Workers workers) {
    this.x = x;
    this.workers = workers;
    dense = Columns.of(x).strided().orElse(null);
    allocation = Columns.match(x, each -> each.allocation, each -> each.allocation);
    blasForward = dense != null && GemvChoice.leadsForward(dense, 1, workers);
    blasBackward = dense != null && GemvChoice.leadsBackward(dense, 1, workers);
  }

  /** Products that may use every processor. */
  public static Products of(Matrix x) {
    return of(x, Workers.defaultThreads());
  }

  /**
   * Products that use at most this many threads: the caller's, and the rest from the common pool.
   */
  public static Products of(Matrix x, int threads) {
    return of(x, threads, Workers.COMMON_POOL);
  }

  /** The same, with helpers from an executor. The caller does any work that they have not begun. */
  public static Products of(Matrix x, int threads, Executor executor) {
    return new Products(x, Columns.of(x).workers(threads, executor));
  }

  /** out = Xβ. */
  public void times(double[] beta, double[] out) {
    check("beta", beta, x.columns(), out, x.rows());
    long stamp = hold();
    try {
      forward(beta, out);
    } finally {
      allocation.letGo(stamp);
    }
  }

  /** out = Xᵀr. */
  public void transposeTimes(double[] r, double[] out) {
    check("r", r, x.rows(), out, x.columns());
    long stamp = hold();
    try {
      backward(r, out);
    } finally {
      allocation.letGo(stamp);
    }
  }

  /** out[k] = X betas[k], for every k. */
  public void times(double[][] betas, double[][] out) {
    check("each beta", betas, x.columns(), out, x.rows());
    long stamp = hold();
    try {
      if (out.length > 1 && dense != null && GemvChoice.leadsForward(dense, out.length, workers)) {
        several(dense, out.length).times(betas, out);
      } else {
        for (int k = 0; k < out.length; k++) {
          forward(betas[k], out[k]);
        }
      }
    } finally {
      allocation.letGo(stamp);
    }
  }

  /** out[k] = Xᵀ rs[k], for every k. */
  public void transposeTimes(double[][] rs, double[][] out) {
    check("each r", rs, x.rows(), out, x.columns());
    long stamp = hold();
    try {
      if (out.length > 1 && dense != null && GemvChoice.leadsBackward(dense, out.length, workers)) {
        several(dense, out.length).transposeTimes(rs, out);
      } else {
        for (int k = 0; k < out.length; k++) {
          backward(rs[k], out[k]);
        }
      }
    } finally {
      allocation.letGo(stamp);
    }
  }

  /** out = Σ beta[k] · (column columns[k]), for k below {@code count}. No column may come twice. */
  public void times(int[] columns, int count, double[] beta, double[] out) {
    check(columns, count, "beta", beta, "out", out);
    long stamp = hold();
    try {
      kernels().choose(columns, count);
      kernels().chosenTimes(beta, out);
    } finally {
      allocation.letGo(stamp);
    }
  }

  /** out[k] = (column columns[k]) · r, for k below {@code count}. No column may come twice. */
  public void transposeTimes(int[] columns, int count, double[] r, double[] out) {
    check(columns, count, "out", out, "r", r);
    long stamp = hold();
    try {
      kernels().choose(columns, count);
      kernels().chosenTransposeTimes(r, out);
    } finally {
      allocation.letGo(stamp);
    }
  }

  /**
   * Writes the columns' weighted means m, and out[j][k] = Σᵢ wᵢ (xᵢⱼ − mⱼ)(xᵢₖ − mₖ). The weights
   * are not rescaled: if they sum to 1, that is the covariance. For a sparse matrix, the first call
   * makes a copy in row order.
   */
  public void centredGram(double[] weights, double[] means, double[][] out) {
    check("weights", Require.nonNegative("weights", weights), x.rows(), means, x.columns());
    double total = Require.positive("the sum of the weights", Kernels.l1Norm(weights));
    Require.length("out", out.length, x.columns());
    for (int j = 0; j < out.length; j++) {
      check("weights", weights, x.rows(), out[j], x.columns());
      Require.that(out[j] != means, "the results must be distinct arrays");
    }
    distinct.check(NONE, out);
    long stamp = hold();
    try {
      if (gram == null) {
        gram = Columns.of(x).centredGram(workers);
      }
      backward(weights, means);
      Kernels.scale(1 / total, means, means);
      gram.compute(weights, means, out);
    } finally {
      allocation.letGo(stamp);
    }
  }

  private void forward(double[] beta, double[] out) {
    if (blasForward) {
      single().times(beta, out);
    } else {
      kernels().times(beta, out);
    }
  }

  private void backward(double[] r, double[] out) {
    if (blasBackward) {
      single().transposeTimes(r, out);
    } else {
      kernels().transposeTimes(r, out);
    }
  }

  private DesignProducts kernels() {
    if (kernels == null) {
      kernels = new DesignProducts(x, workers);
    }
    return kernels;
  }

  private BlasProducts single() {
    if (single == null) {
      single = new BlasProducts(Objects.requireNonNull(dense), 1, workers);
    }
    return single;
  }

  private BatchProducts several(DenseMatrix dense, int vectors) {
    if (several == null || several.vectors() != vectors) {
      several = BatchProducts.of(dense, vectors, workers);
    }
    return several;
  }

  /** Keeps the matrix open, or fails if it is closed. */
  private long hold() {
    long stamp = allocation.hold();
    try {
      x.get(0, 0);
    } catch (RuntimeException e) {
      allocation.letGo(stamp);
      throw e;
    }
    return stamp;
  }

  private static void check(String name, double[] in, int inLength, double[] out, int outLength) {
    Require.length(name, in.length, inLength);
    Require.length("out", out.length, outLength);
    Require.that(in != out, "a product cannot overwrite its input");
  }

  private void check(String name, double[][] in, int inLength, double[][] out, int outLength) {
    Require.length("out", out.length, in.length);
    for (int k = 0; k < out.length; k++) {
      check(name, in[k], inLength, out[k], outLength);
    }
    distinct.check(in, out);
  }

  private void check(
      int[] columns, int count, String listedName, double[] listed, String name, double[] perRow) {
    if (count < 0 || count > Math.min(columns.length, listed.length)) {
      throw new IllegalArgumentException(
          "count is "
              + count
              + ", but columns has "
              + columns.length
              + " values and "
              + listedName
              + " has "
              + listed.length);
    }
    Require.length(name, perRow.length, x.rows());
    Require.that(listed != perRow, "a product cannot overwrite its input");
  }
}
