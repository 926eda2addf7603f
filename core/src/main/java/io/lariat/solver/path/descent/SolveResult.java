package io.lariat.solver.path.descent;

/** How a solve of the quadratic model ended. */
public enum SolveResult {
  /** The model's gap is at most the target, and the certificate was last asked here. */
  SOLVED,
  /**
   * The step is long enough, or has cost enough, to be worth taking as it is. The gradient may be
   * out of date.
   */
  ROUGH,
  /** Rounding stopped progress. */
  STALLED
}
