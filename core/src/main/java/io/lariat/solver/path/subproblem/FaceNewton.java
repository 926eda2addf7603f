package io.lariat.solver.path.subproblem;

import static io.lariat.kernel.internal.Dispatch.VECTORS;

import io.lariat.matrix.internal.linalg.Cholesky;
import io.lariat.prox.internal.WorkingSet;
import io.lariat.solver.path.hessian.Hessian;
import io.lariat.solver.path.linear.OrderedStep;
import io.lariat.solver.path.quadratic.QuadraticModel;
import io.lariat.solver.path.tuning.Tuning;
import java.util.Arrays;
import java.util.HashMap;
import java.util.function.DoubleUnaryOperator;

/**
 * A Newton step on the face that a prox has landed on: coordinates at 0 stay there, and those of
 * equal size move together. SLOPE and the fused lasso are linear on such a face. For any other
 * penalty it is a guess, which the line search checks.
 */
final class FaceNewton {
  /**
   * This share of the diagonal is added to it, so that a singular face has a step of finite length.
   */
  private static final double DAMPING = 1e-9;

  private static final int MOST_HALVINGS = 40;
  private static final int REFINEMENTS = 3;

  private final QuadraticModel model;
  private final WorkingSet set;
  private final Cholesky factor;

  /** Whether the face ends where two sizes meet. */
  private final boolean isRanked;

  // The positions on the face, cluster after cluster, with the sign and the cluster of each.
  private final int[] members;
  private final double[] signs;
  private final int[] clusters;
  private int count;
  private int order;

  private final double[] direction;
  private final double[] image;
  private final double[] trial;
  private double[][] matrix = {};

  FaceNewton(QuadraticModel model) {
    this.model = model;
    set = model.set;
    int n = set.capacity();
    factor = new Cholesky(n);
    isRanked = model.penalty.rankWeights().isPresent();
    members = new int[n];
    signs = new double[n];
    clusters = new int[n];
    direction = new double[n];
    image = new double[n];
    trial = new double[n];
  }

  /** About how many products with the Hessian the last step cost. */
  double costInProducts() {
    return Math.pow(order, 3) / (6.0 * Tuning.LAPACK_SPEEDUP * (set.size() + 200) * set.size());
  }

  /** Moves x and its gradient, given that plus a subgradient there, and says whether it could. */
  boolean step(Hessian.Entries entries, double[] x, double[] gradient, double[] residual) {
    int n = set.size();
    findFace(x);
    factorise(entries);
    double[] reduced = new double[order];
    for (int i = 0; i < count; i++) {
      reduced[clusters[i]] -= signs[i] * residual[members[i]];
    }
    factor.solve(reduced);
    if (isRanked) {
      new OrderedStep(factor, sizes(x)).constrain(reduced);
    }
    Arrays.fill(direction, 0, n, 0);
    for (int i = 0; i < count; i++) {
      direction[members[i]] = signs[i] * reduced[clusters[i]];
    }
    Arrays.fill(image, 0, n, 0);
    model.hessian().addProduct(direction, image);
    double t =
        search(x, VECTORS.dot(gradient, direction, 0, n), VECTORS.dot(image, direction, 0, n));
    if (t > 0) {
      VECTORS.combine(1, x, t, direction, x, 0, n);
      VECTORS.axpy(t, image, gradient, 0, n);
    }
    return t > 0;
  }

  /** The size of each cluster, or 0 if it is not penalised. */
  private double[] sizes(double[] x) {
    double[] sizes = new double[order];
    int leading = set.leadingUnpenalised();
    for (int i = 0; i < count; i++) {
      sizes[clusters[i]] = members[i] < leading ? 0 : Math.abs(x[members[i]]);
    }
    return sizes;
  }

  private void findFace(double[] x) {
    count = 0;
    order = 0;
    for (int block = 0; block < set.blocks(); block++) {
      var bySize = new HashMap<Double, Integer>();
      for (int k = set.starts[block]; k < set.starts[block + 1]; k++) {
        if ((x[k] != 0 || set.factors[block] == 0) && !set.isFixed(k)) {
          members[count] = k;
          signs[count] = Math.copySign(1, x[k]);
          clusters[count++] = bySize.computeIfAbsent(Math.abs(x[k]), _ -> order++);
        }
      }
    }
  }

  private void factorise(Hessian.Entries entries) {
    matrix =
        matrix.length < order
            ? new double[Math.min(2 * order, set.capacity())][Math.min(2 * order, set.capacity())]
            : matrix;
    for (int c = 0; c < order; c++) {
      Arrays.fill(matrix[c], 0, order, 0);
    }
    for (int a = 0; a < count; a++) {
      entries.gather(members[a], members, 0, count, image);
      double[] to = matrix[clusters[a]];
      for (int b = 0; b < count; b++) {
        to[clusters[b]] += signs[a] * signs[b] * image[b];
      }
      to[clusters[a]] += DAMPING * image[a];
    }
    factor.factor(matrix, order);
  }

  /**
   * Roughly the best length of the step, along which the objective is convex; 0 if none lowers it.
   */
  private double search(double[] x, double slope, double curvature) {
    double penalty = model.penaltyAt(x);
    DoubleUnaryOperator change =
        t -> {
          VECTORS.combine(1, x, t, direction, trial, 0, set.size());
          return t * (slope + t * curvature / 2) + (model.penaltyAt(trial) - penalty);
        };
    double best = 1;
    double least = change.applyAsDouble(1);
    // A step that gains what it should, or is too short for its gain to show, has met no kink.
    if (least <= -0.499 * curvature + 1e-14 * penalty) {
      return 1;
    }
    for (int halvings = 0; halvings < MOST_HALVINGS; halvings++) {
      double value = change.applyAsDouble(best / 2);
      if (value >= least && least < 0) {
        break;
      }
      best /= 2;
      least = value;
    }
    double reach = best / 2;
    for (int round = 0; round < REFINEMENTS && least < 0; round++, reach /= 2) {
      for (double t : new double[] {best + reach, best - reach / 2}) {
        double value = change.applyAsDouble(t);
        if (value < least) {
          best = t;
          least = value;
          break;
        }
      }
    }
    return least < 0 ? best : 0;
  }
}
