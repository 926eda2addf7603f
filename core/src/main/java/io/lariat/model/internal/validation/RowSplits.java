package io.lariat.model.internal.validation;

import io.lariat.kernel.internal.LaneKernels;
import io.lariat.kernel.internal.support.Cancellation;
import io.lariat.kernel.internal.support.Require;
import io.lariat.matrix.Matrix;
import io.lariat.matrix.internal.DesignProducts;
import io.lariat.matrix.internal.moments.Moments;
import io.lariat.matrix.internal.moments.WeightedRows;
import io.lariat.matrix.internal.parallel.Workers;
import io.lariat.model.LinearModel;
import io.lariat.model.Model;
import io.lariat.model.ModelPath;
import io.lariat.model.internal.fitting.ProgressTracker;
import io.lariat.model.internal.fitting.Training;
import io.lariat.model.internal.outcome.Observations;
import io.lariat.model.internal.outcome.Outcome;
import io.lariat.model.internal.settings.Settings;
import io.lariat.model.internal.source.Source;
import io.lariat.model.internal.source.Summarised;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Folds of rows that share one matrix: a training set gives the other rows weight 0. */
record RowSplits<M extends Model>(
    Settings settings,
    Outcome<M> outcome,
    Matrix x,
    Observations observed,
    Division division,
    Workers workers)
    implements Splits<M> {
  RowSplits {
    Require.that(
        division.count() >= 2, "cross-validation needs at least 2 folds of positive weight");
  }

  /** These folds, as each one's moments if that is the faster way. */
  Splits<M> fastest() {
    if (division.forward() || !Summarised.suits(outcome, x, count() + 3 * workers.threads())) {
      return this;
    }
    WeightedRows all = observed.lessOffsets(x);
    var each = new Moments[count()];
    IntConsumer summarise = k -> each[k] = Moments.of(all.only(division.held(k)), new Workers(1));
    return Cancellation.finishes(() -> workers.forEach(count(), summarise))
        ? new MomentsSplits<>(settings, outcome, List.of(each), this)
        : this;
  }

  @Override
  public int count() {
    return division.count();
  }

  @Override
  public int draws() {
    return division.draws();
  }

  @Override
  public int rows() {
    return x.rows();
  }

  @Override
  public double weight(int fold) {
    return Arrays.stream(division.held(fold)).mapToDouble(observed::weight).sum();
  }

  @Override
  public Training<M> all() {
    return new Training<>(settings, outcome, Source.of(outcome, x, observed, workers));
  }

  /** The rows that a fold is fitted on. */
  Observations without(int fold) {
    return observed.withWeights(division.training(fold, observed.weights()));
  }

  @Override
  public List<ModelPath<M>> fitWithout(int fold, Settings onGrid, IntPredicate proceed) {
    Optional<DoubleFunction<M>> standIn = standIn(fold);
    if (standIn.isPresent()) {
      List<M> models =
          Arrays.stream(Objects.requireNonNull(onGrid.lambdas)).mapToObj(standIn.get()).toList();
      return Collections.nCopies(onGrid.gammas.length, new ModelPath<>(models, 0));
    }
    return training(fold, onGrid).fitEach(onGrid, proceed);
  }

  private Optional<DoubleFunction<M>> standIn(int fold) {
    return outcome.standIn(without(fold), x.columns());
  }

  private Training<M> training(int fold, Settings onGrid) {
    return new Training<>(onGrid, outcome, Source.of(outcome, x, without(fold), new Workers(1)));
  }

  @Override
  public int mostTogether() {
    return Training.gainsTogether(outcome, x) ? LaneKernels.WIDTH : 1;
  }

  @Override
  public List<List<ModelPath<M>>> fitWithoutEach(
      int from, int to, Settings onGrid, ProgressTracker tracker) {
    if (to - from == 1 || IntStream.range(from, to).anyMatch(fold -> standIn(fold).isPresent())) {
      return Splits.super.fitWithoutEach(from, to, onGrid, tracker);
    }
    return Training.fitTogether(
        IntStream.range(from, to).mapToObj(fold -> training(fold, onGrid)).toList(),
        onGrid,
        Stream.generate(tracker::newPath).limit(to - from).toList());
  }

  @Override
  public double[] score(int fold, List<M> models, List<double[][]> heldOut) {
    var products = new DesignProducts(x, new Workers(1));
    ToDoubleFunction<double[][]> scorer =
        outcome.scorer(settings.criterion, observed, division.held(fold), without(fold).weights());
    double[][] eta = new double[models.getFirst().predictors().size()][x.rows()];
    double[] scores = new double[models.size()];
    for (int m = 0; m < scores.length; m++) {
      Cancellation.check();
      for (int k = 0; k < eta.length; k++) {
        LinearModel predictor = models.get(m).predictors().get(k);
        products.times(predictor.coefficients(), eta[k]);
        for (int i = 0; i < eta[k].length; i++) {
          eta[k][i] += predictor.intercept();
        }
      }
      observed.addOffsets(eta);
      for (int k = 0; !heldOut.isEmpty() && k < eta.length; k++) {
        for (int row : division.held(fold)) {
          heldOut.get(m)[k][row] = eta[k][row];
        }
      }
      scores[m] = scorer.applyAsDouble(eta);
    }
    return scores;
  }
}
