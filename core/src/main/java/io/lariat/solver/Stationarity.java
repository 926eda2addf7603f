package io.lariat.solver;

import io.lariat.kernel.Kernels;

/**
 * The gradient mapping at a point, and the sizes that it can be compared with in any units. The
 * main one is the sensitivity: how far ∇f moves when each coordinate changes by a small share of
 * itself, over that share. For least squares it is about the size of the terms that cancel in ∇f.
 */
final class Stationarity {
  /** The share by which coordinates are changed. */
  private static final double PROBE = 1e-6;

  /** A step under this share of the natural one has collapsed: rounding hides too much of it. */
  private static final double COLLAPSED = 1e-3;

  /** The gradient mapping that the default rule accepts, as a share of the terms that cancel. */
  private static final double RELATIVE_TOLERANCE = 1e-10;

  /** The rounding error of a gradient, as such a share. */
  private static final double ROUNDING = 1e-14;

  private final SmoothPlusProx problem;

  private final double[] x;
  private final double[] gradient;
  private final double[] moved;
  private final double[] other;
  private double value;
  private double size;

  /** ‖∇f‖ plus the sensitivity to the penalised coordinates, and the same for all of them. */
  private double penalisedScale;

  private double scale;

  Stationarity(SmoothPlusProx problem) {
    this.problem = problem;
    x = new double[problem.dimension];
    gradient = new double[x.length];
    moved = new double[x.length];
    other = new double[x.length];
  }

  /** Moves to a point, which takes two gradients, or three with an intercept. */
  Stationarity at(double[] point) {
    System.arraycopy(point, 0, x, 0, x.length);
    value = problem.f.valueAndGradient(x, gradient);
    size = Kernels.l2Norm(x);
    penalisedScale = Kernels.l2Norm(gradient) + sensitivity(0, problem.penalised);
    scale = penalisedScale + sensitivity(problem.penalised, x.length);
    return this;
  }

  private double sensitivity(int from, int to) {
    if (from == to) {
      return 0;
    }
    System.arraycopy(x, 0, moved, 0, x.length);
    for (int j = from; j < to; j++) {
      double change = PROBE * Math.abs(x[j]);
      // Irregular signs and sizes keep the changes of correlated coordinates from cancelling.
      moved[j] += change * Math.sin((j + 1.0) * (j + 1));
    }
    return changeOfGradient() / PROBE;
  }

  /** ‖∇f(moved) − ∇f(x)‖, or 0 outside f's domain. */
  private double changeOfGradient() {
    double there = problem.f.valueAndGradient(moved, other);
    Kernels.axpy(-1, gradient, other);
    double change = Kernels.l2Norm(other);
    return Double.isFinite(there + change) ? change : 0;
  }

  /** The length of the point. */
  double size() {
    return size;
  }

  double gradientNorm() {
    return Kernels.l2Norm(gradient);
  }

  /** A step that would move the point by its own length, or 0 if there is none. */
  double naturalStep() {
    double step = size / scale;
    return Double.isFinite(step) ? step : 0;
  }

  /** The gradient mapping at exactly this step, in an array that the next call overwrites. */
  double[] mapping(double step) {
    problem.gradientMapping(x, gradient, step, moved);
    return moved;
  }

  /** The gradient mapping's norm at this step, or at a longer one if this has collapsed. */
  double mappingNorm(double step) {
    double used = uncollapsed(step);
    return Double.isFinite(Kernels.maxNorm(gradient) * used)
        ? Kernels.l2Norm(mapping(used))
        : Double.POSITIVE_INFINITY;
  }

  private double uncollapsed(double step) {
    return Math.max(step, COLLAPSED * naturalStep());
  }

  /** The size below which {@link #mappingNorm} cannot be told from 0. */
  double rounding(double step) {
    return ROUNDING * scale + resolution(size, uncollapsed(step));
  }

  /** The size below which a difference of objectives cannot be told from 0. */
  double roundingOfObjective() {
    return ROUNDING * (Math.abs(value) + scale * size);
  }

  /** The least gradient mapping that surely moves a point of this length, with this step. */
  static double resolution(double length, double step) {
    return 2 * Math.ulp(length) / step;
  }

  /** The default rule's tolerance. A large intercept does not loosen it, but for its rounding. */
  double tolerance() {
    return RELATIVE_TOLERANCE * penalisedScale + ROUNDING * scale;
  }

  /** Whether the default rule holds. A step beyond the natural one would flatter the point. */
  boolean isWithinTolerance(double step) {
    double natural = naturalStep();
    return mappingNorm(natural > 0 ? Math.min(step, natural) : step) <= tolerance();
  }

  /**
   * Whether ∇f is nothing but rounding error, as when y is orthogonal to every column. The terms
   * that cancel in it are then about √(curvature · f) in size.
   */
  boolean isGradientRounding(double step) {
    Kernels.combine(1, x, -step / PROBE, gradient, moved);
    double curvature = changeOfGradient() / (gradientNorm() * step / PROBE);
    return mappingNorm(step) <= ROUNDING * Math.sqrt(curvature * Math.abs(value));
  }
}
