package io.lariat.solver;

import io.lariat.kernel.Kernels;

/**
 * x ← x − η(∇f + a subgradient of g), projected back if it leaves g's domain. It is slow, and is
 * here to be raced. It does not descend, so a run that reaches its limit returns its best point.
 */
public final class Subgradient extends Method<Subgradient> {
  /**
   * With a step this share of η, (x − prox(x)) / step is a subgradient at a point very near to x,
   * and the prox is very nearly the projection on g's domain.
   */
  private static final double PROBE = 1e-6;

  private final Rate rate;

  private Subgradient(Rate rate, Stop stop, Control control) {
    super(stop, control);
    this.rate = rate;
  }

  /** With step sizes η from a rate, usually {@link Rate#inverseRoot}. */
  public static Subgradient of(Rate rate) {
    return new Subgradient(rate, Stop.RELATIVE, Control.of(100_000));
  }

  @Override
  Subgradient with(Stop rule, Control changed) {
    return new Subgradient(rate, rule, changed);
  }

  @Override
  void iterate(Run run) {
    SmoothPlusProx problem = run.problem;
    double[] x = run.x;
    double[] direction = new double[x.length];
    double[] other = new double[x.length];
    if (Double.isInfinite(problem.penalty(x))) {
      problem.prox(x, rate.at(0));
    }
    for (long k = 0; run.proceed(problem.f.valueAndGradient(x, direction)); k++) {
      run.stepSize = rate.at(k);
      double probe = PROBE * run.stepSize;
      System.arraycopy(x, 0, other, 0, x.length);
      problem.prox(other, probe);
      Kernels.axpy(-1, x, other);
      Kernels.axpy(-1 / probe, other, direction);
      System.arraycopy(x, 0, other, 0, x.length);
      Kernels.axpy(-run.stepSize, direction, x);
      if (!run.isFinite(x)) {
        return;
      }
      if (Double.isInfinite(problem.penalty(x))) {
        problem.prox(x, probe);
      }
      run.measureStep(other);
    }
  }
}
