package io.lariat.solver;

import static io.lariat.kernel.internal.Dispatch.UPDATES;

import io.lariat.kernel.Kernels;
import io.lariat.loss.internal.RowFunction;
import io.lariat.prox.L1Norm;
import org.jspecify.annotations.Nullable;

/**
 * The loop of {@link ProximalGradient}. An accelerated method takes its gradient at z, so f at x is
 * a second evaluation, unless one pass over the rows gives both. It is made only when the run wants
 * the objective, or a step size is to be tested.
 */
final class MomentumLoop implements Backtracking.Trial {
  /** A size that backtracking has kept for this many steps is tested only now and then. */
  private static final int STEADY = 10;

  /** An untested step is taken back if f curves by this many times what its size allows. */
  private static final double OVERSHOOT = 4;

  private final Run run;
  private final SmoothPlusProx problem;
  private final Momentum momentum;
  private final ProximalGradient.Restart restart;
  private final @Nullable Backtracking backtracking;
  private final double[] x;
  private final double[] z;
  private final double[] gradient;
  private final double[] next;
  private final double[] move;

  /** Where the gradient is taken: x or z. */
  private final double[] anchor;

  private double s;

  /** Whether the last step turned against the momentum. */
  private boolean turned;

  // For backtracking: f at the anchor, and f and its gradient at the next point.
  private double anchorValue;
  private double nextValue;
  private final double[] nextGradient;

  // For an untested step: how long the size has held, and where x and z were.
  private int steadySteps;
  private final double[] earlierX;
  private final double[] earlierZ;

  /** Whether f at x is worth leaving out. */
  private final boolean saves;

  /** g at the next point, or NaN. */
  private double nextPenalty = Double.NaN;

  MomentumLoop(Run run, Momentum momentum, ProximalGradient.Restart restart, Step.Plan plan) {
    this.run = run;
    this.momentum = momentum;
    this.restart = restart;
    problem = run.problem;
    backtracking = plan.backtracks() ? new Backtracking(plan.size()) : null;
    run.stepSize = plan.size();
    x = run.x;
    z = x.clone();
    gradient = new double[x.length];
    next = new double[x.length];
    move = new double[x.length];
    nextGradient = new double[plan.backtracks() ? x.length : 0];
    anchor = momentum.looksAhead() ? z : x;
    s = momentum.start();
    saves =
        anchor == z
            && !(problem.f instanceof RowFunction)
            && restart != ProximalGradient.Restart.OBJECTIVE;
    earlierX = new double[saves ? nextGradient.length : 0];
    earlierZ = earlierX.clone();
  }

  void iterate() {
    double previous = Double.POSITIVE_INFINITY;
    anchorValue = problem.f.valueAndGradient(x, gradient);
    for (boolean going = run.proceed(anchorValue); going; ) {
      if (restart == ProximalGradient.Restart.OBJECTIVE && hasRisen(previous)) {
        dropMomentum();
      }
      previous = run.objective();
      double advanced = momentum.advance().applyAsDouble(s);
      double theta = momentum.theta().applyAsDouble(s, advanced);
      s = advanced;
      going = backtracking == null ? takeFixedStep(theta) : takeSearchedStep(backtracking, theta);
    }
  }

  /** Takes and reports a step, and says whether to go on. */
  private boolean takeFixedStep(double theta) {
    if (!step(theta)) {
      return run.proceed(Double.NaN);
    } else if (!saves || run.wantsObjective()) {
      return run.proceed(evaluate(), nextPenalty);
    }
    return Double.isFinite(problem.f.valueAndGradient(z, gradient))
        ? run.proceedUnmeasured()
        : run.proceed(evaluate());
  }

  private boolean takeSearchedStep(Backtracking search, double theta) {
    if (saves && steadySteps >= STEADY && !run.wantsObjective() && stepUntested(theta)) {
      return run.proceedUnmeasured();
    }
    double size = search.size();
    if (!backtrack(search, theta)) {
      return run.end(Termination.NO_STEP);
    }
    steadySteps = search.size() == size && Double.isFinite(anchorValue) ? steadySteps + 1 : 0;
    return run.proceed(nextValue, nextPenalty);
  }

  /** Judges a step by the gradients at the two anchors, and says whether it stands. */
  private boolean stepUntested(double theta) {
    if (!propose()) {
      return false;
    }
    System.arraycopy(x, 0, earlierX, 0, x.length);
    System.arraycopy(z, 0, earlierZ, 0, x.length);
    extrapolate(theta);
    anchorValue = problem.f.valueAndGradient(z, nextGradient);
    Kernels.axpy(-1, nextGradient, gradient);
    Kernels.axpy(-1, z, earlierZ);
    double change = run.stepSize * Kernels.l2Norm(gradient);
    double allowed = Kernels.l2Norm(earlierZ);
    System.arraycopy(nextGradient, 0, gradient, 0, x.length);
    boolean stands = Double.isFinite(anchorValue) && change <= OVERSHOOT * allowed;
    steadySteps = stands && change <= allowed ? steadySteps : 0;
    if (!stands) {
      System.arraycopy(earlierX, 0, x, 0, x.length);
      dropMomentum();
    }
    return stands;
  }

  /** Once the objective changes by no more than its rounding error, the last turn speaks for it. */
  private boolean hasRisen(double previous) {
    double rise = run.objective() - previous;
    return Math.abs(rise) > 1e-14 * Math.abs(run.objective()) ? rise > 0 : turned;
  }

  private void dropMomentum() {
    s = momentum.start();
    System.arraycopy(x, 0, z, 0, x.length);
    anchorValue = problem.f.valueAndGradient(x, gradient);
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
        && restart == ProximalGradient.Restart.NEVER) {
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
    if (finite && (!saves || run.wantsObjective())) {
      nextPenalty = problem.proxAndValue(next, run.stepSize);
    } else if (finite) {
      problem.prox(next, run.stepSize);
      nextPenalty = Double.NaN;
    }
    return finite;
  }

  /** Takes a step whose size it searches for, and says whether there was one. */
  private boolean backtrack(Backtracking search, double theta) {
    boolean found = Double.isFinite(anchorValue) && search.search(this);
    if (!found) {
      // The momentum may have left f's domain.
      dropMomentum();
      found = search.search(this);
    }
    run.stepSize = search.size();
    if (found) {
      extrapolate(theta);
      if (anchor == x) {
        anchorValue = nextValue;
        System.arraycopy(nextGradient, 0, gradient, 0, x.length);
      } else {
        anchorValue = problem.f.valueAndGradient(z, gradient);
      }
    }
    return found;
  }

  @Override
  public Backtracking.Verdict attempt(double size) {
    run.stepSize = size;
    if (!propose()) {
      return Backtracking.Verdict.TOO_LONG;
    }
    Kernels.combine(1, next, -1, anchor, move);
    nextValue = problem.f.valueAndGradient(next, nextGradient);
    double slope = Kernels.dot(gradient, move);
    double length = Kernels.l2Norm(move);
    return Backtracking.judge(
        nextValue - anchorValue - slope,
        Kernels.dot(nextGradient, move) - slope,
        length / size * length,
        Backtracking.mayGrow(Kernels.l2Norm(anchor), size * Kernels.l2Norm(gradient), length));
  }

  /** z ← next + θ(next − x), and x ← next. */
  private void extrapolate(double theta) {
    Kernels.combine(1, z, -1, next, z);
    Kernels.combine(1, next, -1, x, move);
    // Heavy-ball's gradient is at x, so only standing still shows that it is at an optimum.
    run.stepNorm =
        (Kernels.l2Norm(z) + (anchor == x && theta > 0 ? Kernels.l2Norm(move) : 0)) / run.stepSize;
    turned = restart != ProximalGradient.Restart.NEVER && Kernels.dot(z, move) > 0;
    boolean reset = restart == ProximalGradient.Restart.GRADIENT && turned;
    s = reset ? momentum.start() : s;
    Kernels.combine(1, next, reset ? 0 : theta, move, z);
    System.arraycopy(next, 0, x, 0, x.length);
  }
}
