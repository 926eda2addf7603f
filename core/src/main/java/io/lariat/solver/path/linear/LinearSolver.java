package io.lariat.solver.path.linear;

/** A way to solve a {@link SupportSystem}. It need not be exact, since no bound rests on it. */
public interface LinearSolver {
  /** About how many multiplications the next solve would take, or +∞ if it does not apply. */
  double cost();

  /**
   * Writes A⁻¹b to x, with 0 outside the support.
   *
   * @param gap it may stop once {@link SupportSystem#gapOf} its residual is this small
   */
  void solve(double[] b, double gap, double[] x);

  /** The class that names it in a count of the methods used. */
  default Class<?> method() {
    return getClass();
  }
}
