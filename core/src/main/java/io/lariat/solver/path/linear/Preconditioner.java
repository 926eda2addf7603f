package io.lariat.solver.path.linear;

/** A matrix M that is near the system's A, and quick to solve with. */
interface Preconditioner {
  /**
   * About how many multiplications a whole solve with it would take, or +∞ if it does not apply.
   */
  double cost();

  /** Brings it into line with the support, before a solve. */
  void prepare();

  /** Writes M⁻¹b to x, with 0 outside the support. */
  void solve(double[] b, double[] x);

  /** The most iterations that are worth spending with it. */
  int mostIterations();

  /** Notes how many iterations a solve took. */
  void record(int iterations);
}
