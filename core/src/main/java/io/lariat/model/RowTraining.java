package io.lariat.model;

import io.lariat.kernel.Kernels;
import io.lariat.kernel.internal.Require;
import io.lariat.loss.Family;
import io.lariat.loss.Response;
import io.lariat.loss.internal.RowFunction;
import io.lariat.loss.internal.RowLoss;
import io.lariat.matrix.Matrix;
import io.lariat.matrix.internal.moments.ColumnStatistics;
import io.lariat.matrix.internal.parallel.Workers;
import io.lariat.solver.path.Objective;
import io.lariat.solver.path.PathPoint;
import io.lariat.solver.path.PenaltyOperator;
import io.lariat.solver.path.RowObjective;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Rows on this machine, read in place on every pass. */
final class RowTraining extends Training {
  private final Matrix x;
  private final Workers workers;
  private final RowLoss loss;
  private final Standardization standardization;
  private final ColumnStatistics columns;
  private final double intercept;

  RowTraining(Settings settings, Matrix x, Response response, Workers workers) {
    Require.length("y", response.rows(), x.rows());
    settings.requireFeatures(x.columns());
    this.x = x;
    this.workers = workers;
    boolean squares = settings.loss == Family.GAUSSIAN;
    loss = RowLoss.of(settings.loss, squares ? GaussianSummary.withoutOffset(response) : response);
    double[] y = loss.y();
    double[] w = loss.weights();
    // Measured from one of its own values, a constant y has that value as its exact mean.
    double origin = y[IntStream.range(0, w.length).filter(i -> w[i] > 0).findFirst().orElseThrow()];
    double mean = origin + weightedSum(w, i -> y[i] - origin);
    double variance = weightedSum(w, i -> (y[i] - mean) * (y[i] - mean));
    Require.that(Double.isFinite(variance), "y is too large to square; rescale it");
    requireVariety(settings, mean, variance == 0);

    columns = ColumnStatistics.of(x, w, workers);
    standardization =
        Standardization.of(
            settings,
            columns.means(),
            columns.deviations(),
            squares ? mean : 0,
            squares ? variance : 0);
    for (int i = 0; squares && i < y.length; i++) {
      y[i] -= standardization.responseCentre();
    }
    double[] offset = loss.offset();
    intercept = link(settings.loss, mean) - (offset == null ? 0 : Kernels.dot(offset, w));
  }

  private static double weightedSum(double[] w, IntToDoubleFunction term) {
    double sum = 0;
    for (int i = 0; i < w.length; i++) {
      sum += w[i] * term.applyAsDouble(i);
    }
    return sum;
  }

  @Override
  Standardization standardization() {
    return standardization;
  }

  @Override
  Objective objective() {
    return new RowObjective(x, standardization.scaling(), columns, loss, workers);
  }

  @Override
  long rows() {
    return Arrays.stream(loss.weights()).filter(w -> w > 0).count();
  }

  @Override
  double startingIntercept() {
    return intercept;
  }

  ModelProblem problem(Settings settings, double lambda) {
    PenaltyOperator penalty = PenaltyOperator.of(standardization.penalty(settings), lambda);
    int[] features = Arrays.stream(penalty.slots()).map(slot -> slot - 1).toArray();
    var f =
        new RowFunction(
            x, standardization.scaling(), features, settings.intercept, loss, workers.threads());
    return new ModelProblem(
        f,
        penalty,
        solution -> {
          double[] b = solution.x();
          Require.length("the solution", b.length, f.dimension());
          double[] bySlot = new double[x.columns() + 1];
          for (int k = 0; k < b.length; k++) {
            bySlot[k < features.length ? features[k] + 1 : 0] = b[k];
          }
          int[] slots =
              IntStream.range(0, bySlot.length).filter(slot -> bySlot[slot] != 0).toArray();
          double[] values = Arrays.stream(bySlot).filter(value -> value != 0).toArray();
          return standardization.model(
              settings, lambda, new PathPoint(slots, values, solution.convergence()));
        });
  }
}
