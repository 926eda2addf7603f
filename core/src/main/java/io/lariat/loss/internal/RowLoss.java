package io.lariat.loss.internal;

import static io.lariat.kernel.internal.Dispatch.VECTORS;

import io.lariat.kernel.Kernels;
import io.lariat.kernel.internal.support.Require;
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

  private final double[] weights;
  private final double @Nullable [] offset;
  private final RowKernel kernel;

  /** Takes over the arrays, which are used as they are. */
  public RowLoss(RowFamily family, double[] y, double[] weights, double @Nullable [] offset) {
    this.family = family;

    this.weights = weights;
    this.offset = offset;
    kernel = family.kernel(y, weights);
  }

  /** The loss of a response, checked, with its weights scaled to sum to 1. */
  public static RowLoss of(Loss loss, Response response) {
    RowFamily family = RowFamily.of(loss);
    double[] y = response.y();
    requireDomain(family, y);
    double[] weights = response.weights().orElseGet(() -> Arrays.stream(y).map(_ -> 1).toArray());
    return new RowLoss(family, y, normalised(weights), response.offset().orElse(null));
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

  public double[] weights() {
    return weights;
  }

  /** Adds the offsets to η, and then does {@link RowKernel#evaluate}. */
  public double evaluate(double[] eta, double[] residuals, int from, int to) {
    if (offset != null) {
      VECTORS.axpy(1, offset, eta, from, to);
    }
    return kernel.evaluate(eta, residuals, from, to);
  }
}
