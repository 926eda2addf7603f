package io.lariat.model;

import io.lariat.kernel.internal.support.Require;
import io.lariat.loss.Response;
import io.lariat.loss.likelihood.PredictorLoss;
import io.lariat.matrix.Matrix;
import io.lariat.model.internal.outcome.ClassOutcome;
import io.lariat.model.internal.outcome.Observations;
import io.lariat.model.internal.outcome.Outcome;
import io.lariat.model.internal.outcome.Rankings;
import io.lariat.model.internal.outcome.ResponsesOutcome;
import io.lariat.model.internal.outcome.SingleOutcome;
import io.lariat.model.internal.outcome.SurvivalOutcome;
import io.lariat.model.internal.shared.Softmax;
import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Labelled rows, on which fitted models are scored by the criteria of cross-validation. Their
 * weights and offsets count. It is immutable, and keeps the matrix without copying it.
 */
public final class Assessment {
  private final Matrix x;
  private final Observations rows;

  /** The rows of positive weight. */
  private final int[] counted;

  /** How a model scores these rows, or null if it is of a family that they do not suit. */
  private final Function<Model, @Nullable Outcome<?>> outcomes;

  private Assessment(Matrix x, Observations rows, Function<Model, @Nullable Outcome<?>> outcomes) {
    Require.length("y", rows.rows(), x.rows());
    this.x = x;
    this.rows = rows;
    this.outcomes = outcomes;
    counted = IntStream.range(0, x.rows()).filter(i -> rows.weight(i) > 0).toArray();
    Require.that(counted.length > 0, "all the weights are 0");
  }

  /** For the models of an {@link ElasticNet}. */
  public static Assessment of(Matrix x, Response response) {
    return new Assessment(
        x,
        Observations.of(response),
        model ->
            model instanceof LinearModel one && !(one.loss() instanceof PredictorLoss)
                ? new SingleOutcome(one.loss())
                : null);
  }

  /** For those of a {@link MultinomialNet}. */
  public static Assessment of(Matrix x, Classes classes) {
    return new Assessment(
        x,
        classes.rows,
        model ->
            model instanceof MultiResponseModel many
                    && many.isMultinomial()
                    && many.responses() >= classes.count
                ? new ClassOutcome(false, many.responses())
                : null);
  }

  /** For those of a {@link MultiResponseNet}. */
  public static Assessment of(Matrix x, Responses responses) {
    return new Assessment(
        x,
        responses.rows,
        model ->
            model instanceof MultiResponseModel many
                    && !many.isMultinomial()
                    && many.responses() == responses.rows.y().length
                ? new ResponsesOutcome(many.responses())
                : null);
  }

  /**
   * For those of a {@link CoxNet}. The deviance is that of these rows alone, with Breslow's ties,
   * over their weight.
   */
  public static Assessment of(Matrix x, Survival survival) {
    return new Assessment(
        x,
        Observations.of(survival.response),
        model ->
            model instanceof CoxModel cox
                ? new SurvivalOutcome(survival.spells, cox.isEfron())
                : null);
  }

  /**
   * A model's score by each criterion of its family. AUC and concordance are left out if no two
   * rows can be compared.
   */
  public Map<Criterion, Double> scores(Model model) {
    Outcome<?> outcome = outcome(model);
    double[][] eta = links(model);
    var scores = new EnumMap<Criterion, Double>(Criterion.class);
    outcome.criteria().forEach(each -> scores.put(each, scorer(outcome, each).applyAsDouble(eta)));
    scores.values().removeIf(score -> score.isNaN());
    return Collections.unmodifiableMap(scores);
  }

  /** The score of each of a path's models, by one criterion. */
  public double[] scores(ModelPath<?> path, Criterion criterion) {
    Outcome<?> outcome = outcome(path.models().getFirst());
    criterion.requireAmong(outcome.criteria());
    ToDoubleFunction<double[][]> scorer = scorer(outcome, criterion);
    double[] scores = path.models().stream().map(this::links).mapToDouble(scorer).toArray();
    Require.that(
        !Double.isNaN(scores[0]),
        "the rows hold one class, or no event with a row that outlives it, so there is no score");
    return scores;
  }

  /**
   * The weight of the rows in each class that a model puts in each class, as [actual][predicted]. A
   * binomial share divides its row's weight between the classes.
   */
  public double[][] confusion(Model model) {
    Require.that(
        outcome(model).criteria().contains(Criterion.MISCLASSIFICATION),
        "only a model of classes has a confusion table");
    double[][] eta = links(model);
    int classes = Math.max(eta.length, 2);
    double[][] table = new double[classes][classes];
    for (int i : counted) {
      double y = rows.y()[0][i];
      if (eta.length == 1) {
        int predicted = eta[0][i] > 0 ? 1 : 0;
        table[0][predicted] += rows.weight(i) * (1 - y);
        table[1][predicted] += rows.weight(i) * y;
      } else {
        table[(int) y][Softmax.argmax(Softmax.row(eta, i))] += rows.weight(i);
      }
    }
    return table;
  }

  /** The ROC curve of a model of two classes. Its area is the score by {@link Criterion#AUC}. */
  public RocCurve roc(Model model) {
    Require.that(
        outcome(model).criteria().contains(Criterion.AUC),
        "a ROC curve needs the binomial or squared-hinge family");
    return new RocCurve(Rankings.tally(rows, counted, links(model)[0]));
  }

  private Outcome<?> outcome(Model model) {
    Outcome<?> outcome = outcomes.apply(model);
    if (outcome == null) {
      throw new IllegalArgumentException(
          "the rows' labels are for another family, or another number of classes or responses, than"
              + " "
              + model);
    }
    outcome.check(rows);
    return outcome;
  }

  /** The rows are one fold, of a model that was fitted to none of them. */
  private ToDoubleFunction<double[][]> scorer(Outcome<?> outcome, Criterion criterion) {
    return outcome.scorer(criterion, rows, counted, new double[x.rows()]);
  }

  private double[][] links(Model model) {
    double[][] eta = model.predictors().stream().map(each -> each.link(x)).toArray(double[][]::new);
    rows.addOffsets(eta);
    return eta;
  }
}
