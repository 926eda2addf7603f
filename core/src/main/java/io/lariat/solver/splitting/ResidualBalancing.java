package io.lariat.solver.splitting;

import io.lariat.kernel.Kernels;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Runs a scheme, makes its residuals relative, and changes its step to keep the two level. A longer
 * step lowers the dual residual, and a shorter one the primal. Reviews grow further apart, so that
 * a * run has ever longer stretches at one step.
 */
public final class ResidualBalancing {
  /** The size of the subgradients counts as at least this share of its unit. */
  private static final double FLOOR = 1e-3;

  /**
   * So does that of x, but only once x is 0 to within this share, since its unit may be far too
   * long.
   */
  private static final double VANISHED = 1e-12;

  /** The step stays within this factor of the first. */
  private static final double RANGE = 1e15;

  // A review changes it by no less than the first factor, and no more than the second.
  private static final double LEAST_CHANGE = 1.5;
  private static final double MOST_CHANGE = 4;

  /** Reviews are this many iterations apart, and a tenth of those that have been taken. */
  private static final int REVIEW_PERIOD = 4;

  /**
   * The primal residual is measured against ‖L‖ ‖x‖, which overstates Lx. So it counts for more.
   */
  private static final double OPERATOR_WEIGHT = 3;

  /** The rounding error of a residual, as a share of its terms. */
  private static final double ROUNDING = 2e-16;

  private final SplitState state;
  private final Scheme scheme;
  private final double primalWeight;
  private double step;

  // The sizes of x and of the subgradients, as shares of their units, when they were last measured.
  private double length = 1;
  private double slope = 1;

  private int iteration;
  private int nextReview = REVIEW_PERIOD;

  // The squares of the residuals since the last review.
  private double primalSum;
  private double dualSum;
  private double least = Double.POSITIVE_INFINITY;
  private int idleReviews;

  private ResidualBalancing(SplitState state, Scheme scheme, double step) {
    this.state = state;
    this.scheme = scheme;
    primalWeight = state.blocks.stream().anyMatch(block -> block.map != null) ? OPERATOR_WEIGHT : 1;
    setStep(step);
  }

  /** Measures the problem, and sets a method up on it. */
  public static ResidualBalancing begin(
      Algorithm algorithm, SplitState state, @Nullable Multipliers earlier, boolean watched) {
    state.watched = watched;
    state.f.measure(state.x);
    state.blocks.forEach(Block::measure);
    state.units = Units.of(state);
    List<Block> blocks = state.blocks;
    double step = state.units.step();
    if (earlier != null && fits(earlier, blocks)) {
      for (int k = 0; k < blocks.size(); k++) {
        Kernels.scale(blocks.get(k).step, earlier.byTerm().get(k), blocks.get(k).scaled);
      }
      step = earlier.step();
    }
    // The run keeps the start, to fall back on.
    state.x = state.x.clone();
    return new ResidualBalancing(state, algorithm.begin(state), step);
  }

  private static boolean fits(Multipliers earlier, List<Block> blocks) {
    List<Integer> lengths = earlier.byTerm().stream().map(y -> y.length).toList();
    return lengths.equals(blocks.stream().map(block -> block.scaled.length).toList());
  }

  private void setStep(double wanted) {
    double first = state.units.step();
    step = Math.min(Math.clamp(wanted, first / RANGE, first * RANGE), scheme.longestStep());
    scheme.setStep(step);
  }

  /** Takes an iteration, and says whether it stayed finite. */
  public boolean iterate() {
    if (iteration++ == nextReview) {
      review();
    }
    scheme.iterate();
    primalSum += state.primal * state.primal;
    dualSum += state.dual * state.dual;
    return Double.isFinite(state.primal + state.dual + state.f.value());
  }

  private void review() {
    nextReview = iteration - 1 + REVIEW_PERIOD + iteration / 10;
    measure();
    double worst = Math.max(primal(), dual());
    boolean rounded = state.primal <= 100 * primalRounding() && state.dual <= 100 * dualRounding();
    idleReviews = rounded && worst > 0.9 * least ? idleReviews + 1 : 0;
    least = Math.min(least, worst);

    double primal = primalWeight * (Math.sqrt(primalSum) + primalRounding()) / length;
    double dual = (Math.sqrt(dualSum) + dualRounding()) / slope;
    double change = Math.clamp(Math.sqrt(dual / primal), 1 / MOST_CHANGE, MOST_CHANGE);
    primalSum = 0;
    dualSum = 0;
    state.f.relax();
    if (Math.max(change, 1 / change) > LEAST_CHANGE) {
      setStep(step * change);
    }
  }

  private void measure() {
    double largest = state.f.isPresent() ? Kernels.l2Norm(state.f.gradient()) : 0;
    for (int k = 0; k < state.blocks.size(); k++) {
      largest = Math.max(largest, state.blocks.get(k).slope());
    }
    double size = Kernels.l2Norm(state.x) / state.units.length();
    length = size > VANISHED ? size : FLOOR;
    // Far from here, the slope of an f with no Lipschitz constant may be of any size.
    double nearby = state.f.curvature() * length * state.units.length() / state.units.slope();
    slope =
        Math.max(
            largest / state.units.slope(), FLOOR * (state.f.searches() && nearby > 0 ? nearby : 1));
  }

  /** A prox's argument is x + γy, and rounding that can hide a residual. */
  private double primalRounding() {
    return ROUNDING * (length + slope * step * state.units.slope() / state.units.length());
  }

  private double dualRounding() {
    return (primalRounding() / step + ROUNDING * length * state.f.curvature())
        * state.units.length()
        / state.units.slope();
  }

  /** The relative primal residual, with what rounding may hide of it. */
  public double primal() {
    return (state.primal + primalRounding()) / length;
  }

  /** The same for the dual one. */
  public double dual() {
    return (state.dual + dualRounding()) / slope;
  }

  /** Whether both are within a tolerance. */
  public boolean isWithin(double tolerance) {
    if (Math.max(primal(), dual()) > tolerance) {
      return false;
    }
    measure();
    return Math.max(primal(), dual()) <= tolerance;
  }

  /** Whether they are down to rounding error, and have stopped falling. */
  public boolean isStuck() {
    return idleReviews >= 3;
  }

  /** The objective at x. A term whose domain x is still outside of counts at its own copy. */
  public double objective() {
    return scheme.objective();
  }

  /** Ends the run. */
  public Multipliers finish() {
    measure();
    scheme.finish();
    var byTerm = new ArrayList<double[]>();
    for (Block block : state.blocks) {
      Kernels.scale(1 / block.step, block.scaled, block.scaled);
      byTerm.add(block.scaled);
    }
    return new Multipliers(byTerm, step);
  }
}
