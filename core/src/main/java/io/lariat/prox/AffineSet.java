package io.lariat.prox;

import io.lariat.kernel.Kernels;
import io.lariat.kernel.internal.support.Buffers;
import io.lariat.kernel.internal.support.Require;
import java.util.Arrays;

/**
 * The indicator of Ax = b. The prox projects, through an orthonormal basis of A's rows that is made
 * once. Rows may depend on each other, if their equations agree.
 */
public sealed class AffineSet implements KnownConjugate permits Hyperplane {
  /** A row depends on the earlier ones if they leave less than this share of it. */
  private static final double DEPENDENT = 1e-11;

  /** The equation of such a row must hold to this share of its terms. */
  private static final double AGREEMENT = 1e-8;

  /** A distant point loses its digits to the first pass, and the next ones mend that. */
  private static final int MOST_PASSES = 3;

  /** The set is basis · x = levels. */
  private final double[][] basis;

  private final double[] levels;

  /** The set's point that is nearest to 0. */
  private final double[] origin;

  private final Buffers scratch = new Buffers();

  /** For A given by rows. */
  public AffineSet(double[][] a, double[] b) {
    Require.that(a.length > 0 && a[0].length > 0, "the matrix is empty");
    Require.length("b", Require.finite("b", b).length, a.length);
    origin = new double[a[0].length];
    double[][] rows = new double[a.length][];
    double[] sides = new double[a.length];
    int rank = 0;
    for (int i = 0; i < a.length; i++) {
      Require.length("row " + i, Require.finite("a[" + i + "]", a[i]).length, origin.length);
      double[] row = a[i].clone();
      double side = b[i];
      // Gram–Schmidt, twice over, leaves a row orthogonal to within rounding.
      for (int k = 0; k < 2 * rank; k++) {
        double share = Kernels.dot(rows[k % rank], row);
        Kernels.axpy(-share, rows[k % rank], row);
        side -= share * sides[k % rank];
      }
      double left = Kernels.l2Norm(row);
      if (left > DEPENDENT * Kernels.l2Norm(a[i])) {
        Kernels.scale(1 / left, row, row);
        rows[rank] = row;
        sides[rank] = side / left;
        Kernels.axpy(sides[rank++], row, origin);
      } else {
        Require.that(
            Math.abs(side) <= AGREEMENT * Kernels.l2Norm(a[i]) * Kernels.l2Norm(origin),
            "no x satisfies row " + i + " together with those before it");
      }
    }
    basis = Arrays.copyOf(rows, rank);
    levels = Arrays.copyOf(sides, rank);
  }

  @Override
  public double value(double[] x) {
    Require.length("x", x.length, origin.length);
    double slack = Operands.SLACK * Kernels.l2Norm(x);
    boolean inside = true;
    for (int k = 0; inside && k < basis.length; k++) {
      inside = Math.abs(Kernels.dot(basis[k], x) - levels[k]) <= slack;
    }
    return Operands.indicator(inside);
  }

  @Override
  public void prox(double[] x, double step, double[] out) {
    Require.length("x", Operands.check(x, step, out), origin.length);
    System.arraycopy(x, 0, out, 0, x.length);
    for (int pass = 0; pass < MOST_PASSES; pass++) {
      double furthest = 0;
      for (int k = 0; k < basis.length; k++) {
        double distance = levels[k] - Kernels.dot(basis[k], out);
        Kernels.axpy(distance, basis[k], out);
        furthest = Math.max(furthest, Math.abs(distance));
      }
      if (!(furthest > 100 * Kernels.l2Norm(out))) {
        return;
      }
    }
    if (value(out) > 0) {
      System.arraycopy(origin, 0, out, 0, out.length);
    }
  }

  /** v·x for any x of the set, if v is a combination of A's rows. */
  @Override
  public double conjugate(double[] v) {
    return feasibleScale(v) == 1 ? Kernels.dot(origin, v) : Double.POSITIVE_INFINITY;
  }

  @Override
  public double feasibleScale(double[] v) {
    Require.length("v", v.length, origin.length);
    double[] left = scratch.take(v.length);
    System.arraycopy(v, 0, left, 0, v.length);
    for (double[] row : basis) {
      Kernels.axpy(-Kernels.dot(row, left), row, left);
    }
    boolean spanned = Kernels.l2Norm(left) <= Operands.SLACK * Kernels.l2Norm(v);
    scratch.give(left);
    return spanned ? 1 : 0;
  }
}
