package io.lariat.matrix.internal.dense;

import static io.lariat.kernel.internal.Dispatch.VECTORS;

import io.lariat.kernel.internal.ColumnKernels;
import io.lariat.matrix.DenseMatrix;
import io.lariat.matrix.internal.design.Design;
import io.lariat.matrix.internal.design.GramBorder;
import io.lariat.matrix.internal.design.Scaling;
import io.lariat.matrix.internal.indicator.Indicators;
import io.lariat.matrix.internal.linalg.CrossProducts;
import io.lariat.matrix.internal.parallel.Workers;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** {@link Design} over a dense matrix, threaded over blocks of rows. */
public final class DenseDesign implements Design {

  /** Unused entries after a part's sums, so that no cache line holds those of two threads. */
  private static final int SPACING = 16;

  private static final Pass NO_POINTS =
      new Pass(new double[0][], new double[0][], RowStep.NONE, new double[0]);

  private final DenseMatrix x;
  private final Scaling scaling;
  private final Optional<Indicators> indicators;
  private final DenseGram grams;
  private final Workers workers;
  private final ColumnKernels kernels;
  private final GramBorder border = new GramBorder(this);
  private @Nullable TileProducts tiles;
  private final ColumnList listed;
  private final ColumnList[] active = new ColumnList[2];
  private final double[] intercepts = new double[2];

  /** Partial sums of each part or vector: the list's, then the intercept's, then the loss. */
  private double[][] sums = new double[0][];

  // The current pass, kept in fields so that running it allocates nothing.
  private final Workers.Job passJob = this::passPart;
  private Pass pass = NO_POINTS;
  private double[] residual = {};
  private int points;
  private boolean wantsGradient;

  public DenseDesign(DenseMatrix x, Scaling scaling, Workers workers) {
    this(x, scaling, Optional.empty(), workers);
  }

  /** It reads the indicators from their copy, so the matrix must not change. */
  public DenseDesign(
      DenseMatrix x, Scaling scaling, Optional<Indicators> indicators, Workers workers) {
    this.indicators = indicators;
    grams = new DenseGram(x, scaling, indicators, workers);
    this.x = x;
    this.scaling = scaling;
    this.workers = workers;
    kernels = ColumnList.kernelsFor(x);
    listed = newList();
    Arrays.setAll(active, _ -> newList());
  }

  private ColumnList newList() {
    return indicators.isPresent()
        ? new SplitList(x, scaling, indicators.get())
        : ColumnList.of(x, scaling);
  }

  @Override
  public int rows() {
    return x.rows();
  }

  @Override
  public double pass(int[] slots, int count, Pass pass, int points, double @Nullable [] gradient) {
    begin(slots, count, pass, points, gradient != null);
    return run(slots, count, gradient);
  }

  @Override
  public void transposeTimes(int[] slots, int count, double[] r, double[] out) {
    begin(slots, count, NO_POINTS, 0, true);
    residual = r;
    run(slots, count, out);
  }

  private double run(int[] slots, int count, double @Nullable [] gradient) {
    int parts = workers.partsFor((long) rows() * (count + 8));
    clearSums(parts);
    workers.run(parts, passJob);
    for (int part = 1; part < parts; part++) {
      VECTORS.axpy(1, sums[part], sums[0], 0, lossSum() + 1);
    }
    if (gradient != null) {
      unlist(slots, 0, count, sums[0], gradient);
    }
    return sums[0][lossSum()];
  }

  private void passPart(int part, int parts) {
    int block = listed.blockRows();
    int end = Workers.boundary(rows(), part + 1, parts);
    for (int from = Workers.boundary(rows(), part, parts), to; from < end; from = to) {
      to = from + Math.min(block, end - from);
      passBlock(part, from, to);
    }
  }

  private void passBlock(int part, int from, int to) {

    for (int k = 0; k < points; k++) {
      Arrays.fill(pass.etas()[k], from, to, intercepts[k]);
      active[k].addTo(pass.etas()[k], from, to);
    }
    sums[part][lossSum()] += pass.step().apply(part, from, to);
    if (wantsGradient) {
      listed.dot(residual, from, to, sums[part]);
      sums[part][interceptSum()] += VECTORS.sum(residual, from, to);
    }
  }

  @Override
  public void passOverRuns(int[] slots, Pass pass, int[] runs, int count, double[] gradient) {
    begin(slots, slots.length, pass, 1, true);
    clearSums(1);
    for (int r = 0; r < count; r++) {
      passBlock(0, runs[2 * r], runs[2 * r + 1]);
    }
    unlist(slots, 0, slots.length, sums[0], gradient);
  }

  private void begin(int[] slots, int count, Pass pass, int points, boolean wantsGradient) {
    this.pass = pass;
    residual = pass.residual();
    this.points = points;
    this.wantsGradient = wantsGradient;

    for (int k = 0; k < points; k++) {
      activate(k, slots, count, pass.points()[k]);
    }
    list(slots, 0, count);
  }

  @Override
  public void times(int[] slots, int count, double[] b, double[] eta) {
    pass(
        slots,
        count,
        new Pass(new double[][] {b}, new double[][] {eta}, RowStep.NONE, eta),
        1,
        null);
  }

  @Override
  public void transposeTimes(
      int[] slots, int from, int to, double[][] vectors, int m, double[][] out) {
    list(slots, from, to);
    clearSums(m);
    workers.run(
        workers.partsFor((long) rows() * (to - from) * m),
        (part, parts) -> listed.dotEach(part, parts, vectors, m, sums));
    for (int k = 0; k < m; k++) {
      sums[k][interceptSum()] = VECTORS.sum(vectors[k], 0, rows());
      unlist(slots, from, to, sums[k], out[k]);
    }
  }

  @Override
  public boolean sharesPass(int count, int points) {
    return points >= TileProducts.FEWEST_VECTORS
        && count > 0
        && CrossProducts.usesBlas(20.0 * rows() * count * points);
  }

  @Override
  public void timesEach(int[] slots, int count, double[][] points, double[][] etas) {
    if (sharesPass(count, points.length)) {
      tiles().times(slots, count, points, etas);
    } else {
      Design.super.timesEach(slots, count, points, etas);
    }
  }

  @Override
  public void transposeTimesEach(int[] slots, int count, double[][] vectors, double[][] out) {
    if (sharesPass(count, vectors.length)) {
      tiles().transposeTimes(slots, count, vectors, out);
    } else if (vectors.length == 1) {
      transposeTimes(slots, count, vectors[0], out[0]);
    } else {
      Design.super.transposeTimesEach(slots, count, vectors, out);
    }
  }

  private TileProducts tiles() {
    tiles = tiles == null ? new TileProducts(x, scaling, workers) : tiles;
    return tiles;
  }

  @Override
  public Optional<double[][]> pairGrams(int[] slots, double[] h, double[][] p) {
    boolean pays =
        slots.length <= PanelProducts.MOST_PAIRED_SLOTS
            && (long) p.length * slots.length <= PanelProducts.MOST_PAIRED_ORDER
            && sharesPass(slots.length, p.length);
    return pays
        ? Optional.of(new PanelProducts(x, scaling, workers).pairGrams(slots, h, p))
        : Optional.empty();
  }

  @Override
  public Optional<double[][]> classGrams(int[] slots, double[] h, double[][] p) {
    return slots.length <= PanelProducts.MOST_SHARED_SLOTS && sharesPass(slots.length, p.length)
        ? Optional.of(new PanelProducts(x, scaling, workers).classGrams(slots, h, p))
        : Optional.empty();
  }

  @Override
  public void scaledGram(int[] slots, double[] h, double[][] p, double[][] out) {
    grams.ofScaledColumns(slots, h, p, out);
  }

  @Override
  public void column(int slot, double[] h, double[] out) {
    VECTORS.multiply(read(slot, out), out, h, out, 0, rows());
  }

  @Override
  public void gram(int[] slots, int from, int to, double[] h, double[][] out) {
    if (from > to / 2 || to == 0) {
      border.fill(slots, from, to, h, out);
      return;
    }
    grams.ofAllRows(slots, to, h, out);
  }

  @Override
  public void addToGram(int[] slots, int count, int[] rows, double[] h, double[][] gram) {
    grams.addRows(slots, count, rows, h, gram);
  }

  @Override
  public double[] sumEach(int[] slots, int count, double[][] points, double[] eta, RowStep step) {
    return CrossProducts.usesBlas((double) rows() * count * count)
        ? new PanelProducts(x, scaling, workers).sumEach(slots, count, points, eta, step)
        : Design.super.sumEach(slots, count, points, eta, step);
  }

  @Override
  public Cursor cursor(double[] h) {
    return new DenseCursor(this, h);
  }

  /** z · v. */
  double dot(int slot, double[] v) {
    int j = slot - 1;
    return j < 0
        ? VECTORS.sum(v, 0, v.length)
        : kernels.dot(x.segment(), x.offset(0, j), scaling.centres()[j], v, 0, v.length)
            / scaling.scales()[j];
  }

  /** Reads a centred column, and returns the factor that standardises it. */
  double read(int slot, double[] out) {
    if (slot == 0) {
      Arrays.fill(out, 1);
      return 1;
    }
    kernels.read(x.segment(), x.offset(0, slot - 1), scaling.centres()[slot - 1], 0, rows(), out);
    return 1 / scaling.scales()[slot - 1];
  }

  /** Lists the columns of one point that have a coefficient. */
  private void activate(int point, int[] slots, int count, double[] b) {

    active[point].clear();
    intercepts[point] = 0;
    for (int k = 0; k < count; k++) {
      int j = slots[k] - 1;
      if (j < 0) {
        intercepts[point] = b[k];
      } else if (b[k] != 0) {
        active[point].add(j, b[k] / scaling.scales()[j]);
      }
    }
    intercepts[point] -= active[point].excess();
  }

  private void list(int[] slots, int from, int to) {
    listed.clear();
    for (int k = from; k < to; k++) {
      int j = slots[k] - 1;
      if (j >= 0) {
        listed.add(j, 1 / scaling.scales()[j]);
      }
    }
  }

  private void unlist(int[] slots, int from, int to, double[] sum, double[] out) {
    double total = sum[interceptSum()];
    for (int k = from, j = 0; k < to; k++) {
      out[k] = slots[k] == 0 ? total : listed.finish(j++, sum, total);
    }
  }

  private int interceptSum() {
    return listed.width();
  }

  private int lossSum() {
    return listed.width() + 1;
  }

  private void clearSums(int count) {
    if (sums.length < count) {
      sums = Arrays.copyOf(sums, count);
    }
    for (int k = 0; k < count; k++) {
      if (sums[k] == null) {
        sums[k] = new double[2 * x.columns() + 2 + SPACING];
      }
      Arrays.fill(sums[k], 0, lossSum() + 1, 0);
    }
  }
}
