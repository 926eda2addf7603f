package io.lariat.kernel;

import io.lariat.blas.OpenBlas;
import io.lariat.kernel.internal.BlasSupport;
import io.lariat.kernel.internal.Dispatch;
import io.lariat.kernel.internal.SimdSupport;
import java.util.Optional;

/**
 * What runs Lariat's arithmetic in this JVM.
 *
 * <p>The system properties {@code lariat.simd} and {@code lariat.blas} each take {@code auto} (the
 * default: fall back, and log why), {@code on} (use it from the start, and fail if it cannot load)
 * or {@code off}.
 */
public final class Backend {
  private Backend() {}

  /**
   * Loads OpenBLAS, and returns when every SIMD kernel is compiled and in use. That takes some
   * seconds. An interrupt ends it early, and stays set. With {@code lariat.simd} on or off, it only
   * loads OpenBLAS.
   */
  public static void warmUp() {
    BlasSupport.hasBlas();
    Dispatch.warmUp();
  }

  /**
   * Runs a sample of a service's work, and returns when the kernels that this JVM has called so far
   * are compiled and in use. It is quicker than {@link #warmUp()}, which compiles them all. The
   * sample should have the usual shape and size, since those choose the kernels.
   */
  public static void warmUp(Runnable sample) {
    sample.run();
    Dispatch.warmUpUsed();
  }

  /** Whether the Vector API is available to the kernels. Each starts to use it once that pays. */
  public static boolean usesSimd() {
    return Dispatch.isSimdAvailable();
  }

  /** The width of a vector in bits, or 64 without SIMD. */
  public static int vectorBits() {
    return SimdSupport.vectorBits();
  }

  /** OpenBLAS's version and kernel set, if it is in use. Asking loads it. */
  public static Optional<String> openBlas() {
    return BlasSupport.hasBlas() ? Optional.of(OpenBlas.configuration()) : Optional.empty();
  }

  /** Whether LAPACK, which speeds up factorisations, is in use. Asking loads OpenBLAS. */
  public static boolean usesLapack() {
    return BlasSupport.hasLapack();
  }
}
