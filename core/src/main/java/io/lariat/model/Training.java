package io.lariat.model;

import io.lariat.kernel.internal.Require;
import io.lariat.loss.Family;
import io.lariat.loss.Loss;
import io.lariat.loss.Response;
import io.lariat.matrix.DenseMatrix;
import io.lariat.matrix.Matrix;
import io.lariat.matrix.internal.moments.Moments;
import io.lariat.matrix.internal.parallel.Workers;
import io.lariat.solver.path.Objective;
import io.lariat.solver.path.PathPoint;
import io.lariat.solver.path.PathSolver;
import java.util.ArrayList;
import java.util.List;

/** Rows that have been checked and measured, in whichever form suits them, ready for a path. */
abstract class Training {
  /** Beyond this many columns a summary costs more than passes over the active ones. */
  private static final int WIDEST_SUMMARY = 4000;

  /** Chooses the form for rows on this machine. */
  static Training of(Settings settings, Matrix x, Response response, Workers workers) {
    if (!prefersSummary(settings, x, 1)) {
      return new RowTraining(settings, x, response, workers);
    }
    settings.requireFeatures(x.columns());
    return new ScatterTraining(settings, Moments.of(GaussianSummary.rows(x, response), workers));
  }

  /** Whether to fit through summaries, of which this many would be held at once. */
  static boolean prefersSummary(Settings settings, Matrix x, int copies) {
    double p = x.columns();
    return settings.loss == Family.GAUSSIAN
        && x instanceof DenseMatrix
        && p <= Math.min(x.rows(), WIDEST_SUMMARY)
        && 8 * p * p * (copies + 3) < Runtime.getRuntime().maxMemory() / 2.0;
  }

  /** Refuses a response whose intercept would be infinite, from its weighted mean and variance. */
  static void requireVariety(Settings settings, double mean, boolean constant) {
    if (settings.classifies() && constant) {
      throw new IllegalArgumentException(
          "every row of positive weight is in class "
              + Math.round(mean)
              + ", and two classes are needed");
    }
    Require.that(settings.loss != Family.POISSON || mean > 0, "every count is 0");
  }

  /** The best intercept without features or offsets. */
  static double link(Loss loss, double mean) {
    return switch (loss) {
      case Family.BINOMIAL -> Math.log(mean) - Math.log(Math.max(1 - mean, 1e-16));
      case Family.POISSON -> Math.log(mean);
      case Family.SQUARED_HINGE -> 2 * mean - 1;
      default -> 0;
    };
  }

  abstract Standardization standardization();

  abstract Objective objective();

  /** The number of rows of positive weight. */
  abstract long rows();

  double startingIntercept() {
    return 0;
  }

  final RegularizationPath fit(Settings settings, Tracker tracker) {
    Standardization units = standardization();
    var solver =
        new PathSolver(
            objective(),
            units.penalty(settings),
            startingIntercept(),
            settings.tolerance,
            settings.maxIterations);
    double[] lambdas = settings.grid(solver.lambdaMax(), rows() < units.features());
    List<PathPoint> points = solver.solve(lambdas, tracker.newPath());
    var models = new ArrayList<LinearModel>(lambdas.length);
    for (int k = 0; k < lambdas.length; k++) {
      models.add(units.model(settings, lambdas[k], points.get(k)));
    }
    return new RegularizationPath(models, solver.nullObjective());
  }
}
