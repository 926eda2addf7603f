package io.lariat.solver;

import io.lariat.kernel.Kernels;
import io.lariat.loss.SmoothFunction;
import io.lariat.prox.ProximalOperator;

/** f + g, with f's intercept, if it has one, kept from g. */
final class SmoothPlusProx {
  final SmoothFunction f;
  final ProximalOperator g;
  final int dimension;

  /** How many leading coordinates g sees. */
  final int penalised;

  private final double[] head;

  SmoothPlusProx(SmoothFunction f, ProximalOperator g) {
    this.f = f;
    this.g = g;
    dimension = f.dimension();
    penalised = dimension - (f.hasIntercept() ? 1 : 0);
    head = new double[f.hasIntercept() ? penalised : 0];
  }

  /** The coordinates that g sees: x itself, or a copy that the next call overwrites. */
  double[] head(double[] x) {
    if (penalised == dimension) {
      return x;
    }
    System.arraycopy(x, 0, head, 0, penalised);
    return head;
  }

  double penalty(double[] x) {
    return g.value(head(x));
  }

  /** The prox, in place. */
  void prox(double[] x, double step) {
    double[] seen = head(x);
    g.prox(seen, step, seen);
    System.arraycopy(seen, 0, x, 0, penalised);
  }

  /** The same, which returns g there. */
  double proxAndValue(double[] x, double step) {
    double[] seen = head(x);
    double value = g.proxAndValue(seen, step, seen);
    System.arraycopy(seen, 0, x, 0, penalised);
    return value;
  }

  /** out = (x − prox(x − step · gradient)) / step. */
  void gradientMapping(double[] x, double[] gradient, double step, double[] out) {
    Kernels.combine(1, x, -step, gradient, out);
    prox(out, step);
    Kernels.combine(1, x, -1, out, out);
    Kernels.scale(1 / step, out, out);
    System.arraycopy(gradient, penalised, out, penalised, dimension - penalised);
  }
}
