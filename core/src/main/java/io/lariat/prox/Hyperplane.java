package io.lariat.prox;

import io.lariat.kernel.Kernels;
import io.lariat.kernel.internal.support.Require;

/** The indicator of aᵀx = b. The prox is x + (b − aᵀx) a / ‖a‖². */
public final class Hyperplane extends AffineSet {
  /** For an a that is not 0. */
  public Hyperplane(double[] a, double b) {
    super(new double[][] {normal(a)}, new double[] {b});
  }

  private static double[] normal(double[] a) {
    Require.that(Kernels.maxNorm(Require.finite("a", a)) > 0, "a must have an entry that is not 0");
    return a;
  }
}
