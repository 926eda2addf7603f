package io.lariat.prox;

import io.lariat.kernel.Kernels;
import io.lariat.kernel.internal.support.Pool;
import io.lariat.kernel.internal.support.Require;
import java.util.stream.IntStream;

/**
 * SLOPE: Σ wⱼ |x|₍ⱼ₎, with the sizes sorted from the largest. The prox subtracts the weights from
 * the sorted sizes, pools adjacent violators, and clips at 0.
 */
public final class SortedL1Norm implements Norm {
  private final double[] weights;
  private final Pool<Ranking> scratch = new Pool<>();

  /** The entries' order from one call to the next, which changes little, and room for pools. */
  private record Ranking(int[] order, double[] sizes, double[] sums, int[] lengths) {
    Ranking(int n) {
      this(IntStream.range(0, n).toArray(), new double[n], new double[n], new int[n]);
    }
  }

  /** With a weight for each rank. None may be negative, or above the one before it. */
  public SortedL1Norm(double[] weights) {
    this.weights = Require.nonNegative("weights", weights.clone());
    int n = Require.positive("the number of weights", weights.length);
    for (int j = 1; j < n; j++) {
      Require.that(weights[j] <= weights[j - 1], "the weights must not rise");
    }
  }

  /**
   * The weights Φ⁻¹(1 − j · fdr / 2p) for j from 1 to p, which aim at a false discovery rate in (0,
   * 1).
   */
  public static double[] benjaminiHochberg(int p, double fdr) {
    Require.that(
        fdr > 0 && fdr < 1, "the false discovery rate must be between 0 and 1, not " + fdr);
    double[] weights = new double[Require.positive("p", p)];
    for (int j = 0; j < p; j++) {
      weights[j] = NormalTail.quantile((j + 1) * fdr / (2.0 * p), j == 0 ? 1 : weights[j - 1]);
    }
    return weights;
  }

  @Override
  public double value(double[] x) {
    Ranking ranking = rank(x);
    double value = Kernels.dot(weights, ranking.sizes);
    scratch.give(ranking);
    return value;
  }

  @Override
  public void prox(double[] x, double step, double[] out) {
    Operands.check(x, step, out);
    Ranking ranking = rank(x);
    double[] sums = ranking.sums;
    int[] lengths = ranking.lengths;
    int pools = 0;
    for (int rank = 0; rank < x.length; rank++, pools++) {
      sums[pools] = ranking.sizes[rank] - step * weights[rank];
      lengths[pools] = 1;
      for (;
          pools > 0 && sums[pools] * lengths[pools - 1] >= sums[pools - 1] * lengths[pools];
          pools--) {
        sums[pools - 1] += sums[pools];
        lengths[pools - 1] += lengths[pools];
      }
    }
    for (int pool = 0, rank = 0; pool < pools; pool++) {
      double size = sums[pool] / lengths[pool];
      for (int end = rank + lengths[pool]; rank < end; rank++) {
        int j = ranking.order[rank];
        out[j] = size <= 0 ? 0 : Math.copySign(size, x[j]);
      }
    }
    scratch.give(ranking);
  }

  /** The dual norm is the largest ratio of a sum of the largest sizes to that of their weights. */
  @Override
  public double feasibleScale(double[] v) {
    Ranking ranking = rank(v);
    double[] sizes = ranking.sizes;
    double scale = 1;
    double size = 0;
    double limit = 0;
    for (int rank = 0; rank < sizes.length; rank++) {
      size += sizes[rank];
      limit += weights[rank];
      scale = Math.min(scale, Operands.scaleWithin(size, limit));
    }
    scratch.give(ranking);
    return scale;
  }

  /**
   * Sorts the sizes from the largest, by Shell's method, which is quick on the last call's order.
   * The caller gives the result back to the pool.
   */
  private Ranking rank(double[] x) {
    Require.length("x", x.length, weights.length);
    Ranking spare = scratch.take();
    Ranking ranking = spare == null ? new Ranking(x.length) : spare;
    int[] order = ranking.order;
    double[] sizes = ranking.sizes;
    for (int rank = 0; rank < x.length; rank++) {
      sizes[rank] = Math.abs(x[order[rank]]);
    }
    for (int gap = x.length; gap > 1; ) {
      gap = gap < 12 ? 1 : gap / 3 | 1;
      for (int next = gap; next < x.length; next++) {
        double size = sizes[next];
        int index = order[next];
        int at = next;
        for (; at >= gap && sizes[at - gap] < size; at -= gap) {
          sizes[at] = sizes[at - gap];
          order[at] = order[at - gap];
        }
        sizes[at] = size;
        order[at] = index;
      }
    }
    return ranking;
  }
}
