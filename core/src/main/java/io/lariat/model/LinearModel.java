package io.lariat.model;

import io.lariat.kernel.internal.support.Require;
import io.lariat.loss.Families;
import io.lariat.loss.Loss;
import io.lariat.matrix.Matrix;
import io.lariat.matrix.NonFiniteEntryException;
import io.lariat.matrix.internal.DesignProducts;
import io.lariat.matrix.internal.parallel.Workers;
import io.lariat.solver.Convergence;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/**
 * A fitted model, η = intercept + xᵀβ in the data's own units. It is immutable, and holds only its
 * non-zero coefficients. If it was fitted with offsets, add a row's offset to {@link #link} and
 * pass the sum to {@link Loss#response}.
 */
public final class LinearModel implements Model {
  private static final Notes NONE =
      new Notes(new int[0], new int[0], Statistics.NONE, Ending.COMPLETE, 1);

  private final Loss loss;
  private final double lambda;
  private final double intercept;
  private final int features;
  private final int[] support;
  private final double[] values;
  private final Convergence convergence;
  private final Notes notes;

  /** What is known of a fit besides its coefficients. The last two are of the path that it ends. */
  record Notes(
      int[] aliased, int[] separating, Statistics statistics, Ending ending, double gamma) {}

  private LinearModel(
      Loss loss,
      double lambda,
      double intercept,
      int features,
      int[] support,
      double[] values,
      Convergence convergence,
      Notes notes) {
    this.loss = loss;
    this.lambda = lambda;
    this.intercept = intercept;
    this.features = features;
    this.support = support;
    this.values = values;
    this.convergence = convergence;
    this.notes = notes;
  }

  /**
   * Rebuilds a stored model from the rising indices of its non-zero coefficients, and their values.
   *
   * @deprecated It is for Lariat's own modules, and will go on working. To store a model, use
   *     {@code ModelFile}.
   */
  @Deprecated
  public static LinearModel of(
      Loss loss,
      double lambda,
      double intercept,
      int features,
      int[] support,
      double[] values,
      Convergence convergence) {
    Require.length("values", values.length, support.length);

    return new LinearModel(
        loss,
        Require.nonNegative("lambda", lambda),
        Require.finite("the intercept", intercept),
        Require.positive("features", features),
        rising("the support", support, features),
        Require.finite("values", values.clone()),
        convergence,
        NONE);
  }

  /**
   * This model, with the features that {@link #aliased} and {@link #separating} are to give.
   *
   * @deprecated It is for Lariat's own modules, and will go on working. To store a model, use
   *     {@code ModelFile}.
   */
  @Deprecated
  public LinearModel withFindings(int[] aliased, int[] separating) {
    return with(
        new Notes(
            rising("the aliased features", aliased, features),
            rising("the separating features", separating, features),
            notes.statistics,
            notes.ending,
            notes.gamma));
  }

  /**
   * @deprecated See {@link Model#withStatistics}.
   */
  @Deprecated
  @Override
  public LinearModel withStatistics(Statistics statistics) {
    return with(
        new Notes(
            notes.aliased,
            notes.separating,
            Objects.requireNonNull(statistics),
            notes.ending,
            notes.gamma));
  }

  LinearModel withLoss(Loss other) {
    return other == loss
        ? this
        : new LinearModel(other, lambda, intercept, features, support, values, convergence, notes);
  }

  /** This model as the last of a path. */
  LinearModel ending(Ending ending, double gamma) {
    return ending == notes.ending && gamma == notes.gamma
        ? this
        : with(new Notes(notes.aliased, notes.separating, notes.statistics, ending, gamma));
  }

  Notes notes() {
    return notes;
  }

  private LinearModel with(Notes other) {
    return new LinearModel(loss, lambda, intercept, features, support, values, convergence, other);
  }

  @Override
  public Statistics statistics() {
    return notes.statistics;
  }

  private static int[] rising(String name, int[] indices, int features) {
    for (int k = 0; k < indices.length; k++) {
      if (indices[k] <= (k == 0 ? -1 : indices[k - 1]) || indices[k] >= features) {
        throw new IllegalArgumentException(
            name + " must rise, and stay below the number of features");
      }
    }
    return indices.clone();
  }

  /** This model alone. */
  @Override
  public List<LinearModel> predictors() {
    return List.of(this);
  }

  /**
   * The loss that was minimised. That of a Cox or multinomial model has a {@linkplain
   * Families#nameOf name}, but no value in one predictor of one row.
   */
  public Loss loss() {
    return loss;
  }

  /** The penalty. */
  @Override
  public double lambda() {
    return lambda;
  }

  /** β₀. */
  public double intercept() {
    return intercept;
  }

  /** The number of features. */
  @Override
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
  @Override
  public int[] support() {
    return support.clone();
  }

  /** How the fit ended, with its duality gap. */
  @Override
  public Convergence convergence() {
    return convergence;
  }

  /**
   * The unpenalised features that other unpenalised ones reproduce to about seven digits, rising.
   * They get 0, and the gap is that of the problem without them. At λ = 0 no feature is penalised.
   */
  public int[] aliased() {
    return notes.aliased.clone();
  }

  /**
   * If the status is {@code NO_OPTIMUM}, the features along which the loss falls for ever, rising.
   * Their coefficients are large and arbitrary, and the other features are fitted as usual.
   */
  public int[] separating() {
    return notes.separating.clone();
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
      throw overflow("the row");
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
    new DesignProducts(x, new Workers(1)).times(coefficients(), eta);
    for (int i = 0; i < eta.length; i++) {
      eta[i] += intercept;
      if (!Double.isFinite(eta[i])) {
        // The product reads unused columns too in some layouts, so the row decides.
        eta[i] = linkOfRow(x, i);
      }
    }
    return eta;
  }

  private double linkOfRow(Matrix x, int row) {
    double eta = intercept;
    for (int k = 0; k < support.length; k++) {
      double entry = x.get(row, support[k]);
      if (!Double.isFinite(entry)) {
        throw new NonFiniteEntryException(entry, row, support[k]);
      }
      eta += values[k] * entry;
    }
    if (!Double.isFinite(eta)) {
      throw overflow("row " + row + " (counting from 0)");
    }
    return eta;
  }

  private static IllegalArgumentException overflow(String row) {
    return new IllegalArgumentException(row + " is so large that its prediction overflows");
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
    Optional<String> name = Families.nameOf(loss);
    if (name.isPresent() && !Families.classifies(loss)) {
      throw new UnsupportedOperationException("a " + name.get() + " model has no classes");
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

  @Override
  public int nonZeros() {
    return support.length;
  }
}
