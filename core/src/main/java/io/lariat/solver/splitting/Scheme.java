package io.lariat.solver.splitting;

/** One method's iteration. Its residuals are shares of the problem's {@link Units}. */
interface Scheme {
  /** The longest step that is of use. */
  default double longestStep() {
    return Double.POSITIVE_INFINITY;
  }

  /** Sets the step γ, which is a length over a slope. The multipliers stay as they are. */
  void setStep(double step);

  /** Moves x, the copies and the multipliers, and notes the two residuals in the state. */
  void iterate();

  /** The objective at x. */
  double objective();

  /** Brings up to date any multiplier that an iteration does not need. */
  default void finish() {}
}
