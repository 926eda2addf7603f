package io.lariat.loss.internal;

import static io.lariat.kernel.internal.Dispatch.VECTORS;

import io.lariat.kernel.Kernels;
import io.lariat.kernel.internal.Require;
import io.lariat.loss.InvalidResponseException;
import io.lariat.loss.Loss;
import io.lariat.loss.Response;
import io.lariat.loss.family.RowFamily;
import io.lariat.loss.kernel.RowKernel;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Σ w ℓ(y, η + offset) over ranges of rows, on its family's kernels. */
public final class RowLoss {
  private final RowFamily family;
  private final double[] y;
  private final double[] weights;
  private final double @Nullable [] offset;
  private final RowKernel kernel;

  /** Takes over the arrays, which are used as they are. */
  public RowLoss(RowFamily family, double[] y, double[] weights, double @Nullable [] offset) {
    this.family = family;
    this.y = y;
    this.weights = weights;
    this.offset = offset;
    kernel = family.kernel(y, weights);
  }

  /** The loss of a response, checked, with its weights scaled to sum to 1. */
  public static RowLoss of(Loss loss, Response response) {
    RowFamily family = RowFamily.of(loss);
    double[] y = response.y();
    requireDomain(family, y);
    return new RowLoss(family, y, normalised(weightsOf(response)), response.offset().orElse(null));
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

  public static void requireDomain(RowFamily family, double[] y) {
    for (int i = 0; i < y.length; i++) {
      Optional<String> objection = family.objection(y[i]);
      if (objection.isPresent()) {
        throw new InvalidResponseException(y[i], i, objection.get());
      }
    }
  }

  public RowFamily family() {
    return family;
  }

  public RowKernel kernel() {
    return kernel;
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

  public void addOffsets(double[] eta, int from, int to) {
    if (offset != null) {
      VECTORS.axpy(1, offset, eta, from, to);
    }
  }

  /** Adds the offsets to η, and then does {@link RowKernel#evaluate}. */
  public double evaluate(double[] eta, double[] residuals, int from, int to) {
    addOffsets(eta, from, to);
    return kernel.evaluate(eta, residuals, from, to);
  }

  /**
   * An upper bound on f(η) + f*(s r) − s r·η, for a dual point r whose rows are in the domain of
   * the conjugate. It is +∞ if the conjugate is not known.
   *
   * @param value f(η) over these rows
   */
  public double fenchelGap(double[] eta, double value, double[] dual, double s, int from, int to) {
    double conjugate = kernel.conjugate(dual, s, from, to);
    if (!Double.isNaN(conjugate)) {
      double inner = s * VECTORS.dot(dual, eta, from, to);
      double sizes = value - conjugate + Math.abs(inner) + VECTORS.sum(weights, from, to);
      return value + conjugate - inner + 1e-14 * sizes;
    }
    double sum = 0;
    for (int i = from; i < to && sum < Double.POSITIVE_INFINITY; i++) {
      sum +=
          weights[i] == 0
              ? 0
              : weights[i] * family.fenchelGap(y[i], eta[i], s * dual[i] / weights[i]);
    }
    return Double.isNaN(sum) ? Double.POSITIVE_INFINITY : sum;
  }

  /**
   * The furthest that a change in η moves any row the way in which its loss grows without bound.
   */
  public double largestAscent(double[] change) {
    double largest = 0;
    for (int i = 0; i < y.length; i++) {
      if (weights[i] > 0 && change[i] * family.recession(y[i]) <= 0) {
        largest = Math.max(largest, Math.abs(change[i]));
      }
    }
    return largest;
  }

  /** The largest change in η of any row of positive weight. */
  public double largestChange(double[] change) {
    double largest = 0;
    for (int i = 0; i < y.length; i++) {
      largest = weights[i] > 0 ? Math.max(largest, Math.abs(change[i])) : largest;
    }
    return largest;
  }
}
