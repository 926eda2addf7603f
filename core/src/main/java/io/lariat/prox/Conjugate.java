package io.lariat.prox;

import io.lariat.kernel.Kernels;
import io.lariat.kernel.internal.support.Buffers;

/**
 * The conjugate g* of a convex operator. By Moreau's decomposition its prox is x − step ·
 * prox_{g/step}(x / step).
 */
public sealed class Conjugate implements KnownConjugate permits MaxNorm {
  private static final double FAR = 1e7;

  private final ProximalOperator g;
  private final Buffers scratch = new Buffers();

  /** The conjugate of g. */
  public Conjugate(ProximalOperator g) {
    this.g = g;
  }

  /**
   * Exact if g is a {@link KnownConjugate}. Otherwise it is the supremum of x·z − g(z) − ‖z‖² /
   * (2·10⁷), which is large rather than infinite outside the domain.
   */
  @Override
  public double value(double[] x) {
    if (g instanceof KnownConjugate known) {
      return known.conjugate(x);
    }
    double[] z = scratch.take(x.length);
    Kernels.scale(FAR, x, z);
    g.prox(z, FAR, z);
    double value = Kernels.dot(x, z) - g.value(z) - Kernels.dot(z, z) / (2 * FAR);
    scratch.give(z);
    return value;
  }

  @Override
  public void prox(double[] x, double step, double[] out) {
    double[] z = scratch.take(Operands.check(x, step, out));
    Kernels.scale(1 / step, x, out);
    g.prox(out, 1 / step, z);
    // Subtracting before scaling gives an exact 0 wherever g's prox leaves a coordinate alone.
    Kernels.axpy(-1, z, out);
    Kernels.scale(step, out, out);
    scratch.give(z);
  }

  @Override
  public double conjugate(double[] v) {
    return g.value(v);
  }
}
