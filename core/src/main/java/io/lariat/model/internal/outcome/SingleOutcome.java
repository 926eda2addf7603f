package io.lariat.model.internal.outcome;

import io.lariat.loss.Loss;
import io.lariat.loss.family.Regularity;
import io.lariat.loss.family.RowFamily;
import io.lariat.loss.internal.Plateau;
import io.lariat.loss.internal.RowLoss;
import io.lariat.loss.likelihood.Likelihood;
import io.lariat.loss.likelihood.RowLikelihood;
import io.lariat.model.Criterion;
import io.lariat.model.LinearModel;
import io.lariat.model.Statistics;
import io.lariat.model.internal.settings.Settings;
import io.lariat.model.internal.shared.Assembler;
import io.lariat.prox.internal.Blocks;
import io.lariat.prox.internal.WorkingSet;
import io.lariat.solver.Convergence;
import io.lariat.solver.Status;
import io.lariat.solver.path.PathPoint;
import io.lariat.solver.path.datafit.Datafit;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;

/** One response, under a loss that is a sum over the rows. */
public record SingleOutcome(Loss loss) implements Outcome<LinearModel> {
  /** Newton's method needs no help to find an intercept among offsets that are this close. */
  private static final double CLOSE_OFFSETS = 4;

  public RowFamily family() {
    return RowFamily.of(loss);
  }

  @Override
  public Regularity regularity() {
    return family().regularity();
  }

  @Override
  public boolean stratifiesFolds() {
    return family().classifies();
  }

  @Override
  public double[] check(Observations rows) {
    RowLoss.requireDomain(family(), rows.y()[0]);
    return new double[0];
  }

  @Override
  public SingleOutcome forRows(Settings settings, Summary summary) {
    Summary.Spread y = summary.responses().getFirst();
    Optional<String> objection = family().objectionToConstant(y.mean());
    if (y.variance() == 0 && objection.isPresent()) {
      throw new IllegalArgumentException(objection.get());
    }
    return this;
  }

  @Override
  public Likelihood likelihood(double[][] y, double[] weights) {
    return new RowLikelihood(family(), y, weights);
  }

  /**
   * Allows for the offsets. Newton's method moves an exponential's η by only about 1 a step, so
   * where they lie far apart it bisects between their extremes first.
   */
  @Override
  public List<Double> intercepts(Standardization units, Datafit datafit) {
    Summary summary = units.summary();
    double link = isLeastSquares() ? 0 : family().link(summary.responses().getFirst().mean());
    if (summary.offsets().isEmpty()) {
      return List.of(link);
    }
    Summary.Spread offset = summary.offsets().getFirst();
    double low = link - offset.high();
    double high = link - offset.low();
    if (high - low < CLOSE_OFFSETS || regularity() != Regularity.SELF_CONCORDANT) {
      return List.of(link - offset.mean());
    }
    var set = new WorkingSet(Blocks.single(0, 0));
    set.addAll();
    double[] slope = new double[1];
    for (int halving = 0; high - low > 1 && halving < 64; halving++) {
      double middle = (low + high) / 2;
      datafit.expand(set, new Datafit.Centre(new double[] {middle}, null, false, 0), slope);
      if (slope[0] < 0) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return List.of((low + high) / 2);
  }

  @Override
  public LinearModel model(
      Settings settings, Standardization units, double lambda, PathPoint point) {
    return model(units.predictors(settings, loss, lambda, point));
  }

  @Override
  public LinearModel model(List<LinearModel> predictors) {
    return predictors.getFirst();
  }

  @Override
  public Statistics statistics(
      Settings settings, Standardization units, LinearModel model, double loss, double nullLoss) {
    RowFamily family = family();
    if (!family.regularity().isNonNegative()) {
      return Statistics.NONE;
    }
    Statistics plain = Outcome.explained(loss, nullLoss);
    boolean countsFreedom = model.lambda() == 0 || settings.isLasso();
    if (!countsFreedom || !(family.isLikelihood() || (family.isLeastSquares() && loss > 0))) {
      return plain;
    }
    // Weights are counts of rows, except in least squares, where only their ratios matter.
    double n = family.isLeastSquares() ? (double) units.summary().rows() : units.summary().weight();
    double misfit = family.isLeastSquares() ? n * Math.log(2 * loss) : 2 * n * loss;
    int freedom = model.nonZeros() + (units.intercept() ? 1 : 0);
    return new Statistics(
        plain.devianceExplained(),
        OptionalDouble.of(misfit + 2 * freedom),
        OptionalDouble.of(misfit + Math.log(n) * freedom));
  }

  @Override
  public Plateau plateau() {
    return family().plateau();
  }

  @Override
  public List<Criterion> criteria() {
    return family().classifies()
        ? List.of(
            Criterion.DEVIANCE,
            Criterion.MEAN_SQUARED_ERROR,
            Criterion.ABSOLUTE_ERROR,
            Criterion.MISCLASSIFICATION,
            Criterion.AUC)
        : ResponsesOutcome.CRITERIA;
  }

  @Override
  public ToDoubleFunction<double[][]> scorer(
      Criterion criterion, Observations rows, int[] held, double[] training) {
    RowFamily family = family();
    double[] y = rows.y()[0];
    return switch (criterion) {
      case DEVIANCE -> eta -> rows.mean(held, i -> family.deviance(y[i], eta[0][i]));
      case MEAN_SQUARED_ERROR ->
          eta -> rows.mean(held, i -> Math.pow(y[i] - family.estimate(eta[0][i]), 2));
      case ABSOLUTE_ERROR ->
          eta -> rows.mean(held, i -> Math.abs(y[i] - family.estimate(eta[0][i])));
      case MISCLASSIFICATION -> eta -> rows.mean(held, i -> eta[0][i] > 0 ? 1 - y[i] : y[i]);
      case AUC -> eta -> Rankings.area(rows, held, eta[0]);
      case CONCORDANCE -> throw new AssertionError(criterion);
    };
  }

  /** A constant model, for rows whose best intercept is infinite. */
  @Override
  public Optional<DoubleFunction<LinearModel>> standIn(Observations rows, int features) {
    Summary.Spread y = Summary.Spread.of(rows.y()[0], new double[0], rows.weights());
    if (y.low() < y.high() || family().objectionToConstant(y.high()).isEmpty()) {
      return Optional.empty();
    }
    double intercept = family().link(Math.clamp(y.high(), 1e-10, 1 - 1e-10));
    var exact = new Convergence(Status.CONVERGED, 0, 0, 0, 0);
    return Optional.of(
        lambda ->
            Assembler.linear(loss, lambda, intercept, features, new int[0], new double[0], exact));
  }
}
