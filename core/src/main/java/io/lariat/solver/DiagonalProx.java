package io.lariat.solver;

import io.lariat.kernel.Kernels;
import io.lariat.prox.Separable;

/** The prox with a step for each coordinate: argmin_z g(z) + Σ (zⱼ − xⱼ)² / (2 stepⱼ). */
final class DiagonalProx {
  private static final int MOST_ITERATIONS = 200;

  private final SmoothPlusProx problem;
  private final double[] steps;
  private final double[] z;
  private final double[] next;
  private final double[] previous;

  DiagonalProx(SmoothPlusProx problem) {
    this.problem = problem;
    steps = new double[problem.penalised];
    z = new double[steps.length];
    next = new double[steps.length];
    previous = new double[steps.length];
  }

  /** In place, with stepⱼ = rate / (√(factor · squaresⱼ) + ε). */
  void apply(double[] x, double rate, double factor, double[] squares, double epsilon) {
    for (int j = 0; j < steps.length; j++) {
      steps[j] = rate / (Math.sqrt(factor * squares[j]) + epsilon);
    }
    if (problem.g instanceof Separable g) {
      for (int j = 0; j < steps.length; j++) {
        x[j] = g.prox(j, x[j], steps[j]);
      }
    } else {
      iterate(x);
    }
  }

  /** No formula exists, so the strongly convex problem is solved by accelerated steps. */
  private void iterate(double[] x) {
    double shortest = Double.POSITIVE_INFINITY;
    for (double step : steps) {
      shortest = Math.min(shortest, step);
    }
    double root = Math.sqrt(shortest / Kernels.maxNorm(steps));
    System.arraycopy(x, 0, z, 0, z.length);
    System.arraycopy(x, 0, previous, 0, z.length);
    for (int k = 0; k < MOST_ITERATIONS; k++) {
      for (int j = 0; j < z.length; j++) {
        next[j] = z[j] - shortest * (z[j] - x[j]) / steps[j];
      }
      problem.g.prox(next, shortest, next);
      Kernels.axpy(-1, next, z);
      if (Kernels.maxNorm(z) <= 1e-12 * Kernels.maxNorm(next)) {
        break;
      }
      Kernels.momentum(next, (1 - root) / (1 + root), previous);
      System.arraycopy(previous, 0, z, 0, z.length);
      System.arraycopy(next, 0, previous, 0, z.length);
    }
    System.arraycopy(next, 0, x, 0, next.length);
  }
}
