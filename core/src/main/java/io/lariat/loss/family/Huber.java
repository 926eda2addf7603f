package io.lariat.loss.family;

import static io.lariat.kernel.internal.Dispatch.LOSSES;

import io.lariat.kernel.internal.support.Require;
import io.lariat.loss.kernel.RowKernel;
import java.io.Serializable;
import java.util.Map;

/**
 * ℓ = r² / 2 where |r| ≤ δ, and δ (|r| − δ / 2) beyond, for r = y − η.
 *
 * @param delta δ, in the units of y
 */
public record Huber(double delta) implements RowFamily, Serializable {
  public Huber {
    Require.positive("delta", delta);
  }

  @Override
  public String name() {
    return "huber";
  }

  @Override
  public Map<String, Double> parameters() {
    return Map.of("delta", delta);
  }

  @Override
  public Regularity regularity() {
    return Regularity.KINKED;
  }

  @Override
  public double value(double y, double eta) {
    double clipped = derivative(y, eta);
    return clipped * (eta - y - clipped / 2);
  }

  @Override
  public double derivative(double y, double eta) {
    return Math.clamp(eta - y, -delta, delta);
  }

  @Override
  public double curvature(double y, double eta) {
    return Math.abs(eta - y) <= delta ? 1 : 0;
  }

  @Override
  public double largestCurvature() {
    return 1;
  }

  @Override
  public double conjugate(double y, double u) {
    return Math.abs(u) <= delta ? u * (y + u / 2) : Double.POSITIVE_INFINITY;
  }

  @Override
  public double link(double mean) {
    return mean;
  }

  @Override
  public RowKernel kernel(double[] y, double[] weights) {
    return new RowKernel() {
      @Override
      public double evaluate(double[] eta, double[] residuals, int from, int to) {
        return LOSSES.huber(delta, y, weights, eta, residuals, from, to);
      }

      @Override
      public void curvature(double[] eta, double damping, double[] out, int from, int to) {
        LOSSES.huberCurvature(delta, damping, y, weights, eta, out, from, to);
      }
    };
  }
}
