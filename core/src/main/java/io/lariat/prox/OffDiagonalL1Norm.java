package io.lariat.prox;

import static io.lariat.kernel.internal.Dispatch.UPDATES;
import static io.lariat.kernel.internal.Dispatch.VECTORS;

import io.lariat.kernel.internal.support.Require;

/** λ Σ_{i≠j} |Θᵢⱼ| on square matrices. The prox soft-thresholds off the diagonal. */
public final class OffDiagonalL1Norm implements ProximalOperator {
  private final double lambda;

  /** For λ ≥ 0. */
  public OffDiagonalL1Norm(double lambda) {
    this.lambda = Require.nonNegative("lambda", lambda);
  }

  @Override
  public double value(double[] x) {
    int n = Operands.order(x);
    double sum = 0;
    for (int diagonal = 0; diagonal < x.length - 1; diagonal += n + 1) {
      sum += VECTORS.sumAbs(x, diagonal + 1, diagonal + n + 1);
    }
    return lambda * sum;
  }

  @Override
  public void prox(double[] x, double step, double[] out) {
    Operands.check(x, step, out);
    int n = Operands.order(x);
    for (int diagonal = 0; diagonal < x.length; diagonal += n + 1) {
      out[diagonal] = x[diagonal];
      UPDATES.softThreshold(
          x, step * lambda, 1, out, diagonal + 1, Math.min(diagonal + n + 1, x.length));
    }
  }
}
