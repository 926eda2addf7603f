package io.lariat.model;

import io.lariat.kernel.internal.support.Require;
import io.lariat.loss.SmoothFunction;
import io.lariat.loss.internal.RowFunction;
import io.lariat.loss.internal.RowLoss;
import io.lariat.matrix.Matrix;
import io.lariat.model.internal.outcome.Observations;
import io.lariat.model.internal.outcome.SingleOutcome;
import io.lariat.model.internal.outcome.Standardization;
import io.lariat.model.internal.settings.PenaltyChoice;
import io.lariat.model.internal.settings.Settings;
import io.lariat.model.internal.source.InMemory;
import io.lariat.prox.ProximalOperator;
import io.lariat.prox.internal.Blocks;
import io.lariat.prox.internal.PenaltyOperator;
import io.lariat.solver.Solution;
import io.lariat.solver.path.PathPoint;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** A model's objective at one λ, in standardised coordinates, for any first-order method. */
public final class ModelProblem {
  private final SmoothFunction loss;
  private final ProximalOperator penalty;
  private final Function<Solution, LinearModel> unscale;

  ModelProblem(
      Settings settings, SingleOutcome outcome, Matrix x, Observations given, double lambda) {
    Require.length("y", given.rows(), x.rows());
    settings.requireFeatures(x.columns());
    Require.that(
        settings.penalty instanceof PenaltyChoice.Net && !settings.isRelaxed(),
        "first-order methods take the elastic net or the group lasso, and no other penalty");
    InMemory source = InMemory.of(outcome, x, given, settings.workers(x));
    var units =
        Standardization.of(
            settings, outcome.forRows(settings, source.summary()), source.summary(), new BitSet());
    Observations rows = outcome.prepared(x, given, units.responseCentres());
    double[] offset = rows.offsets().length == 0 ? null : rows.offsets()[0];
    var rowLoss = new RowLoss(outcome.family(), rows.y()[0], source.weights(), offset);
    Blocks blocks = units.blocks(settings, false);
    int[] features = Arrays.stream(blocks.members()).map(slot -> slot - 1).toArray();
    loss =
        new RowFunction(
            x, units.scaling(), features, settings.intercept, rowLoss, source.workers());
    penalty = PenaltyOperator.of(blocks, units.elasticNet(settings), lambda);
    unscale =
        solution -> {
          double[] b = solution.x();
          Require.length("the solution", b.length, loss.dimension());
          double[] bySlot = new double[x.columns() + 1];
          for (int k = 0; k < b.length; k++) {
            bySlot[k < features.length ? features[k] + 1 : 0] = b[k];
          }
          int[] slots = IntStream.range(0, bySlot.length).toArray();
          var point =
              new PathPoint(slots, bySlot, solution.convergence(), 0, 0, List.of(), List.of());
          return outcome.model(settings, units, lambda, point);
        };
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
