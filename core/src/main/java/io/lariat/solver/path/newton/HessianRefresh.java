package io.lariat.solver.path.newton;

import io.lariat.loss.family.Regularity;
import io.lariat.solver.path.datafit.RowAccess;
import io.lariat.solver.path.hessian.Form;
import io.lariat.solver.path.quadratic.QuadraticModel;
import io.lariat.solver.path.tuning.Tuning;
import java.util.Optional;

/** Reuses the Hessian, across steps and values of λ, until the steps stop shrinking fast enough. */
final class HessianRefresh {
  private final QuadraticModel model;
  private final double staleDrift;

  /** Passes beyond the first for each λ since the Hessian was taken. */
  private int wastedPasses;

  private double lastCurvature;

  HessianRefresh(QuadraticModel model) {
    this.model = model;
    Optional<RowAccess> rows = model.datafit.rows();
    // Between classes, a drift is a difference of two changes.
    staleDrift = Tuning.STALE_DRIFT * (rows.isPresent() && rows.get().predictors() > 1 ? 2 : 1);
  }

  void beginSolve() {
    lastCurvature = Double.POSITIVE_INFINITY;
  }

  /**
   * Whether to take a new Hessian at the end of the model's step. It pays for one once the old one
   * has wasted as much.
   *
   * @param damped whether a recent step was cut short, so that the curvature is to be damped
   */
  boolean isDue(boolean firstStep, boolean damped) {
    Regularity regularity = model.datafit.regularity();
    double q = model.curvatureAlongStep();
    wastedPasses += firstStep ? 0 : 1;
    boolean due =
        (regularity != Regularity.SELF_CONCORDANT && (damped || !isWorthKeeping()))
            || model.hessian().form().readsRows()
            || model.lambda() == 0
            || q > Tuning.SLOW_CONTRACTION * lastCurvature
            || (regularity == Regularity.SELF_CONCORDANT && model.expansion().drift() > staleDrift)
            || wastedPasses > model.set.size() / Tuning.COLUMNS_PER_PASS;
    lastCurvature = q;
    wastedPasses = due ? 0 : wastedPasses;
    return due && regularity != Regularity.QUADRATIC;
  }

  /** A kinked loss needs a new Hessian only for speed, and a large matrix costs many passes. */
  private boolean isWorthKeeping() {
    return model.hessian().form() == Form.DENSE
        && model.set.size() >= Tuning.SMALLEST_UPDATED_HESSIAN
        && model.datafit.rows().isPresent();
  }

  /** Whether the way to a new Hessian is to update it for the rows that have drifted furthest. */
  boolean prefersUpdate() {
    return isCostly() && model.lambda() > 0 && model.set.size() >= Tuning.SMALLEST_UPDATED_HESSIAN;
  }

  /** Whether the Hessian changes with η, and is a matrix over dense rows. */
  boolean isCostly() {
    Optional<RowAccess> rows = model.datafit.rows();
    return model.datafit.regularity() == Regularity.SELF_CONCORDANT
        && model.hessian().form().isFactored()
        && rows.isPresent()
        && !rows.get().isSparse();
  }
}
