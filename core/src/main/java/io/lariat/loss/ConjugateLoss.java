package io.lariat.loss;

/** A loss whose convex conjugate is known, so that its fits carry a duality gap. */
public interface ConjugateLoss extends Loss {
  /**
   * ℓ*(u), the supremum over η of uη − ℓ(y, η), or any upper bound on it. It may be +∞. A fit asks
   * for it between 0 and ∂ℓ/∂η. A value that is too low makes the gap false.
   */
  double conjugate(double y, double u);
}
