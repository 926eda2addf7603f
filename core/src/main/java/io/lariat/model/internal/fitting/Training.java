package io.lariat.model.internal.fitting;

import io.lariat.kernel.internal.Dispatch;
import io.lariat.kernel.internal.Require;
import io.lariat.loss.Response;
import io.lariat.matrix.DenseMatrix;
import io.lariat.matrix.Matrix;
import io.lariat.matrix.SparseMatrix;
import io.lariat.matrix.internal.linalg.CrossProducts;
import io.lariat.matrix.internal.moments.Moments;
import io.lariat.matrix.internal.parallel.Workers;
import io.lariat.model.LinearModel;
import io.lariat.model.RegularizationPath;
import io.lariat.solver.path.PathProblem;
import io.lariat.solver.path.PathSolver;
import io.lariat.solver.path.datafit.Datafit;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;

/** Rows that have been checked and measured, in whichever form suits them, ready for a path. */
public abstract class Training {
  /** Beyond this many columns their moments cost more than passes over the active ones. */
  private static final int WIDEST_MOMENTS = 4000;

  /** What the solver holds for each feature, in bytes. */
  private static final int WORKSPACE = 500;

  /** Chooses the form for rows on this machine. */
  public static Training of(Settings settings, Matrix x, Response response, Workers workers) {
    foresee(x, 1, workers);
    if (!prefersMoments(settings, x, 1)) {
      return new RowTraining(settings, x, response, workers);
    }
    settings.requireFeatures(x.columns());
    return new MomentsTraining(settings, Moments.of(LeastSquaresRows.of(x, response), workers))
        .orElse(() -> new RowTraining(settings, x, response, workers));
  }

  /** Tells the backends how much work some paths on a matrix will bring. */
  public static void foresee(Matrix x, int paths, Workers workers) {
    if (x instanceof SparseMatrix sparse) {
      Dispatch.noteFit((double) paths * sparse.start(x.columns()));
    } else {
      Dispatch.noteFit((double) paths * x.rows() * x.columns());
      CrossProducts.expect(x.rows(), Math.min(x.columns(), x.rows() / 2), workers);
    }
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

  abstract Standardization standardization();

  abstract Datafit datafit();

  /** The number of rows of positive weight. */
  abstract long rows();

  /** Refuses a ridge path, whose models are all dense, if this many of them could not be held. */
  public final void requireRoom(Settings settings, int paths) {
    int p = standardization().features();
    double dense = settings.alpha == 0 ? standardization().varyingFeatures() : 0;
    Require.heap(
        "a ridge path of " + settings.pathLength() + " models with " + p + " features",
        dense == 0
            ? 0
            : paths
                * (PathSolver.BYTES_PER_COEFFICIENT * dense * settings.pathLength()
                    + (double) WORKSPACE * p));
  }

  /** The solver for these rows, with their unpenalised terms fitted. */
  public final PathSolver solver(Settings settings) {
    Standardization units = standardization();
    return PathSolver.start(
        new PathProblem(
            datafit(),
            units.penalty(settings),
            units.blocks(settings, settings.intercept),
            settings.intercept ? 1 : 0,
            settings.tolerance,
            settings.maxIterations));
  }

  /** Fits a path. The test is told how many values of λ are solved, and may cancel the rest. */
  public RegularizationPath fit(Settings settings, IntPredicate proceed) {
    Standardization units = standardization();
    try (PathSolver solver = solver(settings)) {
      double[] lambdas = settings.grid(solver.lambdaMax(), rows() < units.features());
      List<LinearModel> models =
          solver.solve(lambdas, proceed, (lambda, point) -> units.model(settings, lambda, point));
      return new RegularizationPath(models, solver.nullObjective());
    }
  }
}
