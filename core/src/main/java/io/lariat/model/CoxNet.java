package io.lariat.model;

import io.lariat.kernel.internal.Require;
import io.lariat.loss.internal.RowLoss;
import io.lariat.matrix.Matrix;
import io.lariat.model.internal.validation.SurvivalTarget;
import java.util.List;

/**
 * A sparse proportional-hazards model: {@link ElasticNet}'s objective, with minus the log partial
 * likelihood as its loss. It never has an intercept.
 */
public final class CoxNet extends NetSettings<CoxNet> {
  private final boolean efron;

  private CoxNet(ElasticNet net, boolean efron) {
    super(net);
    this.efron = efron;
  }

  /** With Efron's method for tied events, which is the more accurate. */
  public static CoxNet efron() {
    return new CoxNet(DEFAULTS, true);
  }

  /** With Breslow's. */
  public static CoxNet breslow() {
    return new CoxNet(DEFAULTS, false);
  }

  @Override
  CoxNet with(ElasticNet changed) {
    return new CoxNet(changed, efron);
  }

  @Override
  List<Criterion> criteria() {
    return List.of(Criterion.DEVIANCE, Criterion.CONCORDANCE);
  }

  /** Fits one λ. */
  public CoxModel fit(Matrix x, Survival survival, double lambda) {
    return lambdas(lambda).fitPath(x, survival).models().getFirst();
  }

  /** Fits every λ. */
  public ModelPath<CoxModel> fitPath(Matrix x, Survival survival) {
    return fit(x, target(x, survival));
  }

  /** Fits every λ, and scores each on held-out rows. Random folds are stratified by event. */
  public Validation<CoxModel> crossValidate(Matrix x, Survival survival, Folds folds) {
    return validate(x, target(x, survival), folds, survival.response.y(), true);
  }

  private SurvivalTarget target(Matrix x, Survival survival) {
    Require.length("the list of times", survival.rows(), x.rows());
    return new SurvivalTarget(
        survival.spells,
        RowLoss.weightsOf(survival.response),
        survival.response.offset().orElse(new double[x.rows()]),
        efron);
  }
}
