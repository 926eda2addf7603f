package io.lariat.solver.path.linear;

import static io.lariat.kernel.internal.Dispatch.VECTORS;

import io.lariat.kernel.Kernels;
import io.lariat.matrix.internal.dense.RidgeRows;

/**
 * The Newton system of the variances in a reweighting: (W ∘ UUᵀ + D) y = b, where U has a unit row
 * for each column of a {@link RidgeRows}, and D is diagonal. It is solved by conjugate gradients,
 * with a lower bound on each entry of y.
 */
public final class VarianceSystem {
  /** This share of the diagonal is added to it, since columns may depend on each other. */
  private static final double DAMPING = 1e-6;

  private static final int MOST_ITERATIONS = 200;

  /** The bounds are looked at whenever the residual's square has shrunk by this factor. */
  private static final double STAGE = 0.03;

  private final RidgeRows ridge;
  private final int width;
  private final int count;
  private final double[] units;
  private final double[] extra;
  private final double[] inverses;
  private final double[] wide;

  /** Takes U by rows, D, and about the diagonal of W. An entry of D that is +∞ holds its y at 0. */
  public VarianceSystem(RidgeRows ridge, double[] units, double[] ridges, double[] diagonal) {
    this.ridge = ridge;
    this.units = units;
    count = ridges.length;
    width = units.length / count;
    wide = new double[units.length];
    extra = new double[count];
    inverses = new double[count];
    for (int j = 0; j < count; j++) {
      inverses[j] = 1 / Math.max(diagonal[j] + ridges[j], 1e-150);
      extra[j] = inverses[j] == 0 ? 0 : ridges[j] + DAMPING * diagonal[j];
    }
  }

  /** The solution, roughly: it stops once the residual's square has shrunk by the given share. */
  public double[] solve(double[] b, double[] lower, double share) {
    double[] y = new double[count];
    double[] residual = b.clone();
    double[] free = new double[count];
    double size = choose(y, lower, residual, free);
    double wanted = share * size;
    for (int left = MOST_ITERATIONS; left > 0 && size > wanted; left--) {
      double[] start = y.clone();
      double[] startResidual = residual.clone();
      left -= iterate(y, residual, free, Math.max(wanted, STAGE * size), left);
      if (project(y, residual, lower, b, gain(start, startResidual, b))) {
        size = choose(y, lower, residual, free);
      } else {
        stopAtFirstBound(start, startResidual, y, residual, lower, free);
        size = VECTORS.weightedSquares(free, residual, 0, count);
        size = size > wanted ? size : choose(y, lower, residual, free);
      }
    }
    return y;
  }

  /** Twice the fall in the system's quadratic, from 0 to y. */
  private static double gain(double[] y, double[] residual, double[] b) {
    return Kernels.dot(y, b) + Kernels.dot(y, residual);
  }

  /**
   * Holds the entries that press on their bounds, and returns the square of the others' residual.
   */
  private double choose(double[] y, double[] lower, double[] residual, double[] free) {
    for (int j = 0; j < count; j++) {
      free[j] = y[j] == lower[j] && residual[j] <= 0 ? 0 : inverses[j];
    }
    return VECTORS.weightedSquares(free, residual, 0, count);
  }

  /**
   * Raises y to its bounds, and says whether it could without gaining less than some earlier point.
   */
  private boolean project(
      double[] y, double[] residual, double[] lower, double[] b, double earlierGain) {
    double[] raised = new double[count];
    double[] change = new double[count];
    for (int j = 0; j < count; j++) {
      raised[j] = Math.max(y[j], lower[j]);
      change[j] = raised[j] - y[j];
    }
    if (Kernels.maxNorm(change) == 0) {
      return true;
    }
    double[] next = new double[count];
    times(change, next);
    Kernels.combine(1, residual, -1, next, next);
    boolean gains = gain(raised, next, b) > earlierGain;
    if (gains) {
      System.arraycopy(raised, 0, y, 0, count);
      System.arraycopy(next, 0, residual, 0, count);
    }
    return gains;
  }

  /** Takes y back towards a start, to where it first met a bound, and holds it there. */
  private void stopAtFirstBound(
      double[] start,
      double[] startResidual,
      double[] y,
      double[] residual,
      double[] lower,
      double[] free) {
    double[] shares = new double[count];
    double least = 1;
    for (int j = 0; j < count; j++) {
      shares[j] = y[j] < lower[j] ? (start[j] - lower[j]) / (start[j] - y[j]) : 2;
      least = Math.min(least, shares[j]);
    }
    Kernels.combine(1 - least, startResidual, least, residual, residual);
    for (int j = 0; j < count; j++) {
      y[j] =
          shares[j] == least ? lower[j] : Math.max(start[j] + least * (y[j] - start[j]), lower[j]);
      free[j] = shares[j] == least ? 0 : free[j];
    }
  }

  /** Moves the entries whose inverse is not 0, and returns the iterations that it took. */
  private int iterate(double[] y, double[] residual, double[] free, double wanted, int most) {
    double[] direction = new double[count];
    double[] image = new double[count];
    double last = Double.POSITIVE_INFINITY;
    for (int iterations = 0; ; iterations++) {
      double size = VECTORS.weightedSquares(free, residual, 0, count);
      if (!(size > wanted) || iterations == most) {
        return iterations;
      }
      VECTORS.multiply(1, free, residual, image, 0, count);
      Kernels.combine(1, image, size / last, direction, direction);
      last = size;
      times(direction, image);
      double step = size / Kernels.dot(direction, image);
      if (!(step > 0 && step < Double.POSITIVE_INFINITY)) {
        return most;
      }
      Kernels.axpy(step, direction, y);
      Kernels.axpy(-step, image, residual);
    }
  }

  private void times(double[] y, double[] out) {

    for (int j = 0; j < count; j++) {
      for (int at = width * j; at < width * (j + 1); at++) {
        wide[at] = y[j] * units[at];
      }
    }
    ridge.multiply(wide);
    for (int j = 0; j < count; j++) {
      double sum = extra[j] * y[j];
      for (int at = width * j; at < width * (j + 1); at++) {
        sum += units[at] * wide[at];
      }
      out[j] = sum;
    }
  }
}
