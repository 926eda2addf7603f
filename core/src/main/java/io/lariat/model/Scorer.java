package io.lariat.model;

import io.lariat.kernel.internal.support.Require;
import io.lariat.loss.Loss;
import io.lariat.matrix.Matrix;
import io.lariat.matrix.internal.storage.Columns;
import io.lariat.model.internal.shared.Softmax;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;

/**
 * A model's predictions for a service: they allocate nothing, and read only a sparse row's entries
 * or a dense one's support. It is immutable, so threads may share it.
 *
 * <p>{@code link} gives each η. {@code response} gives a mean, a probability for each class, or a
 * Cox model's relative risk. A row's {@link #outputs} results go to the start of {@code out}, and
 * those of a batch follow each other row by row. {@code out} may be longer than that, and must not
 * be an input. Offsets are taken as 0. A row that makes η NaN or infinite is refused.
 */
public final class Scorer {
  private final ScoredPredictor[] predictors;
  private final int features;
  private final boolean softmax;
  private final DoubleUnaryOperator mean;

  private Scorer(Model model) {
    List<LinearModel> all = model.predictors();
    predictors =
        all.stream()
            .map(each -> new ScoredPredictor(each, all.size()))
            .toArray(ScoredPredictor[]::new);
    features = model.features();
    Loss loss = all.getFirst().loss();
    softmax = model instanceof MultiResponseModel several && several.isMultinomial();
    mean = model instanceof CoxModel ? Math::exp : loss::response;
  }

  /** The scorer of any model. */
  public static Scorer of(Model model) {
    return new Scorer(model);
  }

  /** The length of a row. */
  public int features() {
    return features;
  }

  /** How many results a row has: one for each class or response. */
  public int outputs() {
    return predictors.length;
  }

  /** η for a row. */
  public void link(double[] row, double[] out) {
    requireRoom(out, 1);
    linkDense(row, out, 0);
  }

  /** η for a row of floats. */
  public void link(float[] row, double[] out) {
    requireRoom(out, 1);
    Require.length("the row", row.length, features);
    store(predictors[0].link(row), out, 0, 0);
    for (int k = 1; k < predictors.length; k++) {
      store(predictors[k].link(row), out, 0, k);
    }
  }

  /**
   * η for a sparse row, which is the first {@code count} indices and values. They may come in any
   * order, and those of one feature add up, as hashed ones should.
   */
  public void link(int[] indices, double[] values, int count, double[] out) {
    requireRoom(out, 1);
    linkSparse(indices, values, 0, count, out, 0);
  }

  /** η for a batch of rows. */
  public void link(double[][] rows, double[] out) {
    requireRoom(out, rows.length);
    for (int i = 0; i < rows.length; i++) {
      linkDense(rows[i], out, i);
    }
  }

  /**
   * η for a batch of sparse rows. Row i is entries {@code starts[i]} up to {@code starts[i + 1]}.
   */
  public void link(int[] starts, int[] indices, double[] values, int rows, double[] out) {
    if (rows < 0 || rows >= starts.length) {
      throw new IllegalArgumentException(starts.length + " starts cannot give " + rows + " rows");
    }
    requireRoom(out, rows);
    for (int i = 0; i < rows; i++) {
      linkSparse(indices, values, starts[i], starts[i + 1], out, i);
    }
  }

  /** η for every row of a matrix. */
  public void link(Matrix x, double[] out) {
    Require.length("a row of x", x.columns(), features);
    requireRoom(out, x.rows());
    Arrays.fill(out, 0, x.rows() * predictors.length, 0);
    for (int k = 0; k < predictors.length; k++) {
      ScoredPredictor each = predictors[k];
      Columns.addProduct(x, each.support, each.values, out, k, predictors.length);
      for (int i = 0; i < x.rows(); i++) {
        store(out[i * predictors.length + k] + each.intercept, out, i, k);
      }
    }
  }

  /** The prediction for a row. */
  public void response(double[] row, double[] out) {
    link(row, out);
    respond(out, 1);
  }

  /** The prediction for a row of floats. */
  public void response(float[] row, double[] out) {
    link(row, out);
    respond(out, 1);
  }

  /** The prediction for a {@linkplain #link(int[], double[], int, double[]) sparse row}. */
  public void response(int[] indices, double[] values, int count, double[] out) {
    link(indices, values, count, out);
    respond(out, 1);
  }

  /** The predictions for a batch of rows. */
  public void response(double[][] rows, double[] out) {
    link(rows, out);
    respond(out, rows.length);
  }

  /**
   * The predictions for a {@linkplain #link(int[], int[], double[], int, double[]) sparse batch}.
   */
  public void response(int[] starts, int[] indices, double[] values, int rows, double[] out) {
    link(starts, indices, values, rows, out);
    respond(out, rows);
  }

  /** The predictions for every row of a matrix. */
  public void response(Matrix x, double[] out) {
    link(x, out);
    respond(out, x.rows());
  }

  /**
   * The first predictor is outside the loop, whose setting up would cost as much as a short row.
   */
  private void linkDense(double[] row, double[] out, int index) {
    Require.length("the row", row.length, features);
    Require.that(row != out, "out must not be an input");
    store(predictors[0].link(row), out, index, 0);
    for (int k = 1; k < predictors.length; k++) {
      store(predictors[k].link(row), out, index, k);
    }
  }

  private void linkSparse(
      int[] indices, double[] values, int from, int to, double[] out, int index) {
    if (from < 0 || to < from || to > Math.min(indices.length, values.length)) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "row %d runs from entry %d to %d, of %d indices and %d values",
              index,
              from,
              to,
              indices.length,
              values.length));
    }
    Require.that(values != out, "out must not be an input");
    store(predictors[0].link(indices, values, from, to), out, index, 0);
    for (int k = 1; k < predictors.length; k++) {
      store(predictors[k].link(indices, values, from, to), out, index, k);
    }
  }

  private void store(double eta, double[] out, int row, int predictor) {
    if (!Double.isFinite(eta)) {
      throw new IllegalArgumentException(
          "row "
              + row
              + " (counting from 0) holds NaN or an infinity, or its prediction overflows");
    }
    out[row * predictors.length + predictor] = eta;
  }

  private void respond(double[] out, int rows) {
    int end = rows * predictors.length;
    if (softmax) {
      for (int at = 0; at < end; at += predictors.length) {
        Softmax.inPlace(out, at, at + predictors.length);
      }
    } else {
      for (int at = 0; at < end; at++) {
        out[at] = mean.applyAsDouble(out[at]);
      }
    }
  }

  private void requireRoom(double[] out, long rows) {
    if (out.length < rows * predictors.length) {
      throw new IllegalArgumentException(
          "out has room for " + out.length + " results, and needs " + rows * predictors.length);
    }
  }
}
