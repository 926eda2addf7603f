package io.lariat.model.internal.outcome;

import io.lariat.loss.Family;
import io.lariat.loss.family.Regularity;
import io.lariat.loss.family.RowFamily;
import io.lariat.loss.internal.Plateau;
import io.lariat.loss.likelihood.Likelihood;
import io.lariat.loss.likelihood.RowLikelihood;
import io.lariat.model.Criterion;
import io.lariat.model.LinearModel;
import io.lariat.model.MultiResponseModel;
import io.lariat.model.internal.settings.Settings;
import io.lariat.model.internal.shared.Assembler;
import io.lariat.prox.internal.Blocks;
import io.lariat.solver.path.PathPoint;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;

/** Least squares for K responses that share their features. */
public record ResponsesOutcome(int predictors) implements Outcome<MultiResponseModel> {
  public static final List<Criterion> CRITERIA =
      List.of(Criterion.DEVIANCE, Criterion.MEAN_SQUARED_ERROR, Criterion.ABSOLUTE_ERROR);

  @Override
  public boolean sharesFeatures() {
    return true;
  }

  @Override
  public Regularity regularity() {
    return Regularity.QUADRATIC;
  }

  @Override
  public boolean stratifiesFolds() {
    return false;
  }

  @Override
  public Likelihood likelihood(double[][] y, double[] weights) {
    return new RowLikelihood(RowFamily.of(Family.GAUSSIAN), y, weights);
  }

  @Override
  public Blocks blocks(Settings settings, Standardization units) {
    return units.blocks(settings, units.intercept()).stacked(predictors, true, -1);
  }

  @Override
  public MultiResponseModel model(
      Settings settings, Standardization units, double lambda, PathPoint point) {
    return model(units.predictors(settings, Family.GAUSSIAN, lambda, point));
  }

  @Override
  public MultiResponseModel model(List<LinearModel> parts) {
    return Assembler.responses(parts);
  }

  @Override
  public Plateau plateau() {
    return Plateau.MULTI_GAUSSIAN;
  }

  @Override
  public List<Criterion> criteria() {
    return CRITERIA;
  }

  @Override
  public ToDoubleFunction<double[][]> scorer(
      Criterion criterion, Observations rows, int[] held, double[] training) {
    DoubleUnaryOperator error =
        switch (criterion) {
          case DEVIANCE, MEAN_SQUARED_ERROR -> e -> e * e;
          case ABSOLUTE_ERROR -> Math::abs;
          case MISCLASSIFICATION, AUC, CONCORDANCE -> throw new AssertionError(criterion);
        };
    return eta ->
        rows.mean(
            held,
            i -> {
              double sum = 0;
              for (int k = 0; k < predictors; k++) {
                sum += error.applyAsDouble(rows.y()[k][i] - eta[k][i]);
              }
              return sum;
            });
  }
}
