package io.lariat.solver.path.subproblem;

import io.lariat.prox.internal.WorkingSet;
import io.lariat.solver.path.linear.LinearSolver;
import io.lariat.solver.path.linear.SupportSystem;
import io.lariat.solver.path.quadratic.QuadraticModel;
import io.lariat.solver.path.tuning.Tuning;

/** A Newton step that is halved until the model falls, for a penalty that curves on the support. */
final class DampedStep {
  private final QuadraticModel model;
  private final WorkingSet set;

  private final SupportSystem system;
  private final double[] direction;

  DampedStep(QuadraticModel model, SupportSystem system) {
    this.model = model;

    this.system = system;
    set = model.set;
    direction = new double[set.capacity()];
  }

  /**
   * Takes the direction of steepest descent, and says whether a kink or a bound cut the step short.
   */
  boolean take(LinearSolver solver, double[] descent, double gap) {
    solver.solve(descent, Math.max(gap, Tuning.FORCING * system.gapOf(descent)), direction);
    double[] start = model.point.toArray();
    double before = model.objective() + model.errors.ofLoss();
    // Clamping spoils a step through nearly collinear columns, so the next try ends at the first
    // kink or bound.
    double room = room(start) * (1 + 1e-12);
    for (double t = 1; t > 1e-12 * Math.min(room, 1); t = t > room ? room : t / 2) {
      model.moveBy(t, direction);
      for (int k = 0; set.isBounded() && k < start.length; k++) {
        model.moveTo(k, set.clamp(k, model.point.get(k)));
      }
      zeroReversedBlocks(start);
      model.updateGradient();
      if (model.objective() <= before + 1e-15 * Math.abs(before)) {
        return t >= room;
      }
      model.moveTo(start);
    }
    model.updateGradient();
    return false;
  }

  /** How far the step goes before a coordinate meets a bound, or a block turns around. */
  private double room(double[] x) {
    double room = Double.POSITIVE_INFINITY;
    for (int k = 0; set.isBounded() && k < set.size(); k++) {
      if (direction[k] != 0) {
        double bound = direction[k] > 0 ? set.upper[k] : set.lower[k];
        room = Math.min(room, (bound - x[k]) / direction[k]);
      }
    }
    for (int from = 0, to; from < set.size(); from = to) {
      to = system.endOfKink(from);
      double inward = -WorkingSet.dot(x, direction, from, to);
      if (inward > 0 && system.isKinked(from)) {
        room = Math.min(room, WorkingSet.dot(x, x, from, to) / inward);
      }
    }
    return room;
  }

  /** A block that has turned around has passed the kink at 0, which the step could not see. */
  private void zeroReversedBlocks(double[] start) {
    for (int from = 0, to; from < set.size(); from = to) {
      to = system.endOfKink(from);
      if (system.isKinked(from) && model.point.dot(start, from, to) < 0) {
        for (int k = from; k < to; k++) {
          model.moveTo(k, 0);
        }
      }
    }
  }
}
