package io.lariat.solver.path.quadratic;

import static io.lariat.kernel.internal.Dispatch.VECTORS;

import io.lariat.loss.family.Regularity;
import io.lariat.prox.internal.Penalty;
import io.lariat.prox.internal.WorkingSet;
import io.lariat.solver.path.datafit.Datafit;
import io.lariat.solver.path.datafit.Estimate;
import io.lariat.solver.path.datafit.Expansion;
import io.lariat.solver.path.datafit.RowAccess;
import io.lariat.solver.path.datafit.Trial;
import io.lariat.solver.path.hessian.Form;
import io.lariat.solver.path.hessian.Hessian;
import io.lariat.solver.path.hessian.HessianChooser;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The datafit's quadratic model about a centre, plus the penalty, and a point that moves towards
 * its minimum. Vectors are indexed by position in the working set, and this class alone writes
 * them.
 *
 * <p>The step is held apart from the point. Where columns have large means, a step too small to
 * change the point still changes the gradient, and the dual point needs it.
 */
public final class QuadraticModel {
  public final Datafit datafit;
  public final Penalty penalty;
  public final WorkingSet set;
  public final HessianChooser chooser;
  public final RoundingErrors errors;
  public final DualStep dualStep;

  public final VectorView centre;
  public final VectorView step;
  public final VectorView point;

  /** The model's gradient, as {@link #updateGradient} or a move of the centre last left it. */
  public final VectorView gradient;

  /** The Hessian's diagonal. */
  public final VectorView diagonal;

  private final double[] x0;
  private final double[] delta;
  private final double[] x;
  private final double[] g0;
  private final double[] g;
  private final double[] h;

  private Expansion expansion = new Expansion(new Estimate(0, 0), 0, 0, 0);
  private Hessian hessian;
  private double lambda;
  private int expansions;
  private int references;

  // How many positions have a gradient at the centre, and how many are in the Hessian.
  private int expanded;
  private int covered;

  // Whether the step has changed since the Hessian's cursor was told, and since g was computed.
  private boolean cursorIsBehind;
  private boolean gradientIsBehind;

  public QuadraticModel(Datafit datafit, Penalty penalty, WorkingSet set) {
    this.datafit = datafit;
    this.penalty = penalty;
    this.set = set;
    x0 = new double[set.capacity()];
    delta = new double[x0.length];
    x = new double[x0.length];
    g0 = new double[x0.length];
    g = new double[x0.length];
    h = new double[x0.length];
    centre = new VectorView(x0, set);
    step = new VectorView(delta, set);
    point = new VectorView(x, set);
    gradient = new VectorView(g, set);
    diagonal = new VectorView(h, set);
    dualStep = new DualStep(this);
    errors = new RoundingErrors(this, x, delta);
    chooser = new HessianChooser(datafit, penalty, set);
    hessian = chooser.create(chooser.choose(true));
  }

  /** How a fit is certified. With a concave penalty, nothing known of the loss gives a gap. */
  public Regularity certification() {
    return penalty.isConvex() ? datafit.regularity() : Regularity.UNKNOWN;
  }

  public double lambda() {
    return lambda;
  }

  public void setLambda(double lambda) {
    this.lambda = lambda;
    dualStep.drop();
  }

  public Expansion expansion() {
    return expansion;
  }

  public Hessian hessian() {
    return hessian;
  }

  /** How many times the datafit has been expanded: a pass over the rows each, if it has rows. */
  public int expansions() {
    return expansions;
  }

  /** How many times the Hessian's reference has moved. */
  public int references() {
    return references;
  }

  /**
   * Expands the datafit at a point, which becomes the centre and the model's point. The Hessian
   * waits for {@link #prepare}, so that a line search can try several.
   *
   * @param move the distance from the last centre before rounding, if it is known
   * @param refresh whether the point becomes the reference too
   */
  public void expandAt(double[] at, double @Nullable [] move, boolean refresh, double damping) {
    boolean refines = errors.moveCentre(at, move);
    expanded = set.size();
    System.arraycopy(at, 0, x0, 0, expanded);
    System.arraycopy(at, 0, x, 0, expanded);
    Arrays.fill(delta, 0, expanded, 0);
    expansion =
        datafit.expand(set, new Datafit.Centre(x0, refines ? move : null, refresh, damping), g0);
    System.arraycopy(g0, 0, g, 0, expanded);
    errors.measureGradient(0);
    cursorIsBehind = true;
    gradientIsBehind = false;
    expansions++;
    references += refresh ? 1 : 0;
    covered = refresh ? 0 : covered;
  }

  /**
   * Takes in the positions that have joined the set, at 0, and brings the Hessian into line with
   * them and with the reference, in the form that suits them.
   */
  public void prepare() {
    if (expanded < set.size()) {
      dualStep.drop();
      datafit.gradient(set, expanded, g0);
      errors.measureGradient(expanded);
      System.arraycopy(g0, expanded, g, expanded, set.size() - expanded);
      expanded = set.size();
      gradientIsBehind = true;
    }
    Form chosen = chooser.choose(lambda == 0);
    if (chosen != hessian.form()) {
      hessian = chooser.create(chosen);
      covered = 0;
    }
    if (covered < set.size()) {
      hessian.extend(covered, delta);
      readHessian(covered);
    }
  }

  /** Moves the reference towards the centre, and updates the Hessian if that costs less. */
  public void moveReference() {
    RowAccess.Moved moved = datafit.rows().orElseThrow().moveReference(set);
    expansion =
        new Expansion(
            expansion.loss(), moved.drift(), expansion.residualNorm(), moved.totalCurvature());
    references++;
    if (moved.change().isEmpty() || !hessian.update(moved.change().get())) {
      hessian.extend(0, delta);
    }
    readHessian(0);
  }

  private void readHessian(int from) {
    covered = set.size();
    for (int k = from; k < covered; k++) {
      h[k] = hessian.diagonal(k);
    }
    errors.measureHessian(from);
    cursorIsBehind |= from == 0;
    if (hessian.form().isFactored()) {
      updateGradient();
    }
  }

  /** A Gram matrix of the columns at some positions, as many as {@code out} has rows. */
  public void gram(Datafit.Metric metric, int[] positions, double[][] out) {
    Optional<Hessian.Entries> entries = hessian.entries();
    if (metric == Datafit.Metric.CURVATURE && entries.isPresent() && hessian.errorGrowth() == 1) {
      for (int a = 0; a < out.length; a++) {
        entries.get().gather(positions[a], positions, 0, out.length, out[a]);
      }
      return;
    }
    int[] coordinates = new int[out.length];
    Arrays.setAll(coordinates, i -> set.coordinates[positions[i]]);
    datafit.gram(metric, coordinates, 0, out.length, out);
  }

  /** One entry of the gradient at the point as it is now. */
  public double gradientAt(int position) {
    return g0[position] + cursor().product(position);
  }

  /** Whether {@link #gradient} is up to date, without which {@link #loss} means nothing. */
  public boolean hasGradient() {
    return !gradientIsBehind;
  }

  /** Brings all of {@link #gradient} up to date. */
  public void updateGradient() {
    if (gradientIsBehind) {
      cursor().product(g);
      VECTORS.axpy(1, g0, g, 0, set.size());
      gradientIsBehind = false;
    }
  }

  /** The same, without the rounding errors that the cursor has gathered over its moves. */
  public void recomputeGradient() {
    noteJump();
    updateGradient();
  }

  /** Writes the gradient after another step, which the cursor must then come back from. */
  void gradientAfter(double[] otherStep, double[] out) {
    hessian.moveTo(otherStep);
    hessian.product(out);
    VECTORS.axpy(1, g0, out, 0, set.size());
    cursorIsBehind = true;
  }

  Hessian cursor() {
    if (cursorIsBehind) {
      hessian.moveTo(delta);
      cursorIsBehind = false;
    }
    return hessian;
  }

  private void noteJump() {
    cursorIsBehind = true;
    gradientIsBehind = true;
    errors.noteMove();
  }

  /** Moves one coordinate of the point, and returns the change in the step. */
  public double moveTo(int position, double value) {
    if (value == x[position]) {
      return 0;
    }
    double before = delta[position];
    x[position] = value;
    delta[position] = value - x0[position];
    if (!cursorIsBehind) {
      hessian.move(position, delta[position] - before);
    }
    gradientIsBehind = true;
    errors.noteMove();
    return delta[position] - before;
  }

  /** Moves the whole point. */
  public void moveTo(double[] values) {
    noteJump();
    for (int k = 0; k < set.size(); k++) {
      delta[k] = values[k] == x[k] ? delta[k] : values[k] - x0[k];
      x[k] = values[k];
    }
  }

  /** The same, where the gradient there is known at the leading positions. It overwrites that. */
  public void moveTo(double[] values, double[] knownGradient, int known) {
    moveTo(values);
    VECTORS.axpy(-1, g0, knownGradient, 0, known);
    cursorIsBehind = !hessian.assume(delta, knownGradient, known);
  }

  /** Adds a multiple of a direction to the step, with no regard for the bounds. */
  public void moveBy(double t, double[] direction) {
    noteJump();
    VECTORS.axpy(t, direction, delta, 0, set.size());
    if (!set.isBounded()) {
      VECTORS.combine(1, x0, 1, delta, x, 0, set.size());
    }
    // Adding the step to the centre again could round a coordinate off its bound.
    for (int k = 0; set.isBounded() && k < set.size(); k++) {
      x[k] = direction[k] == 0 ? x[k] : x0[k] + delta[k];
    }
  }

  /** {@link Hessian#save}, at the point. */
  public double[] saveCursor(double[] room) {
    return cursor().save(room);
  }

  /** Moves to a combination of earlier points, given the same combination of their cursors. */
  public void restore(double[] values, double[] state) {
    moveTo(values);
    hessian.restore(state);
    cursorIsBehind = false;
  }

  /** {@link Datafit#trial} for the step, and for the dual step if that is taken. */
  public Trial trial() {
    if (dualStep.isTaken() && datafit.rows().isPresent()) {
      return datafit.rows().get().trial(set, delta, dualStep.whole());
    }
    Optional<Trial> held = cursor().trial(delta);
    return held.isPresent() ? held.get() : datafit.trial(set, delta);
  }

  /** The product of the gradient at the centre with the step. */
  public double linearChange() {
    return VECTORS.dot(g0, delta, 0, set.size());
  }

  /** δᵀHδ for the step δ. */
  public double curvatureAlongStep() {
    return Math.max(VECTORS.dot(g, delta, 0, set.size()) - linearChange(), 0);
  }

  /** The model's loss at the point. */
  public double loss() {
    return expansion.loss().value() + (linearChange() + VECTORS.dot(g, delta, 0, set.size())) / 2;
  }

  public double objective() {
    return loss() + penaltyValue();
  }

  // The rest are the penalty's methods, at the point and this λ.

  public double penaltyValue() {
    return penaltyAt(x);
  }

  public double penaltyAt(double[] other) {
    return penalty.value(set, lambda, other);
  }

  /** {@link Penalty#dualNorm} of one block of the gradient. */
  public double dualNorm(int block) {
    return penalty.dualNorm(set.all, set.numbers[block], g, set.starts[block]);
  }

  public void subgradient(int block, double[] v, double[] out) {
    penalty.subgradient(set, block, lambda, x, v, out);
  }

  public double feasibleScale(double[] v, double[] radii) {
    return penalty.feasibleScale(set, lambda, x, v, radii);
  }

  public double penaltyGap(double[] v, double[] radii, double scale) {
    return penalty.fenchelGap(set, lambda, x, v, radii, scale);
  }

  public void differentiatePenalty(Penalty.Derivatives out) {
    penalty.differentiate(set, lambda, x, out);
  }
}
