package io.lariat.loss.kernel;

/** The term that the conjugates of the likelihoods share. */
public final class Entropy {
  private Entropy() {}

  /**
   * (a + u) log(a + u) − a log a, without cancellation for a ≫ |u|. It is +∞ where a + u &lt; 0.
   */
  public static double change(double a, double u) {
    if (a + u < 0) {
      return Double.POSITIVE_INFINITY;
    }
    return a == 0 || a + u == 0
        ? timesLog(a + u) - timesLog(a)
        : (a + u) * Math.log1p(u / a) + u * Math.log(a);
  }

  /** x log x, which is 0 at 0. */
  public static double timesLog(double x) {
    return x == 0 ? 0 : x * Math.log(x);
  }
}
