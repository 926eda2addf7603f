package io.lariat.solver;

/** A {@link Listener} that also sees the point. */
@FunctionalInterface
public interface IterateListener {
  /**
   * Called at the start, iteration 0, and after each iteration. Returns false to cancel.
   *
   * @param x a copy of the iterate, which the next call overwrites
   */
  boolean proceed(int iteration, double objective, double[] x);
}
