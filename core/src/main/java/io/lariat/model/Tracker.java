package io.lariat.model;

import java.util.function.IntPredicate;

/** Adds up the progress of several paths, and passes the caller's cancellation on to them all. */
final class Tracker {
  private final Progress progress;
  private final int total;
  private final Thread caller = Thread.currentThread();
  private int done;
  private boolean cancelled;

  Tracker(Settings settings, int paths) {
    progress = settings.progress;
    total = paths * (settings.lambdas == null ? settings.gridSize : settings.lambdas.length);
  }

  /** A test for one path, which takes the number of its values of λ that are solved. */
  IntPredicate newPath() {
    int[] reported = {0};
    return solved -> {
      int more = solved - reported[0];
      reported[0] = solved;
      return advance(more);
    };
  }

  private synchronized boolean advance(int more) {
    done += more;
    cancelled = cancelled || !progress.proceed(done, total) || caller.isInterrupted();
    return !cancelled;
  }
}
