package io.lariat.model.internal.validation;

import io.lariat.kernel.Kernels;
import io.lariat.kernel.internal.support.Cancellation;
import io.lariat.kernel.internal.support.Require;
import io.lariat.matrix.internal.parallel.Workers;
import io.lariat.model.Criterion;
import io.lariat.model.Model;
import io.lariat.model.ModelPath;
import io.lariat.model.PartitionedFolds;
import io.lariat.model.internal.fitting.Training;
import io.lariat.model.internal.outcome.Outcome;
import io.lariat.model.internal.settings.Settings;
import io.lariat.model.internal.source.Census;
import io.lariat.model.internal.source.Partitioned;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Folds held elsewhere. One pass takes every fold's census, and the folds' fits share the rest. */
public final class PartitionedSplits<M extends Model> implements Splits<M> {

  private final Settings settings;
  private final Outcome<M> outcome;
  private final SharedPasses passes;

  // For each fold of positive weight.
  private final List<Integer> numbers = new ArrayList<>();
  private final List<Census> censuses = new ArrayList<>();

  public PartitionedSplits(Settings settings, Outcome<M> outcome, PartitionedFolds data) {
    Require.that(
        settings.criterion != Criterion.AUC,
        "AUC needs all of a fold's rows in one place; choose another measure");
    this.settings = settings;
    passes = new SharedPasses(data);
    passes
        .pass(
            IntStream.range(0, data.count())
                .mapToObj(fold -> new SharedPasses.Part(only(fold), new Census.Count(outcome)))
                .toList())
        .forEach(
            (fold, result) -> {
              if (result instanceof Census census && census.weight() > 0) {
                numbers.add(fold);
                censuses.add(census);
              }
            });
    Require.that(numbers.size() >= 2, "cross-validation needs at least 2 folds of positive weight");
    // A fold's model must have every class, whichever its own rows have.
    this.outcome =
        outcome.forRows(settings, censuses.stream().reduce(Census::plus).orElseThrow().summary());
  }

  private static BitSet only(int fold) {
    var folds = new BitSet();
    folds.set(fold);
    return folds;
  }

  private Training<M> without(int fold) {
    int[] kept = IntStream.range(0, count()).filter(k -> k != fold).toArray();
    var folds = new BitSet();
    Arrays.stream(kept).map(numbers::get).forEach(folds::set);
    Census census = Arrays.stream(kept).mapToObj(censuses::get).reduce(Census::plus).orElseThrow();
    return new Training<>(settings, outcome, Partitioned.of(passes.rowsOf(folds), census));
  }

  @Override
  public int count() {
    return numbers.size();
  }

  @Override
  public double weight(int fold) {
    return censuses.get(fold).weight();
  }

  @Override
  public Training<M> all() {
    return without(-1);
  }

  @Override
  public void forEach(int batches, Workers workers, IntConsumer work) {
    passes.run(batches, work);
  }

  @Override
  public List<ModelPath<M>> fitWithout(int fold, Settings settings, IntPredicate proceed) {
    return without(fold).fitEach(settings, proceed);
  }

  @Override
  public double[] score(int fold, List<M> models, List<double[][]> heldOut) {
    Require.that(heldOut.isEmpty(), "held-out predictions need the rows on this machine");
    var scoring =
        new BlockScoring(
            outcome,
            settings.criterion,
            models.stream()
                .map(model -> model.predictors().stream().map(BlockScoring.Predictor::of).toList())
                .toList());
    double[] sums =
        Cancellation.outside(() -> passes.rowsOf(only(numbers.get(fold))).aggregate(scoring));
    Kernels.scale(1 / weight(fold), sums, sums);
    return sums;
  }
}
