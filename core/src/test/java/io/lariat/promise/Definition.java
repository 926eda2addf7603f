package io.lariat.promise;

import io.lariat.loss.Families;
import io.lariat.loss.Family;
import io.lariat.loss.Loss;
import java.util.Random;

/** Each family's loss and its derivatives, written from the definition in extended precision. */
enum Definition {
  GAUSSIAN,
  BINOMIAL,
  SHARES,
  POISSON,
  SQUARED_HINGE,
  GAMMA,
  TWEEDIE,
  NEGATIVE_BINOMIAL,
  HUBER;

  /** ℓ, ℓ′ and ℓ″. */
  record Terms(Wide value, Wide first, Wide second) {}

  Loss loss(double parameter) {
    return switch (this) {
      case GAUSSIAN -> Family.GAUSSIAN;
      case BINOMIAL, SHARES -> Family.BINOMIAL;
      case POISSON -> Family.POISSON;
      case SQUARED_HINGE -> Family.SQUARED_HINGE;
      case GAMMA -> Families.gamma();
      case TWEEDIE -> Families.tweedie(parameter);
      case NEGATIVE_BINOMIAL -> Families.negativeBinomial(parameter);
      case HUBER -> Families.huber(parameter);
    };
  }

  double parameter(Random random) {
    return this == TWEEDIE
        ? 1.125 + random.nextInt(4) / 4.0
        : new double[] {0.3, 1.345, 20}[random.nextInt(3)];
  }

  boolean hasLogLink() {
    return this == POISSON || this == GAMMA || this == TWEEDIE || this == NEGATIVE_BINOMIAL;
  }

  /** A response about this η. The size is that of a typical count or amount. */
  double draw(Random random, double eta, double size) {
    double noisy = eta + random.nextGaussian();
    double mean = size * Math.exp(eta);
    return switch (this) {
      case GAUSSIAN -> 3 + noisy;
      case HUBER -> noisy + (random.nextInt(8) == 0 ? 30 * random.nextGaussian() : 0);
      case BINOMIAL, SQUARED_HINGE -> noisy > 0 ? 1 : 0;
      case SHARES -> Math.clamp(Math.rint(2 + noisy), 0, 4) / 4;
      case POISSON -> Math.max(Math.rint(mean + Math.sqrt(mean) * random.nextGaussian()), 0);
      case GAMMA -> size * Math.exp(noisy);
      case TWEEDIE -> noisy < -0.5 ? 0 : size * Math.exp(noisy);
      case NEGATIVE_BINOMIAL -> Math.floor(size * Math.exp(noisy));
    };
  }

  /** The part of the loss that does not depend on η. */
  Wide constant(double parameter, double y) {
    Wide wide = Wide.of(y);
    return switch (this) {
      case GAUSSIAN, SQUARED_HINGE, HUBER -> Wide.ZERO;
      case BINOMIAL, SHARES -> timesLog(wide).plus(timesLog(Wide.ONE.minus(wide)));
      case POISSON -> timesLog(wide).plus(-y);
      case GAMMA -> wide.log().plus(1).negated();
      case TWEEDIE ->
          y == 0
              ? Wide.ZERO
              : wide.log()
                  .times(2 - parameter)
                  .exp()
                  .over(Wide.of(1 - parameter).times(2 - parameter));
      case NEGATIVE_BINOMIAL ->
          timesLog(wide).minus(timesLog(wide.plus(parameter))).plus(timesLog(Wide.of(parameter)));
    };
  }

  /** The rest of the loss, and its derivatives. */
  Terms at(double parameter, double y, Wide eta) {
    return switch (this) {
      case GAUSSIAN -> square(eta.plus(-y));
      case BINOMIAL, SHARES -> logistic(Wide.ONE, y, eta);
      case NEGATIVE_BINOMIAL ->
          logistic(Wide.of(y).plus(parameter), y, eta.minus(Wide.of(parameter).log()));
      case POISSON -> {
        Wide mean = eta.exp();
        yield new Terms(mean.minus(eta.times(y)), mean.plus(-y), mean);
      }
      case GAMMA -> {
        Wide ratio = eta.negated().exp().times(y);
        yield new Terms(ratio.plus(eta), Wide.ONE.minus(ratio), ratio);
      }
      case TWEEDIE -> {
        double a = 1 - parameter;
        double b = 2 - parameter;
        Wide falling = y == 0 ? Wide.ZERO : eta.times(a).exp().times(y);
        Wide rising = eta.times(b).exp();
        yield new Terms(
            rising.over(Wide.of(b)).minus(falling.over(Wide.of(a))),
            rising.minus(falling),
            rising.times(b).minus(falling.times(a)));
      }
      case SQUARED_HINGE -> {
        Wide error = eta.plus(1 - 2 * y);
        yield error.high() * (2 * y - 1) < 0
            ? square(error)
            : new Terms(Wide.ZERO, Wide.ZERO, Wide.ZERO);
      }
      case HUBER -> {
        Wide error = eta.plus(-y);
        Wide beyond = error.abs().plus(-parameter);
        yield beyond.high() <= 0
            ? square(error)
            : new Terms(
                beyond.plus(parameter / 2).times(parameter),
                Wide.of(Math.copySign(parameter, error.high())),
                Wide.ZERO);
      }
    };
  }

  private static Terms square(Wide error) {
    return new Terms(error.times(error).times(0.5), error, Wide.ONE);
  }

  /** trials · log(1 + e^logit) − successes · logit. */
  private static Terms logistic(Wide trials, double successes, Wide logit) {
    Wide small = logit.abs().negated().exp();
    Wide total = small.plus(1);
    boolean high = logit.high() > 0;
    return new Terms(
        trials.times(total.log().plus(high ? logit : Wide.ZERO)).minus(logit.times(successes)),
        trials.times((high ? Wide.ONE : small).over(total)).plus(-successes),
        trials.times(small.over(total.times(total))));
  }

  private static Wide timesLog(Wide x) {
    return x.high() == 0 ? Wide.ZERO : x.times(x.log());
  }
}
