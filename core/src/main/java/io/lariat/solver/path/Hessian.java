package io.lariat.solver.path;

/** The Newton model's Hessian, as coordinate descent uses it. */
sealed interface Hessian permits GramHessian, ImplicitHessian {
  /**
   * Takes in the positions from {@code from} on. From 0, it takes the objective's new reference.
   */
  void extend(int from);

  /** Notes that the whole point has moved, or the centre has. */
  void follow();

  /**
   * Notes that the point has moved to a guess, near a line through earlier solutions.
   *
   * @param line the point on that line, to which the slopes have been extrapolated
   * @param known how many positions those solutions had
   * @param exact whether the loss is quadratic, so that extrapolated slopes are right
   */
  void followGuess(double[] line, int known, boolean exact);

  /** The model's slope at one position. */
  double slope(int position);

  /** Notes that one coordinate of the point has moved. */
  void move(int position, double amount);

  /** Brings all the model's slopes up to date. */
  void updateSlopes();

  /** {@link Objective#keepDual} for the step to the model's point. */
  double keepDual(int index);

  /** A bound on the largest eigenvalue of a diagonal block. */
  double blockBound(int from, int to);
}
