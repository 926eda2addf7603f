package io.lariat.solver;

import io.lariat.kernel.internal.Require;
import io.lariat.prox.KnownConjugate;

/** When a run has converged. */
public final class Stop {
  enum Rule {
    OBJECTIVE,
    STEP,
    KKT,
    GAP
  }

  final Rule rule;
  final double tolerance;

  private Stop(Rule rule, double tolerance) {
    this.rule = rule;
    this.tolerance = Require.nonNegative("the tolerance", tolerance);
  }

  /** When an iteration changes the objective by less than this share of it. */
  public static Stop objective(double tolerance) {
    return new Stop(Rule.OBJECTIVE, tolerance);
  }

  /** When the length of a step over the step size, the gradient mapping's norm, is at most this. */
  public static Stop step(double tolerance) {
    return new Stop(Rule.STEP, tolerance);
  }

  /** When {@link Optimality#violation} is at most this. It is checked every tenth iteration. */
  public static Stop kkt(double tolerance) {
    return new Stop(Rule.KKT, tolerance);
  }

  /**
   * When {@link Optimality#dualityGap} is at most this share of the objective at the start. It is
   * checked every tenth iteration, and needs an operator that is a {@link KnownConjugate}.
   */
  public static Stop gap(double tolerance) {
    return new Stop(Rule.GAP, tolerance);
  }
}
