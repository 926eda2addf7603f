package io.lariat.solver.path.hessian;

/** How a {@link Hessian} is held. */
public enum Form {
  DENSE,
  KRONECKER,
  SPARSE,
  SPARSE_FACTORED,
  IMPLICIT,
  /** Implicit, and solved through a matrix of the rows. */
  ROW_SPACE,
  SURROGATE;

  /**
   * Whether it has a factor, so that Newton's method finishes each solve. Otherwise coordinate
   * descent does all the work, and a new Hessian costs about one sweep.
   */
  public boolean isFactored() {
    return this != SPARSE && !readsRows();
  }

  /** Whether it holds a dense Gram matrix of the working set. */
  public boolean holdsGram() {
    return this == DENSE || this == KRONECKER;
  }

  /** Whether it holds no matrix, so that a product reads the rows. */
  public boolean readsRows() {
    return this == IMPLICIT || this == ROW_SPACE || this == SURROGATE;
  }
}
