package io.lariat.solver.path.subproblem;

import static io.lariat.kernel.internal.Dispatch.VECTORS;

import io.lariat.matrix.internal.linalg.Cholesky;
import io.lariat.prox.internal.WorkingSet;
import io.lariat.solver.path.datafit.QuadraticModel;
import io.lariat.solver.path.tuning.Tuning;
import java.util.Arrays;

/**
 * Anderson acceleration of coordinate descent. Once the signs settle a sweep is an affine map, and
 * the combination of its last few results whose changes cancel best is much nearer the fixed point.
 */
final class Anderson {
  private static final int DEPTH = Tuning.ANDERSON_DEPTH;

  private final QuadraticModel model;
  private final WorkingSet set;
  private double[][] points = new double[DEPTH + 1][0];
  private double[][] changes = new double[DEPTH][0];
  private final double[][] gram = new double[DEPTH][DEPTH];
  private int count;

  Anderson(QuadraticModel model) {
    this.model = model;
    set = model.set;
  }

  void forget() {
    count = 0;
  }

  /** Records the point between two sweeps. With enough of them it jumps, if that is a gain. */
  void record(Hessian hessian) {
    if (points[0].length < set.size()) {
      points = new double[DEPTH + 1][Math.min(2 * set.size(), set.capacity())];
      changes = new double[DEPTH][points[0].length];
    }
    System.arraycopy(model.point, 0, points[count++], 0, set.size());
    if (count > DEPTH) {
      forget();
      double before = value(hessian);
      jump();
      hessian.follow();
      if (!(value(hessian) <= before)) {
        model.moveTo(points[DEPTH]);
        hessian.follow();
      }
    }
  }

  private double value(Hessian hessian) {
    hessian.updateGradient();
    return model.objective();
  }

  /** Moves to Σ c xᵢ, for the c that sum to 1 and make Σ c (xᵢ − xᵢ₋₁) shortest. */
  private void jump() {
    for (int i = 0; i < DEPTH; i++) {
      VECTORS.combine(1, points[i + 1], -1, points[i], changes[i], 0, set.size());
      VECTORS.multiply(1, changes[i], model.roots, changes[i], 0, set.size());
      for (int j = 0; j <= i; j++) {
        gram[i][j] = VECTORS.dot(changes[i], changes[j], 0, set.size());
      }
    }
    double[] c = new double[DEPTH];
    Arrays.fill(c, 1);
    Cholesky.of(gram).solve(c);
    double total = VECTORS.sum(c, 0, DEPTH);
    double[] last = points[DEPTH];
    for (int k = 0; k < set.size(); k++) {
      double move = 0;
      for (int i = 0; i < DEPTH; i++) {
        move += c[i] * (points[i + 1][k] - last[k]);
      }
      model.moveTo(k, set.confine(k, last[k], last[k] + move / total));
    }
  }
}
