package io.lariat.loss.internal;

/**
 * When glmnet ends a path, in terms of the share of the deviance that is explained.
 *
 * @param lag over how many steps the rise is measured
 * @param least the rise below which the path ends
 * @param scale what the rise is a share of
 * @param ceiling the share above which it ends
 */
public record Plateau(int lag, double least, Scale scale, double ceiling) {
  public static final Plateau USUAL = new Plateau(1, 1e-5, Scale.WHOLE, 0.999);
  public static final Plateau GAUSSIAN = new Plateau(1, 1e-5, Scale.EXPLAINED, 0.999);
  public static final Plateau MULTI_GAUSSIAN = new Plateau(1, 1e-5, Scale.UNEXPLAINED, 0.999);
  public static final Plateau POISSON = new Plateau(4, 1e-4, Scale.EXPLAINED, 0.999);
  public static final Plateau COX = new Plateau(4, 1e-3, Scale.EXPLAINED, 0.99);

  /** No path ends with fewer models. */
  public static final int FEWEST_MODELS = 5;

  /** A part of the null deviance. */
  public enum Scale {
    WHOLE,
    EXPLAINED,
    UNEXPLAINED
  }

  public boolean isReached(double earlier, double now) {
    return now - earlier
        < least
            * switch (scale) {
              case WHOLE -> 1;
              case EXPLAINED -> now;
              case UNEXPLAINED -> 1 - now;
            };
  }
}
