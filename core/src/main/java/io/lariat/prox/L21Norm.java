package io.lariat.prox;

import static io.lariat.kernel.internal.Dispatch.SPLITS;
import static io.lariat.kernel.internal.Dispatch.UPDATES;
import static io.lariat.kernel.internal.Dispatch.VECTORS;

import io.lariat.kernel.internal.support.Buffers;
import io.lariat.kernel.internal.support.Require;

/**
 * λ Σ ‖x_g‖₂ over groups of one size, which need no lists of indices and are shrunk on SIMD. On an
 * image's {@linkplain io.lariat.matrix.LinearOperator#differences(int, int) differences}, {@code
 * strided(λ, 2)} is the isotropic total variation. The length of x must be a multiple of the size.
 */
public final class L21Norm implements Norm {
  /** From this size on, an adjacent group fills vectors by itself. */
  static final int LONG_GROUP = 16;

  /** Shorter ones are laid side by side, this many at a time. */
  private static final int BATCH = 136;

  private final double lambda;
  private final int size;
  private final boolean strided;
  private final Buffers scratch = new Buffers();

  private L21Norm(double lambda, int size, boolean strided) {
    this.lambda = Require.nonNegative("lambda", lambda);
    this.size = Require.positive("size", size);
    this.strided = strided;
  }

  /** Each group is a run of neighbours: a row of a matrix with {@code size} columns. */
  public static L21Norm adjacent(double lambda, int size) {
    return new L21Norm(lambda, size, false);
  }

  /** Each group is a column of a matrix with {@code size} rows. */
  public static L21Norm strided(double lambda, int size) {
    return new L21Norm(lambda, size, true);
  }

  @Override
  public double value(double[] x) {
    int groups = groups(x);
    if (strided) {
      return lambda * SPLITS.sumOfNorms(x, size, groups, 0, groups);
    }
    double sum = 0;
    for (int g = 0; g < groups; g++) {
      sum += Math.sqrt(squares(x, g, groups));
    }
    return lambda * sum;
  }

  @Override
  public void prox(double[] x, double step, double[] out) {
    Operands.check(x, step, out);
    int groups = groups(x);
    if (strided) {
      SPLITS.shrinkGroups(x, size, groups, step * lambda, out, 0, groups);
    } else if (size < LONG_GROUP) {
      shrinkShortGroups(x, step * lambda, out);
    } else {
      for (int g = 0; g < groups; g++) {
        double factor = L2Norm.shrinkage(Math.sqrt(squares(x, g, groups)), step * lambda);
        UPDATES.softThreshold(x, 0, factor, out, g * size, (g + 1) * size);
      }
    }
  }

  private void shrinkShortGroups(double[] x, double threshold, double[] out) {
    double[] batch = scratch.take(size * BATCH);
    for (int first = 0, count; first < x.length; first += count * size) {
      count = Math.min(BATCH, (x.length - first) / size);
      for (int k = 0; k < size; k++) {
        for (int g = 0; g < count; g++) {
          batch[k * BATCH + g] = x[first + k + g * size];
        }
      }
      SPLITS.shrinkGroups(batch, size, BATCH, threshold, batch, 0, count);
      for (int k = 0; k < size; k++) {
        for (int g = 0; g < count; g++) {
          out[first + k + g * size] = batch[k * BATCH + g];
        }
      }
    }
    scratch.give(batch);
  }

  @Override
  public double feasibleScale(double[] v) {
    double largest = 0;
    for (int g = 0, groups = groups(v); g < groups; g++) {
      double squares = squares(v, g, groups);
      largest = squares <= largest ? largest : squares;
    }
    return Operands.scaleWithin(Math.sqrt(largest), lambda);
  }

  private double squares(double[] x, int g, int groups) {
    if (!strided && size >= LONG_GROUP) {
      return VECTORS.dot(x, x, g * size, (g + 1) * size);
    }
    double squares = 0;
    for (int k = 0, at = strided ? g : g * size; k < size; k++, at += strided ? groups : 1) {
      squares += x[at] * x[at];
    }
    return squares;
  }

  private int groups(double[] x) {
    if (x.length % size != 0) {
      throw new IllegalArgumentException(x.length + " values cannot be put in groups of " + size);
    }
    return x.length / size;
  }
}
