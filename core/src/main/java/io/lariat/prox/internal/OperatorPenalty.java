package io.lariat.prox.internal;

import static io.lariat.kernel.internal.Dispatch.VECTORS;

import io.lariat.kernel.Kernels;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;

/**
 * h(b) = α g(b) + ridge ‖b‖² / 2, for any operator g with a known conjugate. There are no bounds.
 */
public final class OperatorPenalty implements Penalty {
  private static final double ACCURACY = 4e-16;

  private final Map<Integer, BlockOperator> bySize = new HashMap<>();
  private final double alpha;
  private final double ridge;

  /** Whether a large enough λ makes every block 0. */
  private final boolean selects;

  public OperatorPenalty(
      Blocks blocks, IntFunction<BlockOperator> operators, double alpha, double ridge) {
    this.alpha = alpha;
    this.ridge = ridge;
    for (int block = 0; block < blocks.count(); block++) {
      if (blocks.factors()[block] > 0) {
        bySize.computeIfAbsent(blocks.size(block), operators::apply);
      }
    }
    selects = bySize.values().stream().allMatch(each -> Double.isFinite(each.gaugeOfBox));
  }

  private BlockOperator operator(int size) {
    return Objects.requireNonNull(bySize.get(size));
  }

  private static double[] part(WorkingSet set, int block, double[] x) {
    return Arrays.copyOfRange(x, set.starts[block], set.starts[block + 1]);
  }

  @Override
  public double value(WorkingSet set, double lambda, double[] x) {
    double sum = 0;
    for (int block = set.leadingUnpenalised(); lambda > 0 && block < set.blocks(); block++) {
      sum += set.factors[block] * value(part(set, block, x));
    }
    return lambda * sum;
  }

  private double value(double[] b) {
    return alpha * operator(b.length).g.value(b) + ridge * Kernels.dot(b, b) / 2;
  }

  @Override
  public double coordinateMinimum(
      double curvature, double pull, double lambda, double factor, double present) {
    return prox(new double[] {pull / curvature}, lambda * factor / curvature)[0];
  }

  @Override
  public void prox(WorkingSet set, int block, double weight, double[] x) {
    double[] b = prox(part(set, block, x), weight);
    for (int i = 0, k = set.starts[block]; i < b.length; i++, k++) {
      x[k] = set.clamp(k, b[i]);
    }
  }

  private double[] prox(double[] b, double weight) {
    if (weight > 0) {
      double shrinkage = 1 / (1 + weight * ridge);
      Kernels.scale(shrinkage, b, b);
      operator(b.length).g.prox(b, Math.min(weight * alpha * shrinkage, 1e300), b);
    }
    return b;
  }

  @Override
  public double threshold() {
    return selects ? alpha : 0;
  }

  /** A penalty that selects nothing takes its grid from the lasso's, as ridge does. */
  @Override
  public double dualNorm(double[] gradient, int from, int to, double factor) {
    double[] v = Arrays.copyOfRange(gradient, from, to);
    Kernels.scale(-1, v, v);
    return selects && factor > 0 ? operator(v.length).gauge(v, ACCURACY) : Kernels.maxNorm(v);
  }

  @Override
  public double dualNormWithin(double[] sizes, int count, double factor) {
    return VECTORS.maxAbs(sizes, 0, count)
        * (selects && factor > 0 ? operator(count).gaugeOfBox : 1);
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
    Kernels.axpy(-1, prox(sum.clone(), lambda * set.factors[block]), sum);
    System.arraycopy(sum, 0, out, set.starts[block], sum.length);
  }

  @Override
  public double feasibleScale(WorkingSet set, double lambda, double[] v, double[] radii) {
    double s = 1;
    for (int block = 0; block < set.blocks(); block++) {
      double weight = lambda * set.factors[block];
      double[] u = part(set, block, v);
      double[] r = part(set, block, radii);
      if (weight == 0) {
        s = Kernels.maxNorm(u) + Kernels.maxNorm(r) > 0 ? 0 : s;
      } else if (ridge == 0) {
        BlockOperator operator = operator(u.length);
        Kernels.scale(1 / (weight * alpha), u, u);
        Kernels.scale(1 / (weight * alpha), r, r);
        s =
            Math.min(
                s,
                operator.isNorm
                    ? 1
                        / ((1 + 1e-14) / operator.g.feasibleScale(u)
                            + Kernels.maxNorm(r) * operator.gaugeOfBox)
                    : -largestAround(u, r, corner -> -operator.g.feasibleScale(corner)));
      }
    }
    return s;
  }

  @Override
  public double fenchelGap(
      WorkingSet set, double lambda, double[] x, double[] v, double[] radii, double s) {
    double gap = 0;
    for (int block = set.leadingUnpenalised(); lambda > 0 && block < set.blocks(); block++) {
      double weight = lambda * set.factors[block];
      double[] u = part(set, block, v);
      double[] r = part(set, block, radii);
      Kernels.scale(s / weight, u, u);
      Kernels.scale(s / weight, r, r);
      gap += weight * fenchelGap(part(set, block, x), u, r);
    }
    return gap;
  }

  /** A bound on h(b) + h*(u) − u·b, for u within the radii r. */
  private double fenchelGap(double[] b, double[] u, double[] r) {
    BlockOperator operator = operator(b.length);
    double value = value(b) * (1 + 1e-14);
    if (ridge > 0) {
      // The supremum in h* is at z, and its gradient changes by at most 1 / ridge for each unit of
      // u.
      double[] z = new double[u.length];
      Kernels.scale(1 / ridge, u, z);
      operator.g.prox(z, alpha / ridge, z);
      double there = value(z);
      Kernels.axpy(-1, b, z);
      return value
          - there
          + Kernels.dot(u, z)
          + VECTORS.weightedAbs(r, z, 0, z.length)
          + Kernels.dot(r, r) / (2 * ridge);
    }
    return operator.isNorm
        ? value - Kernels.dot(u, b) + VECTORS.weightedAbs(r, b, 0, b.length)
        : value
            + largestAround(u, r, corner -> operator.g.conjugate(corner) - Kernels.dot(corner, b));
  }

  /**
   * A quasi-convex function is largest at a corner of the cross-polytope that holds the box u ± r.
   */
  private static double largestAround(double[] u, double[] r, ToDoubleFunction<double[]> function) {
    double reach = Kernels.l1Norm(r);
    double largest = Double.NEGATIVE_INFINITY;
    for (int k = 0; k < u.length; k++) {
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
