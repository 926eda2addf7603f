package io.lariat.prox.internal;

import io.lariat.kernel.Kernels;
import io.lariat.kernel.internal.support.Cancellation;
import io.lariat.kernel.internal.support.Require;
import io.lariat.prox.KnownConjugate;
import io.lariat.prox.Norm;
import io.lariat.prox.ProximalOperator;
import io.lariat.prox.SortedL1Norm;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * An operator g that is least at 0, as the penalty of one block, and what a path needs to know of
 * it. The block may hold only some of g's entries, and the others then stay at 0.
 */
public final class BlockOperator {
  /** A prox that is not 0 after a step this many times its argument never will be. */
  private static final double LONGEST_STEP = 1e15;

  /** Up to this length each axis is measured. Beyond it, this many random corners are. */
  private static final int PROBES = 128;

  /** On whole vectors. */
  final KnownConjugate g;

  final boolean isNorm;

  /** A bound on the {@link #gauge} of any vector whose entries are at most 1 in size, or +∞. */
  final double gaugeOfBox;

  /** On the block's entries. */
  final ProximalOperator onBlock;

  private final @Nullable Restriction restriction;

  /** The weights of a sorted ℓ₁ norm, or none for any other operator. */
  final double[] rankWeights;

  private BlockOperator(KnownConjugate g, double gaugeOfBox, @Nullable Restriction restriction) {
    this(g, gaugeOfBox, restriction, new double[0]);
  }

  private BlockOperator(
      KnownConjugate g,
      double gaugeOfBox,
      @Nullable Restriction restriction,
      double[] rankWeights) {
    this.rankWeights = rankWeights;
    this.g = g;
    this.gaugeOfBox = gaugeOfBox;
    this.restriction = restriction;
    isNorm = g instanceof Norm;
    onBlock = restriction == null ? g : restriction;
  }

  /** For a norm whose dual norm is at most this times the largest entry. */
  public static BlockOperator ofNorm(Norm g, double gaugeOfBox) {
    return new BlockOperator(g, gaugeOfBox, null);
  }

  /** For the sorted ℓ₁ norm with the first so many of some weights. */
  public static BlockOperator ofRanks(double[] weights, int length) {
    double[] own = Arrays.copyOf(weights, length);
    return new BlockOperator(new SortedL1Norm(own), 1 / own[length - 1], null, own);
  }

  /** For any operator on vectors of this length, which it checks and measures. */
  public static BlockOperator measured(KnownConjugate g, int length) {
    double[] zero = new double[length];
    g.prox(zero, 1, zero);
    Require.that(
        Kernels.maxNorm(zero) == 0 && g.value(zero) == 0,
        "a penalty must be 0 at 0, and never negative");
    double gauge = length <= PROBES ? gaugeFromAxes(g, length) : gaugeFromCorners(g, length);
    Require.that(
        !(g instanceof Norm) || Double.isFinite(gauge),
        "a norm on a path must be 0 only at 0; a penalty factor of 0 leaves a feature unpenalised");
    return new BlockOperator(g, gauge, null);
  }

  /** For a block that has only the entries at some rising places, of this many. */
  public BlockOperator restrictedTo(int[] places, int length) {
    return places.length == length
        ? this
        : new BlockOperator(g, gaugeOfBox, new Restriction(g, places, length));
  }

  /** A gauge is subadditive, so the sum over the axes bounds it. */
  private static double gaugeFromAxes(KnownConjugate g, int length) {
    double[] axis = new double[length];
    double sum = 0;
    for (int k = 0; k < length && sum < Double.POSITIVE_INFINITY; k++) {
      axis[k] = 1;
      double up = stepToVanish(g, axis, 1);
      axis[k] = -1;
      sum += Math.max(up, stepToVanish(g, axis, 1));
      axis[k] = 0;
    }
    return sum;
  }

  /**
   * The gauge is the largest of some linear functions a·v, and its bound on the box is the largest
   * ‖a‖₁ ≤ √length ‖a‖₂. At a random corner, a·v exceeds ‖a‖₂ / 2 with probability at least 3/32
   * (Paley and Zygmund), and −a·v as often. So all the corners miss it with probability under
   * 10⁻¹¹.
   */
  private static double gaugeFromCorners(KnownConjugate g, int length) {
    var random = new SplittableRandom(1);
    double[] corner = new double[length];
    double[] trial = new double[length];
    double largest = 0;
    for (int probe = 0; probe < 2 * PROBES && largest < Double.POSITIVE_INFINITY; probe++) {
      boolean opposite = probe % 2 == 1;
      Arrays.setAll(corner, k -> opposite ? -corner[k] : random.nextBoolean() ? 1 : -1);
      if (largest == 0 || !vanishes(g, corner, largest, trial)) {
        largest = Math.max(largest, stepToVanish(g, corner, 1));
      }
    }
    return 2 * Math.sqrt(length) * largest;
  }

  /**
   * The least t for which the block's prox of t · g at v is 0, from above: the dual norm, if g is a
   * norm.
   */
  double gauge(double[] v) {
    if (restriction != null) {
      // Its prox takes for 0 what is only rounding error away from it.
      return (1 + 1e-12) * stepToVanish(restriction, v, 1e-13);
    }
    double rough = stepToVanish(g, v, isNorm ? 1 : 4e-16);
    if (!isNorm || rough == 0 || Double.isInfinite(rough)) {
      return rough;
    }
    double[] outside = new double[v.length];
    Kernels.scale(4 / rough, v, outside);
    return rough / 4 / g.feasibleScale(outside);
  }

  /** That step by bisection, at most {@code accuracy} times itself too long. */
  private static double stepToVanish(ProximalOperator h, double[] v, double accuracy) {
    double largest = Kernels.maxNorm(v);
    if (largest == 0) {
      return 0;
    }
    double[] trial = new double[v.length];
    double low = 0;
    double high = largest;
    for (; !vanishes(h, v, high, trial); high *= 4) {
      low = high;
      if (!(high < LONGEST_STEP * largest)) {
        return Double.POSITIVE_INFINITY;
      }
    }
    while (high - low > accuracy * low && high > largest / LONGEST_STEP) {
      double middle = (low + high) / 2;
      if (vanishes(h, v, middle, trial)) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return high;
  }

  private static boolean vanishes(ProximalOperator h, double[] v, double step, double[] trial) {
    Cancellation.check();
    h.prox(v, step, trial);
    return Kernels.maxNorm(trial) == 0;
  }

  /** A block's vector as a whole one, padded with zeros. */
  double[] spread(double[] x) {
    return restriction == null ? x : restriction.spread(x);
  }

  /** A block's vector as a whole one whose prox, at this step, is that of the block. */
  double[] completed(double[] x, double step) {
    return restriction == null ? x : restriction.completed(x, step);
  }

  /**
   * A block's dual point u as a whole one. Any padding gives a true bound, and this one gives a
   * tight bound if u is nearly a subgradient at b.
   */
  double[] completedDual(double[] b, double[] u) {
    if (restriction == null) {
      return u;
    }
    double ratio = Kernels.l2Norm(b) / Kernels.l2Norm(u);
    double step = ratio > 0 && Double.isFinite(ratio) ? ratio : 1;
    double[] sum = new double[b.length];
    Kernels.combine(1, b, step, u, sum);
    double[] whole = restriction.completed(sum, step);
    Kernels.scale(1 / step, whole, whole);
    return restriction.place(u, whole);
  }
}
