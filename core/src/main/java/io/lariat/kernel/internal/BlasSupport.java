package io.lariat.kernel.internal;

import io.lariat.blas.OpenBlas;

/** Whether OpenBLAS is in use. Asking loads it, so small problems do not ask. */
public final class BlasSupport {
  private static final String REMEDY =
      "put org.bytedeco:openblas for this platform on the class path, or name a system library"
          + " with -Dlariat.openblas.library";
  private static final boolean ENABLED =
      Switch.read("lariat.blas") != Switch.OFF
          && Switch.decide(
              "lariat.blas",
              OpenBlas.failure().map(why -> "OpenBLAS did not load (" + why + "); " + REMEDY));
  private static final boolean LAPACK = ENABLED && OpenBlas.hasLapack();

  private BlasSupport() {}

  public static boolean hasBlas() {
    return ENABLED;
  }

  public static boolean hasLapack() {
    return LAPACK;
  }

  /** Fails, saying how to get LAPACK, if it is missing. */
  public static void requireLapack(String purpose) {
    if (!LAPACK) {
      throw new UnsupportedOperationException(
          purpose + " needs LAPACK: leave lariat.blas unset, and " + REMEDY);
    }
  }

  static void requireBlas() {
    if (!ENABLED) {
      throw new IllegalStateException("OpenBLAS is not in use: " + REMEDY);
    }
  }
}
