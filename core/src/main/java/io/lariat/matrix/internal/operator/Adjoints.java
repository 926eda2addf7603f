package io.lariat.matrix.internal.operator;

import io.lariat.kernel.Kernels;
import io.lariat.kernel.internal.support.Require;
import io.lariat.matrix.LinearOperator;
import java.util.SplittableRandom;

/** Checks that a user's two products belong together. A wrong one would give a wrong optimum. */
public final class Adjoints {
  /** Products that are computed in floats must pass. */
  private static final double TOLERANCE = 1e-5;

  private Adjoints() {}

  /** The operator, once it is known to be sound. */
  public static LinearOperator checked(LinearOperator a) {
    if (!(a instanceof CheckedOperator)) {
      a.checkAdjoint();
    }
    return a;
  }

  /** {@link LinearOperator#checkAdjoint}. The results start full, so that a sum into them shows. */
  public static void check(LinearOperator a) {
    var random = new SplittableRandom(1);
    double[] x = random.doubles(Require.positive("columns", a.columns()), -1, 1).toArray();
    double[] y = random.doubles(Require.positive("rows", a.rows()), -1, 1).toArray();
    double[] image = y.clone();
    double[] back = x.clone();
    Kernels.scale(3, back, back);
    a.times(x, image);
    a.transposeTimes(y, back);
    double forward = Kernels.dot(y, Require.finite("Ax", image));
    double backward = Kernels.dot(x, Require.finite("the transpose times y", back));
    // Each sum has terms of random signs, so it is about as large as one of these norms.
    if (Math.abs(forward - backward) > TOLERANCE * (Kernels.l2Norm(image) + Kernels.l2Norm(back))) {
      throw new IllegalArgumentException(
          "transposeTimes is not the adjoint of times: for random x and y, y·Ax is "
              + forward
              + " and x·Aᵀy is "
              + backward
              + ". Each must overwrite all of its result.");
    }
  }
}
