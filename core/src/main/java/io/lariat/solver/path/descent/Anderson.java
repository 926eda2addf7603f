package io.lariat.solver.path.descent;

import io.lariat.kernel.internal.support.Memory;
import io.lariat.matrix.internal.linalg.RowProducts;
import io.lariat.prox.internal.WorkingSet;
import io.lariat.solver.path.linear.AndersonHistory;
import io.lariat.solver.path.quadratic.QuadraticModel;
import io.lariat.solver.path.tuning.Tuning;
import java.util.Arrays;
import java.util.Optional;

/**
 * Anderson acceleration of coordinate descent. Once the signs settle a sweep is an affine map, and
 * the combination of its last few results whose changes cancel best is much nearer the fixed point.
 * The Hessian's state is linear in the point, so the same combination gives that too.
 */
final class Anderson {
  private final QuadraticModel model;
  private final WorkingSet set;
  private final RowProducts products = new RowProducts();
  private final AndersonHistory history = new AndersonHistory();

  /** The Hessian's state at the end of each sweep in the history. */
  private final double[][] states = new double[Tuning.ANDERSON_DEPTH][0];

  private double[] state = {};

  // Where the next sweep starts, where the last one ended, and the scale of each change.
  private double[] start = {};
  private double[] end = {};
  private double[] scales = {};

  Anderson(QuadraticModel model) {
    this.model = model;
    set = model.set;
  }

  /** Forgets the sweeps so far. The next one starts from the model's point. */
  void restart() {
    history.restart(set.size());
    start = model.point.toArray();
    end = model.point.toArray();
    scales = model.errors.roots.toArray();
  }

  /** Takes the end of a sweep, and after every second one moves the point. */
  void accelerate() {
    model.point.copyTo(end);
    history.add(start, end, scales);
    boolean hasState = model.hessian().surrogate().isEmpty();
    int newest = history.newest();
    if (hasState && states[newest].length == 0 && newest == 1) {
      Memory.requireGrowth((double) Double.BYTES * states.length * states[0].length);
    }
    states[newest] = hasState ? model.saveCursor(states[newest]) : states[newest];
    // A surrogate's next sweep starts with a whole product anyway, so it needs no state.
    Optional<double[]> weights =
        history.count() % (hasState ? 2 : 1) == 0 && history.count() > 1
            ? history.combine(start)
            : Optional.empty();
    if (weights.isPresent() && hasState) {
      jump(weights.get());
    } else if (weights.isPresent()) {
      for (int k = 0; k < start.length; k++) {
        start[k] = set.confine(k, end[k], start[k]);
      }
      model.moveTo(start);
    }
    model.point.copyTo(start);
  }

  /** Moves to Σ c xᵢ, except that no coordinate passes or leaves 0. */
  private void jump(double[] c) {
    state = state.length == states[0].length ? state : new double[states[0].length];
    Arrays.fill(state, 0);
    products.addCombination(states, c, c.length, state, state.length);
    model.restore(start, state);
    for (int k = 0; k < set.size(); k++) {
      model.moveTo(k, set.confine(k, end[k], start[k]));
    }
  }
}
