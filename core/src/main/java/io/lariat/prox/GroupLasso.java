package io.lariat.prox;

import static io.lariat.kernel.internal.Dispatch.UPDATES;
import static io.lariat.kernel.internal.Dispatch.VECTORS;

import io.lariat.kernel.Kernels;
import io.lariat.kernel.internal.support.Require;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * λ Σ w_g‖x_g‖₂ over disjoint groups. The prox shrinks each group as {@link L2Norm} does. A
 * coordinate in no group is not penalised.
 */
public final class GroupLasso implements Norm {
  private final int dimension;
  private final int[][] groups;
  private final double[] thresholds;

  /** Whether each group is a long run of coordinates, which the SIMD kernels can take. */
  private final boolean[] runs;

  private final BitSet grouped = new BitSet();

  /** The same norm, if the groups are alike and evenly laid out. */
  private final @Nullable L21Norm regular;

  /** With each group weighted by the square root of its size. */
  public GroupLasso(double lambda, int dimension, int[][] groups) {
    this(
        lambda,
        dimension,
        groups,
        Arrays.stream(groups).mapToDouble(group -> Math.sqrt(group.length)).toArray());
  }

  /** For λ ≥ 0, groups of indices below {@code dimension}, and a weight ≥ 0 for each group. */
  public GroupLasso(double lambda, int dimension, int[][] groups, double[] weights) {
    Require.length("weights", weights.length, groups.length);
    this.dimension = Require.positive("dimension", dimension);
    this.groups = new int[groups.length][];
    thresholds = new double[groups.length];
    runs = new boolean[groups.length];
    Kernels.scale(
        Require.nonNegative("lambda", lambda), Require.nonNegative("weights", weights), thresholds);
    for (int g = 0; g < groups.length; g++) {
      int[] group = Arrays.stream(groups[g]).sorted().toArray();
      for (int j : group) {
        Require.that(
            j >= 0 && j < dimension,
            "group " + g + " holds " + j + ", outside 0 to " + (dimension - 1));
        Require.that(!grouped.get(j), "groups overlap: group " + g + " repeats coordinate " + j);
        grouped.set(j);
      }
      this.groups[g] = group;
      runs[g] =
          group.length >= L21Norm.LONG_GROUP
              && group[group.length - 1] - group[0] == group.length - 1;
    }
    regular = regular();
  }

  private @Nullable L21Norm regular() {
    int size = groups.length == 0 ? 0 : groups[0].length;
    boolean adjacent = (long) size * groups.length == dimension;
    boolean strided = adjacent;
    for (int g = 0; g < groups.length && (adjacent || strided); g++) {
      if (groups[g].length != size || thresholds[g] != thresholds[0]) {
        return null;
      }
      for (int k = 0; k < size; k++) {
        adjacent &= groups[g][k] == g * size + k;
        strided &= groups[g][k] == k * groups.length + g;
      }
    }
    if (!(adjacent || strided) || Double.isInfinite(thresholds[0])) {
      return null;
    }
    return adjacent ? L21Norm.adjacent(thresholds[0], size) : L21Norm.strided(thresholds[0], size);
  }

  @Override
  public double value(double[] x) {
    Require.length("x", x.length, dimension);
    if (regular != null) {
      return regular.value(x);
    }
    double sum = 0;
    for (int g = 0; g < groups.length; g++) {
      sum += thresholds[g] * norm(g, x);
    }
    return sum;
  }

  @Override
  public void prox(double[] x, double step, double[] out) {
    Require.length("x", Operands.check(x, step, out), dimension);
    if (regular != null) {
      regular.prox(x, step, out);
      return;
    }
    System.arraycopy(x, 0, out, 0, dimension);
    for (int g = 0; g < groups.length; g++) {
      int[] group = groups[g];
      double factor = L2Norm.shrinkage(norm(g, out), step * thresholds[g]);
      if (runs[g]) {
        UPDATES.softThreshold(out, 0, factor, out, group[0], group[0] + group.length);
      } else {
        for (int j : group) {
          out[j] *= factor;
        }
      }
    }
  }

  @Override
  public double feasibleScale(double[] v) {
    double scale = 1;
    for (int g = 0; g < groups.length; g++) {
      scale = Math.min(scale, Operands.scaleWithin(norm(g, v), thresholds[g]));
    }
    for (int j = grouped.nextClearBit(0); j < dimension; j = grouped.nextClearBit(j + 1)) {
      scale = v[j] == 0 ? scale : 0;
    }
    return scale;
  }

  private double norm(int g, double[] x) {
    int[] group = groups[g];
    if (runs[g]) {
      return Math.sqrt(VECTORS.dot(x, x, group[0], group[0] + group.length));
    }
    double squares = 0;
    for (int j : group) {
      squares += x[j] * x[j];
    }
    return Math.sqrt(squares);
  }
}
