package io.lariat.solver.path;

/**
 * Newton's method on the coordinates where the penalty is smooth. Conditioning does not slow it.
 */
sealed interface SupportSolver permits ActiveSetNewton, GroupNewton {
  /** Notes that the Hessian has changed. */
  void forget();

  /**
   * Takes a step if it would cost no more than the sweeps that have been spent in its place, and
   * leaves the slopes up to date. Otherwise it counts one more sweep.
   */
  boolean tryStep();

  /** Whether growing a factor from one order to another costs less than some sweeps. */
  static boolean affordable(int from, int to, int sweeps, int workingSize) {
    double factorisation = ((double) to * to * to - (double) from * from * from) / 6;
    return factorisation <= 2.0 * (sweeps + 8) * to * workingSize;
  }
}
