package io.lariat.solver.path;

import static io.lariat.kernel.internal.Dispatch.VECTORS;

/**
 * The penalised quadratic model of the objective about a centre, and a point that moves towards its
 * minimum. Vectors are indexed by position in the working set.
 */
final class NewtonModel {
  /** A few dozen units in the last place: the rounding error of a long sum. */
  private static final double ROUNDING = 1e-14;

  final WorkingSet set;
  final double[] centre;
  final double[] gradient;
  final double[] point;

  /** gradient + H (point − centre). */
  final double[] slope;

  /** The Hessian's diagonal, and its square root. */
  final double[] diagonal;

  final double[] roots;

  /** The loss at the centre. */
  double value;

  /** The size of a typical row slope. */
  double scale;

  /** The weights of ‖b‖ and ‖b‖² / 2, before each block's factor. */
  double l1;

  double l2;

  private final double[] step;

  NewtonModel(WorkingSet set) {
    this.set = set;
    int capacity = set.slots.length;
    centre = new double[capacity];
    gradient = new double[capacity];
    point = new double[capacity];
    slope = new double[capacity];
    diagonal = new double[capacity];
    roots = new double[capacity];
    step = new double[capacity];
  }

  void setLambda(double lambda) {
    l1 = lambda * set.penalty.alpha();
    l2 = lambda * set.penalty.ridge();
  }

  void setDiagonal(int position, double entry) {
    diagonal[position] = entry;
    roots[position] = Math.sqrt(entry);
  }

  /** point − centre, in an array that the next call overwrites. */
  double[] step() {
    VECTORS.combine(1, point, -1, centre, step, 0, set.size);
    return step;
  }

  /** gradient · (point − centre). */
  double linearChange() {
    return VECTORS.dot(gradient, step(), 0, set.size);
  }

  /** δᵀHδ for δ = point − centre. */
  double curvatureAlongStep() {
    double linear = linearChange();
    return Math.max(VECTORS.dot(slope, step, 0, set.size) - linear, 0);
  }

  /** The model's loss at the point. */
  double loss() {
    double linear = linearChange();
    return value + (linear + VECTORS.dot(slope, step, 0, set.size)) / 2;
  }

  double penalty(double[] x) {
    double sum = 0;
    for (int block = 0; block < set.blocks; block++) {
      double norm = set.norm(block, x);
      sum += set.factors[block] * norm * (l1 + l2 * norm / 2);
    }
    return sum;
  }

  /** The rounding error of a slope, to be multiplied by its position's root. */
  double slopeNoise() {
    VECTORS.multiply(1, roots, point, step, 0, set.size);
    return ROUNDING * (scale + VECTORS.sumAbs(step, 0, set.size));
  }

  /** The rounding error of the objective at the point. */
  double valueNoise() {
    VECTORS.multiply(1, roots, point, step, 0, set.size);
    return 1e-15 * VECTORS.dot(step, step, 0, set.size);
  }
}
