package io.lariat.solver.path;

import io.lariat.kernel.internal.LaneKernels;
import io.lariat.kernel.internal.support.Memory;
import io.lariat.loss.family.Regularity;
import io.lariat.matrix.internal.sparse.LaneColumns;
import io.lariat.prox.internal.Blocks;
import io.lariat.solver.Convergence;
import io.lariat.solver.path.Waypoints.Stop;
import io.lariat.solver.path.datafit.RowAccess;
import io.lariat.solver.path.datafit.SparseRowLoss;
import io.lariat.solver.path.hessian.Form;
import io.lariat.solver.path.lanes.LaneProblem;
import io.lariat.solver.path.lanes.Pack;
import io.lariat.solver.path.lanes.Track;
import io.lariat.solver.path.quadratic.QuadraticModel;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Decides when paths go to lanes, and hands the solutions back in order. */
final class LaneRoute implements Track.Destination {
  /** Lanes charge rounding more crudely than the engine does. */
  private static final double FINEST_TOLERANCE = 1e-10;

  /** Fewer problems at once than this do not repay a sweep of all the lanes. */
  private static final int FEWEST_ABREAST = 3;

  /** A row, or a column, costs a round about as much as this many entries do. */
  private static final int OVERHEAD = 4;

  /** The share of a round's reading that the engine's sweeps must have grown to. */
  private static final double LEAST_SWEPT = 0.125;

  private final PathRun<?> run;
  private final Map<Integer, PathPoint> early = new HashMap<>();

  /** The first stop that is left to the engine, or is not wanted. */
  private int limit;

  private LaneRoute(PathRun<?> run) {
    this.run = run;
    limit = end(run);
  }

  /** Whether lanes can solve a problem: an elastic net with no more than an intercept free. */
  static boolean suits(PathSolver solver) {
    PathProblem problem = solver.problem;
    Blocks blocks = problem.blocks();
    Regularity regularity = problem.datafit().regularity();
    boolean plain =
        problem.datafit().rows().flatMap(RowAccess::asSparseRowLoss).isPresent()
            && problem.penalty().asElasticNet().isPresent()
            && !blocks.isGrouped()
            && regularity.certifiesModel()
            && (regularity != Regularity.QUADRATIC || problem.penalty().threshold() > 0)
            && problem.tolerance() >= FINEST_TOLERANCE;
    for (int block = 0; plain && block < blocks.count(); block++) {
      int slot = blocks.members()[block];
      plain =
          (blocks.factors()[block] > 0 || slot == 0)
              && blocks.lower()[slot] == Double.NEGATIVE_INFINITY
              && blocks.upper()[slot] == Double.POSITIVE_INFINITY;
    }
    return plain;
  }

  /**
   * Whether they would be faster from a path's next stop on, with so many paths to share them. Each
   * round reads every column, so they wait until the engine's sweeps read a fair share.
   */
  static boolean pays(PathRun<?> run, int paths) {
    QuadraticModel model = run.solver.model;
    if (run.last == null
        || !run.last.convergence().converged()
        || model.hessian().form() != Form.IMPLICIT
        || paths * withinReach(run) < FEWEST_ABREAST) {
      return false;
    }
    SparseRowLoss data = data(run.solver);
    int rows = data.likelihood().weights().length;
    int columns = model.set.capacity();
    long entries = data.storage().entries();
    double swept =
        model.datafit.rows().orElseThrow().entries(model.set)
            + OVERHEAD * (double) (model.set.size() + rows);
    return swept >= LEAST_SWEPT * (entries + OVERHEAD * (double) (columns + rows))
        && entries < Integer.MAX_VALUE / LaneKernels.WIDTH
        && Memory.isAmple(Pack.bytes(rows, columns, entries));
  }

  private static SparseRowLoss data(PathSolver solver) {
    return solver.problem.datafit().rows().flatMap(RowAccess::asSparseRowLoss).orElseThrow();
  }

  /** The first stop at which λ is 0, or the number of stops. */
  private static int end(PathRun<?> run) {
    int end = run.stops.size();
    while (end > run.next && run.stops.get(end - 1).lambda() == 0) {
      end--;
    }
    return end;
  }

  /** How many stops lanes could start on at once, counted until they are enough. */
  private static int withinReach(PathRun<?> run) {
    double lowest = Track.LOOKAHEAD * run.stops.get(run.next - 1).lambda();
    int count = 0;
    while (count < FEWEST_ABREAST
        && run.next + count < run.stops.size()
        && run.stops.get(run.next + count).lambda() > lowest) {
      count++;
    }
    return count;
  }

  /** Takes some paths as far as lanes can. */
  static void solve(List<PathRun<?>> runs) {
    PathRun<?> first = runs.getFirst();
    SparseRowLoss data = data(first.solver);
    LaneColumns columns =
        data.storage().inLanes(!first.solver.problem.intercepts().isEmpty()).orElseThrow();
    var tracks = new ArrayList<Track>();
    for (PathRun<?> run : runs) {
      tracks.add(new LaneRoute(run).track(columns));
    }
    Pack.solve(tracks);
  }

  private Track track(LaneColumns columns) {
    var goals = new ArrayList<Track.Goal>();
    for (int k = run.next; k < limit; k++) {
      Stop stop = run.stops.get(k);
      goals.add(new Track.Goal(k, stop.lambda(), run.solver.toleranceAt(stop)));
    }
    PathProblem path = run.solver.problem;
    PathPoint last = Objects.requireNonNull(run.last);
    return new Track(
        new LaneProblem(
            columns,
            data(run.solver),
            path.datafit().geometry(),
            path.penalty().asElasticNet().orElseThrow(),
            path.blocks(),
            path.maxIterations()),
        goals,
        last.byCoordinate(path.blocks().lower().length),
        run.stops.get(run.next - 1).lambda(),
        last.convergence().objective() - last.penalty(),
        this);
  }

  @Override
  public boolean wants(int index) {
    return index < limit;
  }

  @Override
  public void giveUp(int index) {
    limit = Math.min(limit, index);
  }

  @Override
  public void accept(int index, double[] byCoordinate, double penalty, Convergence convergence) {
    early.put(index, PathPoint.of(byCoordinate, convergence, penalty));
    while (run.next < limit && early.containsKey(run.next)) {
      run.take(early.remove(run.next), false);
      run.solver.solvedInLanes++;
      limit = run.goesOn() ? limit : 0;
    }
  }
}
