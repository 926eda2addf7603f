package io.lariat.matrix;

import io.lariat.matrix.internal.linalg.Lanczos;
import io.lariat.matrix.internal.operator.Adjoints;
import io.lariat.matrix.internal.operator.Composition;
import io.lariat.matrix.internal.operator.Convolution;
import io.lariat.matrix.internal.operator.Diagonal;
import io.lariat.matrix.internal.operator.GridDifferences;
import io.lariat.matrix.internal.operator.Identity;
import io.lariat.matrix.internal.operator.LineDifferences;
import io.lariat.matrix.internal.operator.MatrixOperator;
import io.lariat.matrix.internal.operator.Selection;
import io.lariat.matrix.internal.operator.Stacked;
import io.lariat.matrix.internal.operator.Transposed;
import java.lang.foreign.MemorySegment;

/**
 * A linear map A that is known by its products, and needs no stored matrix. To write your own,
 * implement the first four methods. The built-in ones may be shared between threads, if what they
 * are made of may, and allocate nothing when warm. An image is held row by row in one array.
 */
public interface LinearOperator {
  /** The length of Ax. */
  int rows();

  /** The length of x. */
  int columns();

  /** Overwrites {@code out}, an array distinct from x, with Ax. */
  void times(double[] x, double[] out);

  /** Overwrites {@code out}, an array distinct from y, with Aᵀy. */
  void transposeTimes(double[] y, double[] out);

  /**
   * A number that is at least ‖A‖₂, and best not much more. The default takes 30 steps of Lanczos's
   * method on AᵀA, and is too low with probability under 3·10⁻⁶ √columns.
   */
  default double normBound() {
    double[] image = new double[rows()];
    return Math.sqrt(
        Lanczos.upperEstimate(
            columns(),
            (x, out) -> {
              times(x, image);
              transposeTimes(image, out);
            }));
  }

  /**
   * Tries y·Ax = x·Aᵀy on random vectors, to the precision of floats. Whatever takes an operator of
   * yours makes this check once.
   *
   * @throws IllegalArgumentException if it fails
   */
  default void checkAdjoint() {
    Adjoints.check(this);
  }

  /** Aᵀ. */
  default LinearOperator transpose() {
    return new Transposed(this);
  }

  /** A matrix, through its {@link Products}. It must stay open while it is in use. */
  static LinearOperator of(Matrix x) {
    return new MatrixOperator(x);
  }

  /**
   * The caller's compressed rows, multiplied in place. They are as {@link SparseMatrix#wrapColumns}
   * takes columns.
   */
  static LinearOperator wrapRows(
      int rows,
      int columns,
      MemorySegment starts,
      MemorySegment columnIndices,
      MemorySegment values) {
    DenseMatrix.requireShape(rows, columns);
    return of(SparseMatrix.wrap(
            new CompressedLines("row", rows, "column", columns), starts, columnIndices, values))
        .transpose();
  }

  /** x itself. */
  static LinearOperator identity(int size) {
    return new Identity(size);
  }

  /** Each entry of x times that of a copy of the diagonal. */
  static LinearOperator diagonal(double[] diagonal) {
    return new Diagonal(diagonal);
  }

  /** The listed entries of x, in the list's order. One may be listed more than once. */
  static LinearOperator selection(int columns, int[] indices) {
    return new Selection(columns, indices);
  }

  /** outer (inner x). */
  static LinearOperator compose(LinearOperator outer, LinearOperator inner) {
    return new Composition(outer, inner);
  }

  /** Each operator's product with the same x, one after another. */
  static LinearOperator stack(LinearOperator... parts) {
    return new Stacked(parts);
  }

  /** The size − 1 differences xⱼ₊₁ − xⱼ. */
  static LinearOperator differences(int size) {
    return new LineDifferences(size);
  }

  /**
   * Two images of differences: from each pixel to the one below it, and then to the one on its
   * right. A difference that would leave the image is 0. So with n pixels, pixel i's gradient is
   * entries i and n + i.
   */
  static LinearOperator differences(int height, int width) {
    return new GridDifferences(height, width);
  }

  /**
   * outᵢ = Σₖ kernelₖ xᵢ₊ₘ₋ₖ, with m = (the kernel's length − 1) / 2 rounded down, and x taken as 0
   * beyond its ends. The result is as long as x. It costs one pass for each entry of the kernel.
   */
  static LinearOperator convolution(int size, double[] kernel) {
    return new Convolution(1, size, new double[][] {kernel});
  }

  /** The same along both sides of an image, for a kernel given by rows. */
  static LinearOperator convolution(int height, int width, double[][] kernel) {
    return new Convolution(height, width, kernel);
  }
}
