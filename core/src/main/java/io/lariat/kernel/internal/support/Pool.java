package io.lariat.kernel.internal.support;

import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * Scratch space for an operator that threads may share. It dies with the operator. A thread-local
 * would live as long as a server's threads do, and hold our class loader after it is undeployed.
 *
 * @param <T> the scratch space's type
 */
public final class Pool<T> {
  private static final int SLOTS = 16;

  private final AtomicReferenceArray<@Nullable T> spares = new AtomicReferenceArray<>(SLOTS);

  /** A spare that no other thread has, or null. It is this thread's last one if that is free. */
  public @Nullable T take() {
    for (int k = 0; k < SLOTS; k++) {
      T spare = spares.get(slot(k));
      if (spare != null && spares.compareAndSet(slot(k), spare, null)) {
        return spare;
      }
    }
    return null;
  }

  /** Keeps a spare, if there is room. */
  public void give(T spare) {
    for (int k = 0; k < SLOTS; k++) {
      if (spares.compareAndSet(slot(k), null, spare)) {
        return;
      }
    }
  }

  private static int slot(int k) {
    return (int) ((Thread.currentThread().threadId() + k) % SLOTS);
  }
}
