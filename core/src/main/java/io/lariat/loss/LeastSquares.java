package io.lariat.loss;

import io.lariat.loss.internal.OperatorSquares;
import io.lariat.matrix.LinearOperator;
import io.lariat.matrix.Matrix;
import io.lariat.matrix.internal.operator.MatrixOperator;

/** The most common smooth function, by its name. */
public final class LeastSquares {
  private LeastSquares() {}

  /** ‖y − Xβ‖² / 2n. */
  public static EmpiricalLoss of(Matrix x, double[] y) {
    return EmpiricalLoss.of(Family.GAUSSIAN, x, y);
  }

  /**
   * ‖y − Ax‖² / 2n, where A has n rows. Its Lipschitz constant comes from the bound on A's norm.
   */
  public static SmoothFunction of(LinearOperator a, double[] y) {
    Matrix stored = MatrixOperator.matrixOf(a).orElse(null);
    return stored == null ? new OperatorSquares(a, y) : of(stored, y);
  }
}
