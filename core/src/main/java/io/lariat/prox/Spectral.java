package io.lariat.prox;

import io.lariat.kernel.Kernels;
import io.lariat.kernel.internal.support.Require;
import io.lariat.matrix.internal.linalg.Spectra;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A vector operator applied to a matrix's eigenvalues or singular values. It allocates its
 * workspace on each call, and is many times slower without LAPACK.
 */
public sealed class Spectral implements ProximalOperator
    permits LogDeterminant, NuclearNorm, SemidefiniteCone {
  private final ProximalOperator g;
  private final int rows;
  private final int columns;
  private final boolean symmetric;

  Spectral(ProximalOperator g, int rows, int columns, boolean symmetric) {
    this.g = g;
    this.rows = Require.positive("rows", rows);
    this.columns = Require.positive("columns", columns);
    this.symmetric = symmetric;
  }

  /**
   * g of the eigenvalues of a symmetric matrix, for a g that ignores their order. Its domain holds
   * only symmetric matrices, so the prox of any other is that of its symmetric part.
   */
  public static Spectral ofEigenvalues(ProximalOperator g, int order) {
    return new Spectral(g, order, order, true);
  }

  /** g of the singular values, for a g that ignores their order and signs. */
  public static Spectral ofSingularValues(ProximalOperator g, int rows, int columns) {
    return new Spectral(g, rows, columns, false);
  }

  @Override
  public double value(double[] x) {
    double[] spectrum = spectrum(x);
    double slack = Operands.SLACK * Kernels.maxNorm(spectrum);
    for (int i = 0; symmetric && i < rows; i++) {
      for (int j = 0; j < i; j++) {
        if (Math.abs(x[i * rows + j] - x[j * rows + i]) > slack) {
          return Double.POSITIVE_INFINITY;
        }
      }
      // An eigenvalue that a projection set to 0 comes back with either sign.
      spectrum[i] = spectrum[i] < 0 && spectrum[i] > -1e-3 * slack ? 0 : spectrum[i];
    }
    return g.value(spectrum);
  }

  @Override
  public void prox(double[] x, double step, double[] out) {
    Operands.check(x, step, out);
    map(x, values -> g.prox(values, step, values), out);
  }

  /** It takes one decomposition. */
  @Override
  public double proxAndValue(double[] x, double step, double[] out) {
    Operands.check(x, step, out);
    double[] value = new double[1];
    map(x, values -> value[0] = g.proxAndValue(values, step, values), out);
    return value[0];
  }

  @Override
  public boolean isConvex() {
    return g.isConvex();
  }

  final double[] spectrum(double[] x) {
    double[] spectrum = new double[Math.min(rows, columns)];
    map(x, values -> System.arraycopy(values, 0, spectrum, 0, values.length), null);
    return spectrum;
  }

  private void map(double[] x, Consumer<double[]> map, double @Nullable [] out) {
    Require.length("x", Require.finite("x", x).length, (long) rows * columns);
    if (symmetric) {
      Spectra.mapEigenvalues(x, rows, map, out);
    } else {
      Spectra.mapSingularValues(x, rows, columns, map, out);
    }
  }
}
