package io.lariat.solver.path.sandwich;

import io.lariat.kernel.internal.support.Cancellation;
import io.lariat.loss.likelihood.Curvature;
import io.lariat.loss.likelihood.DiagonalCurvature;
import io.lariat.loss.likelihood.RiskCurvature;
import io.lariat.loss.likelihood.SoftmaxCurvature;
import io.lariat.matrix.internal.design.Design;
import io.lariat.matrix.internal.design.SparseGram;
import io.lariat.matrix.internal.design.StackedDesign;
import io.lariat.prox.internal.WorkingSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * ZᵀHZ, as a matrix or as a cursor. This class needs only products with H. Its subclasses know the
 * structure of theirs.
 */
public class Sandwich {
  /** This many new columns share a pass, or fewer if they would have more entries than this. */
  private static final int BORDER_COLUMNS = 16;

  private static final int BORDER_ENTRIES = 1 << 19;

  final StackedDesign design;
  final RowRanges ranges;
  private final Curvature curvature;
  private final List<double[][]> columns = new ArrayList<>();

  Sandwich(StackedDesign design, Curvature curvature, RowRanges ranges) {
    this.design = design;
    this.curvature = curvature;
    this.ranges = ranges;
  }

  /** It must be released. */
  public static Sandwich of(StackedDesign design, Curvature curvature, RowRanges ranges) {
    return curvature.match(
        new Curvature.Structures<>() {
          @Override
          public Sandwich diagonal(DiagonalCurvature diagonal) {
            return new DiagonalSandwich(design, diagonal, ranges);
          }

          @Override
          public Sandwich softmax(SoftmaxCurvature softmax) {
            return new SoftmaxSandwich(design, softmax, ranges);
          }

          @Override
          public Sandwich riskSets(RiskCurvature risks) {
            return new RiskSandwich(design, risks, ranges);
          }

          @Override
          public Sandwich other(Curvature any) {
            return new Sandwich(design, any, ranges);
          }
        });
  }

  /**
   * How many predictors have one matrix each alike, with nothing between them. Only one is ever
   * filled.
   */
  public int copies() {
    return 1;
  }

  /** out = Hd, which may overwrite d. */
  public final void weigh(double[][] d, double[][] out) {
    ranges.run(
        (_, from, to) -> {
          curvature.times(d, out, from, to);
          return 0;
        });
  }

  /** Fills the rows and columns for a range of some coordinates. */
  public void fill(int[] coordinates, int from, int to, double[][] out) {
    if (from == to || (from <= to / 2 && fillAll(coordinates, to, out))) {
      return;
    }
    double[] ones = new double[design.single.rows()];
    Arrays.fill(ones, 1);
    int batch =
        Math.clamp(
            BORDER_ENTRIES / ones.length / design.predictors,
            Math.ceilDiv(BORDER_COLUMNS, design.predictors),
            BORDER_COLUMNS);
    for (int first = from, last; first < to; first = last) {
      last = Math.min(first + batch, to);
      Cancellation.check();
      for (int i = first; i < last; i++) {
        if (i - first == columns.size()) {
          columns.add(design.newVector());
        }
        double[][] column = columns.get(i - first);
        Arrays.stream(column).forEach(each -> Arrays.fill(each, 0));
        design.single.column(
            coordinates[i] / design.predictors, ones, column[coordinates[i] % design.predictors]);
        weigh(column, column);
      }
      design.transposeTimesEach(
          coordinates,
          0,
          last,
          columns.subList(0, last - first),
          Arrays.copyOfRange(out, first, last));
      for (int i = first; i < last; i++) {
        out[i][i] = Math.max(out[i][i], 0);
        for (int j = 0; j < i; j++) {
          out[j][i] = out[i][j];
        }
      }
    }
  }

  /** Fills it for the leading coordinates, unless a product for each column would cost less. */
  boolean fillAll(int[] coordinates, int count, double[][] out) {
    return false;
  }

  /** A cursor at δ = 0 on a list of coordinates that may grow, in place of any earlier one. */
  public Design.Cursor cursor(int[] coordinates) {
    return new StackedCursor(design, curvature, this, coordinates);
  }

  /** What may stand in for it in a descent, on a list of coordinates that may grow. */
  public Optional<Surrogate> surrogate(int[] coordinates) {
    return Optional.empty();
  }

  /** A new copy of it in floats, for sparse columns of several predictors. */
  public Optional<TileRows> tiles() {
    return Optional.empty();
  }

  /** {@link Design#sparseGram} for some coordinates. */
  public Optional<SparseGram> sparse(int[] coordinates, int longestRow) {
    return Optional.empty();
  }

  /**
   * Moves the reference to η in the rows that have drifted furthest, unless that would not pay.
   *
   * @param drifts η less the reference, which it overwrites
   * @return what adds the change to a matrix of the working set
   */
  public Optional<Consumer<double[][]>> update(
      WorkingSet set, double[][] eta, double[][] reference, double[][] drifts) {
    return Optional.empty();
  }

  /** Frees any native memory that it has taken. */
  public void release() {}
}
