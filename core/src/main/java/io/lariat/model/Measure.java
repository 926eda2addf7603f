package io.lariat.model;

/** What cross-validation scores held-out rows by. */
public enum Measure {
  /** The mean of 2ℓ, with probabilities clipped to [10⁻⁵, 1 − 10⁻⁵]. */
  DEVIANCE,
  /** The mean of |y − prediction|. The squared hinge predicts (1 + η) / 2, clipped to [0, 1]. */
  ABSOLUTE_ERROR,
  /** The share of rows in the wrong class. */
  MISCLASSIFICATION,
  /** The area under the ROC curve: higher is better. A fold with one class is left out. */
  AUC
}
