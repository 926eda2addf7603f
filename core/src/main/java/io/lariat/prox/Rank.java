package io.lariat.prox;

import io.lariat.kernel.Kernels;
import java.util.Arrays;

/**
 * The indicator of the matrices of rank at most k. It is not convex. The prox is the truncated
 * singular value decomposition.
 */
public final class Rank implements ProximalOperator {
  private final int k;
  private final Spectral truncation;

  /** On matrices of the given shape, for k ≥ 0. */
  public Rank(int k, int rows, int columns) {
    this.k = k;
    truncation = Spectral.ofSingularValues(new Cardinality(k), rows, columns);
  }

  @Override
  public double value(double[] x) {
    double[] spectrum = truncation.spectrum(x);
    double slack = Operands.SLACK * Kernels.maxNorm(spectrum);
    return Operands.indicator(Arrays.stream(spectrum).filter(value -> value > slack).count() <= k);
  }

  @Override
  public void prox(double[] x, double step, double[] out) {
    truncation.prox(x, step, out);
  }

  @Override
  public double proxAndValue(double[] x, double step, double[] out) {
    return truncation.proxAndValue(x, step, out);
  }

  /** It is not convex. */
  @Override
  public boolean isConvex() {
    return false;
  }
}
