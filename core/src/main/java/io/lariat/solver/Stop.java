package io.lariat.solver;

import io.lariat.kernel.internal.support.Require;
import io.lariat.prox.KnownConjugate;

/** When a run has converged. */
public final class Stop {
  enum Rule {
    OBJECTIVE,
    STEP,
    RELATIVE,
    KKT,
    GAP
  }

  /** The default. {@link Stationarity} has its tolerance. */
  static final Stop RELATIVE = new Stop(Rule.RELATIVE, 0);

  final Rule rule;
  final double tolerance;

  private Stop(Rule rule, double tolerance) {
    this.rule = rule;
    this.tolerance = Require.nonNegative("the tolerance", tolerance);
  }

  /** A tolerance of 0 asks for every iteration, so such a run is not ended for being stuck. */
  boolean mayStall() {
    return rule == Rule.RELATIVE || (rule != Rule.OBJECTIVE && tolerance > 0);
  }

  /** When an iteration changes the objective by less than this share of it. */
  public static Stop objective(double tolerance) {
    return new Stop(Rule.OBJECTIVE, tolerance);
  }

  /**
   * When the length of a step over the step size, the gradient mapping's norm, is at most this. A
   * step that is short only because rounding swallowed it does not count.
   */
  public static Stop step(double tolerance) {
    return new Stop(Rule.STEP, tolerance);
  }

  /** When {@link Optimality#violation} is at most this. It is checked every tenth iteration. */
  public static Stop kkt(double tolerance) {
    return new Stop(Rule.KKT, tolerance);
  }

  /**
   * When {@link Optimality#dualityGap} is at most this share of the objective at the start. If that
   * is 0, or so near that rounding could never allow it, the present objective takes its place. It
   * is checked every tenth iteration, and needs an operator that is a {@link KnownConjugate}.
   */
  public static Stop gap(double tolerance) {
    return new Stop(Rule.GAP, tolerance);
  }
}
