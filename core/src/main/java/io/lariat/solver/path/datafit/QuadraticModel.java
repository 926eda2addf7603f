package io.lariat.solver.path.datafit;

import static io.lariat.kernel.internal.Dispatch.VECTORS;

import io.lariat.loss.family.Regularity;
import io.lariat.prox.internal.Penalty;
import io.lariat.prox.internal.WorkingSet;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The datafit's quadratic model about a centre, plus the penalty, and a point that moves towards
 * its minimum. Vectors are indexed by position in the working set. This class alone writes them,
 * but for {@link #gradient}, which the Hessian keeps up to date.
 *
 * <p>The step is held apart from the point. Where columns have large means, a step too small to
 * change the point still changes the gradient, and the dual point needs it.
 */
public final class QuadraticModel {
  /** The relative rounding error of a linear predictor, and of a model that is unstandardised. */
  private static final double PRODUCT_ROUNDING = 4.5e-16;

  /** A move this small beside the centre updates η, which keeps the rounding in it the same. */
  private static final double REFINEMENT = 1e-4;

  public final Datafit datafit;
  public final Penalty penalty;
  public final WorkingSet set;

  public final double[] centre;
  public final double[] centreGradient;

  /** Bounds on the rounding errors of {@link #centreGradient}. */
  public final double[] centreErrors;

  public final double[] step;
  public final double[] point;

  /** centreGradient + H step. */
  public final double[] gradient;

  /** The Hessian's diagonal, and its square root. */
  public final double[] diagonal;

  public final double[] roots;

  /** {@link Geometry#extents} and {@link Geometry#spans}. */
  public final double[] extents;

  private final double[] spans;

  private final double rounding;

  private Expansion expansion = new Expansion(new Estimate(0, 0), 0, 0, 0);

  /** The sums that every bound needs, or null if the point has moved since they were taken. */
  private @Nullable Sizes sizes;

  private record Sizes(double reach, double length, double span, double linear) {}

  private double lambda;
  private double centreReach;
  private int known;
  private int expansions;
  private int hessians;
  private int refinements;
  private double hessianErrorGrowth = 1;
  private double[][] hessian = {};

  public QuadraticModel(Datafit datafit, Penalty penalty, WorkingSet set) {
    this.datafit = datafit;
    this.penalty = penalty;
    this.set = set;
    rounding = datafit.geometry().rounding();
    int capacity = set.capacity();
    centre = new double[capacity];
    centreGradient = new double[capacity];
    centreErrors = new double[capacity];
    step = new double[capacity];
    point = new double[capacity];
    gradient = new double[capacity];
    diagonal = new double[capacity];
    roots = new double[capacity];
    extents = new double[capacity];
    spans = new double[capacity];
  }

  /**
   * How a fit is certified. With a penalty that is not convex, nothing known of the loss gives a
   * gap.
   */
  public Regularity certification() {
    return penalty.isConvex() ? datafit.regularity() : Regularity.UNKNOWN;
  }

  public double lambda() {
    return lambda;
  }

  public void setLambda(double lambda) {
    this.lambda = lambda;
  }

  public Expansion expansion() {
    return expansion;
  }

  /** How many times the datafit has been expanded: a pass over the rows each, if it has rows. */
  public int expansions() {
    return expansions;
  }

  /** How many times the Hessian has been taken or updated. */
  public int hessians() {
    return hessians;
  }

  /** Takes in the positions that have joined the set, at 0, and returns the first of them. */
  public int takeInNewPositions() {
    int first = known;
    if (first < set.size()) {
      describeNewPositions();
      datafit.gradient(set, first, centreGradient);
      measureErrors(first);
    }
    return first;
  }

  private void describeNewPositions() {
    for (; known < set.size(); known++) {
      extents[known] = datafit.geometry().extents()[set.coordinates[known]];
      spans[known] = datafit.geometry().spans()[set.coordinates[known]];
    }
  }

  /**
   * Expands the datafit at a point, which becomes the centre and the model's point.
   *
   * @param move the distance from the last centre before rounding, if it is known
   */
  public void expandAt(double[] at, double @Nullable [] move, boolean refresh, double damping) {
    describeNewPositions();
    centreReach = size(extents, at);
    boolean refines = move != null && size(extents, move) <= REFINEMENT * centreReach;
    refinements = refines ? refinements + 1 : 0;
    System.arraycopy(at, 0, centre, 0, known);
    System.arraycopy(at, 0, point, 0, known);
    Arrays.fill(step, 0, known, 0);
    sizes = null;
    expansion =
        datafit.expand(
            set,
            new Datafit.Centre(centre, refines ? move : null, refresh, damping),
            centreGradient);
    expansions++;
    hessians += refresh ? 1 : 0;
    measureErrors(0);
  }

  private void measureErrors(int from) {
    for (int k = from; k < known; k++) {
      centreErrors[k] = datafit.gradientError(set.coordinates[k]);
    }
  }

  /** {@link RowAccess#moveReference}, which says whether it has updated the Hessian too. */
  public boolean moveReference(double[][] hessian) {
    RowAccess.Moved moved = datafit.rows().orElseThrow().moveReference(set, hessian);
    expansion =
        new Expansion(
            expansion.loss(), moved.drift(), expansion.residualNorm(), moved.totalCurvature());
    hessians++;
    return moved.updated();
  }

  /** Notes how many times larger the Hessian's rounding errors are than those of a new one. */
  public void setHessianErrorGrowth(double growth) {
    hessianErrorGrowth = growth;
  }

  /** Lends it the Hessian's matrix, or no rows if there is none. */
  public void setHessian(double[][] rows) {
    hessian = rows;
  }

  /** The Hessian at some positions, without a pass if a freshly computed matrix is at hand. */
  public void gather(int[] positions, double[][] out) {
    if (hessian.length > 0 && hessianErrorGrowth == 1) {
      for (int a = 0; a < out.length; a++) {
        for (int b = 0; b < out.length; b++) {
          out[a][b] = hessian[positions[a]][positions[b]];
        }
      }
    } else {
      gram(Datafit.Metric.CURVATURE, positions, out);
    }
  }

  /** A Gram matrix of the columns at some positions, as many as {@code out} has rows. */
  public void gram(Datafit.Metric metric, int[] positions, double[][] out) {
    int[] coordinates = new int[out.length];
    Arrays.setAll(coordinates, i -> set.coordinates[positions[i]]);
    datafit.gram(metric, coordinates, 0, out.length, out);
  }

  public void setDiagonal(int position, double entry) {
    diagonal[position] = entry;
    roots[position] = Math.sqrt(entry);
    sizes = null;
  }

  /** Moves one coordinate of the point, and returns the change in the step. */
  public double moveTo(int position, double value) {
    if (value == point[position]) {
      return 0;
    }
    sizes = null;
    double before = step[position];
    point[position] = value;
    step[position] = value - centre[position];
    return step[position] - before;
  }

  /** Adds to one coordinate of the step, with no regard for the bounds. */
  public void moveBy(int position, double amount) {
    sizes = null;
    step[position] += amount;
    point[position] = centre[position] + step[position];
  }

  /** The same for every coordinate, by a multiple of a direction. */
  public void moveBy(double t, double[] direction) {
    sizes = null;
    VECTORS.axpy(t, direction, step, 0, set.size());
    if (!set.isBounded()) {
      VECTORS.combine(1, centre, 1, step, point, 0, set.size());
    }
    // Adding the step to the centre again could round a coordinate off its bound.
    for (int k = 0; set.isBounded() && k < set.size(); k++) {
      point[k] = direction[k] == 0 ? point[k] : centre[k] + step[k];
    }
  }

  /** Moves the whole point. */
  public void moveTo(double[] values) {
    for (int k = 0; k < set.size(); k++) {
      moveTo(k, values[k]);
    }
  }

  /** centreGradient · step. */
  public double linearChange() {
    return sizes().linear;
  }

  /** δᵀHδ for the step δ. */
  public double curvatureAlongStep() {
    return Math.max(VECTORS.dot(gradient, step, 0, set.size()) - linearChange(), 0);
  }

  /** The model's loss at the point. */
  public double loss() {
    return expansion.loss().value()
        + (linearChange() + VECTORS.dot(gradient, step, 0, set.size())) / 2;
  }

  public double penaltyAt(double[] x) {
    return penalty.value(set, lambda, x);
  }

  public double objective() {
    return loss() + penaltyAt(point);
  }

  /** A bound on the largest change in any η that the step makes, found without reading the rows. */
  public double reachBound() {
    return sizes().reach;
  }

  /** The rounding error of (H step)ₖ, over {@code roots[k]}. */
  public double stepError() {
    return hessianErrorGrowth * rounding * sizes().length;
  }

  /** The rounding error of {@link #curvatureAlongStep}. */
  public double curvatureError() {
    double length = sizes().length;
    return hessianErrorGrowth * rounding * length * length + size(centreErrors, step);
  }

  /** The rounding error of a loss at the point whose residuals have this norm, from that of η. */
  public double lossErrorFromEta(double residualNorm) {
    return residualNorm
        * etaRounding()
        * (datafit.geometry().offset() + centreReach + sizes().reach);
  }

  /** The rounding error of the loss at the centre. */
  public double centreLossError() {
    double eta = datafit.geometry().offset() + centreReach;
    return expansion.loss().error() + expansion.residualNorm() * etaRounding() * eta;
  }

  /** The rounding error of {@link #loss}. */
  public double lossError() {
    return expansion.loss().error() + curvatureError() + lossErrorFromEta(expansion.residualNorm());
  }

  /** How far any η of the model that is returned can be from the η that the datafit holds. */
  public double etaError() {
    Geometry geometry = datafit.geometry();
    return etaRounding()
        * (geometry.offset() + geometry.responseCentre() + sizes().span + sizes().reach);
  }

  private double etaRounding() {
    return PRODUCT_ROUNDING * (1 + refinements / 4.0);
  }

  /** The length, in the Hessian's norm, of a move that rounding alone could cause. */
  public double resolution() {
    double residuals =
        expansion.residualNorm() / Math.sqrt(Math.max(expansion.totalCurvature(), 1e-300));
    return rounding * (size(roots, point) + sizes().length + residuals);
  }

  private Sizes sizes() {
    if (sizes == null) {
      sizes =
          new Sizes(
              size(extents, step),
              size(roots, step),
              size(spans, point),
              VECTORS.dot(centreGradient, step, 0, set.size()));
    }
    return sizes;
  }

  /** Σ weights |x|. */
  private double size(double[] weights, double[] x) {
    return VECTORS.weightedAbs(weights, x, 0, set.size());
  }
}
