package io.lariat.loss.likelihood;

import static io.lariat.kernel.internal.Dispatch.LOSSES;
import static io.lariat.kernel.internal.Dispatch.VECTORS;

import io.lariat.loss.family.Regularity;
import java.util.Arrays;

/** Σ w (log Σₖ exp ηₖ − η_y). A change's reach is its largest range within a row. */
public final class Multinomial implements Likelihood {
  private final int[] classes;
  private final int count;
  private final double[] weights;

  // By row.
  private final double[] low;
  final double[] high;
  private final double[] own;
  private final double[] others;
  private final double[] counted;
  private final double[] inverseWeights;
  private final double[] ones;

  /** Takes over the arrays. The classes are from 0 to {@code count} − 1. */
  public Multinomial(int[] classes, int count, double[] weights) {
    this.classes = classes;
    this.count = count;
    this.weights = weights;
    int n = weights.length;

    low = new double[n];
    high = new double[n];
    own = new double[n];
    others = new double[n];
    counted = new double[n];
    Arrays.setAll(counted, i -> Math.signum(weights[i]));
    inverseWeights = Likelihood.inverses(weights);
    ones = new double[n];
    Arrays.fill(ones, 1);
  }

  @Override
  public int predictors() {
    return count;
  }

  @Override
  public double[] weights() {
    return weights;
  }

  @Override
  public Regularity regularity() {
    return Regularity.SELF_CONCORDANT;
  }

  /** The row's own class is kept apart, so that a loss or a residual near 0 does not cancel. */
  @Override
  public Value evaluate(double[][] eta, double[][] residuals, int from, int to) {
    exponentials(eta, residuals, from, to);
    for (int i = from; i < to; i++) {
      own[i] = residuals[classes[i]][i];
      residuals[classes[i]][i] = 0;
      others[i] = 0;
    }
    for (double[] each : residuals) {
      VECTORS.axpy(1, each, others, from, to);
    }
    VECTORS.combine(1, own, 1, others, low, from, to);
    LOSSES.logarithms(low, low, from, to);
    double sum = 0;
    for (int i = from; i < to; i++) {
      double total = own[i] + others[i];
      double reciprocal = 1 / total;
      // This restores what the total lost to rounding, as log1p would.
      double lost = (others[i] - (total - own[i])) * reciprocal;
      sum += weights[i] * (low[i] + lost + (high[i] - eta[classes[i]][i]));
      residuals[classes[i]][i] = -others[i];
      others[i] *= reciprocal;
      own[i] = weights[i] * reciprocal;
    }
    for (double[] each : residuals) {
      VECTORS.multiply(1, each, own, each, from, to);
    }
    // The other classes' residuals add up to the size of a row's own.
    return new Value(sum, sum, 2 * VECTORS.weightedSquares(weights, others, from, to));
  }

  /** Writes exp(η − the row's largest), and leaves that largest in {@link #high}. */
  void exponentials(double[][] eta, double[][] out, int from, int to) {
    envelope(eta, from, to);
    for (int k = 0; k < count; k++) {
      LOSSES.exponentials(eta[k], high, out[k], from, to);
    }
  }

  private void envelope(double[][] x, int from, int to) {
    System.arraycopy(x[0], from, low, from, to - from);
    System.arraycopy(x[0], from, high, from, to - from);
    for (int k = 1; k < count; k++) {
      LOSSES.envelope(x[k], low, high, from, to);
    }
  }

  @Override
  public Curvature newCurvature() {
    return new SoftmaxCurvature(this);
  }

  @Override
  public double reach(double[][] change, int from, int to) {
    envelope(change, from, to);
    return largestAboveLow(from, to);
  }

  @Override
  public double ascent(double[][] change) {
    envelope(change, 0, low.length);
    Arrays.setAll(low, i -> change[classes[i]][i]);
    return largestAboveLow(0, low.length);
  }

  private double largestAboveLow(int from, int to) {
    VECTORS.axpy(-1, low, high, from, to);
    VECTORS.multiply(1, high, counted, high, from, to);
    return VECTORS.maxAbs(high, from, to);
  }

  /**
   * Σ w KL(q ‖ softmax η), where q = y + s u / w. Each η is measured from that of the row's own
   * class, whose share is taken to be what the others leave.
   */
  @Override
  public double fenchelGap(double[][] eta, double loss, double[][] u, double s, int from, int to) {
    for (int i = from; i < to; i++) {
      own[i] = eta[classes[i]][i];
      u[classes[i]][i] = 0;
      others[i] = 0;
    }
    double sum = 0;
    double size = loss + VECTORS.sum(weights, from, to);
    for (int k = 0; k < count; k++) {
      VECTORS.axpy(s, u[k], others, from, to);
      VECTORS.multiply(s, u[k], inverseWeights, low, from, to);
      VECTORS.axpy(Double.MIN_NORMAL, ones, low, from, to);
      LOSSES.logarithms(low, low, from, to);
      VECTORS.combine(1, own, -1, eta[k], high, from, to);
      size += VECTORS.weightedAbs(u[k], high, from, to);
      VECTORS.axpy(1, high, low, from, to);
      sum += s * VECTORS.dot(u[k], low, from, to);
    }
    VECTORS.combine(1, weights, -1, others, others, from, to);
    VECTORS.multiply(1, others, inverseWeights, low, from, to);
    VECTORS.axpy(Double.MIN_NORMAL, ones, low, from, to);
    LOSSES.logarithms(low, low, from, to);
    double gap = loss + sum + VECTORS.dot(others, low, from, to) + 1e-14 * size;
    return Double.isNaN(gap) ? Double.POSITIVE_INFINITY : gap;
  }
}
