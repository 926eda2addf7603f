package io.lariat.bench;

/**
 * Times one of several rivals that take turns inside a benchmark. A shared machine's memory changes
 * speed from one minute to the next, which would tilt a ratio of separate benchmarks.
 *
 * <p>JMH adds counters up over iterations, so such a benchmark measures a single long one.
 */
final class Stopwatch {
  /** Long enough that refilling the cache after a rival's turn does not count. */
  private static final long TURN_NANOS = 50_000_000;

  private long nanos;
  private long calls;

  void takeTurn(Runnable call) {
    long start = System.nanoTime();
    long elapsed = 0;
    for (; elapsed < TURN_NANOS; elapsed = System.nanoTime() - start) {
      call.run();
      calls++;
    }
    nanos += elapsed;
  }

  double microsPerCall() {
    return nanos / 1e3 / calls;
  }
}
