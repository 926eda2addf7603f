package io.lariat.model;

import io.lariat.kernel.internal.support.Require;
import io.lariat.loss.likelihood.PredictorLoss;
import io.lariat.matrix.Matrix;
import io.lariat.model.internal.shared.Assembler;
import io.lariat.model.internal.shared.Softmax;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A fitted model with a linear predictor for each of K classes or responses, counted from 0. If it
 * was fitted with offsets, add a row's to each {@link #link}: {@link #response} and {@link
 * #classify} take them as 0.
 */
public final class MultiResponseModel implements Model {
  private final List<LinearModel> predictors;
  private final boolean multinomial;

  private MultiResponseModel(List<LinearModel> predictors, boolean multinomial) {
    Require.that(predictors.size() >= (multinomial ? 2 : 1), "there are too few predictors");
    for (LinearModel each : predictors) {
      Require.that(
          each.features() == predictors.getFirst().features(),
          "the predictors have different numbers of features");
    }
    this.predictors = List.copyOf(predictors);
    this.multinomial = multinomial;
  }

  /**
   * Rebuilds a stored model of classes. The first predictor gives its λ and its convergence.
   *
   * @deprecated It is for Lariat's own modules, and will go on working. To store a model, use
   *     {@code ModelFile}.
   */
  @Deprecated
  public static MultiResponseModel multinomial(List<LinearModel> predictors) {
    return new MultiResponseModel(
        predictors.stream().map(each -> each.withLoss(PredictorLoss.MULTINOMIAL)).toList(), true);
  }

  /**
   * The same for least squares.
   *
   * @deprecated It is for Lariat's own modules, and will go on working. To store a model, use
   *     {@code ModelFile}.
   */
  @Deprecated
  public static MultiResponseModel gaussian(List<LinearModel> predictors) {
    return new MultiResponseModel(predictors, false);
  }

  @Override
  public List<LinearModel> predictors() {
    return predictors;
  }

  /** Whether the predictors are those of classes. */
  public boolean isMultinomial() {
    return multinomial;
  }

  /** K. */
  public int responses() {
    return predictors.size();
  }

  /** One predictor's intercept. Those of classes sum to 0. */
  public double intercept(int k) {
    return predictors.get(k).intercept();
  }

  /** Every feature's coefficient in one predictor, in a new array. */
  public double[] coefficients(int k) {
    return predictors.get(k).coefficients();
  }

  /** Each η for one row. */
  public double[] link(double[] row) {
    return predictors.stream().mapToDouble(each -> each.link(row)).toArray();
  }

  /** Each η for every row: K arrays. */
  public double[][] link(Matrix x) {
    return predictors.stream().map(each -> each.link(x)).toArray(double[][]::new);
  }

  /** Each class's probability for one row, or each response's mean. */
  public double[] response(double[] row) {
    return multinomial ? Softmax.of(link(row)) : link(row);
  }

  /** {@link #response(double[])} for every row: K arrays. */
  public double[][] response(Matrix x) {
    return multinomial ? Softmax.ofEachRow(link(x)) : link(x);
  }

  /** The likeliest class, or the first of several. */
  public int classify(double[] row) {
    requireClasses();
    return Softmax.argmax(link(row));
  }

  /** {@link #classify(double[])} for every row. */
  public int[] classify(Matrix x) {
    requireClasses();
    double[][] eta = link(x);
    return IntStream.range(0, x.rows()).map(i -> Softmax.argmax(Softmax.row(eta, i))).toArray();
  }

  private void requireClasses() {
    if (!multinomial) {
      throw new UnsupportedOperationException("a gaussian model has no classes");
    }
  }

  @Override
  public String toString() {
    return "MultiResponseModel[lambda="
        + lambda()
        + ", "
        + responses()
        + " predictors, "
        + support().length
        + " of "
        + features()
        + " features, "
        + convergence()
        + "]";
  }

  /**
   * @deprecated See {@link Model#withStatistics}.
   */
  @Deprecated
  @Override
  public MultiResponseModel withStatistics(Statistics statistics) {
    return new MultiResponseModel(
        predictors.stream().map(each -> Assembler.withStatistics(each, statistics)).toList(),
        multinomial);
  }
}
