package io.lariat.matrix.internal.linalg;

import static io.lariat.kernel.internal.Dispatch.VECTORS;

import io.lariat.blas.Blas;
import io.lariat.blas.NativeMatrix;
import io.lariat.kernel.internal.BlasSupport;
import io.lariat.kernel.internal.Dispatch;
import io.lariat.matrix.internal.parallel.Workers;
import java.lang.foreign.Arena;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;

/**
 * Computes AᵀA for a matrix that is produced a panel of rows at a time. Each thread runs {@code
 * dsyrk} on its own rows, since OpenBLAS gains nothing from its own threads on a tall matrix.
 */
public final class CrossProducts {
  /** The depth that OpenBLAS blocks by. GramBenchmark gives the rate at this depth. */
  public static final int PANEL_ROWS = 384;

  /** Below this many multiplications, loading OpenBLAS costs a first fit more than it saves. */
  private static final double BLAS_WORK = 6e7;

  /** Below this many, a call to it saves nothing even in a process that fits again and again. */
  private static final double WARM_BLAS_WORK = 2e5;

  /** Writes consecutive panels. Each thread has its own. */
  @FunctionalInterface
  public interface Source {
    void fill(int firstRow, int count, NativeMatrix panel);
  }

  private static final AtomicBoolean EXPECTED = new AtomicBoolean();

  private CrossProducts() {}

  /** Whether a Gram matrix of this many rows times columns squared goes to OpenBLAS. */
  public static boolean usesBlas(double work) {
    boolean cold = Dispatch.isStarting() && !EXPECTED.get();
    return work > (cold ? BLAS_WORK : WARM_BLAS_WORK) && BlasSupport.hasBlas();
  }

  /**
   * Starts loading OpenBLAS on a helper, the first time that a Gram matrix of this size is
   * foreseen.
   */
  public static void expect(int rows, int p, Workers workers) {
    if ((double) rows * p * p > BLAS_WORK && !EXPECTED.getAndSet(true) && workers.threads() > 1) {
      workers.offer(CrossProducts::link);
    }
  }

  private static void link() {
    if (BlasSupport.hasBlas()) {
      try (var arena = Arena.ofConfined()) {
        Blas.syrk(NativeMatrix.allocate(arena, 1, 1), true, 0, NativeMatrix.allocate(arena, 1, 1));
      }
    }
  }

  /** Overwrites the leading p × p block of {@code out}. */
  public static void compute(
      int rows, int p, Workers workers, double[][] out, Supplier<Source> sources) {
    boolean blas = usesBlas((double) rows * p * p);

    // Each part has a sum of its own, so that the order of the additions is always the same.
    double[][][] sums = new double[parts(rows, p, workers)][][];
    workers.run(
        sums.length,
        (part, parts) -> {
          sums[part] = part == 0 ? out : triangle(p);
          try (var arena = Arena.ofConfined()) {
            new PanelSum(
                    Workers.boundary(rows, part, parts),
                    Workers.boundary(rows, part + 1, parts),
                    p,
                    blas,
                    arena)
                .compute(sources.get(), sums[part]);
          }
        });
    merge(sums, p);
  }

  /** Each part holds a p × p sum, so their number is capped by the size of A. */
  public static int parts(int rows, int p, Workers workers) {
    return Math.min(workers.partsFor((long) rows * p * (p + 16) / 32), Math.max(2, rows / (8 * p)));
  }

  public static double[][] triangle(int p) {
    double[][] rows = new double[p][];
    Arrays.setAll(rows, j -> new double[j + 1]);
    return rows;
  }

  /** Writes the symmetric matrix that has a lower triangle, given row after row. */
  public static void unpack(double[] triangle, double[][] out) {
    for (int a = 0; a < out.length; a++) {
      System.arraycopy(triangle, a * (a + 1) / 2, out[a], 0, a + 1);
    }
    mirror(out, out.length);
  }

  /** Adds the parts' lower triangles to the first, and makes that symmetric. */
  public static void merge(double[][][] sums, int p) {
    for (int part = 1; part < sums.length; part++) {
      for (int j = 0; j < p; j++) {
        VECTORS.axpy(1, sums[part][j], sums[0][j], 0, j + 1);
      }
    }
    mirror(sums[0], p);
  }

  /** Copies the lower triangle to the upper, in strips that stay in cache. */
  public static void mirror(double[][] a, int p) {
    for (int first = 0; first < p; first += 16) {
      int last = Math.min(first + 16, p);
      for (int j = 0; j < last; j++) {
        double[] row = a[j];
        for (int i = Math.max(first, j + 1); i < last; i++) {
          row[i] = a[i][j];
        }
      }
    }
  }
}
