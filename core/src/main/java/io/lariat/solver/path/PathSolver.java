package io.lariat.solver.path;

import io.lariat.prox.internal.Blocks;
import io.lariat.prox.internal.WorkingSet;
import io.lariat.solver.Convergence;
import io.lariat.solver.Status;
import io.lariat.solver.path.Waypoints.Stop;
import io.lariat.solver.path.datafit.RowAccess;
import io.lariat.solver.path.lanes.Pack;
import io.lariat.solver.path.newton.ProximalNewton;
import io.lariat.solver.path.newton.Tolerance;
import io.lariat.solver.path.quadratic.QuadraticModel;
import io.lariat.solver.path.screening.RankScreening;
import io.lariat.solver.path.screening.Screening;
import io.lariat.solver.path.tuning.Tuning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.IntPredicate;
import java.util.function.Predicate;

/** Solves at a falling sequence of λ, each from the last one's solution. */
public final class PathSolver implements AutoCloseable {
  /** A penalty whose threshold is lower, such as ridge, takes its grid from this one. */
  public static final double LEAST_THRESHOLD = 0.001;

  /** What a result holds for each non-zero: its index and its value. */
  public static final int BYTES_PER_COEFFICIENT = Integer.BYTES + Double.BYTES;

  /** What a path holds for each λ before it has solved any. */
  public static final int BYTES_PER_LAMBDA = 40;

  /**
   * What a path has cost.
   *
   * @param passes the evaluations of the loss and its gradient
   * @param hessians how many of those took a new Hessian
   * @param positions the size of the working set
   * @param methods how many times each method of solving the subproblem was chosen, by class name
   */
  public record Work(int passes, int hessians, int positions, Map<String, Integer> methods) {}

  final PathProblem problem;
  final QuadraticModel model;
  private final WorkingSet set;
  private final ProximalNewton newton;
  private final NullFit nullFit;
  private final Optional<Screening> screening;
  private final Optional<RankScreening> ranks;

  /** The null fit's point, by position. */
  private final double[] nullPoint;

  /** The same, to stand in for the path if that is cancelled before its first λ. */
  private final PathPoint nullSolution;

  /** The largest score of a penalised block at that point. */
  private final double largestScore;

  private final double constant;

  /** Whether the first λ starts from a given point, and so needs no waypoints. */
  private boolean warm;

  /** The stops that were solved outside it. */
  int solvedInLanes;

  private Waypoints waypoints = Waypoints.HALVINGS;

  private PathSolver(
      PathProblem problem,
      QuadraticModel model,
      ProximalNewton newton,
      NullFit nullFit,
      Optional<Screening> screening,
      Optional<RankScreening> ranks,
      double largestScore) {
    this.ranks = ranks;
    this.problem = problem;
    this.model = model;
    this.newton = newton;
    this.nullFit = nullFit;
    this.screening = screening;
    this.largestScore = largestScore;
    constant = problem.datafit().constant();
    set = model.set;
    nullPoint = Arrays.copyOf(model.point.toArray(), set.capacity());
    nullSolution = snapshot(nullFit.convergence());
  }

  /** Fits the unpenalised terms, and finds where the first penalised one enters. */
  public static PathSolver start(PathProblem problem) {
    try {
      return fitNullModel(problem);
    } catch (RuntimeException | Error e) {
      problem.datafit().release();
      throw e;
    }
  }

  private static PathSolver fitNullModel(PathProblem problem) {
    var model =
        new QuadraticModel(problem.datafit(), problem.penalty(), new WorkingSet(problem.blocks()));
    var newton = new ProximalNewton(model);
    NullFit nullFit = NullFit.of(problem, model, newton);
    // With a sparse Hessian a coordinate at 0 costs next to nothing, so screening saves nothing.
    Optional<Screening> screening =
        model.chooser.findSparse() ? Optional.empty() : Screening.of(model);
    Optional<RankScreening> ranks =
        problem.penalty().isOpaque() ? RankScreening.of(model) : Optional.empty();
    double largestScore;
    if (ranks.isPresent()) {
      largestScore =
          problem.penalty().threshold() * ranks.get().firstLambda(model.expansion().residualNorm());
    } else if (screening.isPresent()) {
      largestScore =
          screening
              .get()
              .scoreAll(newton.certificate().dualError(), model.expansion().residualNorm());
    } else {
      model.set.addAll();
      newton.prepareForPenalty();
      largestScore = Screening.largestScore(model);
    }
    return new PathSolver(problem, model, newton, nullFit, screening, ranks, largestScore);
  }

  /** What the objective has beyond the loss and the penalty. No result includes it. */
  public double constant() {
    return constant;
  }

  public double nullObjective() {
    return nullFit.objective();
  }

  /** The λ at which the first penalised term enters, or 1 if none ever does. */
  public double lambdaMax() {
    boolean perfect =
        problem.datafit().regularity().isNonNegative()
            && nullFit.convergence().objective()
                <= Math.max(
                    nullFit.tolerance().floor(),
                    newton.separating().isEmpty() ? 0 : Tolerance.FINEST * nullObjective());
    return largestScore == 0 || perfect
        ? 1
        : largestScore / Math.max(problem.penalty().threshold(), LEAST_THRESHOLD);
  }

  /**
   * Starts the first λ from a point, by coordinate, unless the null fit is the better one there.
   */
  public void startFrom(double[] point, double lambda) {
    if (keepsNullFit(new Stop(lambda, true)) || !newton.separating().isEmpty()) {
      return;
    }
    double[] start = admit(point);
    model.setLambda(lambda);
    newton.startAt(start);
    warm = model.objective() < nullFit.convergence().objective();
    if (!warm) {
      newton.startAt(nullPoint);
    }
  }

  /** Takes in the blocks that a point needs, and turns it from coordinates to positions. */
  private double[] admit(double[] point) {
    Blocks blocks = problem.blocks();
    for (int block = 0; block < blocks.count(); block++) {
      for (int m = blocks.starts()[block]; m < blocks.starts()[block + 1]; m++) {
        if (point[blocks.members()[m]] != 0 && ranks.isPresent()) {
          set.addPart(block, blocks.members()[m]);
        } else if (point[blocks.members()[m]] != 0) {
          set.add(block);
        }
      }
    }
    double[] start = new double[set.capacity()];
    for (int k = 0; k < set.size(); k++) {
      start[k] = set.clamp(k, point[set.coordinates[k]]);
    }
    return start;
  }

  /** Solves at every λ of a grid with this spacing on the way to those that are asked for. */
  public void passThroughGrid(double spacing) {
    waypoints = Waypoints.onGrid(spacing);
  }

  public Work work() {
    var methods = new TreeMap<>(newton.uses());
    if (solvedInLanes > 0) {
      methods.put(Pack.class.getSimpleName(), solvedInLanes);
    }
    return new Work(model.expansions(), model.references(), set.size(), methods);
  }

  /**
   * Solves at each λ, largest first. Call it once.
   *
   * @param proceed is told how many are done, and may cancel the rest
   * @param result makes what is kept of each λ and its solution
   */
  public <T> List<T> solve(
      double[] lambdas, IntPredicate proceed, BiFunction<Double, PathPoint, T> result) {
    return PathRun.solve(List.of(begin(lambdas, proceed, result, Optional.empty()))).getFirst();
  }

  /**
   * The same, but left for {@link PathRun#solve} to do beside other paths. It ends as soon as the
   * results so far meet a rule, if there is one.
   */
  public <T> PathRun<T> begin(
      double[] lambdas,
      IntPredicate proceed,
      BiFunction<Double, PathPoint, T> result,
      Optional<Predicate<List<T>>> ends) {
    var results = new KeptResults<>(lambdas, nullSolution, result, ends);
    double threshold = problem.penalty().threshold();
    List<Stop> stops =
        waypoints.stops(lambdas, threshold == 0 ? 0 : largestScore / threshold, warm);
    var objectives = new ExactObjectives(model, ends.isPresent(), results::add);
    return new PathRun<>(this, stops, proceed, results, objectives);
  }

  /** Solves at the first of some stops, and perhaps at a few more. */
  List<PathPoint> solveNext(List<Stop> stops) {
    if (ranks.isPresent() && stops.getFirst().lambda() > 0) {
      return List.of(solveByRanks(ranks.get(), stops.getFirst()));
    }
    boolean screens =
        screening.isPresent() && screening.get().pays() && stops.getFirst().lambda() > 0;
    return screens ? solveBatch(screening.get(), stops) : List.of(solveOverAll(stops.getFirst()));
  }

  /** Asking this first keeps a dense fit from loading the lanes' classes. */
  boolean hasSparseRows() {
    Optional<RowAccess> rows = problem.datafit().rows();
    return rows.isPresent() && rows.get().isSparse();
  }

  /** Whether the objectives of those solutions are only estimates. */
  boolean defersObjectives() {
    return newton.defersObjectives();
  }

  /** Goes on from a solution that was found elsewhere. */
  void resumeFrom(PathPoint solution) {
    newton.startAt(admit(solution.byCoordinate(problem.blocks().lower().length)));
  }

  @Override
  public void close() {
    problem.datafit().release();
  }

  /** Solves at the first few stops, and returns the leading solutions that prove optimal. */
  private List<PathPoint> solveBatch(Screening screening, List<Stop> stops) {
    int count = 1;
    // A batch that has to go back starts from its later solutions, which only convexity forgives.
    while (count < stops.size()
        && problem.penalty().isConvex()
        && screening.extendsBatch(count, stops.getFirst().lambda(), stops.get(count).lambda())) {
      count++;
    }
    double[] thresholds = new double[count];
    Arrays.setAll(thresholds, k -> threshold(stops.get(k)));
    screening.beginBatch(thresholds[0], thresholds[count - 1]);
    var points = new ArrayList<PathPoint>();
    for (int k = 0; k < count; k++) {
      // Screen, solve on the working set, and check the KKT conditions of the candidates.
      screening.admitExpected(thresholds[k]);
      newton.begin(stops.get(k).lambda(), !keepsNullFit(stops.get(k)));
      Convergence convergence;
      do {
        convergence = solveOnWorkingSet(stops.get(k));
      } while (screening.admitViolators(k, thresholds[k], newton.certificate().dualError()));
      points.add(snapshot(convergence));
    }
    return points.subList(0, screening.checkTheRest(thresholds));
  }

  private PathPoint solveByRanks(RankScreening screening, Stop stop) {
    screening.admitExpected(stop.lambda());
    newton.begin(stop.lambda(), !keepsNullFit(stop));
    Convergence convergence;
    do {
      convergence = solveOnWorkingSet(stop);
    } while (screening.admitViolators(stop.lambda(), newton.certificate().dualError()));

    return snapshot(convergence);
  }

  private PathPoint solveOverAll(Stop stop) {
    set.addAll();
    newton.allowDeferredObjectives();
    newton.begin(stop.lambda(), !keepsNullFit(stop));
    if (stop.lambda() == 0) {
      newton.fixAliasedColumns(nullPoint);
    }
    return snapshot(solveOnWorkingSet(stop));
  }

  private Convergence solveOnWorkingSet(Stop stop) {
    Tolerance here = toleranceAt(stop);
    Optional<Convergence> unmoved =
        keepsNullFit(stop) ? newton.certifyAsItIs(here) : Optional.empty();
    return unmoved.isPresent() ? unmoved.get() : newton.solve(here, problem.maxIterations());
  }

  Tolerance toleranceAt(Stop stop) {
    Tolerance tolerance = nullFit.tolerance();
    return stop.asked() || !problem.penalty().isConvex()
        ? tolerance
        : tolerance.withShare(Math.max(tolerance.share(), Tuning.WAYPOINT_TOLERANCE));
  }

  private double threshold(Stop stop) {
    return stop.lambda() * problem.penalty().threshold();
  }

  private boolean keepsNullFit(Stop stop) {
    return stop.lambda() > 0 && threshold(stop) >= largestScore * (1 - 1e-15);
  }

  private PathPoint snapshot(Convergence c) {
    // The gap was that of the problem with the separating columns fixed, so only 0 bounds this one.
    Convergence result =
        newton.separating().isEmpty()
            ? c
            : new Convergence(
                c.status() == Status.CANCELLED ? c.status() : Status.NO_OPTIMUM,
                c.iterations(),
                c.objective(),
                c.objective() + c.gap(),
                c.gradientMappingNorm());
    return PathPoint.of(
        model,
        result,
        problem.penalty().threshold() == 0
            ? newton.certificate().dualSize()
            : Double.POSITIVE_INFINITY,
        List.copyOf(newton.aliased()),
        List.copyOf(newton.separating()));
  }
}
