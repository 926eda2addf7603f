package io.lariat.solver.path.subproblem;

import io.lariat.kernel.Kernels;
import io.lariat.kernel.internal.support.Memory;
import io.lariat.matrix.internal.dense.RidgeRows;
import io.lariat.matrix.internal.linalg.Cholesky;
import io.lariat.prox.internal.GroupElasticNet;
import io.lariat.prox.internal.WorkingSet;
import io.lariat.solver.path.datafit.Datafit;
import io.lariat.solver.path.datafit.RowAccess;
import io.lariat.solver.path.descent.SolveResult;
import io.lariat.solver.path.descent.StoppingRule;
import io.lariat.solver.path.hessian.Form;
import io.lariat.solver.path.linear.VarianceSystem;
import io.lariat.solver.path.quadratic.QuadraticModel;
import io.lariat.solver.path.quadratic.VectorView;
import io.lariat.solver.path.tuning.Tuning;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Minimises the model of several responses. A norm is the least of some quadratics, so the solution
 * is a ridge regression in which each slot has its own variance t. Newton's method finds those, and
 * so has one unknown for each slot, and factors only a matrix of the rows, or of the slots if those
 * are fewer. See docs/theory.md.
 */
final class Reweighting {
  /** An unpenalised slot has this variance about where it is, over its curvature. */
  private static final double FREE_VARIANCE = 1e6;

  private static final int MOST_HALVINGS = 6;

  private final QuadraticModel model;
  private final WorkingSet set;
  private final StoppingRule rule;

  private final GroupElasticNet penalty;
  private final int width;
  private final RidgeRows ridge;

  // By slot of the working set: its column if that has been wanted, its factor, and its variance.
  private final double[][] columns;
  private final double[] factors;
  private final double[] variances;

  private int known;

  /** The slots that have a variance, or may get one. Other arrays are by place in this list. */
  private int[] listed = {};

  /** The diagonal of W, as it was when they were listed. */
  private double[] diagonal = {};

  private @Nullable Fit last;

  /** The ridge regression at some variances: its point and gradient, and its objective. */
  private record Fit(double[] variances, double[] point, double[] gradient, double objective) {}

  Reweighting(QuadraticModel model, StoppingRule rule) {
    this.model = model;
    this.rule = rule;
    set = model.set;

    penalty = model.penalty.asElasticNet().orElseThrow();
    width = model.datafit.responses();
    ridge = new RidgeRows(width);
    columns = new double[set.capacity() / width][];
    factors = new double[columns.length];
    variances = new double[columns.length];
  }

  /** Steps until the rule is met. It is empty if the steps fail, or are too many. */
  Optional<SolveResult> run() {
    model.updateGradient();
    takeInSlots();
    for (int slot = 0; slot < known; slot++) {
      double norm = Math.sqrt(square(model.point, slot));
      variances[slot] =
          factors[slot] == 0
              ? FREE_VARIANCE / Math.max(model.diagonal.get(width * slot), 1e-100)
              : norm / (l1(slot) + l2(slot) * norm);
    }
    for (int steps = 0; steps < Tuning.MOST_SUPPORT_STEPS; steps++) {
      if (!step(steps == 0)) {
        break;
      }
      model.updateGradient();
      if (rule.isMet()) {
        return Optional.of(SolveResult.SOLVED);
      }
    }
    return Optional.empty();
  }

  private void takeInSlots() {
    for (int block = 0; known < set.size() / width && block < set.blocks(); block++) {
      if (set.starts[block] == width * known) {
        factors[known] = set.factors[block];

        known++;
      }
    }
  }

  private double square(VectorView vector, int slot) {
    double sum = 0;
    for (int k = width * slot; k < width * (slot + 1); k++) {
      sum += vector.get(k) * vector.get(k);
    }
    return sum;
  }

  private double l1(int slot) {
    return model.lambda() * factors[slot] * penalty.alpha();
  }

  private double l2(int slot) {
    return model.lambda() * factors[slot] * penalty.ridge();
  }

  /** One Newton step, which says whether the objective fell. */
  private boolean step(boolean first) {

    Fit start = first || hasViolatorOutside() ? listAndFit() : last;
    if (start == null) {
      return false;
    }
    double[] direction = direction(start);
    double slack = model.errors.ofLoss();
    for (int halvings = 0; halvings < MOST_HALVINGS; halvings++) {
      Fit next = fit(moved(start.variances, Math.scalb(1.0, -halvings), direction));
      if (next != null && next.objective <= start.objective + slack) {
        take(next);
        return true;
      }
    }
    return false;
  }

  /** Lists the slots anew, and fits at their variances as they are. */
  private @Nullable Fit listAndFit() {
    int[] found = new int[known];
    int count = 0;
    for (int slot = 0; slot < known; slot++) {
      double score = Math.sqrt(square(model.gradient, slot));
      if (variances[slot] > 0 || score > Tuning.NEAR_THRESHOLD * l1(slot)) {
        found[count++] = slot;
      }
    }
    listed = Arrays.copyOf(found, Math.max(count, 1));
    ridge.load(model.hessian().form() == Form.ROW_SPACE ? fromRows() : fromGram());
    double[] t = new double[listed.length];
    Arrays.setAll(t, j -> variances[listed[j]]);
    Fit fit = fit(t);
    diagonal = fit == null ? diagonal : ridge.diagonal();
    return fit;
  }

  private double[][] fromRows() {
    RowAccess rows = model.datafit.rows().orElseThrow();
    double[][] root = new double[listed.length][];
    for (int j = 0; j < root.length; j++) {
      int slot = listed[j];
      columns[slot] =
          columns[slot] == null ? rows.rootColumn(set.coordinates[width * slot]) : columns[slot];
      root[j] = columns[slot];
    }
    return root;
  }

  private double[][] fromGram() {
    int count = listed.length;
    int[] positions = new int[count];
    Arrays.setAll(positions, j -> width * listed[j]);
    double[][] root = Memory.vectors(count, count);
    model.gram(Datafit.Metric.CURVATURE, positions, root);
    var factor = new Cholesky(count);
    factor.factor(root, count);
    for (int j = 0; j < count; j++) {
      for (int i = 0; i < count; i++) {
        root[j][i] = i <= j ? factor.entry(i, j) : 0;
      }
    }
    return root;
  }

  private boolean hasViolatorOutside() {
    for (int slot = 0; slot < known; slot++) {
      if (square(model.gradient, slot) > l1(slot) * l1(slot)
          && Arrays.binarySearch(listed, slot) < 0) {
        return true;
      }
    }
    return false;
  }

  /** From the model's point x and gradient g, the new gradient is g − W(Tg + x). */
  private @Nullable Fit fit(double[] t) {

    if (!ridge.factor(t)) {
      return null;
    }
    double[] gradient = new double[width * listed.length];
    for (int j = 0, at = 0; j < listed.length; j++) {
      for (int k = width * listed[j]; k < width * (listed[j] + 1); k++) {
        gradient[at++] =
            t[j] * model.gradient.get(k) + (factors[listed[j]] == 0 ? 0 : model.point.get(k));
      }
    }
    ridge.multiply(gradient);
    double[] point = new double[gradient.length];
    double objective = model.loss();
    for (int j = 0, at = 0; j < listed.length; j++) {
      int slot = listed[j];
      boolean free = factors[slot] == 0;
      for (int k = width * slot; k < width * (slot + 1); k++, at++) {
        double x = model.point.get(k);
        double g = model.gradient.get(k) - gradient[at];
        gradient[at] = g;
        point[at] = (free ? x : 0) - t[j] * g;
        objective +=
            ((g + model.gradient.get(k)) * (point[at] - x) + (free ? 0 : t[j] * g * g)) / 2;
      }
      objective += l1(slot) * l1(slot) * t[j] / (2 * (1 - l2(slot) * t[j]));
    }
    return new Fit(t, point, gradient, objective);
  }

  /** Newton's step on l₁ / ‖g‖ + l₂ t = 1, which for one slot alone is linear in t. */
  private double[] direction(Fit at) {
    int count = listed.length;
    double[] units = at.gradient.clone();
    double[] lengths = new double[count];
    double[] ridges = new double[count];
    double[] b = new double[count];
    double[] lower = new double[count];

    for (int j = 0; j < count; j++) {
      int slot = listed[j];
      double length = Math.max(Kernels.l2Norm(units, width * j, width * (j + 1)), 1e-150);
      for (int k = width * j; k < width * (j + 1); k++) {
        units[k] /= length;
      }
      boolean free = factors[slot] == 0;
      double excess = length * (1 - l2(slot) * at.variances[j]) - l1(slot);
      lengths[j] = length;
      ridges[j] = free ? Double.POSITIVE_INFINITY : l2(slot) * length / l1(slot);
      b[j] = free ? 0 : excess * length / l1(slot);
      lower[j] = -at.variances[j] * length;
    }
    double[] y =
        new VarianceSystem(ridge, units, ridges, diagonal).solve(b, lower, Tuning.VARIANCE_FORCING);
    Arrays.setAll(y, j -> y[j] == lower[j] ? -at.variances[j] : y[j] / lengths[j]);
    return y;
  }

  /** With a ridge term, a variance stays below 1 / l₂. */
  private double[] moved(double[] t, double length, double[] direction) {
    double[] next = new double[t.length];
    Arrays.setAll(
        next,
        j ->
            Math.min(
                Math.max(t[j] + length * direction[j], 0),
                t[j] + 0.9 * (1 / l2(listed[j]) - t[j])));
    return next;
  }

  private void take(Fit fit) {
    double[] point = model.point.toArray();
    for (int j = 0; j < listed.length; j++) {
      variances[listed[j]] = fit.variances[j];
      System.arraycopy(fit.point, width * j, point, width * listed[j], width);
    }
    model.moveTo(point);
    last = fit;
  }
}
