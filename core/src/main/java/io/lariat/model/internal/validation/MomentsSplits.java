package io.lariat.model.internal.validation;

import io.lariat.kernel.Kernels;
import io.lariat.kernel.internal.support.Require;
import io.lariat.matrix.internal.moments.Moments;
import io.lariat.matrix.internal.parallel.Workers;
import io.lariat.model.LinearModel;
import io.lariat.model.Model;
import io.lariat.model.ModelPath;
import io.lariat.model.internal.fitting.Training;
import io.lariat.model.internal.outcome.Outcome;
import io.lariat.model.internal.settings.Settings;
import io.lariat.model.internal.source.InMemory;
import io.lariat.model.internal.source.Source;
import io.lariat.model.internal.source.Summarised;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Least-squares folds as summaries: a training set is the total less one fold. */
public final class MomentsSplits<M extends Model> implements Splits<M> {
  private final Settings settings;
  private final Outcome<M> outcome;
  private final List<Moments> folds;
  private final Moments total;
  private final int features;

  /** The rows behind the summaries, if they are at hand, for what moments cannot give. */
  private final @Nullable RowSplits<M> rows;

  public MomentsSplits(Settings settings, Outcome<M> outcome, List<Moments> folds) {
    this(settings, outcome, folds, null);
  }

  MomentsSplits(
      Settings settings, Outcome<M> outcome, List<Moments> folds, @Nullable RowSplits<M> rows) {
    this.settings = settings;
    this.outcome = outcome;
    this.rows = rows;
    this.folds = folds.stream().filter(fold -> fold.weight() > 0).toList();
    Require.that(count() >= 2, "cross-validation needs at least 2 folds of positive weight");
    total = mergeWithout(-1);
    features = total.size() - outcome.predictors();
  }

  /** The other folds of a fold's draw, or for −1 all those of the first. */
  private Moments mergeWithout(int fold) {
    int each = count() / draws();
    int first = Math.max(fold, 0) / each * each;
    return Moments.sum(
        IntStream.range(first, first + each).filter(k -> k != fold).mapToObj(folds::get).toList());
  }

  @Override
  public int count() {
    return folds.size();
  }

  @Override
  public int draws() {
    return rows == null ? 1 : rows.draws();
  }

  @Override
  public int rows() {
    return rows == null ? 0 : rows.rows();
  }

  @Override
  public double weight(int fold) {
    return folds.get(fold).weight();
  }

  @Override
  public Training<M> all() {
    return training(settings, total, r -> InMemory.of(outcome, r.x(), r.observed(), r.workers()));
  }

  @Override
  public List<ModelPath<M>> fitWithout(int fold, Settings onGrid, IntPredicate proceed) {
    Moments rest = total.minus(folds.get(fold)).orElseGet(() -> mergeWithout(fold));
    return training(onGrid, rest, r -> InMemory.of(outcome, r.x(), r.without(fold), new Workers(1)))
        .fitEach(onGrid, proceed);
  }

  private Training<M> training(
      Settings chosen, Moments moments, Function<RowSplits<M>, Source> exact) {
    Optional<Supplier<Source>> behind = Optional.ofNullable(rows).map(r -> () -> exact.apply(r));
    return new Training<>(chosen, outcome, new Summarised(moments, features, behind));
  }

  @Override
  public double[] score(int fold, List<M> models, List<double[][]> heldOut) {
    boolean squares =
        switch (settings.criterion) {
          case DEVIANCE, MEAN_SQUARED_ERROR -> true;
          case ABSOLUTE_ERROR, MISCLASSIFICATION, AUC, CONCORDANCE -> false;
        };
    if (rows != null && !(squares && heldOut.isEmpty())) {
      return rows.score(fold, models, heldOut);
    }
    double[] scores = new double[models.size()];
    double[][] errors = new double[scores.length][];
    double[] intercepts = new double[scores.length];
    for (int k = 0; k < outcome.predictors(); k++) {
      for (int m = 0; m < scores.length; m++) {
        LinearModel predictor = models.get(m).predictors().get(k);
        errors[m] = Arrays.copyOf(predictor.coefficients(), total.size());
        errors[m][features + k] = -1;
        intercepts[m] = predictor.intercept();
      }
      Kernels.axpy(1, folds.get(fold).meanSquares(errors, intercepts), scores);
    }
    return scores;
  }
}
