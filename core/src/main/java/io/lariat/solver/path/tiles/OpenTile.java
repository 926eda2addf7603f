package io.lariat.solver.path.tiles;

import static io.lariat.kernel.internal.ClassKernels.WIDTH;

import io.lariat.kernel.internal.ScalarUpdates;
import io.lariat.prox.internal.GroupElasticNet;
import io.lariat.solver.path.tuning.Tuning;

/** The quadratic model on one tile's members, whose moves read no column. */
final class OpenTile {
  final double[] point = new double[WIDTH];
  final double[] gradient = new double[WIDTH];
  int size;

  private final GroupElasticNet penalty;

  private double[] blocks = {};
  private int corner;

  // The weights of the norm, and of half its square.
  private double l1;
  private double l2;

  OpenTile(GroupElasticNet penalty) {
    this.penalty = penalty;
  }

  /** Takes a tile whose Hessian starts at a corner of an array, and has this weight λv. */
  void begin(int size, double[] blocks, int corner, double weight) {
    this.size = size;
    this.blocks = blocks;
    this.corner = corner;
    l1 = weight * penalty.alpha();
    l2 = weight * penalty.ridge();
  }

  double hessian(int a, int b) {
    return blocks[corner + size * a + b];
  }

  private void moveTo(int a, double value) {
    double amount = value - point[a];
    point[a] = value;
    for (int b = 0; b < size; b++) {
      gradient[b] += amount * hessian(a, b);
    }
  }

  /** Minimises over single members, nearly. Returns Σ H δ² over the moves. */
  double settle() {
    double first = visitEach();
    double sum = first;
    double last = size == 1 ? 0 : first;
    for (int visits = 1;
        visits < Tuning.SLOT_VISITS && last > Tuning.SETTLED_SLOT * first;
        visits++) {
      last = moveTogether() + visitEach();
      sum += last;
    }
    return sum;
  }

  private double visitEach() {
    double sum = 0;
    for (int a = 0; a < size; a++) {
      double h = hessian(a, a);
      double pull = h * point[a] - gradient[a];
      double value = Math.abs(pull) <= l1 ? 0 : (pull - Math.copySign(l1, pull)) * (1 / (h + l2));
      sum += h * (value - point[a]) * (value - point[a]);
      moveTo(a, value);
    }
    return sum;
  }

  /** Adds the best constant to the free members, which single moves would do by small steps. */
  private double moveTogether() {
    double slope = 0;
    double curvature = 1e-150;
    double lowest = Double.NEGATIVE_INFINITY;
    double highest = Double.POSITIVE_INFINITY;
    for (int a = 0; a < size; a++) {
      double x = point[a];
      if (isFree(a)) {
        slope += gradient[a] + Math.copySign(l1, x) + l2 * x;
        curvature += l2 + Tuning.SHARED_MOVE_DAMPING * hessian(a, a);
        for (int b = 0; b < size; b++) {
          curvature += isFree(b) ? hessian(a, b) : 0;
        }
        lowest = l1 > 0 && x > 0 && -x > lowest ? -x : lowest;
        highest = l1 > 0 && x < 0 && -x < highest ? -x : highest;
      }
    }
    double step = ScalarUpdates.clamp(-slope / curvature, lowest, highest);
    for (int a = 0; a < size; a++) {
      if (isFree(a)) {
        moveTo(a, point[a] + step);
      }
    }
    return curvature * step * step;
  }

  private boolean isFree(int a) {
    return point[a] != 0 || l1 == 0;
  }

  /**
   * Pushes each member back inside its threshold and the slack. Returns the largest share by which
   * one was beyond them.
   */
  double relax(double slack) {
    double limit = l1 * (1 + slack);
    double worst = 0;
    for (int a = 0; a < size; a++) {
      double excess = Math.abs(gradient[a]) - limit;
      if (excess > 0) {
        moveTo(
            a,
            point[a]
                - Math.copySign(Tuning.REPAIR_OVERSHOOT * excess / hessian(a, a), gradient[a]));
        worst = Math.max(worst, excess / limit);
      }
    }
    return worst;
  }
}
