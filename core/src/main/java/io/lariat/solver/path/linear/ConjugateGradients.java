package io.lariat.solver.path.linear;

import static io.lariat.kernel.internal.Dispatch.VECTORS;

import io.lariat.kernel.internal.support.Cancellation;
import io.lariat.solver.path.tuning.Tuning;
import java.util.Arrays;

/** Preconditioned conjugate gradients, until what is left of b would hardly show in the gap. */
final class ConjugateGradients implements LinearSolver {
  private final SupportSystem system;
  private final Preconditioner preconditioner;
  private final double[] residual;
  private final double[] preconditioned;
  private final double[] direction;
  private final double[] image;

  ConjugateGradients(SupportSystem system, Preconditioner preconditioner, int capacity) {
    this.system = system;
    this.preconditioner = preconditioner;
    residual = new double[capacity];
    preconditioned = new double[capacity];
    direction = new double[capacity];
    image = new double[capacity];
  }

  @Override
  public Class<?> method() {
    return preconditioner.getClass();
  }

  @Override
  public double cost() {
    return preconditioner.cost();
  }

  @Override
  public void solve(double[] b, double gap, double[] x) {
    preconditioner.prepare();
    int n = system.positions();
    System.arraycopy(b, 0, residual, 0, n);
    Arrays.fill(x, 0, n, 0);
    double length = 0;
    double least = 0;
    int iterations = 0;
    do {
      Cancellation.check();
      preconditioner.solve(residual, preconditioned);
      double next = VECTORS.dot(residual, preconditioned, 0, n);
      least = iterations == 0 ? next * Tuning.CONJUGATE_GRADIENT_ACCURACY : least;
      if (!(next > least)) {
        break;
      }
      if (iterations == 0) {
        System.arraycopy(preconditioned, 0, direction, 0, n);
      } else {
        VECTORS.combine(1, preconditioned, next / length, direction, direction, 0, n);
      }
      length = next;
      system.times(direction, image);
      double curvature = VECTORS.dot(direction, image, 0, n);
      if (!(curvature > system.roundingAlong(direction))) {
        iterations = preconditioner.mostIterations();
        break;
      }
      VECTORS.axpy(length / curvature, direction, x, 0, n);
      VECTORS.axpy(-length / curvature, image, residual, 0, n);
    } while (++iterations < preconditioner.mostIterations() && system.gapOf(residual) > gap);
    preconditioner.record(Math.max(iterations, 1));
  }
}
