package io.lariat.model.internal.fitting;

import io.lariat.kernel.internal.Dispatch;
import io.lariat.kernel.internal.LaneKernels;
import io.lariat.kernel.internal.support.Cancellation;
import io.lariat.kernel.internal.support.Require;
import io.lariat.matrix.Matrix;
import io.lariat.matrix.internal.linalg.CrossProducts;
import io.lariat.matrix.internal.parallel.Workers;
import io.lariat.matrix.internal.storage.Columns;
import io.lariat.model.Ending;
import io.lariat.model.LinearModel;
import io.lariat.model.Model;
import io.lariat.model.ModelPath;
import io.lariat.model.internal.outcome.Observations;
import io.lariat.model.internal.outcome.Outcome;
import io.lariat.model.internal.outcome.Standardization;
import io.lariat.model.internal.outcome.Summary;
import io.lariat.model.internal.settings.Settings;
import io.lariat.model.internal.shared.Assembler;
import io.lariat.model.internal.source.Source;
import io.lariat.model.internal.source.Summarised;
import io.lariat.prox.internal.Blocks;
import io.lariat.prox.internal.Penalty;
import io.lariat.solver.Status;
import io.lariat.solver.path.PathPoint;
import io.lariat.solver.path.PathProblem;
import io.lariat.solver.path.PathRun;
import io.lariat.solver.path.PathSolver;
import io.lariat.solver.path.datafit.Datafit;
import io.lariat.solver.path.tuning.Tuning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** An outcome and the rows that it is fitted to, standardised and ready for a path. */
public final class Training<M extends Model> {
  /** Moments give an objective this far below the null one to fewer than nine digits. */
  private static final double CANCELLATION = 1e-6;

  /** Nor do they where terms this much larger than y cancel each other. */
  private static final double LARGEST_SPREAD = 1e4;

  final Outcome<M> outcome;
  final Source source;
  final Standardization units;
  final Supplier<Datafit> datafits;

  public Training(Settings settings, Outcome<M> outcome, Source source) {
    Summary summary = source.summary();
    Require.that(summary.weight() > 0, "all the weights are 0");
    settings.requireFeatures(summary.features());
    this.outcome = outcome.forRows(settings, summary);
    this.outcome.requireSuitable(settings);
    this.source = source;
    units = Standardization.of(settings, this.outcome, summary, source.uncentred(this.outcome));
    datafits = source.datafits(this.outcome, units);
  }

  /** Tells the backends how much work some paths on a matrix will bring. */
  public static void announceWork(Matrix x, int paths, Workers workers) {
    Columns storage = Columns.of(x);
    Dispatch.noteFit((double) paths * storage.entries());
    if (storage.strided().isPresent()) {
      CrossProducts.expect(x.rows(), Math.min(x.columns(), x.rows() / 2), workers);
    }
  }

  /** Fits a path that is no part of a cross-validation, on rows that are on this machine. */
  public static <M extends Model> ModelPath<M> fitAlone(
      Settings settings, Outcome<M> outcome, Matrix x, Observations rows) {
    Require.length("y", rows.rows(), x.rows());
    settings.requireFeatures(x.columns());
    outcome.requireSuitable(settings);
    Workers workers = settings.workers(x);
    announceWork(x, 1, workers);
    return fitAlone(
        settings,
        Footprint.of(outcome, x),
        () -> new Training<>(settings, outcome, Source.of(outcome, x, rows, workers)));
  }

  /** The same on rows that take no room here. */
  public static <M extends Model> ModelPath<M> fitAlone(
      Settings settings, Outcome<M> outcome, Source source) {
    var training = new Training<>(settings, outcome, source);
    return fitAlone(settings, Footprint.of(training), () -> training);
  }

  private static <M extends Model> ModelPath<M> fitAlone(
      Settings settings, Footprint footprint, Supplier<Training<M>> rows) {
    Require.that(
        settings.gammas.length == 1, "only cross-validation takes several values of gamma");
    return footprint.within(
        settings,
        footprint.path(settings),
        () ->
            ProgressTracker.watch(
                settings,
                1,
                tracker -> rows.get().fitEach(settings, tracker.newPath()).getFirst()));
  }

  /** The solver for these rows, with their unpenalised terms fitted. */
  PathSolver solver(Settings settings) {
    Blocks blocks = outcome.blocks(settings, units);
    if (outcome.predictors() == 1 && source.inMemory().isPresent()) {
      blocks = Duplicates.leftOut(blocks, settings, Columns.of(source.inMemory().get().x()));
    }
    return solver(
        settings,
        units.penalty(settings, blocks, outcome.sharesFeatures()),
        blocks,
        datafits.get());
  }

  PathSolver solver(Settings settings, Penalty penalty, Blocks blocks, Datafit datafit) {
    List<Double> intercepts = units.intercept() ? outcome.intercepts(units, datafit) : List.of();
    return PathSolver.start(
        new PathProblem(
            datafit, penalty, blocks, intercepts, settings.tolerance, settings.maxIterations));
  }

  /** {@link #fit}, and then a path for each γ. */
  public List<ModelPath<M>> fitEach(Settings settings, IntPredicate proceed) {
    return relaxed(fit(settings, proceed), settings, proceed);
  }

  /** Whether paths on several weightings of a matrix's rows may gain by {@link #fitTogether}. */
  public static boolean gainsTogether(Outcome<?> outcome, Matrix x) {
    return Columns.of(x).strided().isEmpty()
        && outcome.predictors() == 1
        && !outcome.ignoresShift()
        && !Summarised.suits(outcome, x, 1)
        && x.columns() > Tuning.FEW_COLUMNS;
  }

  /** {@link #fitEach} for up to {@link LaneKernels#WIDTH} of those. */
  public static <M extends Model> List<List<ModelPath<M>>> fitTogether(
      List<Training<M>> trainings, Settings settings, List<IntPredicate> proceeds) {
    List<ModelPath<M>> paths = solve(trainings, settings, proceeds);
    return IntStream.range(0, paths.size())
        .mapToObj(k -> trainings.get(k).relaxed(paths.get(k), settings, proceeds.get(k)))
        .toList();
  }

  private List<ModelPath<M>> relaxed(ModelPath<M> path, Settings settings, IntPredicate proceed) {
    return settings.isRelaxed()
        ? new Relaxation<>(this, settings, path).paths(proceed)
        : List.of(path);
  }

  /** Fits a path. The test is told how many values of λ are solved, and may cancel the rest. */
  ModelPath<M> fit(Settings settings, IntPredicate proceed) {
    double[] grid = Objects.requireNonNullElse(settings.lambdas, new double[] {1});
    if (grid[0] > 0 && grid[grid.length - 1] == 0 && outcome.differsAtZero(settings)) {
      return fitZeroApart(settings, grid, proceed);
    }
    Optional<WideRidge<M>> route = WideRidge.of(settings, this);
    Optional<ModelPath<M>> reduced =
        route.isPresent() ? route.get().fit(proceed) : Optional.empty();
    ModelPath<M> path =
        reduced.isPresent()
            ? reduced.get()
            : solve(List.of(this), settings, List.of(proceed)).getFirst();
    return source.exact().isPresent() && hasTooFewDigits(path)
        ? new Training<>(settings, outcome, source.exact().get().get()).fit(settings, proceed)
        : path;
  }

  private ModelPath<M> fitZeroApart(Settings settings, double[] grid, IntPredicate proceed) {
    double[] positive = Arrays.stream(grid).filter(lambda -> lambda > 0).toArray();
    ModelPath<M> path = fit(settings.with(s -> s.lambdas = positive), proceed);
    if (path.ending() != Ending.COMPLETE) {
      return path;
    }
    var models = new ArrayList<>(path.models());
    Settings atZero = settings.onGrid(new double[grid.length - positive.length]);
    models.addAll(fit(atZero, done -> proceed.test(positive.length + done)).models());
    return new ModelPath<>(models, path.nullObjective());
  }

  /** Solves a path for each of some rows of one matrix, side by side where that is faster. */
  private static <M extends Model> List<ModelPath<M>> solve(
      List<Training<M>> trainings, Settings settings, List<IntPredicate> proceeds) {
    var solvers = new ArrayList<PathSolver>();
    try {
      var rules = new ArrayList<EndRule<M>>();
      var runs = new ArrayList<PathRun<M>>();
      for (int k = 0; k < trainings.size(); k++) {
        Training<M> training = trainings.get(k);
        solvers.add(training.startOrStandIn(settings));
        rules.add(new EndRule<>(settings, training.outcome.plateau()));
        runs.add(training.begin(solvers.get(k), settings, proceeds.get(k), rules.get(k)));
      }
      var paths = new ArrayList<ModelPath<M>>();
      for (List<M> models : PathRun.solve(runs)) {
        PathSolver solver = solvers.get(paths.size());
        paths.add(rules.get(paths.size()).path(models, solver.nullObjective() + solver.constant()));
      }
      return paths;
    } finally {
      for (PathSolver solver : solvers) {
        solver.close();
      }
    }
  }

  private PathRun<M> begin(
      PathSolver solver, Settings settings, IntPredicate proceed, EndRule<M> rule) {
    boolean wide = units.summary().rows() < units.features();
    double[] lambdas = settings.grid(solver.lambdaMax(), wide);
    Model earlier = settings.warmStart;
    if (settings.isConcave()) {
      // The stationary point that a fit finds depends on its way there, so there is only one way.
      solver.passThroughGrid(Settings.defaultSpacing(wide));
    } else if (earlier != null
        && lambdas[0] * lambdas[0]
            <= solver.lambdaMax() * Math.max(earlier.lambda(), 1e-4 * solver.lambdaMax())) {
      Cancellation.finishes(() -> solver.startFrom(outcome.point(units, earlier), lambdas[0]));
    }
    return solver.begin(
        lambdas,
        proceed,
        (lambda, point) -> described(settings, lambda, point, solver),
        rule.ifActive());
  }

  /** A start that is abandoned leaves the model without features to stand in for the path. */
  private PathSolver startOrStandIn(Settings settings) {
    Optional<PathSolver> started = Cancellation.attempt(() -> solver(settings));
    return started.isPresent()
        ? started.get()
        : Cancellation.outside(() -> solver(settings.restrictedTo(new int[0], units.features())));
  }

  /** One of a solver's solutions as a model, with its statistics. */
  M described(Settings settings, double lambda, PathPoint point, PathSolver solver) {
    double objective = point.convergence().objective();
    M model =
        outcome.model(settings, units, lambda, point.withObjective(objective + solver.constant()));
    double loss = Math.max(objective - point.penalty(), 0);
    return point.convergence().status() == Status.CANCELLED
        ? model
        : Assembler.withStatistics(
            model, outcome.statistics(settings, units, model, loss, solver.nullObjective()));
  }

  private boolean hasTooFewDigits(ModelPath<M> path) {
    Model last = path.models().getLast();
    boolean cancels =
        last.convergence().objective() < CANCELLATION * path.nullObjective()
            || spread(path.models().getFirst()) + spread(last)
                > LARGEST_SPREAD * Math.sqrt(path.nullObjective());
    return path.status() == Status.STALLED || (cancels && path.status() == Status.CONVERGED);
  }

  /** The sum of the deviations of a model's terms. */
  private double spread(Model model) {
    double sum = 0;
    for (LinearModel each : model.predictors()) {
      for (int j : each.support()) {
        sum += Math.abs(each.coefficient(j)) * units.scaling().deviations()[j];
      }
    }
    return sum;
  }
}
