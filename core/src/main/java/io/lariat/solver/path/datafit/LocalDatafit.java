package io.lariat.solver.path.datafit;

import io.lariat.kernel.Kernels;
import io.lariat.kernel.internal.support.Memory;
import io.lariat.loss.family.Regularity;
import io.lariat.loss.likelihood.Curvature;
import io.lariat.loss.likelihood.Likelihood;
import io.lariat.matrix.Matrix;
import io.lariat.matrix.internal.design.Design;
import io.lariat.matrix.internal.design.SparseGram;
import io.lariat.matrix.internal.design.StackedDesign;
import io.lariat.matrix.internal.parallel.Workers;
import io.lariat.matrix.internal.storage.Columns;
import io.lariat.prox.internal.WorkingSet;
import io.lariat.solver.path.datafit.Datafit.Metric;
import io.lariat.solver.path.sandwich.RowRanges;
import io.lariat.solver.path.sandwich.Sandwich;
import io.lariat.solver.path.sandwich.Surrogate;
import io.lariat.solver.path.sandwich.TileRows;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A {@link Likelihood} over the rows of a matrix on this machine, which it reads in place. */
public final class LocalDatafit implements Datafit, RowAccess {
  private final StandardRows rows;
  private final StackedDesign design;
  private final SparseRowLoss asRowLoss;
  private final Likelihood loss;
  private final Curvature curvature;
  private final Sandwich sandwich;
  private final RowRanges ranges;
  private final Geometry geometry;
  private final int threads;
  private final int n;

  // By predictor, and then by row. There may be no offsets, and a quadratic has no reference.
  private final double[][] offsets;
  private final double[][] eta;
  private final double[][] reference;
  private final double[][] residuals;
  private final double[][] change;
  private final double[][] scratch;
  private double[][] spare = {};
  private double[][] repaired = {};

  private double residualNorm;
  private double totalCurvature;
  private LocalTrial latest = new LocalTrial(_ -> {});

  public LocalDatafit(
      Matrix x, StandardRows rows, Likelihood loss, double[][] offsets, Workers workers) {
    this.rows = rows;
    this.loss = loss;
    this.offsets = offsets;
    n = x.rows();
    threads = workers.threads();
    Design single = Columns.of(x).workingDesign(rows.scaling(), loss.weights(), workers);
    design = new StackedDesign(single, x.columns() + 1, loss.predictors());
    asRowLoss = new SparseRowLoss(Columns.of(x), rows, loss, offsets);
    ranges = new RowRanges(loss, workers);
    curvature = loss.newCurvature();
    sandwich = Sandwich.of(design, curvature, ranges);
    geometry =
        rows.geometry(c -> loss.reachOfOne() * rows.largestEntry(c), loss.couplesRows() ? n : 0);
    eta = design.newVector();
    reference = regularity() == Regularity.QUADRATIC ? new double[0][] : design.newVector();
    residuals = design.newVector();
    change = design.newVector();
    scratch = design.newVector();
  }

  @Override
  public Regularity regularity() {
    return loss.regularity();
  }

  @Override
  public Geometry geometry() {
    return geometry;
  }

  @Override
  public double constant() {
    return loss.constant();
  }

  @Override
  public int responses() {
    return sandwich.copies();
  }

  /** Whether a block of rows can go through Zb, the loss and Zᵀr while it is in cache. */
  private boolean fusesPasses() {
    return design.predictors == 1 && !loss.couplesRows();
  }

  @Override
  public Expansion expand(WorkingSet set, Centre centre, double[] gradient) {
    double[] sizes = new double[threads];
    double[] squares = new double[threads];
    double[] drifts = new double[threads];
    double[] move = centre.move();
    Design.RowStep step =
        (part, from, to) -> {
          StackedDesign.add(eta, 1, move == null ? offsets : scratch, eta, from, to);
          Likelihood.Value value = loss.evaluate(eta, residuals, from, to);
          sizes[part] += value.size();
          squares[part] += value.squares();
          if (centre.refresh()) {
            moveReference(centre.damping(), from, to);
          } else if (reference.length > 0) {
            drifts[part] = Math.max(drifts[part], drift(scratch, from, to));
          }
          return value.loss();
        };
    double[] b = move == null ? centre.point() : move;
    double[][] product = move == null ? eta : scratch;
    double value;
    if (fusesPasses()) {
      var pass = new Design.Pass(new double[][] {b}, product, step, residuals[0]);
      value = design.single.pass(set.coordinates, set.size(), pass, 1, gradient);
    } else {
      design.times(set.coordinates, set.size(), b, product);
      value = ranges.sum(step);
      gradient(set, 0, gradient);
    }
    residualNorm = Math.sqrt(Kernels.l1Norm(squares));
    totalCurvature = centre.refresh() ? curvature.total() : totalCurvature;
    return new Expansion(
        estimate(value, sizes), Kernels.maxNorm(drifts), residualNorm, totalCurvature);
  }

  private Estimate estimate(double value, double[] sizes) {
    return new Estimate(value, geometry.rounding() * Kernels.l1Norm(sizes));
  }

  private double moveReference(double damping, int from, int to) {
    curvature.moveTo(eta, damping, from, to);
    for (int k = 0; k < reference.length; k++) {
      System.arraycopy(eta[k], from, reference[k], from, to - from);
    }
    return 0;
  }

  /** Writes η less the reference, and returns the reach of that. */
  private double drift(double[][] out, int from, int to) {
    StackedDesign.add(eta, -1, reference, out, from, to);
    return loss.reach(out, from, to);
  }

  @Override
  public Moved moveReference(WorkingSet set) {
    drift(scratch, 0, n);
    Optional<Consumer<double[][]>> update = sandwich.update(set, eta, reference, scratch);
    if (update.isEmpty()) {
      ranges.run((_, from, to) -> moveReference(0, from, to));
    }
    totalCurvature = curvature.total();
    return new Moved(update, update.isEmpty() ? 0 : drift(spare(), 0, n), totalCurvature);
  }

  @Override
  public void gradient(WorkingSet set, int from, double[] gradient) {
    design.transposeTimes(
        set.coordinates,
        from,
        set.size(),
        List.<double[][]>of(residuals),
        new double[][] {gradient});
  }

  @Override
  public double gradientError(int coordinate) {
    return geometry.rounding() * rows.rootMeanSquare(coordinate) * residualNorm;
  }

  @Override
  public void gram(Metric metric, int[] coordinates, int from, int to, double[][] out) {
    if (metric == Metric.CURVATURE) {
      sandwich.fill(coordinates, from, to, out);
      return;
    }
    Sandwich other = Sandwich.of(design, metric.otherThanHessian(loss, residuals), ranges);
    try {
      other.fill(coordinates, from, to, out);
    } finally {
      other.release();
    }
  }

  @Override
  public Trial trial(WorkingSet set, double[] step) {
    latest = new LocalTrial(out -> design.times(set.coordinates, set.size(), step, out));
    return latest;
  }

  @Override
  public Trial trial(Consumer<double[][]> multiply) {
    latest = new LocalTrial(multiply);
    return latest;
  }

  @Override
  public Trial trial(WorkingSet set, double[] step, double[] dualStep) {
    Trial trial = trial(set, step);
    latest.multiplyDual = out -> design.times(set.coordinates, set.size(), dualStep, out);
    return trial;
  }

  @Override
  public double reach(WorkingSet set, double[] direction) {
    design.times(set.coordinates, set.size(), direction, scratch);
    return loss.reach(scratch, 0, n);
  }

  @Override
  public Optional<RowAccess> rows() {
    return Optional.of(this);
  }

  @Override
  public void release() {
    design.single.release();
    sandwich.release();
  }

  @Override
  public int predictors() {
    return design.predictors;
  }

  @Override
  public boolean isSparse() {
    return design.single.isSparse();
  }

  @Override
  public Optional<TileRows> tiles() {
    return sandwich.tiles();
  }

  @Override
  public double[] rootColumn(int coordinate) {
    double[][] room = Memory.vectors(2, n);
    Arrays.setAll(room[0], i -> Math.sqrt(loss.weights()[i]));
    design.single.column(coordinate / design.predictors, room[0], room[1]);
    return room[1];
  }

  @Override
  public boolean couplesRows() {
    return loss.couplesRows();
  }

  @Override
  public Optional<Surrogate> surrogate(WorkingSet set) {
    return sandwich.surrogate(set.coordinates);
  }

  @Override
  public Design.Cursor cursor(WorkingSet set) {
    return sandwich.cursor(set.coordinates);
  }

  @Override
  public Optional<SparseGram> sparseHessian(int[] coordinates, int longestRow) {
    return sandwich.sparse(coordinates, longestRow);
  }

  @Override
  public Optional<SparseRowLoss> asSparseRowLoss() {
    return isSparse() && fusesPasses() ? Optional.of(asRowLoss) : Optional.empty();
  }

  @Override
  public long entries(WorkingSet set) {
    int[] slots = new int[set.size()];
    for (int k = 0; k < slots.length; k++) {
      slots[k] = set.coordinates[k] / design.predictors;
    }
    return design.single.entries(slots, slots.length);
  }

  @Override
  public double[] losses(WorkingSet set, double[][] points) {
    double[][] unused = spare();
    Design.RowStep step =
        (_, from, to) -> {
          StackedDesign.add(scratch, 1, offsets, scratch, from, to);
          return loss.evaluate(scratch, unused, from, to).loss();
        };
    if (fusesPasses()) {
      return design.single.sumEach(set.coordinates, set.size(), points, scratch[0], step);
    }
    double[] values = new double[points.length];
    for (int m = 0; m < values.length; m++) {
      design.times(set.coordinates, set.size(), points[m], scratch);
      values[m] = ranges.sum(step);
    }
    return values;
  }

  @Override
  public int dualLength() {
    return n;
  }

  @Override
  public void dual(double[][] out) {
    double[][] step = latest.dualChange();
    ranges.run((_, from, to) -> writeDual(step, out, from, to));
  }

  private double writeDual(double[][] step, double[][] out, int from, int to) {
    curvature.times(step, out, from, to);
    StackedDesign.add(out, 1, residuals, out, from, to);
    return 0;
  }

  @Override
  public void gradients(int[] coordinates, int count, List<double[][]> duals, double[][] out) {
    design.transposeTimes(coordinates, 0, count, duals, out);
  }

  /**
   * The tighter pair is ‖z‖₁ ‖e‖_∞ for sparse columns, and √(Σ w z²) √(Σ e² / w) for dense ones.
   */
  @Override
  public double columnNorm(int coordinate) {
    return design.single.isSparse()
        ? design.single.l1Bound(coordinate / design.predictors)
        : rows.rootMeanSquare(coordinate);
  }

  @Override
  public double dualNorm(double[] e) {
    if (design.single.isSparse()) {
      return Kernels.maxNorm(e);
    }
    double[] weights = loss.weights();
    double sum = 0;
    for (int i = 0; i < n; i++) {
      sum += e[i] == 0 ? 0 : e[i] * (e[i] / weights[i]);
    }
    return Math.sqrt(sum);
  }

  /** One more vector, which many fits never need. */
  private double[][] spare() {
    spare = spare.length == 0 ? design.newVector() : spare;
    return spare;
  }

  /** Computes Zδ only when it is first needed. */
  private final class LocalTrial implements Trial {
    private final Consumer<double[][]> multiply;
    private boolean hasChange;

    /** Writes the change in η that gives the dual point, if that is not the step's own. */
    private @Nullable Consumer<double[][]> multiplyDual;

    private boolean hasDualChange;
    private @Nullable Estimate value;

    LocalTrial(Consumer<double[][]> multiply) {
      this.multiply = multiply;
    }

    double[][] change() {
      if (!hasChange) {
        multiply.accept(change);
        hasChange = true;
      }
      return change;
    }

    double[][] dualChange() {
      if (multiplyDual == null) {
        return change();
      }
      if (!hasDualChange) {
        repaired = repaired.length == 0 ? design.newVector() : repaired;
        multiplyDual.accept(repaired);
        hasDualChange = true;
      }
      return repaired;
    }

    @Override
    public Estimate loss() {
      if (value == null) {
        measure(Double.NaN);
      }
      return Objects.requireNonNull(value);
    }

    @Override
    public double fenchelGap(double s) {
      return measure(s);
    }

    /** One pass that keeps the loss. Unless the scale is NaN, it returns the Fenchel gap too. */
    private double measure(double s) {
      double[][] step = change();
      double[][] dualStep = Double.isNaN(s) ? step : dualChange();
      double[][] moved = spare();
      double[] sizes = new double[threads];
      double[] gaps = new double[threads];
      double sum =
          ranges.sum(
              (part, from, to) -> {
                StackedDesign.add(eta, 1, step, moved, from, to);
                Likelihood.Value there = loss.evaluate(moved, scratch, from, to);
                sizes[part] += there.size();
                if (!Double.isNaN(s)) {
                  writeDual(dualStep, scratch, from, to);
                  gaps[part] += loss.fenchelGap(moved, there.loss(), scratch, s, from, to);
                }
                return there.loss();
              });
      value = estimate(sum, sizes);
      return Arrays.stream(gaps).sum();
    }

    @Override
    public double reach() {
      double reach = loss.reach(change(), 0, n);
      return multiplyDual == null ? reach : Math.max(reach, loss.reach(dualChange(), 0, n));
    }

    @Override
    public double ascentShare() {
      double reach = reach();
      return reach == 0 ? 1 : loss.ascent(change) / reach;
    }
  }
}
