package io.lariat.solver;

import static io.lariat.kernel.internal.Dispatch.UPDATES;

import io.lariat.kernel.Kernels;
import io.lariat.prox.L1Norm;

/** The loop of {@link ProximalGradient}. With a fixed step, an iteration evaluates f once. */
final class MomentumLoop {
  private final Run run;
  private final Composite problem;
  private final Momentum momentum;
  private final ProximalGradient.Restart restart;
  private final boolean backtracks;
  private final double[] x;
  private final double[] z;
  private final double[] gradient;
  private final double[] next;
  private final double[] move;

  /** Where the gradient is taken: x or z. */
  private final double[] anchor;

  private double s;

  MomentumLoop(Run run, Momentum momentum, ProximalGradient.Restart restart, Step.Plan plan) {
    this.run = run;
    this.momentum = momentum;
    this.restart = restart;
    problem = run.problem;
    backtracks = plan.backtracks();
    run.stepSize = plan.size();
    x = run.x;
    z = x.clone();
    gradient = new double[x.length];
    next = new double[x.length];
    move = new double[x.length];
    anchor = momentum.looksAhead() ? z : x;
    s = momentum.start();
  }

  void iterate() {
    double previous = Double.POSITIVE_INFINITY;
    double value = evaluate();
    while (run.proceed(value)) {
      if (restart == ProximalGradient.Restart.OBJECTIVE && run.objective() > previous) {
        s = momentum.start();
        System.arraycopy(x, 0, z, 0, x.length);
        evaluate();
      }
      previous = run.objective();
      double advanced = momentum.advance().applyAsDouble(s);
      double theta = momentum.theta().applyAsDouble(s, advanced);
      s = advanced;
      if (backtracks) {
        value = backtrack();
        extrapolate(theta);
      } else {
        value = step(theta) ? evaluate() : Double.NaN;
      }
    }
  }

  /** Returns f(x), with the gradient at the anchor. */
  private double evaluate() {
    return anchor == x
        ? problem.f.valueAndGradient(x, gradient)
        : problem.f.valueAndGradient(x, z, gradient);
  }

  /** Takes a fixed step, and says whether it stayed finite. */
  private boolean step(double theta) {
    if (problem.g instanceof L1Norm norm
        && !norm.isWeighted()
        && !run.stopsOnStep()
        && restart != ProximalGradient.Restart.GRADIENT) {
      double size = run.stepSize;
      UPDATES.proximalStep(
          x, z, gradient, size, size * norm.threshold(0), theta, 0, problem.penalised);
      UPDATES.proximalStep(x, z, gradient, size, 0, theta, problem.penalised, x.length);
      return true;
    }
    boolean finite = propose();
    extrapolate(theta);
    return finite;
  }

  private boolean propose() {
    Kernels.combine(1, z, -run.stepSize, gradient, next);
    boolean finite = Double.isFinite(Kernels.maxNorm(next));
    if (finite) {
      problem.prox(next, run.stepSize);
    }
    return finite;
  }

  /** Halves the step until f lies under its quadratic model, and returns f there. */
  private double backtrack() {
    double base = problem.f.valueAndGradient(anchor, gradient);
    for (; run.stepSize > 1e-300 && Double.isFinite(base); run.stepSize /= 2) {
      if (propose()) {
        Kernels.combine(1, next, -1, anchor, move);
        double model =
            base + Kernels.dot(gradient, move) + Kernels.dot(move, move) / (2 * run.stepSize);
        double value = problem.f.value(next);
        if (value <= model + 1e-14 * (Math.abs(base) + Math.abs(value)) && Double.isFinite(value)) {
          return value;
        }
      }
    }
    return Double.NaN;
  }

  /** z ← next + θ(next − x), and x ← next. */
  private void extrapolate(double theta) {
    Kernels.combine(1, z, -1, next, z);
    Kernels.combine(1, next, -1, x, move);
    // Heavy-ball's gradient is at x, so only standing still shows that it is at an optimum.
    run.stepNorm =
        (Kernels.l2Norm(z) + (anchor == x && theta > 0 ? Kernels.l2Norm(move) : 0)) / run.stepSize;
    boolean reset = restart == ProximalGradient.Restart.GRADIENT && Kernels.dot(z, move) > 0;
    s = reset ? momentum.start() : s;
    Kernels.combine(1, next, reset ? 0 : theta, move, z);
    System.arraycopy(next, 0, x, 0, x.length);
  }
}
