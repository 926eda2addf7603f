package io.lariat.solver.path;

import static io.lariat.kernel.internal.Dispatch.VECTORS;

import io.lariat.kernel.Kernels;
import io.lariat.loss.Family;
import io.lariat.loss.internal.RowLoss;
import io.lariat.matrix.Matrix;
import io.lariat.matrix.internal.Designs;
import io.lariat.matrix.internal.DualNorms;
import io.lariat.matrix.internal.design.Design;
import io.lariat.matrix.internal.design.Scaling;
import io.lariat.matrix.internal.moments.ColumnStatistics;
import io.lariat.matrix.internal.parallel.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** A loss over the rows of a matrix on this machine. */
public final class RowObjective implements Objective {
  private final Design design;
  private final RowLoss loss;
  private final Scaling scaling;
  private final DualNorms norms;

  /** For each column, a bound on |x − centre|. */
  private final double[] extents;

  private final Shape shape;
  private final double[] eta;
  private final double[] slopes;
  private final double[] curvatures;
  private final double[] referenceEta;
  private final List<double[]> duals = new ArrayList<>();
  private final double[] drifts;

  /** Takes the statistics of the columns under the loss's weights. */
  public RowObjective(
      Matrix x, Scaling scaling, ColumnStatistics columns, RowLoss loss, Workers workers) {
    this.design = Designs.of(x, scaling, loss.weights(), workers);
    this.loss = loss;
    this.scaling = scaling;
    norms = DualNorms.of(design, scaling, columns, loss.weights());
    extents = new double[x.columns()];
    Arrays.setAll(
        extents, j -> columns.extents()[j] + Math.abs(columns.means()[j] - scaling.centres()[j]));
    shape = Shape.of(loss.loss());
    eta = new double[x.rows()];
    slopes = new double[x.rows()];
    curvatures = new double[x.rows()];
    referenceEta = new double[x.rows()];
    drifts = new double[workers.threads()];
  }

  @Override
  public Shape shape() {
    return shape;
  }

  @Override
  public double noise() {
    return loss.loss() == Family.POISSON
        ? poissonNoise(Kernels.dot(loss.y(), loss.weights()), loss.constant())
        : 0;
  }

  /** The Poisson loss is a small difference of terms as large as these. */
  static double poissonNoise(double mean, double constant) {
    return 1e-14 * (mean + Math.abs(constant));
  }

  @Override
  public double evaluate(WorkingSet set, double[] point, boolean refresh, double[] gradient) {
    Arrays.fill(drifts, 0);
    Design.RowStep step =
        (part, from, to) -> {
          double value = loss.evaluate(eta, slopes, from, to);
          if (refresh) {
            loss.curvature(eta, curvatures, from, to);
            System.arraycopy(eta, from, referenceEta, from, to - from);
          } else {
            VECTORS.axpy(-1, referenceEta, eta, from, to);
            drifts[part] = Math.max(drifts[part], VECTORS.maxAbs(eta, from, to));
          }
          return value;
        };
    var pass = new Design.Pass(new double[][] {point}, new double[][] {eta}, step, slopes);
    return design.pass(set.slots, set.size, pass, 1, gradient) + loss.constant();
  }

  @Override
  public void gradient(WorkingSet set, int from, double[] gradient) {
    design.transposeTimes(
        set.slots, from, set.size, new double[][] {slopes}, 1, new double[][] {gradient});
  }

  @Override
  public void hessian(WorkingSet set, int from, double[][] out) {
    design.gram(set.slots, from, set.size, curvatures, out);
  }

  @Override
  public double drift() {
    return Kernels.maxNorm(drifts);
  }

  @Override
  public double reachBound(WorkingSet set, double[] step) {
    return set.reachBound(step, extents, scaling);
  }

  @Override
  public double keepDual(WorkingSet set, double[] step, int index) {
    return keepDual(change -> design.times(set.slots, set.size, step, change), index);
  }

  /** The same, for a step whose change in η is written by the given function. */
  double keepDual(Consumer<double[]> change, int index) {
    while (duals.size() <= index) {
      duals.add(new double[eta.length]);
    }
    double[] dual = duals.get(index);
    change.accept(dual);
    double reach = Kernels.maxNorm(dual);
    VECTORS.multiply(1, dual, curvatures, dual, 0, dual.length);
    Kernels.axpy(1, slopes, dual);
    return reach;
  }

  double[] dual(int index) {
    return duals.get(index);
  }

  @Override
  public void price(int[] slots, int count, int first, int m, double[][] out) {
    design.transposeTimes(
        slots, 0, count, duals.subList(first, first + m).toArray(double[][]::new), m, out);
  }

  @Override
  public Optional<RowObjective> rows() {
    return Optional.of(this);
  }

  DualNorms norms() {
    return norms;
  }

  Design design() {
    return design;
  }

  /** A cursor under the reference's row curvatures, in place of any earlier one. */
  Design.Cursor cursor() {
    return design.cursor(curvatures);
  }
}
