package io.lariat.solver.path.newton;

import io.lariat.loss.family.Regularity;
import io.lariat.solver.path.datafit.QuadraticModel;
import io.lariat.solver.path.datafit.RowAccess;
import io.lariat.solver.path.tuning.Tuning;

/** Reuses the Hessian, across steps and values of λ, until the steps stop shrinking fast enough. */
final class HessianRefresh {
  private final QuadraticModel model;
  private final double staleDrift;

  /** Passes beyond the first for each λ since the Hessian was taken. */
  private int wastedPasses;

  private double lastCurvature;

  HessianRefresh(QuadraticModel model) {
    this.model = model;
    // Between classes, a drift is a difference of two changes.
    staleDrift = 2 * Math.min(model.datafit.rows().map(RowAccess::predictors).orElse(1), 2);
  }

  void beginSolve() {
    lastCurvature = Double.POSITIVE_INFINITY;
  }

  /**
   * Whether to take a new Hessian at the end of the model's step. It pays for one once the old one
   * has wasted as much.
   *
   * @param implicit whether the Hessian is applied through the columns, so that a new one is cheap
   */
  boolean isDue(boolean firstStep, boolean implicit) {
    Regularity regularity = model.datafit.regularity();
    double q = model.curvatureAlongStep();
    wastedPasses += firstStep ? 0 : 1;
    boolean due =
        regularity != Regularity.SELF_CONCORDANT
            || implicit
            || model.lambda() == 0
            || q > lastCurvature / 20
            || model.expansion().drift() > staleDrift
            || wastedPasses > model.set.size() / Tuning.COLUMNS_PER_PASS;
    lastCurvature = q;
    wastedPasses = due ? 0 : wastedPasses;
    return due && regularity != Regularity.QUADRATIC;
  }
}
