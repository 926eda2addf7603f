package io.lariat.prox;

import io.lariat.kernel.Kernels;
import io.lariat.kernel.internal.support.Require;
import io.lariat.matrix.internal.linalg.Cholesky;
import io.lariat.matrix.internal.linalg.SquareMatrices;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * ½xᵀPx − qᵀx + r. The prox is (P + I / step)⁻¹(q + x / step), and its factorisation is kept while
 * the step stays the same.
 */
public sealed class QuadraticForm implements ProximalOperator
    permits GaussianLikelihood, SquaredAffineNorm {
  private final double[][] p;
  private final double[] q;
  private final double r;
  private final Object lock = new Object();
  private @Nullable Cholesky factor;
  private double factoredStep;

  /** For a symmetric, positive semidefinite P. */
  public QuadraticForm(double[][] p, double[] q, double r) {
    this.p = SquareMatrices.semidefiniteCopy("P", p);
    Require.length("q", q.length, p.length);
    this.q = Require.finite("q", q.clone());
    this.r = Require.finite("r", r);
  }

  /** Aᵀv, for a matrix given by rows. */
  static double[] transposeTimes(double[][] a, double[] v) {
    Require.that(a.length > 0, "the matrix has no rows");
    Require.length("the vector", v.length, a.length);
    double[] product = new double[a[0].length];
    for (int i = 0; i < a.length; i++) {
      Kernels.axpy(v[i], a[i], product);
    }
    return product;
  }

  /** AᵀB, for matrices given by rows. */
  static double[][] transposeTimes(double[][] a, double[][] b) {
    Require.that(a.length > 0, "the matrix has no rows");
    double[][] product = new double[a[0].length][];
    Arrays.setAll(
        product, j -> transposeTimes(b, Arrays.stream(a).mapToDouble(row -> row[j]).toArray()));
    return product;
  }

  @Override
  public double value(double[] x) {
    double sum = r - Kernels.dot(q, x);
    for (int i = 0; i < x.length; i++) {
      sum += x[i] * Kernels.dot(p[i], x) / 2;
    }
    return sum;
  }

  @Override
  public void prox(double[] x, double step, double[] out) {
    Operands.check(x, step, out);
    Kernels.combine(1, x, step, q, out);
    synchronized (lock) {
      if (factor == null || factoredStep != step) {
        factor = Cholesky.of(SquareMatrices.shifted(step, p, 1));
        factoredStep = step;
      }
      factor.solve(out);
    }
  }
}
