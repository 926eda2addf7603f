package io.lariat.solver.path;

import io.lariat.solver.Convergence;
import io.lariat.solver.Status;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * Fits the unpenalised terms, and then a falling sequence of λ, each from the last one's solution.
 */
public final class PathSolver {
  /** Gaps below this share of the null objective are lost in rounding. */
  private static final double FINEST = 1e-13;

  /** A long drop in λ is taken in halvings, at this looser tolerance, to keep the set small. */
  private static final double WAYPOINT_TOLERANCE = 1e-4;

  private final Objective objective;
  private final Penalty penalty;
  private final WorkingSet set;
  private final NewtonModel model;
  private final ProximalNewton newton;
  private final Screen screen;
  private final double tolerance;
  private final double nullObjective;

  /** What tolerances are relative to: the null objective, or for an unknown loss its gradient. */
  private final double unit;

  private final double largestScore;
  private final PathPoint unpenalised;

  /** A value of λ to solve at, which is reported only if it was asked for. */
  private record Stop(double lambda, boolean asked) {}

  /** Fits the unpenalised terms, starting from the given intercept. */
  public PathSolver(
      Objective objective, Penalty penalty, double intercept, double tolerance, int maxIterations) {
    this.objective = objective;
    this.penalty = penalty;
    this.tolerance = tolerance;
    set = new WorkingSet(penalty);
    model = new NewtonModel(set);
    if (penalty.groups() > 0 && penalty.members()[0] == 0) {
      set.add(0);
    }
    newton = new ProximalNewton(objective, model, intercept);
    screen = new Screen(objective, set);
    newton.begin(0, 0);
    newton.solve(FINEST * model.scale * model.scale + objective.noise());
    nullObjective = model.loss();
    unit =
        objective.shape() == Objective.Shape.UNKNOWN
            ? Math.sqrt(2 * Math.abs(nullObjective))
            : Math.max(nullObjective, 0);
    for (int group = 0; group < penalty.groups(); group++) {
      if (penalty.factors()[group] == 0) {
        set.add(group);
      }
    }
    unpenalised = snapshot(newton.solve(absolute(FINEST)));
    largestScore = screen.scoreAll(newton.keepDual());
    newton.limitIterations(maxIterations);
  }

  public double nullObjective() {
    return nullObjective;
  }

  /** The λ at which the first penalised term enters, or 1 if none ever does. */
  public double lambdaMax() {
    boolean nothingToFit = largestScore == 0 || unit <= objective.noise();
    return nothingToFit ? 1 : largestScore / Math.max(penalty.alpha(), 0.001);
  }

  /**
   * Solves at each λ, largest first. Call it once.
   *
   * @param proceed is told how many are done, and may cancel the rest
   */
  public List<PathPoint> solve(double[] lambdas, IntPredicate proceed) {
    var path = new ArrayList<PathPoint>(lambdas.length);
    boolean hopeless = unpenalised.convergence().status() == Status.NO_OPTIMUM;
    while (path.size() < lambdas.length
        && (hopeless || lambdas[path.size()] * penalty.alpha() >= largestScore * (1 - 1e-15))) {
      path.add(unpenalised);
    }
    List<Stop> stops = withWaypoints(lambdas, path.size());

    for (int next = 0; proceed.test(path.size()) && next < stops.size(); ) {
      screen.admitAllIfCheaper();
      for (PathPoint point : solveBatch(stops.subList(next, batchEnd(stops, next)))) {
        if (stops.get(next++).asked()) {
          path.add(point);
        }
      }
    }

    PathPoint last = path.isEmpty() ? unpenalised : path.getLast();
    double none = Double.POSITIVE_INFINITY;
    while (path.size() < lambdas.length) {
      path.add(
          last.with(
              new Convergence(Status.CANCELLED, 0, last.convergence().objective(), none, none)));
    }
    return path;
  }

  /** Returns the leading solutions that prove optimal over all the groups. */
  private List<PathPoint> solveBatch(List<Stop> batch) {
    if (set.isComplete()) {
      newton.begin(batch.getFirst().lambda(), 0);
      return List.of(snapshot(newton.solve(toleranceAt(batch.getFirst()))));
    }
    double[] thresholds = new double[batch.size()];
    Arrays.setAll(thresholds, k -> batch.get(k).lambda() * penalty.alpha());
    screen.chooseCandidates(thresholds[0], thresholds[batch.size() - 1]);
    var points = new ArrayList<PathPoint>();
    for (int k = 0; k < batch.size(); k++) {
      screen.anticipate(thresholds[k]);
      newton.begin(batch.get(k).lambda(), k);
      Status status;
      do {
        status = newton.solve(toleranceAt(batch.get(k)));
      } while (screen.admitViolators(newton.keepDual(), thresholds[k]));
      points.add(snapshot(status));
    }
    return points.subList(0, screen.verify(thresholds, batch.size()));
  }

  private PathPoint snapshot(Status status) {
    double value = model.loss() + model.penalty(model.point);
    double gap = newton.gap() + model.valueNoise();
    boolean unknown = objective.shape() == Objective.Shape.UNKNOWN;
    double mapping = unknown ? Certificate.gradientMappingNorm(model) : Double.POSITIVE_INFINITY;
    boolean met = (unknown ? mapping : gap) <= tolerance * unit + objective.noise();
    Status outcome =
        switch (status) {
          case NO_OPTIMUM -> status;
          case CONVERGED, STALLED ->
              met
                  ? Status.CONVERGED
                  : Thread.currentThread().isInterrupted() ? Status.CANCELLED : Status.STALLED;
          default -> met ? Status.CONVERGED : status;
        };
    return PathPoint.of(model, new Convergence(outcome, newton.iterations(), value, gap, mapping));
  }

  private double toleranceAt(Stop stop) {
    // The margin leaves room for the rounding term that a reported gap includes.
    return absolute(stop.asked() ? 0.95 * tolerance : Math.max(tolerance, WAYPOINT_TOLERANCE));
  }

  private double absolute(double relative) {
    return Math.max(relative, FINEST) * unit + objective.noise() / 2;
  }

  private int batchEnd(List<Stop> stops, int first) {
    int end = first + 1;
    while (end < stops.size()
        && screen.hasRoom(end - first, stops.get(first).lambda(), stops.get(end).lambda())) {
      end++;
    }
    return end;
  }

  private List<Stop> withWaypoints(double[] lambdas, int first) {
    var stops = new ArrayList<Stop>();
    double top = penalty.alpha() == 0 ? 0 : largestScore / penalty.alpha();
    double at = top;
    for (int k = first; k < lambdas.length; at = lambdas[k++]) {
      for (at /= 2; at > lambdas[k] && at > 1e-6 * top && top > 0; at /= 2) {
        stops.add(new Stop(at, false));
      }
      stops.add(new Stop(lambdas[k], true));
    }
    return stops;
  }
}
