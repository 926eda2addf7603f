package io.lariat.model;

import io.lariat.kernel.internal.Require;
import io.lariat.solver.Status;
import java.util.List;

/**
 * A model for every λ asked for. After a cancellation, those not reached repeat the last model,
 * with status {@code CANCELLED} and no gap.
 *
 * @param models the models, largest λ first
 * @param nullObjective the loss with only intercept and offset, which the tolerance is a share of
 */
public record RegularizationPath(List<LinearModel> models, double nullObjective) {
  /** Copies the list, which must not be empty. */
  public RegularizationPath {
    Require.that(!models.isEmpty(), "a path needs a model");
    models = List.copyOf(models);
  }

  /** The values of λ, largest first. */
  public double[] lambdas() {
    return asModelPath().lambdas();
  }

  /** {@code CONVERGED} if every fit did, and otherwise how the first of the others ended. */
  public Status status() {
    return asModelPath().status();
  }

  /** The same path, in the type that every family shares. */
  public ModelPath<LinearModel> asModelPath() {
    return new ModelPath<>(models, nullObjective);
  }
}
