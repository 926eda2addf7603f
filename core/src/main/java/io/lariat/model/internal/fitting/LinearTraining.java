package io.lariat.model.internal.fitting;

import io.lariat.loss.Response;
import io.lariat.matrix.DenseMatrix;
import io.lariat.matrix.Matrix;
import io.lariat.matrix.internal.moments.Moments;
import io.lariat.matrix.internal.parallel.Workers;
import io.lariat.model.LinearModel;
import io.lariat.solver.path.PathPoint;
import java.util.Optional;

/** Rows with one response, and a loss that is a sum over them. */
public abstract class LinearTraining extends Training<LinearModel> {
  /** Beyond this many columns their moments cost more than passes over the active ones. */
  private static final int WIDEST_MOMENTS = 4000;

  /** Chooses the form for rows on this machine. */
  public static LinearTraining of(Settings settings, Matrix x, Response response, Workers workers) {
    foresee(x, 1, workers);
    if (!prefersMoments(settings, x, 1)) {
      return new RowTraining(settings, x, response, workers);
    }
    settings.requireFeatures(x.columns());
    return new MomentsTraining(settings, Moments.of(LeastSquaresRows.of(x, response), workers))
        .orElse(() -> new RowTraining(settings, x, response, workers));
  }

  /** Whether to fit through moments, of which this many sets would be held at once. */
  public static boolean prefersMoments(Settings settings, Matrix x, int copies) {
    double p = x.columns();
    return settings.family.isLeastSquares()
        && x instanceof DenseMatrix
        && p <= Math.min(x.rows(), WIDEST_MOMENTS)
        && 8 * p * p * (copies + 3) < Runtime.getRuntime().maxMemory() / 2.0;
  }

  /** Refuses a constant response for which the family has no model. */
  static void requireVariety(Settings settings, double mean, boolean constant) {
    Optional<String> objection =
        constant ? settings.family.objectionToConstant(mean) : Optional.empty();
    if (objection.isPresent()) {
      throw new IllegalArgumentException(objection.get());
    }
  }

  @Override
  final LinearModel model(Settings settings, double lambda, PathPoint point) {
    return standardization().model(settings, lambda, point);
  }
}
