package io.lariat.model;

import io.lariat.kernel.internal.support.Require;
import io.lariat.solver.Status;
import java.util.ArrayList;
import java.util.List;

/**
 * A model for every λ asked for, unless a rule that the caller chose ended it sooner. After a
 * cancellation, those not reached repeat the last model, with status {@code CANCELLED} and no gap.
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
    return new ModelPath<>(models, nullObjective, ending(), gamma());
  }

  /**
   * The reverse of {@link #asModelPath}.
   *
   * @deprecated It is for Lariat's own modules, and will go on working. A {@link ModelPath} does
   *     all that this type does.
   */
  @Deprecated
  public static RegularizationPath of(ModelPath<LinearModel> path) {
    var models = new ArrayList<>(path.models());
    models.add(models.removeLast().ending(path.ending(), path.gamma()));
    return new RegularizationPath(models, path.nullObjective());
  }

  /** Why there are no more models. */
  public Ending ending() {
    return models.getLast().notes().ending();
  }

  /** The γ of {@link ElasticNet#relax}, or 1. */
  public double gamma() {
    return models.getLast().notes().gamma();
  }
}
