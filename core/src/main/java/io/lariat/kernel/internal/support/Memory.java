package io.lariat.kernel.internal.support;

import java.lang.ref.WeakReference;
import java.util.Locale;
import java.util.function.Supplier;

/**
 * The one budget for memory. What a fit cannot do without is {@linkplain #require required}, and
 * refused if the heap lacks it. A faster route is taken only if there is {@linkplain #isAmple
 * ample} room for it beside that. The heap's limit stands for native memory too, as the best sign
 * there is of how much the process may take.
 */
public final class Memory {
  /** A collector cannot fill the heap to the brim. */
  private static final double USABLE = 0.93;

  /** A need below this share of the heap is not worth a check. */
  private static final double SMALL = 0.01;

  /** What is left for the faster routes of the path that this thread is fitting. */
  private static final ScopedValue<Double> SPARE = ScopedValue.newInstance();

  private Memory() {}

  /** The size of the heap, in bytes. */
  public static double limit() {
    return (double) Runtime.getRuntime().maxMemory();
  }

  /** Whether an optional workspace may take this many bytes. */
  public static boolean isAmple(double bytes) {
    return bytes < (SPARE.isBound() ? SPARE.get() : limit()) / 2;
  }

  /** Does some work with this many bytes left for faster routes. */
  public static <T> T withSpare(double bytes, Supplier<T> work) {
    return ScopedValue.where(SPARE, bytes).call(work::get);
  }

  /** Whether a need is large enough to check. Small ones may be added up until they are. */
  public static boolean isNotable(double bytes) {
    return bytes > SMALL * limit();
  }

  /** Whether the heap can take this many more bytes. */
  public static boolean hasRoom(double bytes) {
    return !isNotable(bytes) || bytes <= free() || (bytes <= limit() && bytes <= freeOfGarbage());
  }

  /** Refuses work that the heap has no room for, before any of it is allocated. */
  public static void require(String purpose, double bytes) {
    if (!hasRoom(bytes)) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "%s needs %,.0f MB, and the heap holds %,.0f MB%s (see -Xmx)",
              purpose,
              Math.max(bytes / 1e6, 1),
              limit() / 1e6,
              bytes > limit()
                  ? ""
                  : String.format(Locale.ROOT, ", with room for %,.0f MB more", free() / 1e6)));
    }
  }

  /** Refuses to go on with a fit whose workspace cannot grow by this much. */
  public static void requireGrowth(double bytes) {
    require("the growth of this fit's workspace", bytes);
  }

  /** New vectors for a fit that is under way. */
  public static double[][] vectors(int count, int length) {
    requireGrowth((double) Double.BYTES * count * length);
    return new double[count][length];
  }

  private static double free() {
    Runtime runtime = Runtime.getRuntime();
    return Math.max(USABLE * limit() - (double) (runtime.totalMemory() - runtime.freeMemory()), 0);
  }

  /** Only on the brink of a refusal. If the JVM will not collect, all may be garbage. */
  private static double freeOfGarbage() {
    var witness = new WeakReference<>(new Object());
    System.gc();
    return witness.refersTo(null) ? free() : USABLE * limit();
  }
}
