package io.lariat.solver.path.linear;

/** A way to solve a {@link SupportSystem}. It need not be exact, since no bound rests on it. */
public interface LinearSolver {
  /** About how many multiplications the next solve would take, or +∞ if it does not apply. */
  double cost();

  /** Writes A⁻¹b to x, with 0 outside the support. */
  void solve(double[] b, double[] x);
}
