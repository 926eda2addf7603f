package io.lariat.model;

import io.lariat.kernel.internal.support.Require;
import io.lariat.loss.likelihood.PredictorLoss;
import io.lariat.matrix.Matrix;
import io.lariat.model.internal.shared.Assembler;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;

/**
 * A fitted proportional-hazards model, η = xᵀβ. If it was fitted with offsets, add a row's to η.
 */
public final class CoxModel implements Model {
  private final LinearModel predictor;
  private final boolean efron;

  private CoxModel(LinearModel predictor, boolean efron) {
    this.predictor = predictor;
    this.efron = efron;
  }

  /**
   * Rebuilds a stored model, whose ties were Efron's or else Breslow's.
   *
   * @deprecated It is for Lariat's own modules, and will go on working. To store a model, use
   *     {@code ModelFile}.
   */
  @Deprecated
  public static CoxModel of(LinearModel predictor, boolean efron) {
    Require.that(predictor.intercept() == 0, "a Cox model has no intercept");
    return new CoxModel(predictor.withLoss(PredictorLoss.COX), efron);
  }

  @Override
  public List<LinearModel> predictors() {
    return List.of(predictor);
  }

  /** Whether tied events were taken by Efron's method, rather than Breslow's. */
  public boolean isEfron() {
    return efron;
  }

  /** Every feature's coefficient, in a new array. */
  public double[] coefficients() {
    return predictor.coefficients();
  }

  /** η for one row. */
  public double link(double[] row) {
    return predictor.link(row);
  }

  /** η for every row. */
  public double[] link(Matrix x) {
    return predictor.link(x);
  }

  /** exp η: the row's hazard over the baseline's. */
  public double relativeRisk(double[] row) {
    return Math.exp(link(row));
  }

  /** The same for every row. */
  public double[] relativeRisk(Matrix x) {
    return Arrays.stream(link(x)).map(Math::exp).toArray();
  }

  /**
   * Each stratum's baseline hazard, by its label, from the rows that the model was fitted to.
   * Without strata the one label is 0.
   */
  public SortedMap<Integer, BaselineHazard> baselineHazards(Matrix x, Survival survival) {
    return baselineHazards(List.of(this), x, survival).getFirst();
  }

  /** The same for each model of a path, with one sort of the rows. */
  public static List<SortedMap<Integer, BaselineHazard>> baselineHazards(
      List<CoxModel> models, Matrix x, Survival survival) {
    Require.length("the list of times", survival.rows(), x.rows());
    boolean efron = models.getFirst().efron;
    Require.that(
        models.stream().allMatch(model -> model.efron == efron),
        "the models take ties differently");
    var hazards = new Hazards(survival.spells, survival.response, efron);
    return models.stream().map(model -> hazards.at(model.link(x))).toList();
  }

  @Override
  public String toString() {
    return "CoxModel[lambda="
        + lambda()
        + ", "
        + support().length
        + " of "
        + features()
        + " features, "
        + convergence()
        + "]";
  }

  /**
   * @deprecated See {@link Model#withStatistics}.
   */
  @Deprecated
  @Override
  public CoxModel withStatistics(Statistics statistics) {
    return new CoxModel(Assembler.withStatistics(predictor, statistics), efron);
  }
}
