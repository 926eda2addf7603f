package io.lariat.model;

import io.lariat.loss.SmoothFunction;
import io.lariat.prox.ProximalOperator;
import io.lariat.solver.Solution;
import java.util.function.Function;

/** A model's objective at one λ, in standardised coordinates, for any first-order method. */
public final class ModelProblem {
  private final SmoothFunction loss;
  private final ProximalOperator penalty;
  private final Function<Solution, LinearModel> unscale;

  ModelProblem(
      SmoothFunction loss, ProximalOperator penalty, Function<Solution, LinearModel> unscale) {
    this.loss = loss;
    this.penalty = penalty;
    this.unscale = unscale;
  }

  /** f. It serves one run at a time. */
  public SmoothFunction loss() {
    return loss;
  }

  /** g. */
  public ProximalOperator penalty() {
    return penalty;
  }

  /** A solution of this problem, as a model in the data's units. */
  public LinearModel model(Solution solution) {
    return unscale.apply(solution);
  }
}
