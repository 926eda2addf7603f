package io.lariat.loss.internal;

import static io.lariat.kernel.internal.Dispatch.LOSSES;
import static io.lariat.kernel.internal.Dispatch.VECTORS;

import io.lariat.kernel.Kernels;
import io.lariat.kernel.internal.Require;
import io.lariat.loss.Family;
import io.lariat.loss.Loss;
import io.lariat.loss.Response;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Σ w ℓ(y, η + offset) over ranges of rows, on the kernel for its family. */
public final class RowLoss {
  /** Keeps the Newton model of a loss with flat stretches from being singular. */
  private static final double LEAST_CURVATURE = 1e-7;

  private final Loss loss;
  private final double[] y;
  private final double[] weights;
  private final double @Nullable [] offset;
  private final double constant;

  /** Takes over the arrays, which are used as they are. */
  public RowLoss(Loss loss, double[] y, double[] weights, double @Nullable [] offset) {
    this.loss = loss;
    this.y = y;
    this.weights = weights;
    this.offset = offset;
    double sum = 0;
    for (int i = 0; loss == Family.POISSON && i < y.length; i++) {
      sum += y[i] == 0 ? 0 : weights[i] * y[i] * (Math.log(y[i]) - 1);
    }
    constant = sum;
  }

  /** The loss of a response, checked, with its weights scaled to sum to 1. */
  public static RowLoss of(Loss loss, Response response) {
    double[] y = response.y();
    requireDomain(loss, y);
    return new RowLoss(loss, y, normalised(weightsOf(response)), response.offset().orElse(null));
  }

  public static double[] weightsOf(Response response) {
    return response
        .weights()
        .orElseGet(
            () -> {
              double[] ones = new double[response.rows()];
              Arrays.fill(ones, 1);
              return ones;
            });
  }

  /** Scales weights, in place, to sum to 1. */
  public static double[] normalised(double[] weights) {
    double largest = Kernels.maxNorm(weights);
    Require.that(largest > 0, "all the weights are 0");
    for (int i = 0; i < weights.length; i++) {
      weights[i] /= largest;
    }
    Kernels.scale(1 / Kernels.l1Norm(weights), weights, weights);
    return weights;
  }

  public static void requireDomain(Loss loss, double[] y) {
    for (int i = 0;
        loss instanceof Family family && family != Family.GAUSSIAN && i < y.length;
        i++) {
      if (family.classifies() ? y[i] != 0 && y[i] != 1 : y[i] < 0) {
        throw new IllegalArgumentException(
            "y["
                + i
                + "] is "
                + y[i]
                + ", but "
                + (family.classifies() ? "a class must be 0 or 1" : "a count cannot be negative"));
      }
    }
  }

  public Loss loss() {
    return loss;
  }

  public double[] y() {
    return y;
  }

  public double[] weights() {
    return weights;
  }

  public double @Nullable [] offset() {
    return offset;
  }

  /** The part of the loss that {@link #evaluate} leaves out, since η does not change it. */
  public double constant() {
    return constant;
  }

  /**
   * Adds the offsets to η, writes w ℓ′ to {@code residuals}, which may be η's array, and returns Σ
   * w ℓ.
   */
  public double evaluate(double[] eta, double[] residuals, int from, int to) {
    if (offset != null) {
      VECTORS.axpy(1, offset, eta, from, to);
    }
    if (loss instanceof Family family) {
      return switch (family) {
        case GAUSSIAN -> LOSSES.squared(y, weights, eta, residuals, from, to);
        case BINOMIAL -> LOSSES.logistic(y, weights, eta, residuals, from, to);
        case POISSON -> LOSSES.poisson(y, weights, eta, residuals, from, to);
        case SQUARED_HINGE -> LOSSES.squaredHinge(y, weights, eta, residuals, from, to);
      };
    }
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum += weights[i] == 0 ? 0 : weights[i] * loss.value(y[i], eta[i]);
      residuals[i] = weights[i] == 0 ? 0 : weights[i] * loss.derivative(y[i], eta[i]);
    }
    return sum;
  }

  /** out = w ℓ″, at an η that includes the offsets. */
  public void curvature(double[] eta, double[] out, int from, int to) {
    if (loss == Family.BINOMIAL) {
      LOSSES.logisticCurvature(weights, eta, out, from, to);
    } else if (loss == Family.POISSON) {
      LOSSES.poissonCurvature(weights, eta, out, from, to);
    } else {
      for (int i = from; i < to; i++) {
        out[i] =
            weights[i] == 0
                ? 0
                : weights[i] * Math.max(loss.curvature(y[i], eta[i]), LEAST_CURVATURE);
      }
    }
  }
}
