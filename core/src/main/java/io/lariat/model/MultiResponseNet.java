package io.lariat.model;

import io.lariat.kernel.internal.support.Require;
import io.lariat.matrix.Matrix;
import io.lariat.model.internal.fitting.Training;
import io.lariat.model.internal.outcome.ResponsesOutcome;
import java.util.List;

/**
 * Sparse least squares for K responses that share their features: {@link ElasticNet}'s objective
 * with ℓ = ‖y − η‖² / 2, and the norm of each feature's K coefficients in the penalty. The
 * responses are K arrays, and are not rescaled.
 */
public final class MultiResponseNet extends NetSettings<MultiResponseNet> {
  private MultiResponseNet(ElasticNet net) {
    super(net);
  }

  /** With the default settings. */
  public static MultiResponseNet gaussian() {
    return new MultiResponseNet(DEFAULTS);
  }

  @Override
  MultiResponseNet with(ElasticNet changed) {
    return new MultiResponseNet(changed);
  }

  @Override
  List<Criterion> criteria() {
    return ResponsesOutcome.CRITERIA;
  }

  /** Fits one λ. */
  public MultiResponseModel fit(Matrix x, double[][] responses, double lambda) {
    return lambdas(lambda).fitPath(x, responses).models().getFirst();
  }

  /** Fits every λ. */
  public ModelPath<MultiResponseModel> fitPath(Matrix x, double[][] responses) {
    return fitPath(x, Responses.of(responses));
  }

  /** Fits every λ, with a weight for each row. */
  public ModelPath<MultiResponseModel> fitPath(Matrix x, double[][] responses, double[] weights) {
    return fitPath(x, Responses.of(responses).weights(weights));
  }

  /** Fits every λ, with weights or offsets. */
  public ModelPath<MultiResponseModel> fitPath(Matrix x, Responses responses) {
    return Training.fitAlone(net.settings, outcome(x, responses), x, responses.rows);
  }

  /** Fits every λ, and scores each on held-out rows. */
  public Validation<MultiResponseModel> crossValidate(Matrix x, double[][] responses, Folds folds) {
    return crossValidate(x, Responses.of(responses), folds);
  }

  /** The same, with a weight for each row. */
  public Validation<MultiResponseModel> crossValidate(
      Matrix x, double[][] responses, double[] weights, Folds folds) {
    return crossValidate(x, Responses.of(responses).weights(weights), folds);
  }

  /** The same, with weights or offsets. Of several values of γ, it gives the best. */
  public Validation<MultiResponseModel> crossValidate(Matrix x, Responses responses, Folds folds) {
    return Validation.best(validate(x, responses, folds, ownAlpha()));
  }

  /**
   * The same for each α, and within it each γ, on the same folds. {@link Validation#best} chooses
   * among them.
   */
  public List<Validation<MultiResponseModel>> validate(
      Matrix x, Responses responses, Folds folds, double... alphas) {
    return net.validate(outcome(x, responses), x, responses.rows, folds, alphas);
  }

  private static ResponsesOutcome outcome(Matrix x, Responses responses) {
    Require.length("responses[0]", responses.rows.rows(), x.rows());
    return new ResponsesOutcome(responses.rows.y().length);
  }
}
