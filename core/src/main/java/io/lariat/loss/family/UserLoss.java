package io.lariat.loss.family;

import io.lariat.kernel.internal.support.Require;
import io.lariat.loss.ConjugateLoss;
import io.lariat.loss.Loss;
import io.lariat.loss.SelfConcordantLoss;
import io.lariat.loss.kernel.RowKernel;

/**
 * A user's own loss as a family, run row by row.
 *
 * @param loss the loss
 */
record UserLoss(Loss loss) implements RowFamily {
  /** The search for a second tangent gives up after this many doublings. */
  private static final int MOST_DOUBLINGS = 200;

  UserLoss {
    if (loss instanceof SelfConcordantLoss bounded) {
      Require.nonNegative("the loss's curvature bound", bounded.curvatureBound());
    }
  }

  @Override
  public String name() {
    return "";
  }

  @Override
  public Regularity regularity() {
    return loss instanceof ConjugateLoss || loss instanceof SelfConcordantLoss
        ? Regularity.KNOWN_CONJUGATE
        : Regularity.UNKNOWN;
  }

  @Override
  public double value(double y, double eta) {
    return loss.value(y, eta);
  }

  @Override
  public double derivative(double y, double eta) {
    return loss.derivative(y, eta);
  }

  @Override
  public double curvature(double y, double eta) {
    return loss.curvature(y, eta);
  }

  @Override
  public double response(double eta) {
    return loss.response(eta);
  }

  @Override
  public double link(double mean) {
    return 0;
  }

  @Override
  public double conjugate(double y, double u) {
    return loss instanceof ConjugateLoss known ? known.conjugate(y, u) : Double.POSITIVE_INFINITY;
  }

  @Override
  public double fenchelGap(double y, double eta, double u) {
    if (loss instanceof ConjugateLoss || !(loss instanceof SelfConcordantLoss bounded)) {
      return RowFamily.super.fenchelGap(y, eta, u);
    }
    double bound = bounded.curvatureBound();
    double change = Math.abs(u - loss.derivative(y, eta));
    return change == 0 || loss.curvature(y, eta) > 2 * bound * change
        ? fenchelGapFromCurvature(y, eta, u, bound)
        : change * distanceToSlope(y, eta, u, bound > 0 ? 1 / bound : 1);
  }

  /**
   * A bound on how far η is from where the derivative is u. By convexity, that times the change in
   * the derivative bounds the Fenchel gap, however flat the loss is at η.
   */
  private double distanceToSlope(double y, double eta, double u, double first) {
    double sign = Math.signum(u - loss.derivative(y, eta));
    double distance = first;
    for (int k = 0; k < MOST_DOUBLINGS; k++, distance *= 2) {
      if (sign * (loss.derivative(y, eta + sign * distance) - u) >= 0) {
        return distance + Math.ulp(eta);
      }
    }
    return Double.POSITIVE_INFINITY;
  }

  /**
   * ℓ″, or if that is less, {@code damping} times the curvature of a quadratic with this slope that
   * is least about where ℓ is. An outlier has next to no ℓ″, and would pull a step on for ever.
   */
  private double dampedCurvature(double y, double eta, double damping) {
    double slope = Math.abs(loss.derivative(y, eta));
    double distance = Math.max(Math.abs(eta - y), Math.abs(loss.value(y, eta)) / slope);
    return Math.max(loss.curvature(y, eta), distance > 0 ? damping * slope / distance : 0);
  }

  @Override
  public RowKernel kernel(double[] y, double[] weights) {
    return new RowKernel() {
      @Override
      public double evaluate(double[] eta, double[] residuals, int from, int to) {
        double sum = 0;
        for (int i = from; i < to; i++) {
          sum += weights[i] == 0 ? 0 : weights[i] * loss.value(y[i], eta[i]);
          residuals[i] = weights[i] == 0 ? 0 : weights[i] * loss.derivative(y[i], eta[i]);
        }
        return sum;
      }

      @Override
      public void curvature(double[] eta, double damping, double[] out, int from, int to) {
        double total = 0;
        double weight = 0;
        for (int i = from; i < to; i++) {
          out[i] = weights[i] == 0 ? 0 : weights[i] * dampedCurvature(y[i], eta[i], damping);
          total += out[i];
          weight += weights[i];
        }
        // A row on a flat stretch borrows from the others, so that the model is not singular.
        double borrowed = damping * (total > 0 ? total / weight : 1);
        for (int i = from; i < to; i++) {
          out[i] = out[i] == 0 ? weights[i] * borrowed : out[i];
        }
      }
    };
  }
}
