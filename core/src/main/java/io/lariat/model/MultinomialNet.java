package io.lariat.model;

import io.lariat.kernel.internal.support.Require;
import io.lariat.matrix.Matrix;
import io.lariat.matrix.internal.parallel.Workers;
import io.lariat.model.internal.fitting.Training;
import io.lariat.model.internal.outcome.ClassOutcome;
import io.lariat.model.internal.source.Partitioned;
import io.lariat.model.internal.source.Source;
import io.lariat.model.internal.validation.PartitionedSplits;
import io.lariat.model.internal.validation.Validator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A sparse model of K classes, in glmnet's symmetric form: {@link ElasticNet}'s objective with a
 * predictor for each class, and ℓ = log Σ exp ηₖ − η_y. Classes count from 0. One that no row of
 * positive weight has gets a negligible probability.
 */
public final class MultinomialNet extends NetSettings<MultinomialNet> {
  private final boolean grouped;

  private MultinomialNet(ElasticNet net, boolean grouped) {
    super(net);
    this.grouped = grouped;
  }

  /** Penalises each coefficient alone, so each class has its own features. */
  public static MultinomialNet ungrouped() {
    return new MultinomialNet(DEFAULTS, false);
  }

  /** Penalises the norm of a feature's K coefficients, so the classes share their features. */
  public static MultinomialNet grouped() {
    return new MultinomialNet(DEFAULTS, true);
  }

  @Override
  MultinomialNet with(ElasticNet changed) {
    return new MultinomialNet(changed, grouped);
  }

  @Override
  List<Criterion> criteria() {
    return ClassOutcome.CRITERIA;
  }

  /** Fits one λ. */
  public MultiResponseModel fit(Matrix x, int[] classes, double lambda) {
    return lambdas(lambda).fitPath(x, classes).models().getFirst();
  }

  /** Fits every λ. */
  public ModelPath<MultiResponseModel> fitPath(Matrix x, int[] classes) {
    return fitPath(x, Classes.of(classes));
  }

  /** Fits every λ, with a weight for each row. */
  public ModelPath<MultiResponseModel> fitPath(Matrix x, int[] classes, double[] weights) {
    return fitPath(x, Classes.of(classes).weights(weights));
  }

  /** Fits every λ, with weights or offsets. */
  public ModelPath<MultiResponseModel> fitPath(Matrix x, Classes classes) {
    return Training.fitAlone(net.settings, outcome(x, classes), x, classes.rows);
  }

  /** Fits every λ, and scores each on held-out rows. Random folds are stratified by class. */
  public Validation<MultiResponseModel> crossValidate(Matrix x, int[] classes, Folds folds) {
    return crossValidate(x, Classes.of(classes), folds);
  }

  /** The same, with a weight for each row. */
  public Validation<MultiResponseModel> crossValidate(
      Matrix x, int[] classes, double[] weights, Folds folds) {
    return crossValidate(x, Classes.of(classes).weights(weights), folds);
  }

  /** The same, with weights or offsets. Of several values of γ, it gives the best. */
  public Validation<MultiResponseModel> crossValidate(Matrix x, Classes classes, Folds folds) {
    return Validation.best(validate(x, classes, folds, ownAlpha()));
  }

  /**
   * The same for each α, and within it each γ, on the same folds. {@link Validation#best} chooses
   * among them.
   */
  public List<Validation<MultiResponseModel>> validate(
      Matrix x, Classes classes, Folds folds, double... alphas) {
    return net.validate(outcome(x, classes), x, classes.rows, folds, alphas);
  }

  /** Fits every λ on rows held elsewhere, whose y is the class. */
  public ModelPath<MultiResponseModel> fitPath(PartitionedData data) {
    var outcome = new ClassOutcome(grouped, 0);
    Source source = Partitioned.of(outcome, data);
    requireTwo(source.summary().classes());
    return Training.fitAlone(net.settings, outcome, source);
  }

  /** Cross-validates on rows held elsewhere. The folds share each pass. */
  public Validation<MultiResponseModel> crossValidate(PartitionedFolds folds) {
    var splits = new PartitionedSplits<>(net.settings, new ClassOutcome(grouped, 0), folds);
    return Validation.best(Validator.run(net.settings, splits, new Workers(1)));
  }

  private ClassOutcome outcome(Matrix x, Classes classes) {
    Require.length("the list of classes", classes.rows.rows(), x.rows());
    var outcome = new ClassOutcome(grouped, classes.count);
    requireTwo(outcome.check(classes.rows));
    return outcome;
  }

  private static void requireTwo(double[] totals) {
    int[] present = IntStream.range(0, totals.length).filter(c -> totals[c] > 0).toArray();
    Require.that(present.length > 0, "all the weights are 0");
    Require.that(
        present.length > 1,
        "every row of positive weight is in class " + present[0] + ", and two classes are needed");
  }
}
