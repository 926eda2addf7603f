package io.lariat.model;

import io.lariat.kernel.Kernels;
import io.lariat.kernel.internal.Require;
import io.lariat.loss.Family;
import io.lariat.loss.Loss;
import io.lariat.matrix.Matrix;
import io.lariat.matrix.internal.DesignProducts;
import io.lariat.matrix.internal.moments.ColumnStatistics;
import io.lariat.matrix.internal.parallel.Workers;
import io.lariat.solver.Convergence;
import java.util.Arrays;
import java.util.Objects;

/**
 * A fitted model, η = intercept + xᵀβ in the data's own units. It is immutable, and holds only its
 * non-zero coefficients. If it was fitted with offsets, add a row's offset to {@link #link} and
 * pass the sum to {@link Loss#response}.
 */
public final class LinearModel {
  private final Loss loss;
  private final double lambda;
  private final double intercept;
  private final int features;
  private final int[] support;
  private final double[] values;
  private final Convergence convergence;

  LinearModel(
      Loss loss,
      double lambda,
      double intercept,
      int features,
      int[] support,
      double[] values,
      Convergence convergence) {
    this.loss = loss;
    this.lambda = lambda;
    this.intercept = intercept;
    this.features = features;
    this.support = support;
    this.values = values;
    this.convergence = convergence;
  }

  /**
   * Rebuilds a stored model from the rising indices of its non-zero coefficients, and their values.
   */
  public static LinearModel of(
      Loss loss,
      double lambda,
      double intercept,
      int features,
      int[] support,
      double[] values,
      Convergence convergence) {
    Require.length("values", values.length, support.length);
    for (int k = 0; k < support.length; k++) {
      Require.that(
          support[k] > (k == 0 ? -1 : support[k - 1]) && support[k] < features,
          "the support must rise, and stay below the number of features");
    }
    return new LinearModel(
        loss,
        Require.nonNegative("lambda", lambda),
        Require.finite("the intercept", intercept),
        Require.positive("features", features),
        support.clone(),
        Require.finite("values", values.clone()),
        convergence);
  }

  /** The loss that was minimised. */
  public Loss loss() {
    return loss;
  }

  /** The penalty. */
  public double lambda() {
    return lambda;
  }

  /** β₀. */
  public double intercept() {
    return intercept;
  }

  /** The number of features. */
  public int features() {
    return features;
  }

  /** One feature's coefficient. */
  public double coefficient(int feature) {
    int k = Arrays.binarySearch(support, Objects.checkIndex(feature, features));
    return k < 0 ? 0 : values[k];
  }

  /** Every feature's coefficient, in a new array. */
  public double[] coefficients() {
    double[] beta = new double[features];
    for (int k = 0; k < support.length; k++) {
      beta[support[k]] = values[k];
    }
    return beta;
  }

  /** The features whose coefficients are not 0, rising. */
  public int[] support() {
    return support.clone();
  }

  /** How the fit ended, with its duality gap. */
  public Convergence convergence() {
    return convergence;
  }

  /** η for one row. It allocates nothing, and refuses a row that makes η NaN or infinite. */
  public double link(double[] row) {
    Require.length("the row", row.length, features);
    double eta = intercept;
    for (int k = 0; k < support.length; k++) {
      eta += values[k] * row[support[k]];
    }
    if (!Double.isFinite(eta)) {
      Require.finite("row", row);
    }
    return eta;
  }

  /** The prediction for one row on the scale of y: a mean, a probability or a count. */
  public double response(double[] row) {
    return loss.response(link(row));
  }

  /** 1 if η &gt; 0, and otherwise 0. */
  public int classify(double[] row) {
    requireClassifier();
    return link(row) > 0 ? 1 : 0;
  }

  /** η for every row. */
  public double[] link(Matrix x) {
    Require.length("a row of x", x.columns(), features);
    double[] eta = new double[x.rows()];
    link(new DesignProducts(x, new Workers(1)), eta);
    if (!Double.isFinite(Kernels.maxNorm(eta))) {
      ColumnStatistics.requireFinite(x);
    }
    return eta;
  }

  void link(DesignProducts x, double[] eta) {
    x.times(coefficients(), eta);
    for (int i = 0; i < eta.length; i++) {
      eta[i] += intercept;
    }
  }

  /** {@link #response(double[])} for every row. */
  public double[] response(Matrix x) {
    return Arrays.stream(link(x)).map(loss::response).toArray();
  }

  /** {@link #classify(double[])} for every row. */
  public int[] classify(Matrix x) {
    requireClassifier();
    return Arrays.stream(link(x)).mapToInt(eta -> eta > 0 ? 1 : 0).toArray();
  }

  private void requireClassifier() {
    if (loss instanceof Family family && !family.classifies()) {
      throw new UnsupportedOperationException("a " + family + " model has no classes");
    }
  }

  @Override
  public String toString() {
    return "LinearModel[lambda="
        + lambda
        + ", "
        + support.length
        + " of "
        + features
        + " features, "
        + convergence
        + "]";
  }
}
