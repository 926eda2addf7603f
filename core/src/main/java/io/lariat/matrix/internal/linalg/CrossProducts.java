package io.lariat.matrix.internal.linalg;

import static io.lariat.kernel.internal.Dispatch.VECTORS;

import io.lariat.blas.Blas;
import io.lariat.blas.NativeMatrix;
import io.lariat.kernel.internal.BlasSupport;
import io.lariat.kernel.internal.ColumnKernels;
import io.lariat.kernel.internal.Dispatch;
import io.lariat.matrix.internal.parallel.Workers;
import java.lang.foreign.Arena;
import java.util.Arrays;
import java.util.concurrent.ForkJoinPool;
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
  private static final double BLAS_WORK = 4e6;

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
    return work > (Dispatch.isWarm() ? WARM_BLAS_WORK : BLAS_WORK) && BlasSupport.hasBlas();
  }

  /**
   * Starts loading OpenBLAS on a helper, the first time that a Gram matrix of this size is
   * foreseen.
   */
  public static void expect(int rows, int p, Workers workers) {
    if (workers.threads() > 1 && (double) rows * p * p > BLAS_WORK && !EXPECTED.getAndSet(true)) {
      ForkJoinPool.commonPool().execute(CrossProducts::link);
    }
  }

  private static void link() {
    if (BlasSupport.hasBlas()) {
      try (var arena = Arena.ofConfined()) {
        Blas.syrk(NativeMatrix.allocate(arena, 1, 1), true, NativeMatrix.allocate(arena, 1, 1));
      }
    }
  }

  /** Overwrites the leading p × p block of {@code out}. */
  public static void compute(
      int rows, int p, Workers workers, double[][] out, Supplier<Source> sources) {
    boolean blas = usesBlas((double) rows * p * p);
    // Each part holds a p × p sum, so their number is capped by the size of A.
    int parts =
        Math.min(workers.partsFor((long) rows * p * (p + 16) / 32), Math.max(2, rows / (8 * p)));
    for (int j = 0; j < p; j++) {
      Arrays.fill(out[j], 0, j + 1, 0);
    }
    // Each part has a sum of its own, so that the order of the additions is always the same.
    double[][][] sums = new double[parts][][];
    workers.run(
        parts,
        (part, _) -> {
          sums[part] = part == 0 ? out : triangle(p);
          accumulate(
              sources.get(),
              Workers.boundary(rows, part, parts),
              Workers.boundary(rows, part + 1, parts),
              p,
              blas,
              sums[part]);
        });
    for (int part = 1; part < parts; part++) {
      for (int j = 0; j < p; j++) {
        add(sums[part][j], out, j);
      }
    }
    mirror(out, p);
  }

  private static double[][] triangle(int p) {
    double[][] rows = new double[p][];
    Arrays.setAll(rows, j -> new double[j + 1]);
    return rows;
  }

  private static void accumulate(
      Source source, int from, int to, int p, boolean blas, double[][] out) {
    if (from == to) {
      return;
    }
    try (var arena = Arena.ofConfined()) {
      // The padding lets the Java kernel take whole groups of four columns.
      var panel = NativeMatrix.allocate(arena, Math.min(PANEL_ROWS, to - from + 7 & ~7), p + 3);
      NativeMatrix sum = blas ? NativeMatrix.allocate(arena, p, p) : null;
      for (int first = from, count; first < to; first += count) {
        count = Math.min(PANEL_ROWS, to - first);
        source.fill(first, count, panel);
        if (sum != null) {
          Blas.syrk(panel.block(0, 0, count, p), true, sum);
        } else {
          addInJava(panel, count, p, out);
        }
      }
      double[] column = new double[p];
      for (int j = 0; sum != null && j < p; j++) {
        sum.read(j, column, 0, j + 1);
        add(column, out, j);
      }
    }
  }

  private static void addInJava(NativeMatrix panel, int count, int p, double[][] out) {
    ColumnKernels kernels = Dispatch.columns(false, Double.BYTES);
    long[] offsets = new long[p + 3];
    for (int j = 0; j < offsets.length; j++) {
      offsets[j] = panel.offset(0, j);
    }

    double[][] products = new double[2][p + 3];
    // Zeros below the last row let the kernel run on whole vectors.
    int length = count + 7 & ~7;
    double[][] pair = new double[2][length];
    for (int j = 0; j < p; j += 2) {
      for (int k = 0; k < 2; k++) {
        panel.read(j + k, pair[k], 0, count);
        Arrays.fill(products[k], 0);
      }
      for (int first = 0; first <= j; first += 4) {
        kernels.dot4Twice(
            panel.data(), offsets, first, pair[0], pair[1], 0, length, products[0], products[1]);
      }
      for (int k = 0; k < 2 && j + k < p; k++) {
        add(products[k], out, j + k);
      }
    }
  }

  private static void add(double[] products, double[][] out, int j) {
    VECTORS.axpy(1, products, out[j], 0, j + 1);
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
