package io.lariat.matrix.internal.gemm;

import io.lariat.blas.Blas;
import io.lariat.blas.NativeMatrix;
import io.lariat.kernel.Kernels;
import io.lariat.kernel.internal.BlasSupport;
import io.lariat.matrix.DenseMatrix;
import io.lariat.matrix.internal.linalg.Scratch;
import io.lariat.matrix.internal.parallel.Workers;
import java.lang.foreign.MemorySegment;

/** XB and XᵀR by OpenBLAS, for a fixed number of vectors, with each thread on its own rows. */
public final class BlasProducts implements BatchProducts {
  private final Workers workers;
  private final boolean byRows;
  private final Slice[] slices;
  private final double[] partial;
  private final double[][] inputs;
  private final double[][] outputs;
  private final Workers.Job timesJob = this::timesPart;
  private final Workers.Job transposeJob = this::transposePart;

  /** Some rows of X, with native buffers for the vectors along each dimension. */
  private record Slice(int first, NativeMatrix x, NativeMatrix perRow, NativeMatrix perColumn) {}

  /** Whether OpenBLAS can address this matrix. */
  public static boolean supports(DenseMatrix x) {
    return x.precision() == DenseMatrix.Precision.FLOAT64
        && x.segment().address() % Double.BYTES == 0
        && Math.max(x.offset(1, 0), x.offset(0, 1)) / Double.BYTES <= Integer.MAX_VALUE
        && BlasSupport.hasBlas();
  }

  public BlasProducts(DenseMatrix x, int vectors, Workers workers) {
    this.workers = workers;
    int p = x.columns();
    byRows = x.offset(1, 0) > Double.BYTES || x.offset(0, 1) < 8L * x.rows();
    partial = new double[p];
    inputs = new double[vectors][];
    outputs = new double[vectors][];
    slices =
        new Slice[Math.min(workers.partsFor((long) x.rows() * p * vectors), x.rows() / 16 + 1)];
    for (int part = 0; part < slices.length; part++) {
      int first = Workers.boundary(x.rows(), part, slices.length);
      int n = Workers.boundary(x.rows(), part + 1, slices.length) - first;
      MemorySegment data = x.segment().asSlice(x.offset(first, 0));
      NativeMatrix block =
          byRows
              ? new NativeMatrix(data, p, n, p)
              : new NativeMatrix(data, n, p, (int) (x.offset(0, 1) / Double.BYTES));
      slices[part] =
          new Slice(first, block, Scratch.matrix(n, vectors), Scratch.matrix(p, vectors));
    }
  }

  @Override
  public int vectors() {
    return inputs.length;
  }

  public void times(double[] beta, double[] out) {
    inputs[0] = beta;
    outputs[0] = out;
    times(inputs, outputs);
  }

  @Override
  public void times(double[][] betas, double[][] out) {
    System.arraycopy(betas, 0, inputs, 0, inputs.length);
    System.arraycopy(out, 0, outputs, 0, outputs.length);
    workers.run(slices.length, timesJob);
  }

  public void transposeTimes(double[] r, double[] out) {
    inputs[0] = r;
    outputs[0] = out;
    transposeTimes(inputs, outputs);
  }

  @Override
  public void transposeTimes(double[][] rs, double[][] out) {
    System.arraycopy(rs, 0, inputs, 0, inputs.length);
    workers.run(slices.length, transposeJob);
    for (int k = 0; k < out.length; k++) {
      slices[0].perColumn.read(k, out[k], 0, partial.length);
      for (int part = 1; part < slices.length; part++) {
        slices[part].perColumn.read(k, partial, 0, partial.length);
        Kernels.axpy(1, partial, out[k]);
      }
    }
  }

  @SuppressWarnings("UnusedVariable") // The signature is Workers.Job's.
  private void timesPart(int part, int parts) {
    Slice slice = slices[part];
    for (int k = 0; k < inputs.length; k++) {
      slice.perColumn.write(k, inputs[k], 0, partial.length);
    }
    multiply(slice.x, byRows, slice.perColumn, slice.perRow);
    for (int k = 0; k < inputs.length; k++) {
      slice.perRow.read(k, outputs[k], slice.first, slice.perRow.rows());
    }
  }

  @SuppressWarnings("UnusedVariable") // The signature is Workers.Job's.
  private void transposePart(int part, int parts) {
    Slice slice = slices[part];
    for (int k = 0; k < inputs.length; k++) {
      slice.perRow.write(k, inputs[k], slice.first, slice.perRow.rows());
    }
    multiply(slice.x, !byRows, slice.perRow, slice.perColumn);
  }

  private static void multiply(NativeMatrix a, boolean transposed, NativeMatrix b, NativeMatrix c) {
    if (b.columns() == 1) {
      Blas.gemv(a, transposed, b, c);
    } else {
      Blas.gemm(a, transposed, b, false, 0, c);
    }
  }
}
