package io.lariat.loss;

/**
 * The loss ℓ(y, η) of one row, convex in the linear predictor η. It is called from several threads
 * at once. {@link Family} has the built-in ones.
 */
public interface Loss {
  /** ℓ(y, η). */
  double value(double y, double eta);

  /** ∂ℓ/∂η. */
  double derivative(double y, double eta);

  /** ∂²ℓ/∂η², which is never negative. */
  double curvature(double y, double eta);

  /** The prediction on the scale of y. By default it is η. */
  default double response(double eta) {
    return eta;
  }
}
