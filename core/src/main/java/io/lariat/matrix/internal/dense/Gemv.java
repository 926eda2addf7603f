package io.lariat.matrix.internal.dense;

import io.lariat.blas.Blas;
import io.lariat.blas.NativeMatrix;
import io.lariat.kernel.Kernels;
import io.lariat.kernel.internal.BlasSupport;
import io.lariat.matrix.DenseMatrix;
import io.lariat.matrix.internal.parallel.Workers;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;

/** Xβ and Xᵀr by OpenBLAS's {@code dgemv}, with each thread on its own rows. */
public final class Gemv {
  private final Workers workers;
  private final boolean byRows;
  private final Slice[] slices;
  private final double[] partial;
  private final Workers.Job timesJob = this::timesPart;
  private final Workers.Job transposeJob = this::transposePart;
  private double[] input = {};
  private double[] output = {};

  /** Some rows of X, with native buffers for a vector along each dimension. */
  private record Slice(int first, NativeMatrix x, NativeMatrix perRow, NativeMatrix perColumn) {}

  /** Whether OpenBLAS can address this matrix. */
  public static boolean supports(DenseMatrix x) {
    return x.precision() == DenseMatrix.Precision.FLOAT64
        && x.segment().address() % Double.BYTES == 0
        && Math.max(x.offset(1, 0), x.offset(0, 1)) / Double.BYTES <= Integer.MAX_VALUE
        && BlasSupport.hasBlas();
  }

  public Gemv(DenseMatrix x, Workers workers) {
    this.workers = workers;
    int p = x.columns();
    byRows = x.offset(1, 0) > Double.BYTES || x.offset(0, 1) < 8L * x.rows();
    partial = new double[p];
    slices = new Slice[Math.min(workers.partsFor((long) x.rows() * p), x.rows() / 16 + 1)];
    Arena arena = Arena.ofAuto();
    for (int part = 0; part < slices.length; part++) {
      int first = Workers.boundary(x.rows(), part, slices.length);
      int n = Workers.boundary(x.rows(), part + 1, slices.length) - first;
      MemorySegment data = x.segment().asSlice(x.offset(first, 0));
      NativeMatrix block =
          byRows
              ? new NativeMatrix(data, p, n, p)
              : new NativeMatrix(data, n, p, (int) (x.offset(0, 1) / Double.BYTES));
      slices[part] =
          new Slice(
              first, block, NativeMatrix.allocate(arena, n, 1), NativeMatrix.allocate(arena, p, 1));
    }
  }

  public void times(double[] beta, double[] out) {
    input = beta;
    output = out;
    workers.run(slices.length, timesJob);
  }

  public void transposeTimes(double[] r, double[] out) {
    input = r;
    workers.run(slices.length, transposeJob);
    Arrays.fill(out, 0);
    for (Slice slice : slices) {
      slice.perColumn.read(0, partial, 0, partial.length);
      Kernels.axpy(1, partial, out);
    }
  }

  @SuppressWarnings("UnusedVariable") // The signature is Workers.Job's.
  private void timesPart(int part, int parts) {
    Slice slice = slices[part];
    slice.perColumn.write(0, input, 0, input.length);
    Blas.gemv(slice.x, byRows, slice.perColumn, slice.perRow);
    slice.perRow.read(0, output, slice.first, slice.perRow.rows());
  }

  @SuppressWarnings("UnusedVariable") // The signature is Workers.Job's.
  private void transposePart(int part, int parts) {
    Slice slice = slices[part];
    slice.perRow.write(0, input, slice.first, slice.perRow.rows());
    Blas.gemv(slice.x, !byRows, slice.perRow, slice.perColumn);
  }
}
