package io.lariat.model;

import io.lariat.kernel.internal.support.Require;
import io.lariat.matrix.Matrix;
import io.lariat.model.internal.fitting.Training;
import io.lariat.model.internal.outcome.Observations;
import io.lariat.model.internal.outcome.SurvivalOutcome;
import java.util.List;
import java.util.stream.IntStream;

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
    return SurvivalOutcome.CRITERIA;
  }

  /** Fits one λ. */
  public CoxModel fit(Matrix x, Survival survival, double lambda) {
    return lambdas(lambda).fitPath(x, survival).models().getFirst();
  }

  /** Fits every λ. */
  public ModelPath<CoxModel> fitPath(Matrix x, Survival survival) {
    return Training.fitAlone(net.settings, outcome(survival), x, rows(x, survival));
  }

  /**
   * Fits every λ, and scores each on held-out rows. Random folds are stratified by event. Of
   * several values of γ, it gives the best.
   */
  public Validation<CoxModel> crossValidate(Matrix x, Survival survival, Folds folds) {
    return Validation.best(validate(x, survival, folds, ownAlpha()));
  }

  /**
   * The same for each α, and within it each γ, on the same folds. {@link Validation#best} chooses
   * among them.
   */
  public List<Validation<CoxModel>> validate(
      Matrix x, Survival survival, Folds folds, double... alphas) {
    return net.validate(outcome(survival), x, rows(x, survival), folds, alphas);
  }

  private SurvivalOutcome outcome(Survival survival) {
    return new SurvivalOutcome(survival.spells, efron);
  }

  private static Observations rows(Matrix x, Survival survival) {
    Require.length("the list of times", survival.rows(), x.rows());
    Observations rows = Observations.of(survival.response);
    Require.that(
        IntStream.range(0, x.rows()).anyMatch(i -> rows.weight(i) > 0 && rows.y()[0][i] == 1),
        "there is no event in any row of positive weight, from the first to the last");
    return rows;
  }
}
