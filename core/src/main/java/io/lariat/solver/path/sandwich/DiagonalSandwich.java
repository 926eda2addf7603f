package io.lariat.solver.path.sandwich;

import io.lariat.kernel.Kernels;
import io.lariat.loss.likelihood.DiagonalCurvature;
import io.lariat.matrix.internal.design.Design;
import io.lariat.matrix.internal.design.SparseGram;
import io.lariat.matrix.internal.design.StackedDesign;
import io.lariat.prox.internal.WorkingSet;
import io.lariat.solver.path.tuning.Tuning;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;

/** Zᵀ diag(h) Z for each predictor alike, which each storage computes for itself. */
final class DiagonalSandwich extends Sandwich {
  private final DiagonalCurvature curvature;

  DiagonalSandwich(StackedDesign design, DiagonalCurvature curvature, RowRanges ranges) {
    super(design, curvature, ranges);
    this.curvature = curvature;
  }

  @Override
  public int copies() {
    return design.predictors;
  }

  @Override
  public void fill(int[] coordinates, int from, int to, double[][] out) {
    int[] slots = new int[to];
    for (int i = 0; i < slots.length; i++) {
      slots[i] = coordinates[i] / design.predictors;
    }
    design.single.gram(slots, from, to, curvature.values(), out);
  }

  @Override
  public Design.Cursor cursor(int[] coordinates) {
    return copies() == 1 ? design.single.cursor(curvature.values()) : super.cursor(coordinates);
  }

  @Override
  public Optional<TileRows> tiles() {
    return TileRows.of(design, curvature.values(), null);
  }

  @Override
  public Optional<SparseGram> sparse(int[] coordinates, int longestRow) {
    return copies() == 1
        ? design.single.sparseGram(coordinates, curvature.values(), longestRow)
        : Optional.empty();
  }

  /** Along a path a few rows move far while most hardly do. */
  @Override
  public Optional<Consumer<double[][]>> update(
      WorkingSet set, double[][] eta, double[][] reference, double[][] drifts) {
    double[] byRow = drifts[0];
    double limit = Math.min(Kernels.maxNorm(byRow) / 8, Tuning.TOLERATED_DRIFT);
    int[] listed = new int[byRow.length];
    int count = 0;
    for (int i = 0; i < byRow.length; i++) {
      listed[count] = i;
      count += Math.abs(byRow[i]) > limit ? 1 : 0;
    }
    if (count > Tuning.MOST_UPDATED_ROWS * byRow.length) {
      return Optional.empty();
    }
    int[] rows = Arrays.copyOf(listed, count);
    curvature.moveRows(rows, eta[0], byRow);
    for (int i : rows) {
      reference[0][i] = eta[0][i];
    }
    return Optional.of(
        gram -> design.single.addToGram(set.coordinates, set.size(), rows, byRow, gram));
  }
}
