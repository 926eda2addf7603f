package io.lariat.model.internal.outcome;

import io.lariat.kernel.Kernels;
import io.lariat.loss.family.Regularity;
import io.lariat.loss.internal.Plateau;
import io.lariat.loss.likelihood.Likelihood;
import io.lariat.loss.likelihood.PartialLikelihood;
import io.lariat.loss.likelihood.PredictorLoss;
import io.lariat.loss.likelihood.RiskSetBuilder;
import io.lariat.model.CoxModel;
import io.lariat.model.Criterion;
import io.lariat.model.LinearModel;
import io.lariat.model.internal.settings.Settings;
import io.lariat.model.internal.shared.Assembler;
import io.lariat.solver.path.PathPoint;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A time to an event for each row, whose y is 1 if it has one. The rows must be in memory.
 *
 * @param spells when each row is at risk
 * @param efron whether ties are taken by Efron's method
 */
public record SurvivalOutcome(RiskSetBuilder.Spells spells, boolean efron)
    implements Outcome<CoxModel> {
  public static final List<Criterion> CRITERIA = List.of(Criterion.DEVIANCE, Criterion.CONCORDANCE);

  // What the risk sets and their shares were measured to hold, for each row and for each event.
  private static final double ROW_BYTES = 176;
  private static final double EVENT_BYTES = 110;

  @Override
  public Regularity regularity() {
    return Regularity.SELF_CONCORDANT;
  }

  @Override
  public boolean ignoresShift() {
    return true;
  }

  @Override
  public boolean stratifiesFolds() {
    return true;
  }

  @Override
  public Likelihood likelihood(double[][] y, double[] weights) {
    return new PartialLikelihood(RiskSetBuilder.build(spells, weights, efron), weights);
  }

  @Override
  public CoxModel model(Settings settings, Standardization units, double lambda, PathPoint point) {
    LinearModel centred = units.predictors(settings, PredictorLoss.COX, lambda, point).getFirst();
    return model(List.of(Standardization.withIntercept(centred, 0)));
  }

  @Override
  public CoxModel model(List<LinearModel> predictors) {
    return Assembler.cox(predictors.getFirst(), efron);
  }

  @Override
  public Plateau plateau() {
    return Plateau.COX;
  }

  @Override
  public double extraBytesPerRow() {
    boolean[] events = spells.events();
    long count = IntStream.range(0, events.length).filter(i -> events[i]).count();
    return ROW_BYTES + EVENT_BYTES * (double) count / events.length;
  }

  @Override
  public List<Criterion> criteria() {
    return CRITERIA;
  }

  @Override
  public ToDoubleFunction<double[][]> scorer(
      Criterion criterion, Observations rows, int[] held, double[] training) {
    return switch (criterion) {
      case DEVIANCE -> deviance(rows, held, training);
      case CONCORDANCE -> eta -> Rankings.concordance(spells, rows, held, eta[0]);
      case MEAN_SQUARED_ERROR, ABSOLUTE_ERROR, MISCLASSIFICATION, AUC ->
          throw new AssertionError(criterion);
    };
  }

  /**
   * A fold alone has small risk sets, so its deviance is that of the training rows with it, less
   * that of the training rows. As in cv.glmnet, it takes ties by Breslow's method, however they
   * were fitted.
   */
  private ToDoubleFunction<double[][]> deviance(Observations rows, int[] held, double[] training) {
    double[] both = training.clone();
    for (int row : held) {
      both[row] = rows.weight(row);
    }
    var with = new PartialLikelihood(RiskSetBuilder.build(spells, both, false), both);
    double weight = Arrays.stream(held).mapToDouble(rows::weight).sum();
    if (Kernels.l1Norm(training) == 0) {
      return eta -> 2 * with.value(eta[0]) / weight;
    }
    var without = new PartialLikelihood(RiskSetBuilder.build(spells, training, false), training);
    return eta -> 2 * (with.value(eta[0]) - without.value(eta[0])) / weight;
  }
}
