package io.lariat.prox;

/** The upper tail of the standard normal distribution. */
final class NormalTail {
  private static final double LOG_ROOT_TWO_PI = Math.log(2 * Math.PI) / 2;

  private NormalTail() {}

  /**
   * The x whose tail is a share below 1 / 2, by Newton's method on the tail's logarithm, which is
   * concave.
   */
  static double quantile(double share, double guess) {
    double x = guess;
    double step = 1;
    for (int tries = 0; Math.abs(step) > 1e-9 && tries < 100; tries++) {
      double ratio = millsRatio(x);
      step = ratio * (Math.log(ratio) - x * x / 2 - LOG_ROOT_TWO_PI - Math.log(share));
      x += step;
    }
    return x;
  }

  /**
   * The tail over the density: by a power series near 0, and by Laplace's continued fraction
   * beyond.
   */
  private static double millsRatio(double x) {
    double rest = 0;
    if (x < 2) {
      for (int k = 40; k > 0; k--) {
        rest = (1 + rest) * x * x / (2 * k + 1);
      }
      return Math.exp(x * x / 2 + LOG_ROOT_TWO_PI) / 2 - x * (1 + rest);
    }
    for (int k = 120; k > 0; k--) {
      rest = k / (x + rest);
    }
    return 1 / (x + rest);
  }
}
