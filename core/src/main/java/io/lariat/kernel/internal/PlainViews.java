package io.lariat.kernel.internal;

import io.lariat.blas.Segments;
import java.lang.foreign.MemorySegment;
import java.lang.ref.WeakReference;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * {@link Segments#plain} for a kernel's arguments. The last few views are kept until the next
 * garbage collection, so that a loop over the same mapped segments allocates nothing.
 */
public final class PlainViews {
  private record View(MemorySegment mapped, MemorySegment plain) {}

  private static final int SLOTS = 16;
  private static final AtomicReferenceArray<@Nullable WeakReference<View>> RECENT =
      new AtomicReferenceArray<>(SLOTS);
  private static final AtomicInteger NEXT = new AtomicInteger();

  private PlainViews() {}

  public static MemorySegment plain(MemorySegment segment) {
    return segment.isMapped() ? find(segment) : segment;
  }

  // Equal segments may differ in length and lifetime.
  @SuppressWarnings({"ReferenceEquality", "MemorySegmentReferenceEquality"})
  private static MemorySegment find(MemorySegment mapped) {
    for (int slot = 0; slot < SLOTS; slot++) {
      WeakReference<View> kept = RECENT.get(slot);
      View view = kept == null ? null : kept.get();
      if (view != null && view.mapped == mapped) {
        return view.plain;
      }
    }
    var view = new View(mapped, Segments.plain(mapped));
    RECENT.set(Math.floorMod(NEXT.getAndIncrement(), SLOTS), new WeakReference<>(view));
    return view.plain;
  }
}
