package io.lariat.solver;

/** The settings that every method has. */
record Control(Stop stop, int maxIterations, boolean traced, Listener listener) {
  static Control of(Stop stop, int maxIterations) {
    return new Control(stop, maxIterations, false, (_, _) -> true);
  }
}
