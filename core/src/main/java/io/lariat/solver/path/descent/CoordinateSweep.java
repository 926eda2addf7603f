package io.lariat.solver.path.descent;

import io.lariat.kernel.internal.support.Cancellation;
import io.lariat.prox.internal.Penalty;
import io.lariat.prox.internal.WorkingSet;
import io.lariat.solver.path.quadratic.QuadraticModel;
import java.util.Arrays;

/**
 * Cycles of block coordinate descent on the quadratic model. Each returns Σ H δ² over its moves.
 */
public final class CoordinateSweep {
  /**
   * The most that {@link #ignoreViolationsWorth} lets a gradient exceed its threshold, relatively.
   */
  private static final double WIDEST_SLACK = 1e-7;

  /** A sweep looks for a cancellation after this many blocks. */
  private static final int CHECK_PERIOD = 64;

  private final QuadraticModel model;
  private final WorkingSet set;
  private final Penalty penalty;
  private final double[] trial;
  private final double[] negated;
  private final long[] order;
  private double relaxation = 1;
  private double threshold;
  private double stepError;

  public CoordinateSweep(QuadraticModel model) {
    this.model = model;
    set = model.set;
    penalty = model.penalty;
    order = new long[set.all.count()];
    trial = new double[set.all.isGrouped() ? set.capacity() : 0];
    negated = new double[trial.length];
  }

  /**
   * Makes each penalised coordinate go this share of the way to its own minimum, unless that is 0.
   */
  public void relax(double share) {
    relaxation = share;
  }

  /**
   * Leaves a block at 0 while moving it would gain less than this much of the gap. Otherwise the
   * twin of a column in the support would enter on rounding error alone.
   */
  public void ignoreViolationsWorth(double gap) {
    double slack = gap / (Math.abs(model.expansion().loss().value()) + model.penaltyValue());
    threshold =
        model.lambda() * penalty.threshold() * (1 + (slack < WIDEST_SLACK ? slack : WIDEST_SLACK));
  }

  /**
   * Visits every block. The unpenalised ones come last, since the certificate charges most for
   * them.
   */
  public double run() {
    int unpenalised = set.leadingUnpenalised();
    begin();
    return visit(unpenalised, set.blocks()) + visit(0, unpenalised);
  }

  /**
   * Visits only the blocks that a Newton step cannot move, since they are at 0 or a bound. The
   * worst violator of its KKT condition comes first, which often leaves the columns near it with no
   * cause to enter.
   */
  public void admit() {
    model.updateGradient();
    begin();
    double doubt = set.blocks() < set.size() ? largestResidual() : 0;
    int count = 0;
    for (int block = 0; block < set.blocks(); block++) {
      int k = set.starts[block];
      int end = set.starts[block + 1];
      if (end > k + 1 || model.point.get(k) == 0 || set.isAtBound(k, model.point.get(k))) {
        double violation = violation(block, model.dualNorm(block));
        if (violation > doubt || model.point.norm(block) > 0) {
          // The bits of a float that is not negative sort as it does.
          order[count++] =
              (long) Float.floatToIntBits((float) Math.max(violation, 0)) << 32 | block;
        }
      }
    }
    Arrays.sort(order, 0, count);
    while (count > 0) {
      int block = (int) order[--count];
      visit(block);
    }
  }

  /** How far a block at 0 would be from its KKT condition, in the units of the gradient. */
  private double violation(int block, double dualNorm) {
    double factor = set.factors[block];
    double excess = dualNorm - threshold * factor;
    return factor == 0 ? excess : excess * (penalty.factorAlone(factor) / factor);
  }

  /**
   * How far the support is from its own optimum. A curved penalty leaves some of that after a
   * Newton step, and a smaller violation outside the support may be caused by that remainder alone.
   */
  private double largestResidual() {
    double largest = 0;
    model.gradient.negateTo(negated);
    for (int block = 0; block < set.blocks(); block++) {
      if (model.point.norm(block) > 0) {
        model.subgradient(block, negated, trial);
        for (int k = set.starts[block]; k < set.starts[block + 1]; k++) {
          trial[k] = set.isAtBound(k, model.point.get(k)) ? 0 : trial[k] - negated[k];
        }
        largest = Math.max(largest, set.norm(block, trial));
      }
    }
    return largest;
  }

  /** Visits the blocks that joined last, for which a guess along the path is the worst. */
  double runNewest() {
    begin();
    return visit(set.blocks() - set.blocks() / 8, set.blocks());
  }

  private double visit(int from, int to) {
    double change = 0;
    for (int block = from; block < to; block++) {
      change += visit(block);
    }
    return change;
  }

  /** Starts a cycle of visits to single blocks. */
  void begin() {
    stepError = model.errors.ofStep();
  }

  double visit(int block) {
    if (block % CHECK_PERIOD == 0) {
      Cancellation.check();
    }
    int k = set.starts[block];
    return set.starts[block + 1] > k + 1
        ? updateBlock(block)
        : updateCoordinate(k, set.factors[block]);
  }

  private double error(int position) {
    return model.errors.ofGradient(position, stepError);
  }

  private double updateCoordinate(int k, double factor) {
    double x = model.point.get(k);
    double gradient = model.gradientAt(k);
    if (x == 0 && Math.abs(gradient) <= threshold * penalty.factorAlone(factor) + error(k)) {
      return 0;
    }
    double h = Math.max(model.diagonal.get(k), 1e-150);
    double free = penalty.coordinateMinimum(h, h * x - gradient, model.lambda(), factor, x);
    double further = free + (relaxation - 1) * (free - x);
    double value = factor > 0 && free * x > 0 && further * x > 0 ? further : free;
    return h * moveTo(k, set.clamp(k, value));
  }

  /** A proximal-gradient step on one block, which is safe even if its columns are collinear. */
  private double updateBlock(int block) {
    int from = set.starts[block];
    int to = set.starts[block + 1];
    double errors = 0;
    for (int k = from; k < to; k++) {
      trial[k] = model.gradientAt(k);
      errors += error(k);
    }
    if (model.point.norm(block) == 0
        && violation(block, penalty.dualNorm(set.all, set.numbers[block], trial, from)) <= errors) {
      return 0;
    }
    double bound = Math.max(model.hessian().blockBound(from, to), 1e-150);
    model.point.combine(1, -1 / bound, trial, trial, from, to);
    penalty.blockMinimum(set, block, model.lambda(), bound, model.point.norm(block), trial);
    double squares = 0;
    for (int k = from; k < to; k++) {
      squares += moveTo(k, trial[k]);
    }
    return bound * squares;
  }

  private double moveTo(int k, double value) {
    double amount = model.moveTo(k, value);

    return amount * amount;
  }
}
