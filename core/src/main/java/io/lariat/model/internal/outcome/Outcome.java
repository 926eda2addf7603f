package io.lariat.model.internal.outcome;

import io.lariat.kernel.internal.support.Require;
import io.lariat.loss.family.Regularity;
import io.lariat.loss.internal.Plateau;
import io.lariat.loss.likelihood.Likelihood;
import io.lariat.matrix.Matrix;
import io.lariat.model.Criterion;
import io.lariat.model.LinearModel;
import io.lariat.model.Model;
import io.lariat.model.Statistics;
import io.lariat.model.internal.settings.Settings;
import io.lariat.prox.internal.Blocks;
import io.lariat.solver.path.PathPoint;
import io.lariat.solver.path.datafit.Datafit;
import java.io.Serializable;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;

/**
 * What rows are fitted to: all that one kind of model has of its own. It holds no features, and is
 * sent to the blocks of partitioned rows.
 */
public interface Outcome<M extends Model> extends Serializable {
  /** K. */
  default int predictors() {
    return 1;
  }

  /** How many its models have: more, if some classes have no rows. */
  default int modelPredictors() {
    return predictors();
  }

  /** Whether a feature's K coefficients are penalised together. */
  default boolean sharesFeatures() {
    return false;
  }

  Regularity regularity();

  /** Whether the moments of the rows are all that a fit needs. */
  default boolean isLeastSquares() {
    return regularity() == Regularity.QUADRATIC;
  }

  /** Whether adding the same to every row's η changes nothing, so that there is no intercept. */
  default boolean ignoresShift() {
    return false;
  }

  /** Whether random folds always share out the values of y evenly. */
  boolean stratifiesFolds();

  /**
   * Refuses a y that it cannot take, naming its row. Returns each class's weight, if it has many.
   */
  default double[] check(Observations rows) {
    return new double[0];
  }

  /** Refuses settings that have no meaning for it. */
  default void requireSuitable(Settings settings) {
    Optional<String> objection = settings.penalty.objectionToSharing();
    if (objection.isPresent() && sharesFeatures() && predictors() > 1) {
      throw new IllegalArgumentException(
          objection.get()
              + ", but here a feature has one for each class or response, and they enter together;"
              + " leave the classes ungrouped, or fit each response alone");
    }
    int earlier =
        settings.warmStart == null ? modelPredictors() : settings.warmStart.predictors().size();
    Require.that(
        earlier == modelPredictors(),
        "the model to start from has "
            + earlier
            + " predictors, and this one has "
            + modelPredictors());
  }

  /** This outcome for some rows to be fitted. It refuses those that have no model. */
  default Outcome<M> forRows(Settings settings, Summary summary) {
    return this;
  }

  /** Some rows as a datafit takes them, given {@link Standardization#responseCentres}. */
  default Observations prepared(Matrix x, Observations rows, double[] centres) {
    return isLeastSquares() ? rows.centred(x, centres) : rows;
  }

  /** The loss of some rows, under their shares of the total weight. It does not add the offsets. */
  Likelihood likelihood(double[][] y, double[] weights);

  /** The blocks of coordinates, the intercepts first. */
  default Blocks blocks(Settings settings, Standardization units) {
    return units.blocks(settings, units.intercept());
  }

  /** Where each intercept starts. The datafit may be used to find out. */
  default List<Double> intercepts(Standardization units, Datafit datafit) {
    return Collections.nCopies(predictors(), 0.0);
  }

  /** Whether λ = 0 has other blocks than the values of λ above it. */
  default boolean differsAtZero(Settings settings) {
    return false;
  }

  /** A solution as a model in the data's units. */
  M model(Settings settings, Standardization units, double lambda, PathPoint point);

  /** The model that has these predictors. */
  M model(List<LinearModel> predictors);

  /** A model's point, by coordinate. */
  default double[] point(Standardization units, Model model) {
    return units.point(model.predictors());
  }

  /** How well a model fits, given its loss and that of the null model. */
  default Statistics statistics(
      Settings settings, Standardization units, M model, double loss, double nullLoss) {
    return explained(loss, nullLoss);
  }

  static Statistics explained(double loss, double nullLoss) {
    return new Statistics(
        nullLoss > 0 ? OptionalDouble.of(1 - loss / nullLoss) : OptionalDouble.empty(),
        OptionalDouble.empty(),
        OptionalDouble.empty());
  }

  default Plateau plateau() {
    return Plateau.USUAL;
  }

  /** The bytes that its likelihood holds for each row, beyond those of a row loss. */
  default double extraBytesPerRow() {
    return 0;
  }

  /** What its models can be scored by. */
  List<Criterion> criteria();

  /**
   * Scores the held rows from every row's η. It gives NaN if they have no score.
   *
   * @param training the weights that the model was fitted with
   */
  ToDoubleFunction<double[][]> scorer(
      Criterion criterion, Observations rows, int[] held, double[] training);

  /** A model for each λ, to stand in for a fold whose training rows have none. */
  default Optional<DoubleFunction<M>> standIn(Observations rows, int features) {
    return Optional.empty();
  }
}
