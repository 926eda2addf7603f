package io.lariat.matrix.internal.linalg;

import static io.lariat.kernel.internal.Dispatch.UPDATES;
import static io.lariat.kernel.internal.Dispatch.VECTORS;

import io.lariat.kernel.Kernels;
import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * {@link Spectra} without LAPACK, by the one-sided Jacobi method: pairs of rows are rotated until
 * all are orthogonal. Then their lengths are the singular values.
 */
final class Jacobi {
  /** Convergence is quadratic, and takes about ten. */
  private static final int MOST_SWEEPS = 60;

  private Jacobi() {}

  /** For a symmetric x. */
  static void mapEigenvalues(double[] x, int n, Consumer<double[]> map, double @Nullable [] out) {
    // Shifted to be positive definite, its singular vectors are its eigenvectors.
    double scale = scaleOf(x);
    double shift = 2 * Math.max(Kernels.l2Norm(x) / scale, 1);
    double[][] rows = rows(x, scale, n, n, n, 1);
    for (int i = 0; i < n; i++) {
      rows[i][i] += shift;
    }
    double[] values = orthonormalise(rows, n);
    Arrays.setAll(values, i -> scale * (values[i] - shift));
    map.accept(values);
    for (int i = 0; out != null && i < n; i++) {
      System.arraycopy(combination(rows, values, i, n), 0, out, i * n, n);
    }
  }

  static void mapSingularValues(
      double[] x, int height, int width, Consumer<double[]> map, double @Nullable [] out) {
    // The shorter side gives the rows. Each carries a row of the identity, to record the rotations.
    int count = Math.min(height, width);
    int length = Math.max(height, width);
    int rowStep = height <= width ? width : 1;
    int entryStep = height <= width ? 1 : width;
    double scale = scaleOf(x);
    double[][] rows = rows(x, scale, count, length, rowStep, entryStep);
    for (int i = 0; i < count; i++) {
      rows[i] = Arrays.copyOf(rows[i], length + count);
      rows[i][length + i] = 1;
    }
    double[] values = orthonormalise(rows, length);
    Kernels.scale(scale, values, values);
    map.accept(values);
    for (int i = 0; out != null && i < count; i++) {
      double[] row = combination(rows, values, length + i, length);
      for (int j = 0; j < length; j++) {
        out[i * rowStep + j * entryStep] = row[j];
      }
    }
  }

  /** What to divide by, so that no square overflows. */
  private static double scaleOf(double[] x) {
    return Math.max(Kernels.maxNorm(x), Double.MIN_NORMAL);
  }

  private static double[][] rows(
      double[] x, double scale, int count, int length, int rowStep, int entryStep) {
    double[][] rows = new double[count][length];
    for (int i = 0; i < count; i++) {
      for (int j = 0; j < length; j++) {
        rows[i][j] = x[i * rowStep + j * entryStep] / scale;
      }
    }
    return rows;
  }

  /** Σₖ values[k] rows[k][column] rows[k], in the leading entries. */
  private static double[] combination(double[][] rows, double[] values, int column, int length) {
    double[] sum = new double[length];
    for (int k = 0; k < rows.length; k++) {
      VECTORS.axpy(values[k] * rows[k][column], rows[k], sum, 0, length);
    }
    return sum;
  }

  /** Makes the rows' leading entries orthonormal or 0, and returns the lengths that they had. */
  private static double[] orthonormalise(double[][] rows, int length) {
    boolean rotated = true;
    for (int sweep = 0; rotated && sweep < MOST_SWEEPS; sweep++) {
      rotated = false;
      for (int i = 0; i < rows.length; i++) {
        for (int j = 0; j < i; j++) {
          rotated |= rotate(rows[i], rows[j], length);
        }
      }
    }
    double[] norms = new double[rows.length];
    for (int i = 0; i < rows.length; i++) {
      norms[i] = Math.sqrt(VECTORS.dot(rows[i], rows[i], 0, length));
      UPDATES.softThreshold(rows[i], 0, norms[i] > 0 ? 1 / norms[i] : 0, rows[i], 0, length);
    }
    return norms;
  }

  /** Makes two rows orthogonal, and says whether they were not yet. */
  private static boolean rotate(double[] u, double[] v, int length) {
    double uu = VECTORS.dot(u, u, 0, length);
    double vv = VECTORS.dot(v, v, 0, length);
    double uv = VECTORS.dot(u, v, 0, length);
    if (Math.abs(uv) <= Cholesky.rounding(length) * Math.sqrt(uu * vv) + 1e-100) {
      return false;
    }
    double cotangent = (uu - vv) / (2 * uv);
    double tangent = Math.copySign(1, cotangent) / (Math.abs(cotangent) + Math.hypot(1, cotangent));
    double cosine = 1 / Math.hypot(1, tangent);
    VECTORS.rotate(cosine, cosine * tangent, u, v, 0, u.length);
    return true;
  }
}
