package io.lariat.prox.internal;

import static io.lariat.kernel.internal.Dispatch.VECTORS;

import io.lariat.kernel.Kernels;
import io.lariat.kernel.internal.support.Cancellation;
import io.lariat.prox.ProximalOperator;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * h(b) = α g(b) + ridge ‖b‖² / 2, for any operator g with a known conjugate. There are no bounds.
 */
public final class OperatorPenalty implements Penalty {
  /** By block; null for one that is not penalised. */
  private final @Nullable BlockOperator[] operators;

  /** The operator of as much of a block as is in the working set, if that is not all. */
  private @Nullable BlockOperator partial;

  private final double alpha;
  private final double ridge;

  /** Whether a large enough λ makes every block 0. */
  private final boolean selects;

  /** Takes the operator of each penalised block, by the block's number. */
  public OperatorPenalty(
      Blocks blocks, IntFunction<BlockOperator> ofBlock, double alpha, double ridge) {
    this.alpha = alpha;
    this.ridge = ridge;
    operators = new BlockOperator[blocks.count()];
    boolean finite = true;
    for (int block = 0; block < blocks.count(); block++) {
      if (blocks.factors()[block] > 0) {
        BlockOperator operator = ofBlock.apply(block);
        operators[block] = operator;
        finite &= Double.isFinite(operator.gaugeOfBox);
      }
    }
    selects = finite;
  }

  private BlockOperator operator(WorkingSet set, int block) {
    BlockOperator whole = Objects.requireNonNull(operators[set.numbers[block]]);
    int size = set.starts[block + 1] - set.starts[block];
    if (size >= whole.rankWeights.length) {
      return whole;
    }
    if (partial == null || partial.rankWeights.length != size) {
      partial = BlockOperator.ofRanks(whole.rankWeights, size);
    }
    return partial;
  }

  @Override
  public Optional<double[]> rankWeights() {
    List<BlockOperator> penalised =
        Arrays.stream(operators).filter(Objects::nonNull).limit(2).toList();
    return penalised.size() == 1 && penalised.getFirst().rankWeights.length > 0
        ? Optional.of(
            Arrays.stream(penalised.getFirst().rankWeights).map(weight -> alpha * weight).toArray())
        : Optional.empty();
  }

  private static double[] part(WorkingSet set, int block, double[] x) {
    return Arrays.copyOfRange(x, set.starts[block], set.starts[block + 1]);
  }

  @Override
  public double value(WorkingSet set, double lambda, double[] x) {
    double sum = 0;
    for (int block = set.leadingUnpenalised(); lambda > 0 && block < set.blocks(); block++) {
      sum += set.factors[block] * value(operator(set, block).onBlock, part(set, block, x));
    }
    return lambda * sum;
  }

  private double value(ProximalOperator g, double[] b) {
    return alpha * g.value(b) + ridge * Kernels.dot(b, b) / 2;
  }

  /** An opaque penalty is left to coordinate descent only at λ = 0. */
  @Override
  public double coordinateMinimum(
      double curvature, double pull, double lambda, double factor, double present) {
    return pull / curvature;
  }

  @Override
  public void prox(WorkingSet set, int block, double weight, double[] x) {
    double[] b = shrink(set, block, weight, part(set, block, x));
    for (int i = 0, k = set.starts[block]; i < b.length; i++, k++) {
      x[k] = set.clamp(k, b[i]);
    }
  }

  /** The prox of a block's own vector, in place. */
  private double[] shrink(WorkingSet set, int block, double weight, double[] b) {
    if (weight > 0) {
      double shrinkage = 1 / (1 + weight * ridge);
      Kernels.scale(shrinkage, b, b);
      operator(set, block).onBlock.prox(b, Math.min(weight * alpha * shrinkage, 1e300), b);
    }
    return b;
  }

  @Override
  public double threshold() {
    return selects ? alpha : 0;
  }

  /** A penalty that selects nothing takes its grid from the lasso's, as ridge does. */
  @Override
  public double dualNorm(Blocks blocks, int block, double[] gradient, int at) {
    double[] v = Arrays.copyOfRange(gradient, at, at + blocks.size(block));
    Kernels.scale(-1, v, v);
    BlockOperator operator = operators[block];
    return selects && operator != null ? operator.gauge(v) : Kernels.maxNorm(v);
  }

  @Override
  public double dualNormWithin(Blocks blocks, int block, double[] sizes) {
    BlockOperator operator = operators[block];
    return VECTORS.maxAbs(sizes, 0, blocks.size(block))
        * (selects && operator != null ? operator.gaugeOfBox : 1);
  }

  @Override
  public boolean isOpaque() {
    return true;
  }

  /** That at the prox of x + v, which is x itself at an optimum. */
  @Override
  public void subgradient(
      WorkingSet set, int block, double lambda, double[] x, double[] v, double[] out) {
    double[] sum = part(set, block, x);
    Kernels.axpy(1, part(set, block, v), sum);
    Kernels.axpy(-1, shrink(set, block, lambda * set.factors[block], sum.clone()), sum);
    System.arraycopy(sum, 0, out, set.starts[block], sum.length);
  }

  @Override
  public double feasibleScale(
      WorkingSet set, double lambda, double[] x, double[] v, double[] radii) {
    double s = 1;
    for (int block = 0; block < set.blocks(); block++) {
      double weight = lambda * set.factors[block];
      double[] u = part(set, block, v);
      double[] r = part(set, block, radii);
      if (weight == 0) {
        s = Kernels.maxNorm(u) + Kernels.maxNorm(r) > 0 ? 0 : s;
      } else if (ridge == 0) {
        Kernels.scale(1 / (weight * alpha), u, u);
        Kernels.scale(1 / (weight * alpha), r, r);
        s = Math.min(s, feasibleScale(operator(set, block), part(set, block, x), u, r));
      }
    }
    return s;
  }

  private static double feasibleScale(BlockOperator operator, double[] b, double[] u, double[] r) {
    double[] whole = operator.completedDual(b, u);
    return operator.isNorm
        ? 1
            / ((1 + 1e-14) / operator.g.feasibleScale(whole)
                + Kernels.maxNorm(r) * operator.gaugeOfBox)
        : -largestAround(whole, r, corner -> -operator.g.feasibleScale(corner));
  }

  @Override
  public double fenchelGap(
      WorkingSet set, double lambda, double[] x, double[] v, double[] radii, double s) {
    double gap = 0;
    for (int block = set.leadingUnpenalised(); lambda > 0 && block < set.blocks(); block++) {
      double weight = lambda * set.factors[block];
      double[] b = part(set, block, x);
      double[] u = part(set, block, v);
      double[] r = part(set, block, radii);
      Kernels.scale(1 / weight, u, u);
      Kernels.scale(s / weight, r, r);
      BlockOperator operator = operator(set, block);
      double value = value(operator.onBlock, b) * (1 + 1e-14);
      gap += weight * (value + conjugateLessInner(operator, b, u, s, r));
    }
    return gap;
  }

  /** A bound on h*(w) − w·b, for w within the radii r of s u. It overwrites u. */
  private double conjugateLessInner(
      BlockOperator operator, double[] b, double[] u, double s, double[] r) {
    if (ridge == 0 && operator.isNorm) {
      return VECTORS.weightedAbs(r, b, 0, b.length) - s * Kernels.dot(u, b);
    }
    double[] point = operator.spread(b);
    if (ridge == 0) {
      double[] whole = operator.completedDual(b, u);
      Kernels.scale(s, whole, whole);
      return largestAround(
          whole, r, corner -> operator.g.conjugate(corner) - Kernels.dot(corner, point));
    }
    // The supremum in h* is at z, and its gradient changes by at most 1 / ridge for each unit of u.
    Kernels.scale(s / ridge, u, u);
    double[] whole = operator.completed(u, alpha / ridge);
    double[] z = new double[whole.length];
    operator.g.prox(whole, alpha / ridge, z);
    double there = value(operator.g, z);
    Kernels.axpy(-1, point, z);
    return ridge * Kernels.dot(whole, z)
        - there
        + VECTORS.weightedAbs(operator.spread(r), z, 0, z.length)
        + Kernels.dot(r, r) / (2 * ridge);
  }

  /**
   * A quasi-convex function is largest at a corner of the cross-polytope that holds the box u ± r.
   */
  private static double largestAround(double[] u, double[] r, ToDoubleFunction<double[]> function) {
    double reach = Kernels.l1Norm(r);
    double largest = Double.NEGATIVE_INFINITY;
    for (int k = 0; k < u.length; k++) {
      Cancellation.check();
      double middle = u[k];
      for (int sign = -1; sign <= 1; sign += 2) {
        u[k] = middle + sign * reach;
        largest = Math.max(largest, function.applyAsDouble(u));
      }
      u[k] = middle;
    }
    return largest;
  }

  /** Only the unpenalised coordinates are known to be smooth. */
  @Override
  public void differentiate(WorkingSet set, double lambda, double[] x, Derivatives out) {
    Arrays.fill(out.smooth(), 0, set.size(), lambda == 0);
    Arrays.fill(out.smooth(), 0, set.leadingUnpenalised(), true);
  }

  @Override
  public boolean isPiecewiseQuadratic(WorkingSet set) {
    return true;
  }
}
