package io.lariat.prox;

import io.lariat.kernel.Kernels;
import io.lariat.matrix.internal.linalg.SquareMatrices;

/** ½(y − Ax)ᵀΩ(y − Ax): the negative log-likelihood of y ~ N(Ax, Ω⁻¹), up to a constant. */
public final class GaussianLikelihood extends QuadraticForm {
  /** For A given by rows, and a symmetric, positive semidefinite precision matrix Ω. */
  public GaussianLikelihood(double[][] a, double[][] omega, double[] y) {
    double[][] precision = SquareMatrices.semidefiniteCopy("omega", omega);
    double[] weighted = transposeTimes(precision, y);
    super(
        transposeTimes(a, transposeTimes(precision, a)),
        transposeTimes(a, weighted),
        Kernels.dot(y, weighted) / 2);
  }
}
