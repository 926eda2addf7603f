package io.lariat.solver.path.sandwich;

import io.lariat.kernel.internal.support.Cancellation;
import io.lariat.loss.likelihood.Curvature;
import io.lariat.matrix.internal.design.ColumnEntries;
import io.lariat.matrix.internal.design.Design;
import io.lariat.matrix.internal.design.StackedDesign;
import java.util.List;

/**
 * Coordinate descent through the columns of K predictors, or of coupled rows. It keeps Zδ and its
 * summary.
 */
final class StackedCursor implements Design.Cursor {
  private final StackedDesign design;
  private final Curvature curvature;
  private final Sandwich sandwich;
  private final int[] coordinates;
  private final ColumnEntries column;
  private final double[][] change;
  private final double[][] scratch;
  private final double[] summary;
  private boolean isSummarised = true;

  StackedCursor(StackedDesign design, Curvature curvature, Sandwich sandwich, int[] coordinates) {
    this.sandwich = sandwich;
    this.design = design;
    this.curvature = curvature;
    this.coordinates = coordinates;
    column = new ColumnEntries(design.single);
    change = design.newVector();
    scratch = design.newVector();
    summary = new double[design.single.rows()];
  }

  @Override
  public void moveTo(int count, double[] delta) {
    design.times(coordinates, count, delta, change);
    isSummarised = false;
  }

  /** Products with all the columns do not need it. */
  private double[] summary() {
    if (!isSummarised) {
      curvature.summarise(change, summary);
      isSummarised = true;
    }
    return summary;
  }

  @Override
  public void prepare(int[] slots, int from, int to, double[] out) {
    for (int k = from; k < to; k++) {
      Cancellation.check();
      out[k] = curvature.square(predictor(k), column(k));
    }
  }

  @Override
  public double dot(int position) {
    return curvature.dot(predictor(position), column(position), change, summary());
  }

  @Override
  public void dots(int count, double[] out) {
    sandwich.weigh(change, scratch);
    design.transposeTimes(
        coordinates, 0, count, List.<double[][]>of(scratch), new double[][] {out});
  }

  @Override
  public void add(int position, double amount) {
    curvature.add(predictor(position), amount, column(position), summary());
    column.addTo(amount, change[predictor(position)]);
  }

  @Override
  public void times(int count, double[] delta, double[][] out) {
    for (int k = 0; k < change.length; k++) {
      System.arraycopy(change[k], 0, out[k], 0, summary.length);
    }
  }

  @Override
  public double[] save(double[] room) {
    int n = summary.length;
    double[] state =
        room.length == n * (change.length + 1) ? room : new double[n * (change.length + 1)];
    for (int k = 0; k <= change.length; k++) {
      System.arraycopy(k < change.length ? change[k] : summary(), 0, state, k * n, n);
    }
    return state;
  }

  @Override
  public void restore(double[] state) {
    isSummarised = true;
    for (int k = 0; k <= change.length; k++) {
      System.arraycopy(
          state, k * summary.length, k < change.length ? change[k] : summary, 0, summary.length);
    }
  }

  private int predictor(int position) {
    return coordinates[position] % design.predictors;
  }

  private ColumnEntries column(int position) {
    return column.load(coordinates[position] / design.predictors);
  }
}
