package io.lariat.matrix;

/**
 * A matrix in native memory, with one row an observation. Fits only read it, so any number may
 * share one. Indices start at 0.
 */
public sealed interface Matrix extends AutoCloseable permits DenseMatrix, SparseMatrix {
  /** The number of rows, at least 1. */
  int rows();

  /** The number of columns, at least 1. */
  int columns();

  /** One entry. */
  double get(int row, int column);

  /**
   * Frees the memory that this matrix owns. That of a small matrix is freed in a batch with others.
   * Later use throws {@link IllegalStateException}, and so does a running fit, unless it ends with
   * the right result. Calls of {@link Products} that are in flight end first. Closing twice is
   * harmless.
   */
  @Override
  void close();
}
