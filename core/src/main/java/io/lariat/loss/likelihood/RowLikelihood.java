package io.lariat.loss.likelihood;

import static io.lariat.kernel.internal.Dispatch.VECTORS;

import io.lariat.loss.family.Regularity;
import io.lariat.loss.family.RowFamily;
import io.lariat.loss.kernel.RowKernel;
import java.util.Arrays;

/** Σ w ℓ(y, η) for a row family. Least squares may have K responses, which share one curvature. */
public final class RowLikelihood implements Likelihood {
  private final RowFamily family;
  private final double[] y;
  private final double[] weights;
  private final RowKernel[] kernels;
  private final double[] inverseWeights;

  /** By row: 1 if it has any weight, and otherwise 0. It is empty if they all have. */
  private final double[] counted;

  /** Takes over the arrays. */
  public RowLikelihood(RowFamily family, double[][] y, double[] weights) {
    this.family = family;
    this.y = y[0];
    this.weights = weights;
    kernels = new RowKernel[y.length];
    for (int k = 0; k < y.length; k++) {
      kernels[k] = family.kernel(y[k], weights);
    }
    inverseWeights = Likelihood.inverses(weights);
    boolean all = true;
    for (int i = 0; i < weights.length; i++) {

      all &= weights[i] > 0;
    }
    counted = all ? new double[0] : Arrays.stream(weights).map(Math::signum).toArray();
  }

  @Override
  public int predictors() {
    return kernels.length;
  }

  @Override
  public double[] weights() {
    return weights;
  }

  @Override
  public Regularity regularity() {
    return family.regularity();
  }

  @Override
  public Value evaluate(double[][] eta, double[][] residuals, int from, int to) {
    double loss = 0;
    double squares = 0;
    for (int k = 0; k < kernels.length; k++) {
      loss += kernels[k].evaluate(eta[k], residuals[k], from, to);
      squares += VECTORS.weightedSquares(inverseWeights, residuals[k], from, to);
    }
    return new Value(loss, Math.abs(loss), squares);
  }

  @Override
  public Curvature newCurvature() {
    return family.isLeastSquares()
        ? neutralCurvature()
        : new DiagonalCurvature(kernels[0], new double[weights.length]);
  }

  @Override
  public Curvature neutralCurvature() {
    return new DiagonalCurvature(null, weights);
  }

  /** At least the length of any row's change. */
  @Override
  public double reach(double[][] change, int from, int to) {
    double sum = 0;
    for (double[] each : change) {
      if (counted.length > 0) {
        VECTORS.multiply(1, each, counted, each, from, to);
      }
      sum += VECTORS.maxAbs(each, from, to);
    }
    return sum;
  }

  @Override
  public double ascent(double[][] change) {
    double largest = 0;
    for (double[] each : change) {
      for (int i = 0; i < y.length; i++) {
        if (weights[i] > 0 && each[i] * family.recession(y[i]) <= 0) {
          largest = Math.max(largest, Math.abs(each[i]));
        }
      }
    }
    return largest;
  }

  /** For one response. Least squares has a bound of its own, and is never asked. */
  @Override
  public double fenchelGap(double[][] eta, double loss, double[][] u, double s, int from, int to) {
    double conjugate = kernels[0].conjugate(u[0], s, from, to);
    if (!Double.isNaN(conjugate)) {
      double inner = s * VECTORS.dot(u[0], eta[0], from, to);
      double sizes = loss - conjugate + Math.abs(inner) + VECTORS.sum(weights, from, to);
      return loss + conjugate - inner + 1e-14 * sizes;
    }
    double sum = 0;
    for (int i = from; i < to && sum < Double.POSITIVE_INFINITY; i++) {
      double w = weights[i];
      sum += w == 0 ? 0 : w * family.fenchelGap(y[i], eta[0][i], s * u[0][i] / w);
    }
    return Double.isNaN(sum) ? Double.POSITIVE_INFINITY : sum;
  }
}
