package io.lariat.blas;

import java.lang.foreign.MemorySegment;

/** What only a module with native access may do to a segment. */
public final class Segments {
  private Segments() {}

  /**
   * A mapped segment as a plain native one, with the same bounds and lifetime. The JIT compiles a
   * kernel for the one class of segment that it has seen, and a second class sends it back to the
   * interpreter. Any other segment is returned as it is, and so is every one without native access.
   */
  @SuppressWarnings("restricted")
  public static MemorySegment plain(MemorySegment segment) {
    return segment.isMapped() && Segments.class.getModule().isNativeAccessEnabled()
        ? segment.reinterpret(segment.byteSize())
        : segment;
  }
}
