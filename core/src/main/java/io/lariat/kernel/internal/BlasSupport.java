package io.lariat.kernel.internal;

import io.lariat.blas.OpenBlas;
import java.util.Optional;

/** Whether OpenBLAS is in use. Asking loads it, so small problems do not ask. */
public final class BlasSupport {
  private static final boolean ENABLED =
      Switch.read("lariat.blas") != Switch.OFF && Switch.decide("lariat.blas", obstacle());

  private static final boolean LAPACK = ENABLED && OpenBlas.hasLapack();

  private BlasSupport() {}

  private static Optional<String> obstacle() {
    Optional<String> failure = OpenBlas.failure();
    return failure.isEmpty() ? failure : Optional.of("OpenBLAS did not load: " + failure.get());
  }

  /** If {@code lariat.blas} is on, this fails rather than say no. */
  public static boolean hasBlas() {
    return ENABLED;
  }

  public static boolean hasLapack() {
    return LAPACK;
  }
}
