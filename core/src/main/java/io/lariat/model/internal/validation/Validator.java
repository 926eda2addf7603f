package io.lariat.model.internal.validation;

import io.lariat.kernel.internal.support.Cancellation;
import io.lariat.kernel.internal.support.Memory;
import io.lariat.kernel.internal.support.Require;
import io.lariat.matrix.Matrix;
import io.lariat.matrix.internal.parallel.Workers;
import io.lariat.model.Model;
import io.lariat.model.ModelPath;
import io.lariat.model.Validation;
import io.lariat.model.internal.fitting.Footprint;
import io.lariat.model.internal.fitting.ProgressTracker;
import io.lariat.model.internal.fitting.Training;
import io.lariat.model.internal.outcome.Observations;
import io.lariat.model.internal.outcome.Outcome;
import io.lariat.model.internal.settings.Settings;
import io.lariat.model.internal.shared.Assembler;
import io.lariat.solver.Status;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Runs a cross-validation: the whole path, then the folds in parallel on its grid. */
public final class Validator {
  private static final List<Status> GRAVEST_FIRST =
      List.of(
          Status.CANCELLED,
          Status.DIVERGED,
          Status.ITERATION_LIMIT,
          Status.STALLED,
          Status.NO_OPTIMUM,
          Status.CONVERGED);

  private Validator() {}

  /** For folds that are summarised already, or held elsewhere. */
  public static <M extends Model> List<Validation<M>> run(
      Settings settings, Splits<M> splits, Workers workers) {
    Footprint footprint = Footprint.of(splits.all());
    return run(List.of(settings), footprint, splits.count(), () -> splits, workers);
  }

  /** For rows on this machine, with a result for each of some settings and within it each γ. */
  public static <M extends Model> List<Validation<M>> run(
      List<Settings> variants,
      Outcome<M> outcome,
      Matrix x,
      Observations rows,
      Supplier<Division> divide) {
    Require.that(!variants.isEmpty(), "no alpha is given");
    Require.length("y", rows.rows(), x.rows());
    Settings settings = variants.getFirst();
    settings.requireFeatures(x.columns());
    outcome.requireSuitable(settings);
    outcome.check(rows);
    Workers workers = settings.workers(x);
    Footprint footprint = Footprint.of(outcome, x);
    Division division = footprint.within(settings, footprint.path(settings), divide);
    Training.announceWork(x, division.count() + 1, workers);
    var splits = new RowSplits<>(settings, outcome, x, rows, division, workers);
    return run(variants, footprint, splits.count(), splits::fastest, workers);
  }

  /**
   * For this many folds, which are still to be prepared. Fewer run at once if the heap is short.
   */
  private static <M extends Model> List<Validation<M>> run(
      List<Settings> variants,
      Footprint footprint,
      int folds,
      Supplier<Splits<M>> prepare,
      Workers workers) {
    Settings largest = Collections.max(variants, Comparator.comparingDouble(footprint::path));
    double kept =
        variants.stream().mapToDouble(footprint::models).sum()
            + (double) Double.BYTES * folds * largest.pathLength();
    int width = Math.min(workers.threads(), folds);
    while (width > 1 && !Memory.hasRoom(kept + width * footprint.fold(largest))) {
      width--;
    }
    Workers abreast =
        width < Math.min(workers.threads(), folds)
            ? new Workers(width, workers.executor())
            : workers;
    double need = kept + width * footprint.fold(largest);
    var team = new Team(abreast, (Memory.limit() - need) / width, footprint.fold(largest));
    return footprint.within(
        largest,
        need,
        () ->
            ProgressTracker.watch(
                largest,
                variants.size() * (folds + 1),
                tracker -> runEach(variants, prepare.get(), tracker, team)));
  }

  /**
   * The threads for the folds, the memory that each may spend on faster routes, and a fold's need.
   */
  private record Team(Workers workers, double spare, double foldBytes) {
    /**
     * How many batches to fit the folds in: as few as there is room for, and as many for each
     * thread.
     */
    int batches(Splits<?> splits) {
      int together = (int) Math.clamp(spare / 4 / foldBytes, 1, splits.mostTogether());
      int each = Math.ceilDiv(Math.ceilDiv(splits.count(), together), workers.threads());
      return (int) Math.min((long) each * workers.threads(), splits.count());
    }
  }

  private static <M extends Model> List<Validation<M>> runEach(
      List<Settings> variants, Splits<M> splits, ProgressTracker tracker, Team team) {
    List<List<ModelPath<M>>> all = fitAllRows(variants, splits, tracker);
    var results = new ArrayList<Validation<M>>();
    for (int v = 0; v < variants.size(); v++) {
      results.addAll(run(variants.get(v), all.get(v), splits, tracker, team));
    }
    return List.copyOf(results);
  }

  /** These come first, so that what their rows hold is dropped before any fold starts. */
  private static <M extends Model> List<List<ModelPath<M>>> fitAllRows(
      List<Settings> variants, Splits<M> splits, ProgressTracker tracker) {
    Training<M> rows = splits.all();
    return variants.stream().map(settings -> rows.fitEach(settings, tracker.newPath())).toList();
  }

  /** Takes the path on all the rows for each γ. */
  private static <M extends Model> List<Validation<M>> run(
      Settings settings,
      List<ModelPath<M>> paths,
      Splits<M> splits,
      ProgressTracker tracker,
      Team team) {
    Settings onGrid = settings.onGrid(paths.getFirst().lambdas());
    double[][][] scores = new double[paths.size()][splits.count()][];
    var statuses = new Status[paths.size()][splits.count()];
    List<List<double[][]>> heldOut =
        paths.stream()
            .map(
                path ->
                    settings.keepsHeldOut
                        ? roomFor(path, splits.rows(), paths.size())
                        : List.<double[][]>of())
            .toList();
    Arrays.stream(statuses).forEach(each -> Arrays.fill(each, Status.CANCELLED));
    int batches = team.batches(splits);
    IntConsumer fitAndScore =
        batch -> {
          Cancellation.check();
          int fold = (int) ((long) splits.count() * batch / batches);
          int end = (int) (splits.count() * (batch + 1L) / batches);
          for (List<ModelPath<M>> trained : splits.fitWithoutEach(fold, end, onGrid, tracker)) {
            for (int g = 0; g < paths.size(); g++) {
              Cancellation.check();
              boolean inFirstDraw = fold < splits.count() / splits.draws();
              scores[g][fold] =
                  splits.score(
                      fold, trained.get(g).models(), inFirstDraw ? heldOut.get(g) : List.of());
              statuses[g][fold] = statusOf(trained.get(g));
            }
            fold++;
          }
        };
    double spare = team.spare - (Math.ceilDiv(splits.count(), batches) - 1) * team.foldBytes;
    Cancellation.Scope scope = Cancellation.current();
    splits.forEach(
        batches,
        team.workers,
        batch ->
            scope.run(
                () ->
                    Memory.withSpare(
                        spare, () -> Cancellation.finishes(() -> fitAndScore.accept(batch)))));
    var results = new ArrayList<Validation<M>>();
    for (int g = 0; g < paths.size(); g++) {
      Status status =
          gravest(Stream.concat(Stream.of(statusOf(paths.get(g))), Stream.of(statuses[g])));
      Validation<M> result =
          Assembler.validation(
              paths.get(g),
              settings.alpha,
              settings.criterion,
              FoldScores.combine(scores[g], splits, onGrid, status == Status.CANCELLED),
              status);
      results.add(settings.keepsHeldOut ? Assembler.withHeldOut(result, heldOut.get(g)) : result);
    }
    return results;
  }

  private static Status statusOf(ModelPath<?> path) {
    return gravest(path.models().stream().map(model -> model.convergence().status()));
  }

  /** A cancellation spoils every score, a fit that stopped short its own, and separation none. */
  private static Status gravest(Stream<Status> statuses) {
    return statuses.min(Comparator.comparingInt(GRAVEST_FIRST::indexOf)).orElseThrow();
  }

  private static List<double[][]> roomFor(ModelPath<?> path, int rows, int copies) {
    int predictors = path.models().getFirst().predictors().size();
    Memory.require(
        "keeping the held-out predictions",
        16.0 * rows * predictors * path.models().size() * copies);
    return path.models().stream()
        .map(
            _ -> {
              double[][] links = new double[predictors][rows];
              Arrays.stream(links).forEach(each -> Arrays.fill(each, Double.NaN));
              return links;
            })
        .toList();
  }
}
