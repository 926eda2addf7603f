package io.lariat.loss;

/**
 * A loss whose curvature changes at a bounded rate, |ℓ‴| ≤ M ℓ″, so that its fits carry a duality
 * gap even where its conjugate has no closed form. For the logistic loss M is 1.
 */
public interface SelfConcordantLoss extends Loss {
  /** M, which must hold for every y and η. A value that is too low makes the gap false. */
  double curvatureBound();
}
