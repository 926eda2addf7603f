package io.lariat.prox;

import io.lariat.kernel.Kernels;
import io.lariat.kernel.internal.support.Buffers;
import java.util.List;

/**
 * An operator that is made of others. It has every ability that they may have, and a {@link
 * RuleView} shows those that they do.
 */
abstract class Rule implements Separable, KnownConjugate {
  /** The share of the numbers that went into an argument by which it may miss a domain. */
  private static final double ROUNDING = 1e-13;

  /** At this step a prox is the projection on its domain. */
  private static final double VANISHING_STEP = 1e-100;

  final List<ProximalOperator> parts;
  final Buffers scratch = new Buffers();
  private final Buffers projections = new Buffers();

  Rule(ProximalOperator... parts) {
    this.parts = List.of(parts);
  }

  /** The prox, with its value if that is wanted and otherwise with anything. */
  abstract double apply(double[] x, double step, double[] out, boolean valued);

  static double apply(ProximalOperator g, double[] x, double step, double[] out, boolean valued) {
    if (valued) {
      return g.proxAndValue(x, step, out);
    }
    g.prox(x, step, out);
    return 0;
  }

  boolean keepsSeparability() {
    return true;
  }

  boolean keepsNorms() {
    return false;
  }

  @Override
  public final void prox(double[] x, double step, double[] out) {
    Operands.check(x, step, out);
    apply(x, step, out, false);
  }

  @Override
  public final double proxAndValue(double[] x, double step, double[] out) {
    Operands.check(x, step, out);
    return apply(x, step, out, true);
  }

  @Override
  public final boolean isConvex() {
    return parts.stream().allMatch(ProximalOperator::isConvex);
  }

  /** g(z), where z has the rounding error of a computation from x, which is magnified by a gain. */
  final double valueNear(ProximalOperator g, double[] z, double[] x, double gain) {
    double value = g.value(z);
    if (value != Double.POSITIVE_INFINITY) {
      return value;
    }
    double[] near = projections.take(z.length);
    value = g.proxAndValue(z, VANISHING_STEP, near);
    Kernels.axpy(-1, z, near);
    boolean close =
        Kernels.l2Norm(near) <= ROUNDING * (gain * Kernels.l2Norm(x) + Kernels.l2Norm(z));
    projections.give(near);
    return close ? value : Double.POSITIVE_INFINITY;
  }
}
