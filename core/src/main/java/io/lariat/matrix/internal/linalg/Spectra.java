package io.lariat.matrix.internal.linalg;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;

import io.lariat.blas.Blas;
import io.lariat.blas.Lapack;
import io.lariat.blas.NativeMatrix;
import io.lariat.kernel.Kernels;
import io.lariat.kernel.internal.BlasSupport;
import java.lang.foreign.Arena;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Applies a map to the eigenvalues or singular values of a matrix held row by row in one array. */
public final class Spectra {
  private Spectra() {}

  /**
   * Decomposes the symmetric part of x, lets {@code map} change the eigenvalues in place, and
   * recomposes it into {@code out}, if that is given.
   */
  public static void mapEigenvalues(
      double[] x, int n, Consumer<double[]> map, double @Nullable [] out) {
    double[] symmetric = x.clone();
    symmetrise(symmetric, n);
    if (BlasSupport.hasLapack()) {
      try (var arena = Arena.ofConfined()) {
        NativeMatrix vectors = copy(arena, symmetric, n, n);
        var values = NativeMatrix.allocate(arena, n, 1);
        Lapack.eigen(vectors, values);
        recompose(arena, vectors, values, map, vectors, true, out);
      }
    } else {
      Jacobi.mapEigenvalues(symmetric, n, map, out);
    }
    if (out != null) {
      symmetrise(out, n);
    }
  }

  /** The same for the singular values of a matrix of any shape. */
  public static void mapSingularValues(
      double[] x, int rows, int columns, Consumer<double[]> map, double @Nullable [] out) {
    if (!BlasSupport.hasLapack()) {
      Jacobi.mapSingularValues(x, rows, columns, map, out);
      return;
    }
    // Read in column order the array is the transpose, which has the same singular values.
    int rank = Math.min(rows, columns);
    try (var arena = Arena.ofConfined()) {
      var left = NativeMatrix.allocate(arena, columns, rank);
      var values = NativeMatrix.allocate(arena, rank, 1);
      var right = NativeMatrix.allocate(arena, rank, rows);
      Lapack.singularValues(copy(arena, x, columns, rows), left, values, right);
      recompose(arena, left, values, map, right, false, out);
    }
  }

  private static void recompose(
      Arena arena,
      NativeMatrix left,
      NativeMatrix values,
      Consumer<double[]> map,
      NativeMatrix right,
      boolean transposeRight,
      double @Nullable [] out) {
    double[] spectrum = values.data().toArray(JAVA_DOUBLE);
    map.accept(spectrum);
    if (out == null) {
      return;
    }
    var scaled = NativeMatrix.allocate(arena, left.rows(), left.columns());
    double[] column = new double[left.rows()];
    for (int j = 0; j < spectrum.length; j++) {
      left.read(j, column, 0, column.length);
      Kernels.scale(spectrum[j], column, column);
      scaled.write(j, column, 0, column.length);
    }
    var product = NativeMatrix.allocate(arena, left.rows(), out.length / left.rows());
    Blas.gemm(scaled, false, right, transposeRight, 0, product);
    product.read(0, out, 0, out.length);
  }

  private static NativeMatrix copy(Arena arena, double[] x, int rows, int columns) {
    return new NativeMatrix(arena.allocateFrom(JAVA_DOUBLE, x), rows, columns, rows);
  }

  private static void symmetrise(double[] a, int n) {
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < i; j++) {
        a[i * n + j] = (a[i * n + j] + a[j * n + i]) / 2;
        a[j * n + i] = a[i * n + j];
      }
    }
  }
}
