package io.lariat.solver;

import io.lariat.kernel.Kernels;
import io.lariat.kernel.internal.Require;
import io.lariat.prox.KnownConjugate;
import java.util.Objects;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** One run of a method: its point, and the decision when to stop. */
final class Run {
  /** The rules that cost a gradient are checked this seldom. */
  private static final int CHECK_PERIOD = 10;

  /** An objective this many times its first size has diverged. */
  private static final double EXPLOSION = 1e12;

  final Composite problem;
  final double[] x;

  /** The size of the last step, and its length over that size. */
  double stepSize = 1;

  double stepNorm = Double.POSITIVE_INFINITY;

  private final Control control;
  private final Optimality optimality;
  private final double[] best;
  private final DoubleStream.Builder trace = DoubleStream.builder();
  private double bestObjective = Double.POSITIVE_INFINITY;
  private double first = Double.POSITIVE_INFINITY;
  private double last = Double.POSITIVE_INFINITY;
  private int iteration = -1;
  private @Nullable Status status;

  Run(Composite problem, Control control, double[] start) {
    Require.length("start", start.length, problem.dimension);
    Require.that(
        control.stop().rule != Stop.Rule.GAP || problem.g instanceof KnownConjugate,
        "stopping on the duality gap needs an operator that implements KnownConjugate");
    this.problem = problem;
    this.control = control;
    optimality = new Optimality(problem);
    x = Require.finite("start", start.clone());
    best = x.clone();
  }

  boolean stopsOnStep() {
    return control.stop().rule == Stop.Rule.STEP;
  }

  /** The objective at the last point reported. */
  double objective() {
    return last;
  }

  /** Takes f at the current point, which is the start on the first call. Says whether to go on. */
  boolean proceed(double smooth) {
    if (++iteration == 0) {
      Require.finite("f at the start", smooth);
    }
    double objective =
        Double.isFinite(smooth + Kernels.maxNorm(x)) ? smooth + problem.penalty(x) : Double.NaN;
    if (Double.isNaN(objective) || smooth > EXPLOSION * (Math.abs(first) + 1)) {
      return end(Status.DIVERGED);
    }
    if (objective < bestObjective) {
      bestObjective = objective;
      System.arraycopy(x, 0, best, 0, x.length);
    }
    if (control.traced()) {
      trace.add(objective);
    }
    first = Double.isFinite(first) ? first : objective;
    boolean converged = hasConverged(objective);
    last = objective;
    boolean cancelled =
        !control.listener().proceed(iteration, objective) || Thread.currentThread().isInterrupted();
    if (converged) {
      return end(Status.CONVERGED);
    }
    if (cancelled) {
      return end(Status.CANCELLED);
    }
    return iteration < control.maxIterations() || end(Status.ITERATION_LIMIT);
  }

  /** Says whether a point is finite, and ends the run if not. No operator is given such a point. */
  boolean isFinite(double[] point) {
    return Double.isFinite(Kernels.maxNorm(point)) || end(Status.DIVERGED);
  }

  /** Sets {@link #stepNorm} from the point that x moved from, which is overwritten. */
  void measureStep(double[] from) {
    Kernels.axpy(-1, x, from);
    stepNorm = Kernels.l2Norm(from) / stepSize;
  }

  private boolean end(Status outcome) {
    status = outcome;
    return false;
  }

  private boolean hasConverged(double objective) {
    double tolerance = control.stop().tolerance;
    boolean due = iteration % CHECK_PERIOD == 0 && Double.isFinite(objective);
    return switch (control.stop().rule) {
      case OBJECTIVE ->
          Math.abs(objective - last) < tolerance * Math.max(Math.abs(objective), Double.MIN_NORMAL);
      case STEP -> stepNorm <= tolerance;
      case KKT -> due && optimality.violationAt(x) <= tolerance;
      case GAP -> due && optimality.gapAt(x) <= tolerance * Math.abs(first);
    };
  }

  Solution solution() {
    Status outcome = Objects.requireNonNull(status);
    boolean useLast = outcome == Status.CONVERGED;
    double[] point = useLast ? x : best;
    var convergence =
        new Convergence(
            outcome,
            iteration,
            useLast ? last : bestObjective,
            optimality.gapAt(point),
            optimality.gradientMappingNormAt(point, stepSize));
    return new Solution(point, convergence, trace.build().toArray());
  }
}
