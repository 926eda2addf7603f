package io.lariat.matrix.internal.dense;

import io.lariat.blas.Blas;
import io.lariat.blas.Lapack;
import io.lariat.blas.NativeMatrix;
import io.lariat.kernel.Kernels;
import io.lariat.kernel.internal.support.Cancellation;
import io.lariat.matrix.internal.linalg.CrossProducts;
import io.lariat.matrix.internal.linalg.Scratch.Workspace;
import io.lariat.matrix.internal.linalg.SquareMatrices;

/**
 * W = Aᵀ(I + A T Aᵀ)⁻¹A, for a root A of a Gram matrix and a diagonal T. That is what a ridge
 * regression with variances T leaves of the Gram matrix, and it takes only a factor whose order is
 * the number of A's rows. It needs LAPACK.
 */
public final class RidgeRows {
  private final int width;
  private final Workspace roots = new Workspace();
  private final Workspace squares = new Workspace();
  private final Workspace spares = new Workspace();
  private final Workspace operands = new Workspace();
  private final Workspace images = new Workspace();

  private double[][] columns = {};
  private double[][] square = {};
  private NativeMatrix a = roots.take(1, 1);

  /** The inverse of I + A T Aᵀ. */
  private NativeMatrix inverse = a;

  /** For operands that have this many numbers for each column. */
  public RidgeRows(int width) {
    this.width = width;
  }

  /** Takes A by its columns, which must not change. */
  public void load(double[][] columns) {
    this.columns = columns;
    int rows = columns[0].length;
    a = roots.take(rows, columns.length);
    inverse = squares.take(rows, rows);
    square = SquareMatrices.grown(square, 0, rows, Integer.MAX_VALUE);
    for (int j = 0; j < columns.length; j++) {
      a.write(j, columns[j], 0, rows);
    }
  }

  /** Takes T, and says whether it could factor the matrix. */
  public boolean factor(double[] variances) {
    int rows = a.rows();
    double[] column = new double[rows];
    NativeMatrix scaled = spares.take(rows, columns.length);
    for (int j = 0; j < columns.length; j++) {
      Kernels.scale(Math.sqrt(variances[j]), columns[j], column);
      scaled.write(j, column, 0, rows);
    }
    Blas.syrk(scaled, false, 0, inverse);
    for (int i = 0; i < rows; i++) {
      inverse.read(i, square[i], 0, i + 1);
      square[i][i] += 1;
    }
    writeSquare();
    Cancellation.check();
    if (!Lapack.cholesky(inverse)) {
      return false;
    }
    Lapack.invert(inverse);
    for (int i = 0; i < rows; i++) {
      inverse.read(i, column, 0, rows);
      for (int below = i; below < rows; below++) {
        square[below][i] = column[below];
      }
    }
    writeSquare();
    return true;
  }

  private void writeSquare() {
    CrossProducts.mirror(square, a.rows());
    for (int i = 0; i < a.rows(); i++) {
      inverse.write(i, square[i], 0, a.rows());
    }
  }

  /** The diagonal of W. */
  public double[] diagonal() {
    NativeMatrix product = spares.take(a.rows(), a.columns());
    Blas.gemm(inverse, false, a, false, 0, product);
    double[] column = new double[a.rows()];
    double[] diagonal = new double[columns.length];
    for (int j = 0; j < diagonal.length; j++) {
      product.read(j, column, 0, column.length);
      diagonal[j] = Math.max(Kernels.dot(column, columns[j]), 0);
    }
    return diagonal;
  }

  /** Overwrites x with Wx, where each column's numbers lie side by side. */
  public void multiply(double[] x) {
    Cancellation.check();
    NativeMatrix flat = operands.take(x.length, 1);
    var operand = new NativeMatrix(flat.data(), width, a.columns(), width);
    NativeMatrix forward = spares.take(a.rows(), width);
    NativeMatrix backward = images.take(a.rows(), width);
    flat.write(0, x, 0, x.length);
    Blas.gemm(a, false, operand, true, 0, forward);
    Blas.gemm(inverse, false, forward, false, 0, backward);
    Blas.gemm(backward, true, a, false, 0, operand);
    flat.read(0, x, 0, x.length);
  }
}
