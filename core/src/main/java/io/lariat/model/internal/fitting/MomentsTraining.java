package io.lariat.model.internal.fitting;

import io.lariat.kernel.internal.Require;
import io.lariat.matrix.internal.moments.Moments;
import io.lariat.model.LinearModel;
import io.lariat.model.Model;
import io.lariat.model.ModelPath;
import io.lariat.solver.Status;
import io.lariat.solver.path.datafit.Datafit;
import io.lariat.solver.path.datafit.MomentsDatafit;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Least-squares rows, reduced to their moments. */
public final class MomentsTraining extends LinearTraining {
  /** Moments give an objective this far below the null one to fewer than nine digits. */
  private static final double CANCELLATION = 1e-6;

  /** Nor do they where terms this much larger than y cancel each other. */
  private static final double LARGEST_SPREAD = 1e4;

  private final Moments moments;
  private final Standardization standardization;
  private final @Nullable Supplier<LinearTraining> rows;

  public MomentsTraining(Settings settings, Moments moments) {
    Require.that(
        settings.family.isLeastSquares(), "only the gaussian family can be fitted from a summary");
    Require.that(moments.weight() > 0, "all the weights are 0");
    settings.requireFeatures(moments.size() - 1);
    this.moments = moments;
    standardization = Standardization.of(settings, moments);
    rows = null;
  }

  private MomentsTraining(MomentsTraining plain, Supplier<LinearTraining> rows) {
    moments = plain.moments;
    standardization = plain.standardization;
    this.rows = rows;
  }

  /** The same, with rows to fit instead if the moments prove to have too few digits. */
  public LinearTraining orElse(Supplier<LinearTraining> rows) {
    return new MomentsTraining(this, rows);
  }

  @Override
  public ModelPath<LinearModel> fit(Settings settings, IntPredicate proceed) {
    ModelPath<LinearModel> path = super.fit(settings, proceed);
    return rows != null && hasTooFewDigits(path, standardization)
        ? rows.get().fit(settings, proceed)
        : path;
  }

  static boolean hasTooFewDigits(ModelPath<?> path, Standardization units) {
    Model last = path.models().getLast();
    boolean cancels =
        last.convergence().objective() < CANCELLATION * path.nullObjective()
            || spread(path.models().getFirst(), units) + spread(last, units)
                > LARGEST_SPREAD * Math.sqrt(path.nullObjective());
    return path.status() == Status.STALLED || (cancels && path.status() == Status.CONVERGED);
  }

  /** The sum of the deviations of a model's terms. */
  private static double spread(Model model, Standardization units) {
    double sum = 0;
    for (LinearModel each : model.predictors()) {
      for (int j : each.support()) {
        sum += Math.abs(each.coefficient(j)) * units.scaling().deviations()[j];
      }
    }
    return sum;
  }

  @Override
  Standardization standardization() {
    return standardization;
  }

  @Override
  Datafit datafit() {
    return new MomentsDatafit(moments, standardization.scaling(), standardization.responseCentre());
  }

  @Override
  long rows() {
    return moments.rows();
  }

  @Override
  double totalWeight() {
    return moments.weight();
  }
}
