package io.lariat.solver.path;

import io.lariat.kernel.internal.support.Memory;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Predicate;

/** Collects what is kept of a path, and stops before that would exhaust the heap. */
final class KeptResults<T> {
  private final double[] lambdas;
  private final BiFunction<Double, PathPoint, T> keep;
  private final List<T> kept = new ArrayList<>();
  private final Optional<Predicate<List<T>>> ends;
  private boolean ended;
  private PathPoint last;

  /** The bytes of the results since the heap was last checked. */
  private double unchecked;

  KeptResults(
      double[] lambdas,
      PathPoint start,
      BiFunction<Double, PathPoint, T> keep,
      Optional<Predicate<List<T>>> ends) {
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
    reserve(point);
    kept.add(keep.apply(lambdas[kept.size()], point));
    last = point;
    ended = ends.isPresent() && ends.get().test(kept);
  }

  private void reserve(PathPoint point) {
    double bytes = PathSolver.BYTES_PER_COEFFICIENT * (double) point.values().length;
    unchecked += bytes;
    if (Memory.isNotable(unchecked)) {
      // A support seldom shrinks, so the rest will be as large, unless a rule ends the path first.
      Memory.require(
          "the rest of this path",
          Math.max(unchecked, ends.isPresent() ? 0 : bytes * (lambdas.length - kept.size())));
      unchecked = 0;
    }
  }

  /** Whether the caller wants no more. */
  boolean hasEnded() {
    return ended;
  }

  /** All the results. The last solution stands in for any λ that was not reached. */
  List<T> finish() {
    while (!ended && kept.size() < lambdas.length) {
      reserve(last);
      kept.add(keep.apply(lambdas[kept.size()], last.cancelled()));
    }
    return kept;
  }
}
