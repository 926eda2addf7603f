package io.lariat.prox;

import io.lariat.kernel.Kernels;

/** λ times the sum of the singular values, the Schatten-1 norm. The prox soft-thresholds them. */
public final class NuclearNorm extends Spectral implements Norm {
  private final double lambda;

  /** On matrices of the given shape, for λ ≥ 0. */
  public NuclearNorm(double lambda, int rows, int columns) {
    this(lambda, rows, columns, false);
  }

  private NuclearNorm(double lambda, int rows, int columns, boolean symmetric) {
    super(new L1Norm(lambda), rows, columns, symmetric);
    this.lambda = lambda;
  }

  /** On symmetric matrices, through the cheaper eigendecomposition. */
  public static NuclearNorm symmetric(double lambda, int order) {
    return new NuclearNorm(lambda, order, order, true);
  }

  @Override
  public double feasibleScale(double[] v) {
    return Operands.scaleWithin(Kernels.maxNorm(spectrum(v)), lambda);
  }
}
