package io.lariat.solver.path.descent;

import io.lariat.kernel.internal.ScalarUpdates;
import io.lariat.prox.internal.GroupElasticNet;
import io.lariat.prox.internal.WorkingSet;
import io.lariat.solver.path.quadratic.QuadraticModel;
import io.lariat.solver.path.sandwich.Surrogate;
import io.lariat.solver.path.tuning.Tuning;
import java.util.Arrays;

/**
 * A cycle of coordinate descent that takes the classes of each slot together, and settles them
 * before it moves on. A {@link Surrogate} does that without reading the column again.
 */
final class SlotSweep {

  private final QuadraticModel model;
  private final WorkingSet set;
  private final CoordinateSweep sweep;
  private final int classes;

  // The blocks in the order of their slots, and where each slot's begin.
  private int[] order = {};
  private int[] starts = {0};

  /** The positions of one slot that are free to move. */
  private final int[] free;

  SlotSweep(QuadraticModel model, CoordinateSweep sweep) {
    this.model = model;
    this.sweep = sweep;
    classes = model.datafit.rows().isPresent() ? model.datafit.rows().get().predictors() : 1;
    set = model.set;
    free = new int[classes];
  }

  boolean applies() {
    return classes > 1 && model.hessian().surrogate().isPresent();
  }

  /** Puts the blocks of each slot together, with the unpenalised ones last. */
  private void sort() {
    int leading = set.leadingUnpenalised();
    long[] keys = new long[set.blocks()];
    for (int block = 0; block < keys.length; block++) {
      keys[block] =
          (block < leading ? 1L << 62 : 0)
              | (long) set.coordinates[set.starts[block]] << 31
              | block;
    }
    Arrays.sort(keys);
    order = new int[keys.length];
    int[] found = new int[order.length + 1];
    int slots = 0;
    for (int i = 0; i < order.length; i++) {
      order[i] = (int) keys[i] & Integer.MAX_VALUE;
      slots += i == 0 || slot(order[i]) != slot(order[i - 1]) ? 1 : 0;
      found[slots] = i + 1;
    }
    starts = Arrays.copyOf(found, slots + 1);
  }

  private int slot(int block) {
    return set.coordinates[set.starts[block]] / classes;
  }

  /** {@link CoordinateSweep#run}. */
  double run() {
    if (order.length < set.blocks()) {
      sort();
    }
    sweep.begin();
    double change = 0;
    for (int s = 0; s + 1 < starts.length; s++) {
      double first = visit(starts[s], starts[s + 1]);
      change += first;
      boolean single = starts[s + 1] == starts[s] + 1 && !set.all.isGrouped();
      double last = single ? 0 : first;
      for (int visits = 1;
          visits < Tuning.SLOT_VISITS && last > Tuning.SETTLED_SLOT * first;
          visits++) {
        last = moveTogether(starts[s], starts[s + 1]) + visit(starts[s], starts[s + 1]);
        change += last;
      }
    }
    return change;
  }

  private double visit(int from, int to) {
    double change = 0;
    for (int i = from; i < to; i++) {
      change += sweep.visit(order[i]);
    }
    return change;
  }

  /**
   * Adds the best constant to a slot's free coefficients. Only the other classes resist that, so
   * single moves would take it by very small steps.
   */
  private double moveTogether(int from, int to) {
    GroupElasticNet net = model.penalty.asElasticNet().orElse(null);
    if (net == null || set.isBounded()) {
      return 0;
    }
    int count = 0;
    double slope = 0;
    double ridge = 0;
    double lowest = Double.NEGATIVE_INFINITY;
    double highest = Double.POSITIVE_INFINITY;
    for (int i = from; i < to; i++) {
      int k = set.starts[order[i]];
      double x = model.point.get(k);
      double weight = model.lambda() * set.factors[order[i]];
      boolean kinked = weight * net.alpha() > 0;
      if (set.starts[order[i] + 1] == k + 1 && (x != 0 || !kinked)) {
        free[count++] = k;
        slope += weight * (Math.copySign(net.alpha(), x) + net.ridge() * x);
        ridge += weight * net.ridge();
        lowest = kinked && x > 0 ? Math.max(lowest, -x) : lowest;
        highest = kinked && x < 0 ? Math.min(highest, -x) : highest;
      }
    }
    if (count < 2) {
      return 0;
    }
    double floor = 0;
    for (int i = 0; i < count; i++) {
      slope += model.gradientAt(free[i]);
      floor += Tuning.SHARED_MOVE_DAMPING * model.diagonal.get(free[i]);
    }
    double curvature =
        ridge + Math.max(model.hessian().curvatureOfSum(free, count), floor + 1e-150);
    double step = ScalarUpdates.clamp(-slope / curvature, lowest, highest);
    for (int i = 0; i < count; i++) {
      model.moveTo(free[i], model.point.get(free[i]) + step);
    }
    return curvature * step * step;
  }
}
