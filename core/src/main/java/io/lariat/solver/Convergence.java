package io.lariat.solver;

import java.io.Serializable;

/**
 * How a run ended, and how close its result is to the optimum.
 *
 * @param status why it ended
 * @param iterations how many iterations it took
 * @param objective the objective at the result; for a model, to within the gap
 * @param gap an upper bound on objective − optimum, or +∞ where no bound exists
 * @param gradientMappingNorm ‖x − prox(x − γ∇f)‖ / γ, which is 0 at an optimum; +∞ if it was not
 *     measured, as for a model that has a gap
 */
public record Convergence(
    Status status, int iterations, double objective, double gap, double gradientMappingNorm)
    implements Serializable {
  /** Whether the stopping rule was met. */
  public boolean converged() {
    return status == Status.CONVERGED;
  }

  /** Whether {@link #gap} is a bound. */
  public boolean isCertified() {
    return Double.isFinite(gap);
  }
}
