package io.lariat.solver.path.subproblem;

import static io.lariat.kernel.internal.Dispatch.VECTORS;

import io.lariat.prox.internal.WorkingSet;
import io.lariat.solver.path.datafit.QuadraticModel;
import io.lariat.solver.path.linear.LinearSolver;
import io.lariat.solver.path.linear.SupportSystem;
import io.lariat.solver.path.tuning.Tuning;
import java.util.Arrays;

/** A Newton step that is halved until the model falls, for a penalty that curves on the support. */
final class DampedStep {
  private final QuadraticModel model;
  private final WorkingSet set;
  private final Hessian hessian;
  private final SupportSystem system;
  private final double[] direction;

  DampedStep(QuadraticModel model, Hessian hessian, SupportSystem system) {
    this.model = model;
    this.hessian = hessian;
    this.system = system;
    set = model.set;
    direction = new double[set.capacity()];
  }

  /**
   * Takes the direction of steepest descent, and says whether a kink or a bound cut the step short.
   */
  boolean take(LinearSolver solver, double[] descent, double gap) {
    solver.solve(descent, Math.max(gap, Tuning.FORCING * system.gapOf(descent)), direction);
    double[] start = Arrays.copyOf(model.point, set.size());
    double before = model.objective() + model.lossError();
    // Clamping spoils a step through nearly collinear columns, so the next try ends at the first
    // kink or bound.
    double room = room() * (1 + 1e-12);
    for (double t = 1; t > 1e-12 * Math.min(room, 1); t = t > room ? room : t / 2) {
      for (int k = 0; k < start.length; k++) {
        if (system.isFree(k)) {
          model.moveBy(k, t * direction[k]);
          model.moveTo(k, set.clamp(k, model.point[k]));
        }
      }
      zeroReversedBlocks(start);
      hessian.updateGradient();
      if (model.objective() <= before + 1e-15 * Math.abs(before)) {
        return t >= room;
      }
      model.moveTo(start);
    }
    hessian.updateGradient();
    return false;
  }

  /** How far the step goes before a coordinate meets a bound, or a block turns around. */
  private double room() {
    double room = Double.POSITIVE_INFINITY;
    for (int k = 0; set.isBounded() && k < set.size(); k++) {
      if (direction[k] != 0) {
        double bound = direction[k] > 0 ? set.upper[k] : set.lower[k];
        room = Math.min(room, (bound - model.point[k]) / direction[k]);
      }
    }
    for (int from = 0, to; from < set.size(); from = to) {
      to = system.endOfKink(from);
      double inward = -VECTORS.dot(model.point, direction, from, to);
      if (inward > 0 && system.isKinked(from)) {
        room = Math.min(room, VECTORS.dot(model.point, model.point, from, to) / inward);
      }
    }
    return room;
  }

  /** A block that has turned around has passed the kink at 0, which the step could not see. */
  private void zeroReversedBlocks(double[] start) {
    for (int from = 0, to; from < set.size(); from = to) {
      to = system.endOfKink(from);
      if (system.isKinked(from) && VECTORS.dot(start, model.point, from, to) < 0) {
        for (int k = from; k < to; k++) {
          model.moveTo(k, 0);
        }
      }
    }
  }
}
