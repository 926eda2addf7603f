package io.lariat.prox;

import io.lariat.kernel.Kernels;
import io.lariat.kernel.internal.support.Buffers;
import io.lariat.kernel.internal.support.Require;
import io.lariat.matrix.LinearOperator;
import io.lariat.matrix.internal.operator.Adjoints;
import java.util.SplittableRandom;

/** g(Lx), with LLᵀ = νI. Its conjugate is g*(Lv / ν) on the range of Lᵀ, and +∞ off it. */
final class Orthogonal extends Rule {
  private final ProximalOperator g;
  private final LinearOperator l;
  private final double nu;
  private final Buffers images = new Buffers();
  private final Buffers results = new Buffers();

  Orthogonal(ProximalOperator g, LinearOperator l) {
    super(g);
    this.g = g;
    this.l = Adjoints.checked(l);
    double[] y = new SplittableRandom(1).doubles(l.rows(), -1, 1).toArray();
    double[] back = new double[l.columns()];
    l.transposeTimes(y, back);
    nu = Kernels.dot(back, back) / Kernels.dot(y, y);
    double[] miss = image(back);
    Kernels.axpy(-nu, y, miss);
    Require.that(
        nu > 0 && Kernels.l2Norm(miss) <= 1e-6 * nu * Kernels.l2Norm(y),
        "the operator's rows are not orthogonal and of one length; use Composite.plus(g, L)");
  }

  @Override
  public double value(double[] x) {
    double[] z = image(x);
    double value = valueNear(g, z, x, Math.sqrt(nu));
    images.give(z);
    return value;
  }

  @Override
  double apply(double[] x, double step, double[] out, boolean valued) {
    double[] z = image(x);
    double[] u = results.take(z.length);
    double[] move = scratch.take(x.length);
    double value = apply(g, z, nu * step, u, valued);
    // Taking Lx out before u is put in leaves u exact where L only selects.
    l.transposeTimes(z, move);
    Kernels.combine(1, x, -1 / nu, move, out);
    l.transposeTimes(u, move);
    Kernels.axpy(1 / nu, move, out);
    images.give(z);
    results.give(u);
    scratch.give(move);
    return value;
  }

  @Override
  public double prox(int index, double x, double step) {
    throw new UnsupportedOperationException("g(Lx) is not separable");
  }

  @Override
  public double conjugate(double[] v) {
    double[] w = image(v);
    double value =
        divideIfInRange(v, w) ? ((KnownConjugate) g).conjugate(w) : Double.POSITIVE_INFINITY;
    images.give(w);
    return value;
  }

  @Override
  public double feasibleScale(double[] v) {
    double[] w = image(v);
    double scale = divideIfInRange(v, w) ? ((KnownConjugate) g).feasibleScale(w) : 0;
    images.give(w);
    return scale;
  }

  @Override
  boolean keepsNorms() {
    return true;
  }

  @Override
  boolean keepsSeparability() {
    return false;
  }

  private double[] image(double[] x) {
    Require.length("x", x.length, l.columns());
    double[] z = images.take(l.rows());
    l.times(x, z);
    return z;
  }

  /** Divides w = Lv by ν, and says whether v is Lᵀ times the result. */
  private boolean divideIfInRange(double[] v, double[] w) {
    Kernels.scale(1 / nu, w, w);
    double[] miss = scratch.take(v.length);
    l.transposeTimes(w, miss);
    Kernels.axpy(-1, v, miss);
    boolean inRange = Kernels.l2Norm(miss) <= Operands.SLACK * Kernels.l2Norm(v);
    scratch.give(miss);
    return inRange;
  }
}
