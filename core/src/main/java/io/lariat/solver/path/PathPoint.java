package io.lariat.solver.path;

import io.lariat.solver.Convergence;

/**
 * The solution at one λ.
 *
 * @param slots the slots whose coefficients are not 0, rising
 * @param values their standardised coefficients
 * @param convergence how the fit ended
 */
public record PathPoint(int[] slots, double[] values, Convergence convergence) {
  /** The point that a model is at. */
  static PathPoint of(NewtonModel model, Convergence convergence) {
    int[] order = model.set.positionsBySlot();
    int count = 0;
    for (int k = 0; k < order.length; k++) {
      count += model.point[k] != 0 ? 1 : 0;
    }
    var result = new PathPoint(new int[count], new double[count], convergence);
    for (int i = 0, filled = 0; filled < count; i++) {
      result.slots[filled] = model.set.slots[order[i]];
      result.values[filled] = model.point[order[i]];
      filled += result.values[filled] != 0 ? 1 : 0;
    }
    return result;
  }

  PathPoint with(Convergence other) {
    return new PathPoint(slots, values, other);
  }
}
