package io.lariat.solver.path.tiles;

import static io.lariat.kernel.internal.ClassKernels.WIDTH;
import static io.lariat.kernel.internal.Dispatch.VECTORS;

import io.lariat.kernel.internal.support.Cancellation;
import io.lariat.prox.internal.Blocks;
import io.lariat.prox.internal.GroupElasticNet;
import io.lariat.solver.path.datafit.RowAccess;
import io.lariat.solver.path.quadratic.QuadraticModel;
import io.lariat.solver.path.sandwich.TileRows;
import io.lariat.solver.path.tuning.Tuning;
import java.util.Arrays;
import java.util.Optional;

/**
 * A copy of the quadratic model under the elastic net, by member of a {@link TileLayout}. Floats
 * hold only the change since it was loaded, so each load is a step of iterative refinement.
 */
public final class TileModel {
  /** A sweep looks for a cancellation after this many tiles. */
  private static final int CHECK_PERIOD = 64;

  private final QuadraticModel model;
  private final TileRows rows;
  private final GroupElasticNet penalty;
  private final int predictors;
  private final boolean grouped;
  private final OpenTile open;
  private TileLayout layout;
  private int reference = -1;

  // By member: the point, and where it was loaded with the gradient there.
  private double[] x = {};
  private double[] origin = {};
  private double[] gradient = {};

  /** Each tile's block of the Hessian, by rows. */
  private double[] blocks = {};

  /** What a change of 1 in the floats stands for. */
  private double unit;

  /** The gradient of one whole slot, and then its new point. */
  private final double[] wide;

  private final float[] image = new float[WIDTH];
  private final float[] change = new float[WIDTH + 1];

  private TileModel(QuadraticModel model, TileRows rows, GroupElasticNet penalty, int predictors) {
    this.model = model;
    this.rows = rows;
    this.penalty = penalty;
    this.predictors = predictors;
    grouped = model.set.all.isGrouped();
    open = new OpenTile(penalty);
    wide = new double[predictors];
    layout = new TileLayout(model.set, rows, predictors);
  }

  /** It needs sparse rows of several predictors, and blocks that are single or whole slots. */
  public static Optional<TileModel> of(QuadraticModel model) {
    RowAccess access = model.datafit.rows().orElseThrow();
    Optional<GroupElasticNet> penalty = model.penalty.asElasticNet();
    Blocks blocks = model.set.all;
    int count = access.predictors();
    boolean suits =
        count > 1 && penalty.isPresent() && (!blocks.isGrouped() || blocks.takesWholeSlots(count));
    return suits
        ? access.tiles().map(rows -> new TileModel(model, rows, penalty.get(), count))
        : Optional.empty();
  }

  /** Takes the model's point, and its gradient, which must be up to date. */
  public void load() {
    boolean grew = x.length < model.set.size();
    if (grew) {
      layout = new TileLayout(model.set, rows, predictors);
      x = new double[layout.members()];
      origin = new double[x.length];
      gradient = new double[x.length];
      blocks = new double[layout.corners[layout.tiles.length]];
    }
    if (reference != model.references()) {
      rows.moveReference();
    }
    if (grew || reference != model.references()) {
      weigh();
    }
    reference = model.references();
    for (int m = 0; m < x.length; m++) {
      x[m] = model.point.get(layout.positions[m]);
      gradient[m] = model.gradient.get(layout.positions[m]);
    }
    System.arraycopy(x, 0, origin, 0, x.length);
    unit = Math.max(model.expansion().residualNorm(), 1e-150);
    rows.clear();
  }

  private void weigh() {
    double[] whole = new double[WIDTH * WIDTH];
    for (int t = 0; t < layout.tiles.length; t++) {
      if (layout.size(t) > 1 && !isJoint(t)) {
        rows.weigh(layout.tiles[t], whole);
      }
      for (int a = layout.firsts[t], at = layout.corners[t]; a < layout.firsts[t + 1]; a++) {
        for (int b = layout.firsts[t]; b < layout.firsts[t + 1]; b++) {
          blocks[at++] =
              a == b
                  ? Math.max(model.diagonal.get(layout.positions[a]), 1e-150)
                  : whole[WIDTH * layout.lanes[a] + layout.lanes[b]];
        }
      }
    }
  }

  /** The point, by member, in a new array. */
  public double[] point() {
    return x.clone();
  }

  /** The roots of the Hessian's diagonal, likewise. */
  public double[] roots() {
    double[] roots = new double[x.length];
    Arrays.setAll(roots, m -> model.errors.roots.get(layout.positions[m]));
    return roots;
  }

  /** The point, or its change since the load, by position. */
  public double[] byPosition(boolean lessOrigin) {
    double[] out = new double[x.length];
    for (int m = 0; m < x.length; m++) {
      out[layout.positions[m]] = lessOrigin ? x[m] - origin[m] : x[m];
    }
    return out;
  }

  /** Settles each tile in turn, and returns Σ H δ² over the moves. */
  public double sweep() {
    double sum = 0;
    for (int t = 0; t < layout.tiles.length; t = after(t)) {
      if (isJoint(t)) {
        sum += stepOnSlot(t);
      } else {
        open(t);
        sum += open.settle();
        moveTile(t, open.point, 0);
      }
    }
    return sum;
  }

  /** A proximal-gradient step on the slot that starts at a tile. For responses it is exact. */
  private double stepOnSlot(int t) {
    int first = layout.firsts[t];
    double bound = gatherSlot(t);
    double weight = model.lambda() * layout.factors[first];
    double squares = 0;
    for (int k = 0; k < predictors; k++) {
      wide[k] = bound * x[first + k] - wide[k];
      squares += wide[k] * wide[k];
    }
    double l1 = weight * penalty.alpha();
    double scale =
        squares <= l1 * l1 ? 0 : (1 - l1 / Math.sqrt(squares)) / (bound + weight * penalty.ridge());
    double sum = 0;
    for (int k = 0; k < predictors; k++) {
      wide[k] *= scale;
      sum += (wide[k] - x[first + k]) * (wide[k] - x[first + k]);
    }
    moveSlot(t);
    return bound * sum;
  }

  /**
   * One sweep of the relaxation method, in which the point stands for the dual one. Returns the
   * largest share by which a score was beyond its threshold and the slack.
   */
  public double relax(double slack) {
    double worst = 0;
    for (int t = 0; t < layout.tiles.length; t = after(t)) {
      if (isJoint(t)) {
        worst = Math.max(worst, relaxSlot(t, slack));
        continue;
      }
      open(t);
      if (layout.factors[layout.firsts[t]] == 0) {
        open.settle();
      } else {
        worst = Math.max(worst, open.relax(slack));
      }
      moveTile(t, open.point, 0);
    }
    return worst;
  }

  private double relaxSlot(int t, double slack) {
    int first = layout.firsts[t];
    double bound = gatherSlot(t);
    double limit = model.lambda() * layout.factors[first] * penalty.alpha() * (1 + slack);
    double score = Math.sqrt(VECTORS.dot(wide, wide, 0, predictors));
    if (!(score > limit)) {
      return 0;
    }
    double step = Tuning.REPAIR_OVERSHOOT * (1 - limit / score) / bound;
    for (int k = 0; k < predictors; k++) {
      wide[k] = x[first + k] - step * wide[k];
    }
    moveSlot(t);
    return score / limit - 1;
  }

  /** Reads a whole slot's gradient, and returns a bound on its Hessian. */
  private double gatherSlot(int t) {
    double largest = 0;
    double trace = 0;
    for (int tile = t; tile < after(t); tile++) {
      open(tile);
      for (int a = 0; a < open.size; a++) {
        double h = open.hessian(a, a);
        wide[WIDTH * (tile - t) + a] = open.gradient[a];
        largest = h > largest ? h : largest;
        trace += h;
      }
    }
    // The block of classes is a Laplacian.
    return rows.couplesPredictors() ? Math.min(2 * largest, trace) : largest;
  }

  private void moveSlot(int t) {
    for (int tile = t; tile < after(t); tile++) {
      moveTile(tile, wide, WIDTH * (tile - t));
    }
  }

  /** The tile after this one, or after its slot if that is one block. */
  private int after(int t) {
    return t + (isJoint(t) ? Math.ceilDiv(predictors, WIDTH) : 1);
  }

  private boolean isJoint(int t) {
    return grouped && layout.factors[layout.firsts[t]] > 0;
  }

  private void open(int t) {
    if (t % CHECK_PERIOD == 0) {
      Cancellation.check();
    }
    TileRows.Tile tile = layout.tiles[t];
    rows.gather(tile, image);
    int first = layout.firsts[t];
    open.begin(layout.size(t), blocks, layout.corners[t], model.lambda() * layout.factors[first]);
    double scale = unit * tile.unit();
    for (int a = 0; a < open.size; a++) {
      open.point[a] = x[first + a];
      open.gradient[a] = gradient[first + a] + scale * image[layout.lanes[first + a]];
    }
  }

  /** Moves a tile's members to the values from an index on. */
  private void moveTile(int t, double[] values, int from) {
    TileRows.Tile tile = layout.tiles[t];
    double scale = tile.unit() / unit;
    boolean moved = false;
    for (int m = layout.firsts[t], at = from; m < layout.firsts[t + 1]; m++, at++) {
      change[layout.lanes[m]] = (float) (scale * (values[at] - x[m]));
      moved |= values[at] != x[m];
      x[m] = values[at];
    }
    if (moved) {
      rows.scatter(tile, change);
      for (int m = layout.firsts[t]; m < layout.firsts[t + 1]; m++) {
        change[layout.lanes[m]] = 0;
      }
    }
  }

  /**
   * Moves to a point, by member, unless the model rises. No single coefficient passes or leaves 0.
   */
  public void tryPoint(double[] target) {
    double before = objective();
    double[] last = x.clone();
    for (int m = 0; m < x.length; m++) {
      boolean kinked = layout.factors[m] * penalty.alpha() > 0;
      target[m] = kinked && (grouped ? x[m] == 0 : !(target[m] * x[m] > 0)) ? 0 : target[m];
    }
    moveTo(target);

    if (!(objective() <= before)) {

      moveTo(last);
    }
  }

  private void moveTo(double[] target) {
    for (int t = 0; t < layout.tiles.length; t++) {
      moveTile(t, target, layout.firsts[t]);
    }
  }

  /** The model's objective, but for a constant. */
  private double objective() {
    int n = x.length;
    double norms = grouped ? 0 : VECTORS.weightedAbs(layout.factors, x, 0, n);
    for (int t = 0; grouped && t < layout.tiles.length; t = after(t)) {
      int first = layout.firsts[t];
      norms += layout.factors[first] * Math.sqrt(VECTORS.dot(x, x, first, layout.firsts[after(t)]));
    }
    double squares = VECTORS.weightedSquares(layout.factors, x, 0, n);
    return VECTORS.dot(gradient, x, 0, n)
        + unit * unit * rows.square() / 2
        + model.lambda() * (penalty.alpha() * norms + penalty.ridge() * squares / 2);
  }
}
