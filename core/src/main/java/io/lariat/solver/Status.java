package io.lariat.solver;

/** Why a run ended. */
public enum Status {
  /** The stopping rule was met. */
  CONVERGED,
  /** The iterations ran out. */
  ITERATION_LIMIT,
  /** A listener or a thread interrupt stopped the run. The interrupt stays set. */
  CANCELLED,
  /** The objective grew without bound, most often because the step is too large. */
  DIVERGED,
  /** Rounding error stopped progress short of the tolerance. */
  STALLED,
  /**
   * The loss keeps falling as unpenalised coefficients grow, as with separable classes at λ = 0.
   */
  NO_OPTIMUM
}
