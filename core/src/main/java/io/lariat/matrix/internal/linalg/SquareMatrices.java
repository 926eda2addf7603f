package io.lariat.matrix.internal.linalg;

import static io.lariat.kernel.internal.Dispatch.VECTORS;
import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;

import io.lariat.blas.Lapack;
import io.lariat.blas.NativeMatrix;
import io.lariat.kernel.Kernels;
import io.lariat.kernel.internal.BlasSupport;
import io.lariat.kernel.internal.support.Require;
import java.lang.foreign.Arena;
import java.util.Arrays;

/** Whole-matrix operations on square matrices held as arrays of rows. */
public final class SquareMatrices {

  private SquareMatrices() {}

  /** A copy of a finite matrix that is symmetric up to rounding, made exactly so. */
  public static double[][] symmetricCopy(String name, double[][] a) {
    int n = a.length;
    Require.that(n > 0, name + " has no rows");
    double[][] copy = new double[n][n];
    for (int i = 0; i < n; i++) {
      Require.length("row " + i + " of " + name, a[i].length, n);
      Require.finite(name + "[" + i + "]", a[i]);
      for (int j = 0; j <= i; j++) {
        double size = Math.abs(a[i][j]) + Math.sqrt(Math.abs(a[i][i] * a[j][j]));
        if (Math.abs(a[i][j] - a[j][i]) > 1e-10 * size) {
          throw new IllegalArgumentException(
              name
                  + " is not symmetric: row "
                  + i
                  + ", column "
                  + j
                  + " holds "
                  + a[i][j]
                  + " and its mirror "
                  + a[j][i]);
        }
        copy[i][j] = (a[i][j] + a[j][i]) / 2;
        copy[j][i] = copy[i][j];
      }
    }
    return copy;
  }

  /** scale · A + shift · I. */
  public static double[][] shifted(double scale, double[][] a, double shift) {
    double[][] result = new double[a.length][a.length];
    for (int i = 0; i < a.length; i++) {
      Kernels.scale(scale, a[i], result[i]);
      result[i][i] += shift;
    }
    return result;
  }

  /** A copy of a matrix that is symmetric and positive semidefinite, up to rounding. */
  public static double[][] semidefiniteCopy(String name, double[][] a) {
    double[][] copy = symmetricCopy(name, a);
    double largest = 1e-200;
    for (double[] row : copy) {
      largest = Math.max(largest, Kernels.maxNorm(row));
    }
    Require.that(
        Double.isFinite(logDeterminant(shifted(1, copy, 1e-9 * largest))),
        name + " is not positive semidefinite");
    return copy;
  }

  /** log det A for a symmetric A, or −∞ unless A is positive definite. */
  public static double logDeterminant(double[][] a) {
    int n = a.length;
    if (n < Cholesky.LAPACK_ORDER || !BlasSupport.hasLapack()) {
      return Cholesky.logDeterminant(a);
    }
    try (var arena = Arena.ofConfined()) {
      var factor = NativeMatrix.allocate(arena, n, n);
      for (int j = 0; j < n; j++) {
        factor.write(j, a[j], 0, n);
      }
      if (!Lapack.cholesky(factor)) {
        return Double.NEGATIVE_INFINITY;
      }
      double sum = 0;
      for (int j = 0; j < n; j++) {
        sum += 2 * Math.log(factor.data().get(JAVA_DOUBLE, factor.offset(j, j)));
      }
      return Double.isNaN(sum) ? Double.NEGATIVE_INFINITY : sum;
    }
  }

  /** A matrix with room for this order, and its leading block kept. It never passes the limit. */
  public static double[][] grown(double[][] a, int kept, int order, int limit) {
    double[][] rows =
        order > a.length ? Arrays.copyOf(a, Math.min(limit, Math.max(order, 2 * a.length))) : a;
    for (int k = 0; k < order; k++) {
      if (rows[k] == null || rows[k].length < order) {
        rows[k] = k < kept ? Arrays.copyOf(rows[k], rows.length) : new double[rows.length];
      }
    }
    return rows;
  }

  /** The lesser of the trace and Gershgorin's bound, for a semidefinite block on the diagonal. */
  public static double eigenvalueBound(double[][] a, int from, int to) {
    double gershgorin = 0;
    double trace = 0;
    for (int k = from; k < to; k++) {
      gershgorin = Math.max(gershgorin, VECTORS.sumAbs(a[k], from, to));
      trace += a[k][k];
    }
    return Math.min(gershgorin, trace);
  }
}
