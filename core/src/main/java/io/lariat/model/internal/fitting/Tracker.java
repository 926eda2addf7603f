package io.lariat.model.internal.fitting;

import io.lariat.model.Progress;
import java.util.function.IntPredicate;

/** Adds up the progress of several paths, and passes the caller's cancellation on to them all. */
public final class Tracker {
  private final Progress progress;
  private final int total;
  private final Thread caller = Thread.currentThread();
  private int done;
  private boolean cancelled;

  public Tracker(Settings settings, int paths) {
    progress = settings.progress;
    total = paths * settings.pathLength();
  }

  /** A test for one path, which takes the number of its values of λ that are solved. */
  public IntPredicate newPath() {
    int[] reported = {0};
    return solved -> {
      // A path that is fitted a second time counts from 0 again.
      int more = Math.max(solved - reported[0], 0);
      reported[0] += more;
      return advance(more);
    };
  }

  private synchronized boolean advance(int more) {
    done += more;
    if (!cancelled) {
      // This stays set if the listener throws, which stops the other paths.
      cancelled = true;
      cancelled = !progress.proceed(done, total) || caller.isInterrupted();
    }
    return !cancelled;
  }
}
