package io.lariat.prox;

/** The indicator of the positive semidefinite matrices. The prox sets negative eigenvalues to 0. */
public final class SemidefiniteCone extends Spectral {
  /** On matrices of the given order. */
  public SemidefiniteCone(int order) {
    super(Box.nonNegative(), order, order, true);
  }
}
