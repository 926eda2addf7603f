package io.lariat.solver;

import io.lariat.kernel.internal.support.Require;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The settings that every method has, besides its rule for stopping.
 *
 * @param showsIterate whether the listener reads the point, which must then be copied for it
 */
record Control(
    int maxIterations, boolean traced, @Nullable IterateListener listener, boolean showsIterate) {
  static Control of(int maxIterations) {
    return new Control(maxIterations, false, null, false);
  }

  Control withLimit(int limit) {
    return new Control(Require.positive("maxIterations", limit), traced, listener, showsIterate);
  }

  Control withTrace() {
    return new Control(maxIterations, true, listener, showsIterate);
  }

  Control with(Listener other) {
    Objects.requireNonNull(other);
    return new Control(
        maxIterations, traced, (k, objective, _) -> other.proceed(k, objective), false);
  }

  Control with(IterateListener other) {
    return new Control(maxIterations, traced, Objects.requireNonNull(other), true);
  }

  /** Whether anything wants the objective at every iteration. */
  boolean isWatched() {
    return traced || listener != null;
  }
}
