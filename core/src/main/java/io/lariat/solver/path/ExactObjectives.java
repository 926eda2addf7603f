package io.lariat.solver.path;

import io.lariat.kernel.internal.support.Cancellation;
import io.lariat.solver.path.quadratic.QuadraticModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/**
 * Passes solutions on in order, each with its objective computed from the rows. A fit that is
 * certified on its quadratic model never reads the rows at its last point, and several points can
 * share that pass.
 */
final class ExactObjectives {
  private static final int BATCH = 50;

  private final QuadraticModel model;
  private final Consumer<PathPoint> next;
  private final List<PathPoint> waiting = new ArrayList<>();
  private final double[][] points = new double[BATCH][];
  private final int batch;

  /** If it is prompt, no solution waits for another. */
  ExactObjectives(QuadraticModel model, boolean prompt, Consumer<PathPoint> next) {
    batch = prompt ? 1 : BATCH;
    this.model = model;
    this.next = next;
  }

  /** Takes a solution whose objective is exact already. */
  void addExact(PathPoint solution) {
    flush();
    next.accept(solution);
  }

  /** Takes the solution that the model is at, over a complete working set. */
  void addEstimated(PathPoint solution) {
    points[waiting.size()] = model.point.toArray();

    waiting.add(solution);
    if (waiting.size() == batch) {
      flush();
    }
  }

  /**
   * Passes on the rest. If a cancellation leaves no time for their pass, they count as unsolved.
   */
  void finish() {
    if (!Cancellation.finishes(this::flush)) {
      waiting.forEach(solution -> next.accept(solution.cancelled()));
    }
  }

  private void flush() {
    if (waiting.isEmpty()) {
      return;
    }
    double[] losses =
        model.datafit.rows().orElseThrow().losses(model.set, Arrays.copyOf(points, waiting.size()));
    for (int k = 0; k < losses.length; k++) {
      next.accept(waiting.get(k).withObjective(losses[k] + waiting.get(k).penalty()));
    }
    waiting.clear();
  }
}
