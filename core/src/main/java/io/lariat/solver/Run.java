package io.lariat.solver;

import io.lariat.kernel.Kernels;
import io.lariat.kernel.internal.support.Require;
import io.lariat.prox.KnownConjugate;

/** One run of a method: its point, its record, and how it ends. */
final class Run {
  /** An objective this many times its early size has diverged. */
  private static final double EXPLOSION = 1e12;

  /** That size is the largest of these first iterations, because the start's may be 0. */
  private static final int EARLY = 3;

  /** An objective this low is on its way to −∞. */
  private static final double BOTTOM = -1e200;

  final SmoothPlusProx problem;
  final double[] x;

  /** The size of the last step, and its length over that size. */
  double stepSize = 1;

  double stepNorm = Double.POSITIVE_INFINITY;

  private final Stop stop;
  private final Control control;
  private final Stopping stopping;
  private final double[] best;
  private final Reporter reporter;
  private double bestObjective = Double.POSITIVE_INFINITY;
  private double usualSize;
  private double last = Double.POSITIVE_INFINITY;
  private int iteration = -1;

  /** Whether the objective has been taken at the present point. */
  private boolean measured;

  private Termination termination = Termination.RUNNING;

  Run(SmoothPlusProx problem, Stop stop, Control control, double[] start) {
    Require.length("start", start.length, problem.dimension);
    Require.that(
        stop.rule != Stop.Rule.GAP || problem.g instanceof KnownConjugate,
        "stopping on the duality gap needs an operator that implements KnownConjugate");
    this.problem = problem;
    this.stop = stop;
    this.control = control;
    reporter = new Reporter(control, start.length);
    x = Require.finite("start", start.clone());
    stopping = new Stopping(stop, problem, x);
    best = x.clone();
  }

  boolean stopsOnStep() {
    return stop.rule == Stop.Rule.STEP || stop.rule == Stop.Rule.RELATIVE;
  }

  /** The objective at the last point reported. */
  double objective() {
    return last;
  }

  /** Takes f at the current point, which is the start on the first call. Says whether to go on. */
  boolean proceed(double smooth) {
    return proceed(smooth, Double.NaN);
  }

  /** The same, with g there too, or NaN if that is not known. */
  boolean proceed(double smooth, double penalty) {
    if (++iteration == 0) {
      Require.finite("f at the start", smooth);
    }
    if (!measure(smooth, penalty)) {
      return end(Termination.DIVERGED);
    }
    Termination found =
        last < BOTTOM ? Termination.UNBOUNDED : stopping.check(iteration, last, stepSize, stepNorm);
    return goesOn(found, reporter.report(iteration, last, x));
  }

  /** Whether the next report needs the objective. */
  boolean wantsObjective() {
    int next = iteration + 1;
    return control.isWatched()
        || stop.rule == Stop.Rule.OBJECTIVE
        || next <= EARLY
        || next % Stopping.CHECK_PERIOD == 0;
  }

  /** Reports an iteration that does not. */
  boolean proceedUnmeasured() {
    measured = false;
    return goesOn(stopping.check(++iteration, Double.NaN, stepSize, stepNorm), true);
  }

  private boolean goesOn(Termination found, boolean allowed) {
    if (found != Termination.RUNNING) {
      return end(found);
    }
    return (allowed || end(Termination.CANCELLED))
        && isUninterrupted()
        && iteration < control.maxIterations();
  }

  /** Notes the objective at the present point, unless the run has diverged. */
  private boolean measure(double smooth, double penalty) {
    measured = true;
    if (!Double.isFinite(smooth + Kernels.maxNorm(x))) {
      return false;
    }
    double objective = smooth + (Double.isNaN(penalty) ? problem.penalty(x) : penalty);
    if (Double.isNaN(objective) || hasExploded(smooth, objective)) {
      return false;
    }
    if (objective < bestObjective) {
      bestObjective = objective;
      System.arraycopy(x, 0, best, 0, x.length);
    }
    last = objective;
    return true;
  }

  private boolean hasExploded(double smooth, double objective) {
    if (iteration <= EARLY || objective < bestObjective || usualSize == 0) {
      double size = Double.isFinite(objective) ? Math.abs(objective) : 0;
      usualSize = Math.max(usualSize, Math.max(size, Math.abs(smooth)));
    }
    return smooth > EXPLOSION * usualSize;
  }

  /** Says whether a point is finite, and ends the run if not. No operator is given such a point. */
  boolean isFinite(double[] point) {
    return Double.isFinite(Kernels.maxNorm(point)) || end(Termination.DIVERGED);
  }

  /** Says whether the thread may go on, and ends the run if not. A long iteration asks often. */
  boolean isUninterrupted() {
    return !Thread.currentThread().isInterrupted() || end(Termination.CANCELLED);
  }

  /** Sets {@link #stepNorm} from the point that x moved from, which is overwritten. */
  void measureStep(double[] from) {
    Kernels.axpy(-1, x, from);
    stepNorm = Kernels.l2Norm(from) / stepSize;
  }

  /** Ends the run, and returns false. */
  boolean end(Termination reason) {
    termination = reason;
    return false;
  }

  Solution solution() {
    if (!measured && !measure(problem.f.value(x), Double.NaN)) {
      end(Termination.DIVERGED);
    }
    // Near an optimum the lowest objective is an accident of rounding, and the last point is
    // nearer.
    boolean useLast =
        switch (termination) {
          case CONVERGED, ROUNDING, NO_DUAL_POINT -> true;
          default -> false;
        };
    double[] point = useLast ? x : best;
    var convergence =
        new Convergence(
            termination.status,
            iteration,
            useLast ? last : bestObjective,
            stopping.gapAt(point),
            stopping.mappingNormAt(point, stepSize));
    return new Solution(point, convergence, termination.explanation, reporter.trace(), null);
  }
}
