package io.lariat.solver;

/** Sees a run's progress, on the thread that called the solver, and may cancel it. */
@FunctionalInterface
public interface Listener {
  /** Called at the start, iteration 0, and after each iteration. Returns false to cancel. */
  boolean proceed(int iteration, double objective);
}
