package io.lariat.solver.path;

import io.lariat.kernel.internal.ScalarUpdates;
import io.lariat.prox.KnownConjugate;
import io.lariat.prox.Separable;
import java.util.Arrays;

/** A model's penalty at one λ, as an operator over its slots other than the intercept's. */
public class PenaltyOperator implements KnownConjugate {
  final WorkingSet set;
  final NewtonModel model;

  private PenaltyOperator(Penalty penalty, double lambda) {
    set = new WorkingSet(penalty);
    for (int group = 0; group < penalty.groups(); group++) {
      if (penalty.members()[penalty.starts()[group]] > 0) {
        set.add(group);
      }
    }
    model = new NewtonModel(set);
    model.setLambda(lambda);
  }

  /** The operator, which is {@link Separable} unless there are groups. */
  public static PenaltyOperator of(Penalty penalty, double lambda) {
    return penalty.isGrouped()
        ? new PenaltyOperator(penalty, lambda)
        : new Ungrouped(penalty, lambda);
  }

  /** The slot of each coordinate. */
  public int[] slots() {
    return Arrays.copyOf(set.slots, set.size);
  }

  @Override
  public double value(double[] x) {
    for (int k = 0; k < set.size; k++) {
      if (x[k] < set.lower[k] || x[k] > set.upper[k]) {
        return Double.POSITIVE_INFINITY;
      }
    }
    return model.penalty(x);
  }

  @Override
  public void prox(double[] x, double step, double[] out) {
    System.arraycopy(x, 0, out, 0, set.size);
    for (int block = 0; block < set.blocks; block++) {
      double weight = step * set.factors[block];
      BlockProx.apply(
          out,
          set.starts[block],
          set.starts[block + 1],
          weight * model.l1,
          weight * model.l2,
          set.lower,
          set.upper);
    }
  }

  /** Exact without bounds other than 0, and otherwise an upper bound, which keeps a gap true. */
  @Override
  public double conjugate(double[] v) {
    double sum = 0;
    for (int block = 0; block < set.blocks; block++) {
      double excess = pull(block, v) - model.l1 * set.factors[block] * (1 + 1e-14);
      sum +=
          excess <= 0
              ? 0
              : Math.min(excess * excess / (2 * model.l2 * set.factors[block]), boxed(block, v));
    }
    return sum;
  }

  @Override
  public double feasibleScale(double[] v) {
    double scale = 1;
    for (int block = 0; block < set.blocks; block++) {
      double limit = model.l1 * set.factors[block];
      if (model.l2 * set.factors[block] == 0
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
    double outside = 1 - model.l1 * set.factors[block] / pull(block, v);
    double sum = 0;
    for (int k = set.starts[block]; k < set.starts[block + 1]; k++) {
      sum += v[k] == 0 ? 0 : outside * v[k] * (v[k] > 0 ? set.upper : set.lower)[k];
    }
    return sum;
  }

  private static final class Ungrouped extends PenaltyOperator implements Separable {
    Ungrouped(Penalty penalty, double lambda) {
      super(penalty, lambda);
    }

    @Override
    public double prox(int index, double x, double step) {
      double weight = step * set.factors[index];
      double free = ScalarUpdates.shrink(x, weight * model.l1) / (1 + weight * model.l2);
      return ScalarUpdates.clamp(free, set.lower[index], set.upper[index]);
    }
  }
}
