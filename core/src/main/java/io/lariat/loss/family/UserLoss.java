package io.lariat.loss.family;

import io.lariat.kernel.internal.Require;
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
  /** Keeps the Newton model of a loss with flat stretches from being singular. */
  private static final double LEAST_CURVATURE = 1e-7;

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
    return fenchelGapFromCurvature(y, eta, u, bounded.curvatureBound());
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
        for (int i = from; i < to; i++) {
          out[i] =
              weights[i] == 0
                  ? 0
                  : weights[i] * Math.max(loss.curvature(y[i], eta[i]), LEAST_CURVATURE);
        }
      }
    };
  }
}
