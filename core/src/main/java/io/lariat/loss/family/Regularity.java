package io.lariat.loss.family;

/** What is known of a convex loss, which decides how a fit is certified. */
public enum Regularity {
  /** Never negative, and equal to its quadratic model. */
  QUADRATIC,
  /** Never negative, and |ℓ‴| ≤ ℓ″, so the error of its quadratic model has a bound. */
  SELF_CONCORDANT,
  /** Never negative, and ℓ″ ≤ 1, but ℓ″ jumps. */
  KINKED,
  /** Its conjugate, or a bound on that, is known. */
  KNOWN_CONJUGATE,
  /** Nothing more is known, so there is no duality gap. */
  UNKNOWN;

  public boolean isNonNegative() {
    return certifiesModel() || this == KINKED;
  }

  /** Whether a quadratic model's minimiser can be certified without evaluating the loss there. */
  public boolean certifiesModel() {
    return this == QUADRATIC || this == SELF_CONCORDANT;
  }
}
