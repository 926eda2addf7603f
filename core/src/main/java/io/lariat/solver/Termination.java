package io.lariat.solver;

/** Why a method's run ended, in more detail than its {@link Status}. */
enum Termination {
  RUNNING(Status.ITERATION_LIMIT, "the iterations ran out"),
  CONVERGED(Status.CONVERGED, "the stopping rule was met"),
  CANCELLED(Status.CANCELLED, "a listener or an interrupt stopped the run"),
  DIVERGED(Status.DIVERGED, "the objective grew without bound; try a shorter step"),
  UNBOUNDED(Status.NO_OPTIMUM, "the objective falls without bound"),
  ROUNDING(
      Status.STALLED, "the gradient mapping is down to rounding error, short of the tolerance"),
  SHORT_STEP(
      Status.STALLED,
      "the step is too short to change x; try a longer one, or put the coordinates on one scale"),
  NO_STEP(
      Status.STALLED,
      "no step lowers f, however short; check that it is smooth and that its gradient is right"),
  NOT_FINITE(
      Status.DIVERGED,
      "an iterate was not finite; check each term, and the bounds on f's curvature and on each"
          + " norm"),
  RESIDUAL_ROUNDING(
      Status.STALLED, "the residuals are down to rounding error, short of the tolerance"),
  NO_DUAL_POINT(
      Status.STALLED,
      "the point is stationary, but no dual point was found to close the gap; stop by another"
          + " rule");

  final Status status;
  final String explanation;

  Termination(Status status, String explanation) {
    this.status = status;
    this.explanation = explanation;
  }
}
