package io.lariat.solver.path.descent;

/** A way to sweep the quadratic model. It may keep its own copy of the point. */
interface Cycle {
  /**
   * Starts from the model's point.
   *
   * @param guessed whether that is a guess along the path
   * @return Σ H δ² over any moves that it makes at once
   */
  double begin(boolean guessed);

  /** Visits every block, and returns Σ H δ² over the moves. */
  double sweep(boolean accelerated);

  /**
   * Whether each sweep ends with an exact gradient, so that a check is free and a repair is not.
   */
  default boolean leavesGradient() {
    return false;
  }

  /** Whether it is to be accelerated from the first sweep on. */
  boolean isAlwaysAccelerated();

  /** Makes the sweeps from here on the history for {@link #accelerate}. */
  void restartAcceleration();

  /** Takes the end of a sweep, and perhaps makes an Anderson step. */
  void accelerate();

  /** Moves the model's point to its own. */
  default void store() {}

  /** Goes on from the model's point, and from its gradient, which must be up to date. */
  default void load() {}

  /**
   * Takes a {@link DualStep} from the model's point, which leaves every gradient within about this
   * share of its threshold. Returns its sweeps.
   */
  int repair(double slack);
}
