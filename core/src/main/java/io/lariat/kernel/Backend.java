package io.lariat.kernel;

import io.lariat.blas.OpenBlas;
import io.lariat.kernel.internal.BlasSupport;
import io.lariat.kernel.internal.Dispatch;
import java.util.Optional;

/**
 * What runs Lariat's arithmetic in this JVM.
 *
 * <p>The system properties {@code lariat.simd} and {@code lariat.blas} each take {@code auto} (the
 * default: fall back, and log why), {@code on} (fail if it cannot load) or {@code off}.
 */
public final class Backend {
  private Backend() {}

  /** Whether the kernels run on the Vector API. */
  public static boolean usesSimd() {
    return Dispatch.SIMD;
  }

  /** The width of a vector in bits, or 64 without SIMD. */
  public static int vectorBits() {
    return Dispatch.vectorBits();
  }

  /** OpenBLAS's version and kernel set, if it is in use. Asking loads it. */
  public static Optional<String> openBlas() {
    return BlasSupport.hasBlas() ? Optional.of(OpenBlas.configuration()) : Optional.empty();
  }

  /** Whether LAPACK, which the spectral operators need, is in use. Asking loads OpenBLAS. */
  public static boolean usesLapack() {
    return BlasSupport.hasLapack();
  }
}
