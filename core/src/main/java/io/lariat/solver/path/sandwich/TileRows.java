package io.lariat.solver.path.sandwich;

import static io.lariat.kernel.internal.ClassKernels.ROW;
import static io.lariat.kernel.internal.ClassKernels.WIDTH;

import io.lariat.kernel.internal.ClassKernels;
import io.lariat.kernel.internal.Dispatch;
import io.lariat.kernel.internal.support.Memory;
import io.lariat.loss.likelihood.SoftmaxCurvature;
import io.lariat.matrix.internal.design.StackedDesign;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The Hessian of classes or responses through sparse columns, in floats, with a row's predictors
 * side by side. It keeps Hε for a change ε, and no bound rests on that. One reading of a column
 * serves a tile: its slot in a band of {@link ClassKernels#WIDTH} predictors.
 */
public final class TileRows {
  private static final ClassKernels KERNELS = Dispatch.classes();
  private static final float[] ZEROS = new float[WIDTH];

  /** Floats are summed in pieces no longer than this. */
  private static final int LONGEST_SUM = 1 << 12;

  /**
   * A slot in one band.
   *
   * @param start where its column's entries begin
   * @param end where they end
   * @param band the band's number
   * @param unit what an entry of 1 stands for
   */
  public record Tile(int start, int end, int band, double unit) {}

  private final @Nullable SoftmaxCurvature softmax;
  private final FloatColumns columns;
  private final int predictors;
  private final float[][] states;
  private final byte[] pivots;
  private final float[] means;

  /** Where moves put the means. Responses have none, so theirs are never read. */
  private final float[] movedMeans;

  private final float[] products = new float[WIDTH * WIDTH];

  private TileRows(StackedDesign design, double[] weights, @Nullable SoftmaxCurvature softmax) {
    this.softmax = softmax;
    predictors = design.predictors;
    int n = weights.length;
    columns = new FloatColumns(design.single, weights);
    states = new float[Math.ceilDiv(predictors, WIDTH)][ROW * n];
    pivots = new byte[n];
    means = new float[n];
    movedMeans = softmax == null ? new float[n] : means;
    Arrays.fill(pivots, (byte) WIDTH);
    for (int band = 0; softmax == null && band < states.length; band++) {
      Arrays.fill(states[band], 1);
    }
  }

  /** For classes, or with no curvature for responses; if they are sparse and there is room. */
  static Optional<TileRows> of(
      StackedDesign design, double[] weights, @Nullable SoftmaxCurvature softmax) {
    double floats = (double) ROW * weights.length;
    return design.single.isSparse()
            && design.predictors > 1
            && floats < Integer.MAX_VALUE
            && Memory.isAmple(Float.BYTES * floats * Math.ceilDiv(design.predictors, WIDTH))
        ? Optional.of(new TileRows(design, weights, softmax))
        : Optional.empty();
  }

  public boolean couplesPredictors() {
    return softmax != null;
  }

  /** Takes the curvature's new reference. */
  public void moveReference() {
    if (softmax == null) {
      return;
    }
    double[][] p = softmax.probabilities();
    for (int k = 0; k < predictors; k++) {
      float[] state = states[k / WIDTH];
      for (int i = 0, at = WIDTH + k % WIDTH; i < means.length; i++, at += ROW) {
        state[at] = FloatColumns.flushed(p[k][i]);
      }
    }
    for (int i = 0; states.length == 1 && i < pivots.length; i++) {
      pivots[i] = (byte) softmax.likeliest(i);
    }
  }

  /**
   * Takes in some slots, which makes all earlier tiles void. It returns their places in the list,
   * in the order that is quickest to sweep.
   */
  public int[] arrange(int[] slots) {
    return columns.arrange(slots);
  }

  public Tile tile(int slot, int band) {
    return columns.tile(slot, band);
  }

  /** Writes a tile's block of the Hessian, by rows. Only what is off its diagonal is meant. */
  public void weigh(Tile tile, double[] out) {
    Arrays.fill(out, 0);
    for (int from = tile.start, to; softmax != null && from < tile.end; from = to) {
      to = from + Math.min(LONGEST_SUM, tile.end - from);
      KERNELS.weigh(columns.rows, columns.values, states[tile.band], products, from, to);
      for (int at = 0; at < products.length; at++) {
        out[at] -= tile.unit * tile.unit * products[at];
      }
    }
  }

  /** Makes ε 0. */
  public void clear() {
    Arrays.fill(movedMeans, 0);
    for (float[] state : states) {
      for (int at = 0; at < state.length; at += ROW) {
        System.arraycopy(ZEROS, 0, state, at, WIDTH);
      }
    }
  }

  /** Writes a tile's part of Hε, over its unit. */
  public void gather(Tile tile, float[] out) {
    KERNELS.gather(
        columns.rows, columns.values, states[tile.band], means, out, tile.start, tile.end);
  }

  /** Adds to a tile's part of ε, times its unit. The change has one more entry, which is 0. */
  public void scatter(Tile tile, float[] change) {
    KERNELS.scatter(
        columns.rows,
        columns.values,
        change,
        pivots,
        states[tile.band],
        movedMeans,
        tile.start,
        tile.end);
  }

  /** εᵀHε. */
  public double square() {
    double sum = 0;
    for (float[] state : states) {
      for (int from = 0; from < means.length; from += LONGEST_SUM) {
        sum += KERNELS.variance(state, means, from, Math.min(from + LONGEST_SUM, means.length));
      }
    }
    return sum;
  }
}
