package io.lariat.kernel;

import static io.lariat.kernel.internal.Dispatch.SEGMENTS;
import static io.lariat.kernel.internal.PlainViews.plain;
import static java.lang.foreign.ValueLayout.JAVA_DOUBLE_UNALIGNED;

import io.lariat.kernel.internal.support.Require;
import java.lang.foreign.MemorySegment;

/**
 * {@link Kernels} on whole segments of doubles in the machine's byte order, such as a mapped file
 * or an Arrow buffer. The segments must be equally long, and need not be aligned. The kernels
 * allocate nothing, but for a view of a mapped segment that they have not seen lately.
 *
 * <p>A segment that is written may be exactly one of the inputs. Any other overlap with it is
 * refused.
 */
public final class SegmentKernels {
  private SegmentKernels() {}

  /** Σ xᵢyᵢ. */
  public static double dot(MemorySegment x, MemorySegment y) {
    return SEGMENTS.dot(plain(x), plain(y), 0, bytes(x, y));
  }

  /** y ← y + a x. */
  public static void axpy(double a, MemorySegment x, MemorySegment y) {
    SEGMENTS.axpy(a, plain(x), plain(y), 0, bytesToWrite(x, y));
  }

  /** Σ |xᵢ|. */
  public static double l1Norm(MemorySegment x) {
    return SEGMENTS.sumAbs(plain(x), 0, bytes(x, x));
  }

  /** √Σ xᵢ², without overflow or underflow on the way. */
  public static double l2Norm(MemorySegment x) {
    double squares = dot(x, x);
    if (Kernels.isInRange(squares)) {
      return Math.sqrt(squares);
    }
    double largest = maxNorm(x);
    if (largest == 0 || !Double.isFinite(largest)) {
      return largest;
    }
    double scaled = 0;
    for (long i = 0; i < x.byteSize(); i += Double.BYTES) {
      scaled += Math.pow(x.get(JAVA_DOUBLE_UNALIGNED, i) / largest, 2);
    }
    return largest * Math.sqrt(scaled);
  }

  /** max |xᵢ|, or 0 for an empty segment. */
  public static double maxNorm(MemorySegment x) {
    return SEGMENTS.maxAbs(plain(x), 0, bytes(x, x));
  }

  /** out = sign(x) max(|x| − threshold, 0), for a threshold ≥ 0. */
  public static void softThreshold(MemorySegment x, double threshold, MemorySegment out) {
    SEGMENTS.softThreshold(
        plain(x), Require.nonNegative("threshold", threshold), plain(out), 0, bytesToWrite(x, out));
  }

  /** previous ← x + θ (x − previous): the extrapolated point replaces the previous iterate. */
  public static void momentum(MemorySegment x, double theta, MemorySegment previous) {
    SEGMENTS.momentum(plain(x), theta, plain(previous), 0, bytesToWrite(x, previous));
  }

  /**
   * x′ = softThreshold(z − step · gradient, threshold), then z ← x′ + θ (x′ − x) and x ← x′. The
   * threshold includes the step. x and z must not overlap at all.
   */
  public static void proximalStep(
      MemorySegment x,
      MemorySegment z,
      MemorySegment gradient,
      double step,
      double threshold,
      double theta) {
    Require.that(x.asOverlappingSlice(z).isEmpty(), "x and z must not overlap");
    Require.nonNegative("threshold", threshold);
    bytesToWrite(gradient, x);
    SEGMENTS.proximalStep(
        plain(x), plain(z), plain(gradient), step, threshold, theta, 0, bytesToWrite(gradient, z));
  }

  private static long bytes(MemorySegment a, MemorySegment b) {
    if (a.byteSize() != b.byteSize() || a.byteSize() % Double.BYTES != 0) {
      throw new IllegalArgumentException(
          "segments must hold the same whole number of doubles, not "
              + a.byteSize()
              + " and "
              + b.byteSize()
              + " bytes");
    }
    return a.byteSize();
  }

  private static long bytesToWrite(MemorySegment in, MemorySegment out) {
    Require.that(!out.isReadOnly(), "a segment that is written is read-only");
    Require.that(
        in.address() == out.address() || in.asOverlappingSlice(out).isEmpty(),
        "a segment that is written partly overlaps an input");
    return bytes(in, out);
  }
}
