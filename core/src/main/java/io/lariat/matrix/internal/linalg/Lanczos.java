package io.lariat.matrix.internal.linalg;

import io.lariat.kernel.Kernels;
import io.lariat.kernel.internal.support.Cancellation;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;

/** Estimates the largest eigenvalue of a positive semidefinite map from above. */
public final class Lanczos {
  /** After this many steps the estimate is 5% low with probability under 3e-6 √dimension. */
  private static final int STEPS = 30;

  private static final double INFLATION = 1 / 0.95;

  private Lanczos() {}

  /** Takes the map as a function that writes its first argument's image to its second. */
  public static double upperEstimate(int dimension, BiConsumer<double[], double[]> map) {
    double[] previous = new double[dimension];
    double[] v = new SplittableRandom(1).doubles(dimension, -1, 1).toArray();
    double[] image = new double[dimension];
    Kernels.scale(1 / Kernels.l2Norm(v), v, v);
    double[] diagonal = new double[STEPS];
    double[] beside = new double[STEPS + 1];
    for (int k = 0; k < STEPS; k++) {
      Cancellation.check();
      map.accept(v, image);
      diagonal[k] = Kernels.dot(v, image);
      Kernels.axpy(-diagonal[k], v, image);
      Kernels.axpy(-beside[k], previous, image);
      beside[k + 1] = Kernels.l2Norm(image);
      if (!(beside[k + 1] > 1e-12 * diagonal[k])) {
        break;
      }
      System.arraycopy(v, 0, previous, 0, dimension);
      Kernels.scale(1 / beside[k + 1], image, v);
    }
    return INFLATION * largestEigenvalue(diagonal, beside);
  }

  /** Bisects for the least shift at which shift · I − T has only positive pivots. */
  private static double largestEigenvalue(double[] diagonal, double[] beside) {
    double low = 0;
    double high = Kernels.maxNorm(diagonal) + 2 * Kernels.maxNorm(beside);
    for (int halving = 0; halving < 50; halving++) {
      double shift = (low + high) / 2;
      double pivot = 1;
      for (int k = 0; k < STEPS && pivot > 0; k++) {
        pivot = shift - diagonal[k] - beside[k] * (beside[k] / pivot);
      }
      if (pivot > 0) {
        high = shift;
      } else {
        low = shift;
      }
    }
    return high;
  }
}
