package io.lariat.model;

import io.lariat.kernel.internal.support.Require;
import java.util.List;

/**
 * What held-out rows are scored by: each {@link Measure}, and more. Errors add up over K responses
 * or classes.
 */
public enum Criterion {
  /**
   * {@link Measure#DEVIANCE}. For Cox, what a fold's rows add to the partial likelihood's deviance.
   */
  DEVIANCE,
  /** The mean of (y − prediction)². For classes it is the Brier score. */
  MEAN_SQUARED_ERROR,
  /** {@link Measure#ABSOLUTE_ERROR}. */
  ABSOLUTE_ERROR,
  /** {@link Measure#MISCLASSIFICATION}. */
  MISCLASSIFICATION,
  /** {@link Measure#AUC}. */
  AUC,
  /**
   * Harrell's C, for Cox: the share of pairs whose first event is that of the higher risk. Higher
   * is better.
   */
  CONCORDANCE;

  static Criterion of(Measure measure) {
    return valueOf(measure.name());
  }

  /** Refuses it unless it is among those of a family. */
  void requireAmong(List<Criterion> criteria) {
    Require.that(
        criteria.contains(this),
        "this family cannot be scored by " + this + ", only by " + criteria);
  }

  /** A score, signed so that lower is better. */
  double cost(double score) {
    return this == AUC || this == CONCORDANCE ? -score : score;
  }
}
