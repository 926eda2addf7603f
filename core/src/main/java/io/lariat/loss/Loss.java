package io.lariat.loss;

/**
 * The loss ℓ(y, η) of one row, convex in the linear predictor η. It is called from several threads
 * at once. {@link Family} and {@link Families} have the built-in ones. For a fit with a loss of
 * your own to carry a duality gap, implement {@link ConjugateLoss} or {@link SelfConcordantLoss}.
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
