package io.lariat.solver.path;

import io.lariat.kernel.internal.Require;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Predicate;

/** Collects what is kept of a path, and stops before that would exhaust the heap. */
final class Results<T> {
  private final double[] lambdas;
  private final BiFunction<Double, PathPoint, T> keep;
  private final List<T> kept = new ArrayList<>();
  private final Predicate<List<T>> ends;
  private boolean ended;
  private PathPoint last;
  private double coefficients;

  Results(
      double[] lambdas,
      PathPoint start,
      BiFunction<Double, PathPoint, T> keep,
      Predicate<List<T>> ends) {
    this.ends = ends;
    this.lambdas = lambdas;
    this.keep = keep;
    last = start;
  }

  /** Takes the solution at the next λ. */
  void add(PathPoint point) {
    if (ended) {
      return;
    }
    coefficients += point.values().length;
    Require.heap(
        "this path, with the solver's workspace,",
        1.25 * PathSolver.BYTES_PER_COEFFICIENT * coefficients);
    kept.add(keep.apply(lambdas[kept.size()], point));
    last = point;
    ended = ends.test(kept);
  }

  /** Whether the caller wants no more. */
  boolean hasEnded() {
    return ended;
  }

  /** All the results. The last solution stands in for any λ that was not reached. */
  List<T> finish() {
    while (!ended && kept.size() < lambdas.length) {
      kept.add(keep.apply(lambdas[kept.size()], last.cancelled()));
    }
    return kept;
  }
}
