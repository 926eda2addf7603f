package io.lariat.solver.path.sandwich;

import static io.lariat.kernel.internal.LossKernels.MERGED_COLUMNS;

import io.lariat.kernel.internal.support.Memory;
import io.lariat.loss.likelihood.RiskCurvature;
import io.lariat.matrix.DenseMatrix;
import io.lariat.matrix.internal.design.Scaling;
import io.lariat.matrix.internal.design.StackedDesign;
import io.lariat.matrix.internal.parallel.Workers;
import io.lariat.matrix.internal.storage.Columns;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** ZᵀHZ for Cox's model: a weighted Gram matrix of the columns' gaps, with a row for each merge. */
final class RiskSandwich extends Sandwich {
  /** This many rows of the interleaved columns fit the first cache. */
  private static final int TILE_ROWS = 256;

  private final RiskCurvature curvature;
  private final int rows;
  private final int merges;

  /** The gaps of some of the design's columns, and each thread's buffers to find them. */
  private @Nullable DenseMatrix gapColumns;

  private final @Nullable Buffers[] buffers;

  /** Some columns, apart and side by side, and their gaps side by side. */
  private record Buffers(double[][] columns, double[] means, double[] gaps) {}

  RiskSandwich(StackedDesign design, RiskCurvature curvature, RowRanges ranges) {
    super(design, curvature, ranges);
    this.curvature = curvature;
    rows = design.single.rows();
    merges = curvature.gapWeights().length;
    buffers = new @Nullable Buffers[ranges.workers.threads()];
  }

  @Override
  public Optional<Surrogate> surrogate(int[] coordinates) {
    return Optional.of(new RiskDiagonal(design.single, curvature, coordinates));
  }

  @Override
  boolean fillAll(int[] coordinates, int count, double[][] out) {
    Workers workers = ranges.workers;
    if (design.single.isSparse()
        || merges == 0
        || !Memory.isAmple(8.0 * merges * (2 * count + 4 * MERGED_COLUMNS * workers.threads()))
        || rows + merges > Integer.MAX_VALUE / MERGED_COLUMNS) {
      return false;
    }
    if (gapColumns == null || gapColumns.columns() < count) {
      release();
      gapColumns = DenseMatrix.zeros(merges, count + count / 2 + 1, DenseMatrix.Precision.FLOAT64);
    }
    DenseMatrix target = gapColumns;
    double[] ones = new double[rows];
    Arrays.fill(ones, 1);
    workers.run(
        Math.clamp(Math.ceilDiv(count, MERGED_COLUMNS), 1, workers.partsFor(8L * merges * count)),
        (part, parts) -> {
          Buffers own = Objects.requireNonNullElseGet(buffers[part], this::newBuffers);
          buffers[part] = own;
          for (int first = MERGED_COLUMNS * part; first < count; first += MERGED_COLUMNS * parts) {
            int last = Math.min(first + MERGED_COLUMNS, count);
            findGaps(Arrays.copyOfRange(coordinates, first, last), ones, own);
            for (int c = first; c < last; c++) {
              target.setColumn(c, 0, own.columns[c - first], merges);
            }
          }
        });
    double[] weights = curvature.gapWeights();
    Columns.of(target)
        .design(Scaling.none(target.columns()), weights, workers)
        .gram(IntStream.rangeClosed(1, count).toArray(), 0, count, weights, out);
    return true;
  }

  private Buffers newBuffers() {
    return new Buffers(
        new double[MERGED_COLUMNS][Math.max(merges, rows)],
        new double[MERGED_COLUMNS * (rows + merges)],
        new double[MERGED_COLUMNS * merges]);
  }

  /** Leaves the gaps of a few slots in the buffers' columns. */
  private void findGaps(int[] slots, double[] ones, Buffers own) {
    for (int c = 0; c < slots.length; c++) {
      design.single.column(slots[c], ones, own.columns[c]);
    }
    for (int from = 0; from < rows; from += TILE_ROWS) {
      for (int c = 0; c < slots.length; c++) {
        double[] column = own.columns[c];
        for (int i = from, to = Math.min(from + TILE_ROWS, rows); i < to; i++) {
          own.means[MERGED_COLUMNS * i + c] = column[i];
        }
      }
    }
    curvature.findGaps(own.means, own.gaps);
    for (int from = 0; from < merges; from += TILE_ROWS) {
      for (int c = 0; c < slots.length; c++) {
        double[] column = own.columns[c];
        for (int v = from, to = Math.min(from + TILE_ROWS, merges); v < to; v++) {
          column[v] = own.gaps[MERGED_COLUMNS * v + c];
        }
      }
    }
  }

  @Override
  public void release() {
    if (gapColumns != null) {
      gapColumns.close();
      gapColumns = null;
    }
  }
}
