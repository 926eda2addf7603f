package io.lariat.model.internal.fitting;

import io.lariat.kernel.internal.ScalarUpdates;
import io.lariat.kernel.internal.support.Cancellation;
import io.lariat.model.LinearModel;
import io.lariat.model.Model;
import io.lariat.model.ModelPath;
import io.lariat.model.internal.outcome.Outcome;
import io.lariat.model.internal.settings.Settings;
import io.lariat.model.internal.shared.Assembler;
import io.lariat.prox.internal.WorkingSet;
import io.lariat.solver.Convergence;
import io.lariat.solver.Status;
import io.lariat.solver.path.datafit.Datafit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Blends each model of a path with the unpenalised fit on its support. */
final class Relaxation<M extends Model> {
  private final Training<M> training;
  private final Settings settings;
  private final ModelPath<M> path;

  Relaxation(Training<M> training, Settings settings, ModelPath<M> path) {
    this.training = training;
    this.settings = settings;
    this.path = path;
  }

  /** A path for each γ. */
  List<ModelPath<M>> paths(IntPredicate proceed) {
    var refits = new ArrayList<M>();
    int[] support = {-1};
    for (M model : path.models()) {
      boolean same = Arrays.equals(model.support(), support);
      support = model.support();
      if (Cancellation.isOverdue()) {
        refits.add(unrelaxed(model));
      } else {
        refits.add(same ? refits.getLast() : refit(model, proceed));
      }
    }
    Datafit datafit = training.datafits.get();
    try {
      return Arrays.stream(settings.gammas)
          .mapToObj(
              gamma ->
                  gamma == 1
                      ? path
                      : new ModelPath<>(
                          IntStream.range(0, refits.size())
                              .mapToObj(
                                  k -> blend(path.models().get(k), refits.get(k), gamma, datafit))
                              .toList(),
                          path.nullObjective(),
                          path.ending(),
                          gamma))
          .toList();
    } finally {
      datafit.release();
    }
  }

  private M refit(M model, IntPredicate proceed) {
    return training
        .fit(restricted(model), _ -> proceed.test(path.models().size()))
        .models()
        .getFirst();
  }

  /** No penalty, and only a model's features. */
  private Settings restricted(M model) {
    return settings
        .onGrid(new double[] {0})
        .restrictedTo(model.support(), model.features())
        .with(s -> s.warmStart = model);
  }

  /** A model that stands in for its own refit, once the fit has been cancelled. */
  private M unrelaxed(M model) {
    double none = Double.POSITIVE_INFINITY;
    var unsolved =
        new Convergence(Status.CANCELLED, 0, model.convergence().objective(), none, none);
    return training.outcome.model(
        model.predictors().stream().map(each -> blend(each, each, 1, unsolved)).toList());
  }

  private M blend(M model, M refit, double gamma, Datafit datafit) {
    Convergence first = model.convergence();
    Convergence second = refit.convergence();
    var convergence =
        new Convergence(
            first.converged() ? second.status() : first.status(),
            first.iterations() + second.iterations(),
            mix(gamma, first.objective(), second.objective()),
            mix(gamma, first.gap(), second.gap()),
            first.gradientMappingNorm());
    M blend =
        training.outcome.model(
            IntStream.range(0, model.predictors().size())
                .mapToObj(
                    k ->
                        blend(
                            model.predictors().get(k),
                            refit.predictors().get(k),
                            gamma,
                            convergence))
                .toList());
    return model.statistics().devianceExplained().isEmpty() || Cancellation.isOverdue()
        ? blend
        : Assembler.withStatistics(
            blend,
            Outcome.explained(loss(blend, datafit), path.nullObjective() - datafit.constant()));
  }

  private static double mix(double gamma, double a, double b) {
    return gamma == 0 || a == b ? b : gamma * a + (1 - gamma) * b;
  }

  private LinearModel blend(
      LinearModel model, LinearModel refit, double gamma, Convergence convergence) {
    IntToDoubleFunction coefficient =
        j ->
            ScalarUpdates.clamp(
                mix(gamma, model.coefficient(j), refit.coefficient(j)),
                settings.lower(j),
                settings.upper(j));
    int[] support =
        IntStream.concat(Arrays.stream(model.support()), Arrays.stream(refit.support()))
            .sorted()
            .distinct()
            .filter(j -> coefficient.applyAsDouble(j) != 0)
            .toArray();
    return Assembler.withFindings(
        Assembler.linear(
            model.loss(),
            model.lambda(),
            mix(gamma, model.intercept(), refit.intercept()),
            model.features(),
            support,
            Arrays.stream(support).mapToDouble(coefficient).toArray(),
            convergence),
        refit.aliased(),
        refit.separating());
  }

  private double loss(M model, Datafit datafit) {
    var set = new WorkingSet(training.outcome.blocks(restricted(model), training.units));
    set.addAll();
    double[] byCoordinate = training.outcome.point(training.units, model);
    double[] point = Arrays.stream(set.coordinates).mapToDouble(c -> byCoordinate[c]).toArray();
    return datafit
        .expand(set, new Datafit.Centre(point, null, false, 0), new double[point.length])
        .loss()
        .value();
  }
}
