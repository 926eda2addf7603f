package io.lariat.model;

import io.lariat.kernel.internal.support.Require;
import io.lariat.solver.Status;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * A path of models of any family. After a cancellation, those not reached repeat the last model,
 * with status {@code CANCELLED} and no gap.
 *
 * @param <M> the kind of model
 * @param models the models, largest λ first
 * @param nullObjective the loss with only intercepts and offset, which the tolerance is a share of
 * @param ending why there are no more models
 * @param gamma the γ of {@link ElasticNet#relax}, or 1
 */
public record ModelPath<M extends Model>(
    List<M> models, double nullObjective, Ending ending, double gamma) {
  /** Copies the list, which must not be empty. */
  public ModelPath {
    Require.that(!models.isEmpty(), "a path needs a model");
    models = List.copyOf(models);
  }

  /** A complete path that is not relaxed. */
  public ModelPath(List<M> models, double nullObjective) {
    this(models, nullObjective, Ending.COMPLETE, 1);
  }

  /** The model whose λ is nearest to this one, by their ratio. */
  public M nearest(double lambda) {
    Require.nonNegative("lambda", lambda);
    return Collections.min(
        models,
        Comparator.comparingDouble(
            model ->
                Math.abs(
                    Math.log(model.lambda() + Double.MIN_NORMAL)
                        - Math.log(lambda + Double.MIN_NORMAL))));
  }

  /** The values of λ, largest first. */
  public double[] lambdas() {
    return models.stream().mapToDouble(Model::lambda).toArray();
  }

  /** {@code CONVERGED} if every fit did, and otherwise how the first of the others ended. */
  public Status status() {
    for (M model : models) {
      if (!model.convergence().converged()) {
        return model.convergence().status();
      }
    }
    return Status.CONVERGED;
  }
}
