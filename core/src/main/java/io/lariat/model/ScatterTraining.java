package io.lariat.model;

import io.lariat.kernel.internal.Require;
import io.lariat.loss.Family;
import io.lariat.matrix.internal.moments.Moments;
import io.lariat.solver.path.Objective;
import io.lariat.solver.path.ScatterObjective;

/** Least-squares rows, reduced to their summary. */
final class ScatterTraining extends Training {
  private final Moments scatter;
  private final Standardization standardization;

  ScatterTraining(Settings settings, Moments scatter) {
    Require.that(
        settings.loss == Family.GAUSSIAN, "only the gaussian family can be fitted from a summary");
    Require.that(scatter.weight() > 0, "all the weights are 0");
    settings.requireFeatures(scatter.size() - 1);
    this.scatter = scatter;
    standardization = Standardization.of(settings, scatter);
  }

  @Override
  Standardization standardization() {
    return standardization;
  }

  @Override
  Objective objective() {
    return new ScatterObjective(
        scatter, standardization.scaling(), standardization.responseCentre());
  }

  @Override
  long rows() {
    return scatter.rows();
  }
}
