package io.lariat.prox;

import static io.lariat.kernel.internal.Dispatch.UPDATES;
import static io.lariat.kernel.internal.Dispatch.VECTORS;

import io.lariat.kernel.Kernels;
import io.lariat.kernel.internal.ScalarUpdates;
import io.lariat.kernel.internal.support.Require;
import org.jspecify.annotations.Nullable;

/** λ Σ wⱼ|xⱼ|. The prox soft-thresholds at step · λ wⱼ. */
public final class L1Norm implements Separable, Norm {
  private final double lambda;
  private final double @Nullable [] weights;

  /** With every weight 1, and λ ≥ 0. With λ = 0 it is no penalty at all. */
  public L1Norm(double lambda) {
    this.lambda = Require.nonNegative("lambda", lambda);
    weights = null;
  }

  /** With a weight ≥ 0 for each coordinate. */
  public L1Norm(double lambda, double[] weights) {
    this.lambda = Require.nonNegative("lambda", lambda);
    this.weights = Require.nonNegative("weights", weights.clone());
  }

  /** Whether coordinates have weights of their own. */
  public boolean isWeighted() {
    return weights != null;
  }

  /** λ wⱼ. */
  public double threshold(int index) {
    return weights == null ? lambda : lambda * weights[index];
  }

  @Override
  public double value(double[] x) {
    if (weights == null) {
      return lambda * Kernels.l1Norm(x);
    }
    Require.length("x", x.length, weights.length);
    return lambda * VECTORS.weightedAbs(weights, x, 0, x.length);
  }

  @Override
  public void prox(double[] x, double step, double[] out) {
    int n = Operands.check(x, step, out);
    if (weights == null) {
      UPDATES.softThreshold(x, step * lambda, 1, out, 0, n);
    } else {
      Require.length("x", n, weights.length);
      UPDATES.softThreshold(x, step * lambda, weights, out, 0, n);
    }
  }

  @Override
  public double prox(int index, double x, double step) {
    return ScalarUpdates.shrink(x, step * threshold(index));
  }

  @Override
  public double feasibleScale(double[] v) {
    double scale = 1;
    for (int j = 0; j < v.length; j++) {
      scale = Math.min(scale, Operands.scaleWithin(Math.abs(v[j]), threshold(j)));
    }
    return scale;
  }
}
