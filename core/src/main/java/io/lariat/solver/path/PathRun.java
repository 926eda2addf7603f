package io.lariat.solver.path;

import io.lariat.kernel.internal.Dispatch;
import io.lariat.kernel.internal.LaneKernels;
import io.lariat.kernel.internal.support.Cancellation;
import io.lariat.solver.path.Waypoints.Stop;
import io.lariat.solver.path.tuning.Tuning;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** One path's way through its stops: by the engine, and for a stretch perhaps in lanes. */
public final class PathRun<T> {
  final PathSolver solver;
  final List<Stop> stops;
  private final IntPredicate proceed;
  private final KeptResults<T> results;
  private final ExactObjectives objectives;

  /** The first stop that is not solved. */
  int next;

  /** The solution at the stop before it. */
  @Nullable PathPoint last;

  private int done;
  private int waypointSteps;

  private boolean awaitsLanes;

  PathRun(
      PathSolver solver,
      List<Stop> stops,
      IntPredicate proceed,
      KeptResults<T> results,
      ExactObjectives objectives) {
    this.solver = solver;
    this.stops = stops;
    this.proceed = proceed;
    this.results = results;
    this.objectives = objectives;
  }

  /** Solves up to {@link LaneKernels#WIDTH} paths on the rows of one matrix. */
  public static <T> List<List<T>> solve(List<PathRun<T>> runs) {
    var waiting = new ArrayList<PathRun<?>>();
    for (PathRun<T> run : runs) {
      run.attempt(runs.size());
      if (run.awaitsLanes) {
        waiting.add(run);
      }
    }
    boolean resumes = !waiting.isEmpty() && Cancellation.finishes(() -> LaneRoute.solve(waiting));
    var paths = new ArrayList<List<T>>();
    for (PathRun<T> run : runs) {
      if (run.awaitsLanes && resumes) {
        run.attempt(0);
      }
      run.objectives.finish();
      paths.add(run.results.finish());
    }
    return paths;
  }

  /** Solves by the engine, to the end, or until lanes would pay for so many such paths. */
  private void attempt(int paths) {
    Cancellation.finishes(() -> advance(paths));
  }

  private void advance(int paths) {
    if (awaitsLanes && goesOn()) {
      solver.resumeFrom(Objects.requireNonNull(last));
    }
    boolean suited = paths > 0 && solver.hasSparseRows() && LaneRoute.suits(solver);
    awaitsLanes = false;
    for (long spent = 0, earlier = 0; goesOn(); ) {
      // The quicker of two batches is less likely to have been held up.
      long expected =
          Math.min(spent, earlier) * (stops.size() - next) * paths / Tuning.Horizon.SPARSE.batch();
      if (suited && LaneRoute.pays(this, paths) && Dispatch.lanesAreReady(spent, expected)) {
        awaitsLanes = true;
        return;
      }
      long start = System.nanoTime();
      List<PathPoint> points = solver.solveNext(stops.subList(next, stops.size()));
      earlier = spent;
      spent = System.nanoTime() - start;
      for (PathPoint point : points) {
        take(point, solver.defersObjectives());
      }
    }
  }

  /** Reports its progress, and says whether more is wanted. */
  boolean goesOn() {
    return proceed.test(done) && next < stops.size() && !results.hasEnded();
  }

  /** Takes the solution at the next stop, whose objective may be only an estimate. */
  void take(PathPoint point, boolean estimated) {
    last = point;
    if (!stops.get(next++).asked()) {
      waypointSteps += point.convergence().iterations();
      return;
    }
    done++;
    PathPoint counted = point.after(point.convergence().converged() ? waypointSteps : 0);
    waypointSteps = 0;
    if (estimated) {
      objectives.addEstimated(counted);
    } else {
      objectives.addExact(counted);
    }
  }
}
