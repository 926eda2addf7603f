package io.lariat.prox.internal;

import io.lariat.prox.KnownConjugate;
import io.lariat.prox.Separable;

/** A model's penalty at one λ, as an operator over the members of its blocks, in their order. */
public class PenaltyOperator implements KnownConjugate {
  final WorkingSet set;
  final GroupElasticNet penalty;
  final double lambda;

  private PenaltyOperator(Blocks blocks, GroupElasticNet penalty, double lambda) {
    this.penalty = penalty;
    this.lambda = lambda;
    set = new WorkingSet(blocks);
    set.addAll();
  }

  /** The operator, which is {@link Separable} unless there are groups. */
  public static PenaltyOperator of(Blocks blocks, GroupElasticNet penalty, double lambda) {
    return blocks.isGrouped()
        ? new PenaltyOperator(blocks, penalty, lambda)
        : new Ungrouped(blocks, penalty, lambda);
  }

  @Override
  public double value(double[] x) {
    for (int k = 0; k < set.size(); k++) {
      if (x[k] < set.lower[k] || x[k] > set.upper[k]) {
        return Double.POSITIVE_INFINITY;
      }
    }
    return penalty.value(set, lambda, x);
  }

  @Override
  public void prox(double[] x, double step, double[] out) {
    System.arraycopy(x, 0, out, 0, set.size());
    for (int block = 0; block < set.blocks(); block++) {
      penalty.prox(set, block, step * lambda * set.factors[block], out);
    }
  }

  /** Exact without bounds other than 0, and otherwise an upper bound, which keeps a gap true. */
  @Override
  public double conjugate(double[] v) {
    double sum = 0;
    for (int block = 0; block < set.blocks(); block++) {
      double excess = pull(block, v) - lambda * penalty.alpha() * set.factors[block] * (1 + 1e-14);
      sum +=
          excess <= 0
              ? 0
              : Math.min(
                  excess * excess / (2 * lambda * penalty.ridge() * set.factors[block]),
                  boxed(block, v));
    }
    return sum;
  }

  @Override
  public double feasibleScale(double[] v) {
    double scale = 1;
    for (int block = 0; block < set.blocks(); block++) {
      double limit = lambda * penalty.alpha() * set.factors[block];
      if (lambda * penalty.ridge() * set.factors[block] == 0
          && pull(block, v) > limit
          && Double.isInfinite(boxed(block, v))) {
        scale = Math.min(scale, limit / pull(block, v));
      }
    }
    return scale;
  }

  /** The norm of a block of v, leaving out the directions that a bound of 0 forbids. */
  private double pull(int block, double[] v) {
    double squares = 0;
    for (int k = set.starts[block]; k < set.starts[block + 1]; k++) {
      squares += (v[k] > 0 ? set.upper : set.lower)[k] == 0 ? 0 : v[k] * v[k];
    }
    return Math.sqrt(squares);
  }

  /**
   * The conjugate of the norm inside the box, bounded through the part of v outside the dual ball.
   */
  private double boxed(int block, double[] v) {
    double outside = 1 - lambda * penalty.alpha() * set.factors[block] / pull(block, v);
    double sum = 0;
    for (int k = set.starts[block]; k < set.starts[block + 1]; k++) {
      sum += v[k] == 0 ? 0 : outside * v[k] * (v[k] > 0 ? set.upper : set.lower)[k];
    }
    return sum;
  }

  private static final class Ungrouped extends PenaltyOperator implements Separable {
    Ungrouped(Blocks blocks, GroupElasticNet penalty, double lambda) {
      super(blocks, penalty, lambda);
    }

    @Override
    public double prox(int index, double x, double step) {
      return set.clamp(
          index, penalty.coordinateMinimum(1, x, step * lambda, set.factors[index], 0));
    }
  }
}
