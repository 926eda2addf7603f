package io.lariat.model.internal.fitting;

import io.lariat.kernel.internal.support.Cancellation;
import io.lariat.model.Progress;
import io.lariat.model.internal.settings.Settings;
import java.util.function.Function;
import java.util.function.IntPredicate;

/** Adds up the progress of several paths, and passes the caller's cancellation on to them all. */
public final class ProgressTracker {
  private final Progress progress;
  private final int total;
  private final Cancellation cancellation = new Cancellation(() -> advance(0));
  private int done;

  private ProgressTracker(Settings settings, int paths) {
    progress = settings.progress;
    total = (int) Math.min((long) paths * settings.pathLength(), Integer.MAX_VALUE);
  }

  /** Runs a fit of this many paths, under the {@link Cancellation} of this thread and listener. */
  public static <T> T watch(Settings settings, int paths, Function<ProgressTracker, T> fit) {
    var tracker = new ProgressTracker(settings, paths);
    return tracker.cancellation.watch(() -> fit.apply(tracker));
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
    boolean proceeds = false;
    try {
      proceeds =
          !cancellation.wasRequested()
              && Cancellation.outside(() -> progress.proceed(done, total))
              && !cancellation.wasRequested();
    } finally {
      // A listener that throws stops the other paths too.
      if (!proceeds) {
        cancellation.request();
      }
    }
    return proceeds;
  }
}
