package io.lariat.solver.path.linear;

import static io.lariat.kernel.internal.Dispatch.VECTORS;

import io.lariat.solver.path.tuning.Tuning;
import java.util.Arrays;

/**
 * Conjugate gradients, preconditioned by a factor whose penalty curvature is out of date. A ridge
 * term or a group's norm changes little from one λ to the next, so a few iterations are enough.
 */
public final class ConjugateGradients implements LinearSolver {
  /** What a solve takes with a factor that is nearly exact. */
  private static final int FEWEST_ITERATIONS = 3;

  private static final int MOST_ITERATIONS = 30;

  private final SupportSystem system;
  private final SupportFactor factor;
  private final double[] residual;
  private final double[] preconditioned;
  private final double[] direction;
  private final double[] image;

  /** The iterations beyond the fewest that this generation of the factor has cost. */
  private int wasted;

  private int generation;

  ConjugateGradients(SupportSystem system, SupportFactor factor, int capacity) {
    this.system = system;
    this.factor = factor;
    residual = new double[capacity];
    preconditioned = new double[capacity];
    direction = new double[capacity];
    image = new double[capacity];
  }

  /** It counts what the old factor has wasted, so that a new one is made once that would pay. */
  @Override
  public double cost() {
    double iteration = (double) system.size() * (system.size() + system.positions());
    int iterations = FEWEST_ITERATIONS + (generation == factor.generation() ? wasted : 0);
    return factor.isExact()
        ? Double.POSITIVE_INFINITY
        : factor.costToFollow() + iterations * iteration;
  }

  @Override
  public void solve(double[] b, double[] x) {
    wasted = generation == factor.generation() ? wasted : 0;
    generation = factor.generation();
    factor.follow();
    int n = system.positions();
    Arrays.fill(x, 0, n, 0);
    System.arraycopy(b, 0, residual, 0, n);
    factor.solve(residual, direction);
    double length = VECTORS.dot(residual, direction, 0, n);
    double goodEnough =
        length * Tuning.CONJUGATE_GRADIENT_ACCURACY * Tuning.CONJUGATE_GRADIENT_ACCURACY;
    for (int iteration = 0; length > goodEnough && iteration < MOST_ITERATIONS; iteration++) {
      wasted += iteration < FEWEST_ITERATIONS ? 0 : 1;
      system.times(direction, image);
      double curvature = VECTORS.dot(direction, image, 0, n);
      if (!(curvature > 0)) {
        wasted += MOST_ITERATIONS;
        return;
      }
      VECTORS.axpy(length / curvature, direction, x, 0, n);
      VECTORS.axpy(-length / curvature, image, residual, 0, n);
      factor.solve(residual, preconditioned);
      double next = VECTORS.dot(residual, preconditioned, 0, n);
      VECTORS.combine(1, preconditioned, next / length, direction, direction, 0, n);
      length = next;
    }
  }
}
