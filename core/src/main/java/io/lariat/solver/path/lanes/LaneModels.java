package io.lariat.solver.path.lanes;

import static io.lariat.kernel.internal.LaneDispatch.LANES;
import static io.lariat.kernel.internal.LaneKernels.WIDTH;
import static io.lariat.solver.path.lanes.LaneTuning.BLOCK_COLUMNS;

import io.lariat.kernel.internal.LaneKernels;
import io.lariat.kernel.internal.LaneRows;
import io.lariat.matrix.internal.sparse.LaneColumns;
import io.lariat.solver.path.tuning.Tuning;
import java.util.Arrays;
import java.util.List;

/**
 * The lanes' quadratic models in floats, on the columns that any of them may move. Floats hold only
 * a step from the centre, so each Newton step is also one of iterative refinement.
 */
final class LaneModels {
  /** Centring a column in floats may lose this share of its squares. */
  private static final float CANCELLATION = 1e-5f;

  /** The least curvature of a column, as a share of the mean of a row. */
  private static final float LEAST_CURVATURE = 1e-10f;

  final LaneList list;
  private final LaneColumns columns;
  private final LaneRows rows;
  private LaneKernels.Quadratics models = LaneKernels.Quadratics.withRoom(0);

  // By lane: what 1 stands for in a step, and in a curvature.
  private final double[] stepUnits = new double[WIDTH];
  private final double[] curvatureUnits = new double[WIDTH];

  LaneModels(LaneColumns columns, LaneRows rows) {
    this.columns = columns;
    list = new LaneList(columns);
    this.rows = rows;
  }

  /** How many columns there is room for. */
  int capacity() {
    return models.columns().length;
  }

  /** What 1 stands for in a lane's objective. */
  double valueUnit(Lane lane) {
    return curvatureUnits[lane.index] * stepUnits[lane.index] * stepUnits[lane.index];
  }

  /** Takes the models at some lanes' centres, with steps of 0. The other lanes will not move. */
  void build(List<Lane> lanes, LaneProducts products) {
    list.choose(lanes, products);
    if (list.size() > capacity()) {
      models = LaneKernels.Quadratics.withRoom(Math.min(2 * list.size(), columns.count()));
    }
    list.copyTo(models.columns());
    weigh(lanes);
    Arrays.fill(models.totals(), 0);
    Arrays.fill(models.oneSided(), 0);
    Arrays.fill(models.kinks(), 0, WIDTH * list.size(), 0);
    for (int from = 0; from < list.size(); from += BLOCK_COLUMNS) {
      for (Lane lane : lanes) {
        describe(lane, products, from, Math.min(from + BLOCK_COLUMNS, list.size()));
      }
    }
  }

  /** Leaves Σ h x in the sums, and Σ h x² in the place of the inverses. */
  private void weigh(List<Lane> lanes) {
    for (Lane lane : lanes) {
      curvatureUnits[lane.index] = lane.totalCurvature / columns.rows();
      stepUnits[lane.index] = lane.residualNorm / lane.totalCurvature;
    }
    rows.weigh(Lane.each(lanes, lane -> lane.h), curvatureUnits);
    for (int from = 0; from < list.size(); from += BLOCK_COLUMNS) {
      int to = Math.min(from + BLOCK_COLUMNS, list.size());
      LANES.weigh(
          columns.entries(), models.columns(), rows, models.sums(), models.inverses(), from, to);
    }
    list.weighClusters(rows);
  }

  private void describe(Lane lane, LaneProducts products, int from, int to) {
    LaneProblem problem = lane.problem;
    double toCurvature = 1 / curvatureUnits[lane.index];
    double toStep = 1 / stepUnits[lane.index];
    double toGradient = toCurvature * toStep;
    double l1 = lane.goal.lambda() * problem.penalty.alpha();
    double l2 = lane.goal.lambda() * problem.penalty.ridge();
    float inverseWeight = problem.hasIntercept ? 1f / lane.h.length : 0;
    double intercept = inverseWeight * lane.residualSum;
    models.inverseWeights()[lane.index] = inverseWeight;
    for (int k = from; k < to; k++) {
      int c = models.columns()[k];
      int at = WIDTH * k + lane.index;
      double weight = problem.weights[c];
      if (problem.inverseUnits[c] == 0) {
        models.inverses()[at] = 0;
        continue;
      }
      float sum = models.sums()[at];
      float squares = models.inverses()[at];
      double gradient = products.gradient(c, lane) - sum * intercept + l2 * weight * lane.point[c];
      float ridge = l2 == 0 ? 0 : (float) (l2 * weight / problem.inverseUnits[c] * toCurvature);
      // These are rounded after the subtraction, which at the optimum leaves 0.
      models.above()[at] = (float) ((gradient + l1 * weight) * toGradient);
      models.below()[at] = (float) ((gradient - l1 * weight) * toGradient);
      models.kinks()[at] = (float) (-lane.point[c] * problem.inverseUnits[c] * toStep);
      models.ridges()[at] = ridge;
      models.inverses()[at] =
          1 / (squares * (1 + CANCELLATION) - sum * sum * inverseWeight + ridge + LEAST_CURVATURE);
    }
  }

  /** Makes a sweep, and measures it. */
  void sweep(LaneKernels.Sweep sweep) {
    Arrays.fill(sweep.gaps(), 0);
    Arrays.fill(sweep.worst(), 0);
    LaneKernels.Clusters clusters = list.clusters();
    for (int from = 0; from < list.clusterCount(); from += BLOCK_COLUMNS) {
      int to = Math.min(from + BLOCK_COLUMNS, list.clusterCount());
      LANES.sweepClusters(columns.entries(), models, clusters, sweep, rows, from, to);
      LANES.measure(models, sweep, clusters.starts()[from], clusters.starts()[to]);
    }
    for (int from = clusters.starts()[list.clusterCount()];
        from < list.size();
        from += BLOCK_COLUMNS) {
      int to = Math.min(from + BLOCK_COLUMNS, list.size());
      LANES.sweep(columns.entries(), models, sweep, rows, from, to);
      LANES.measure(models, sweep, from, to);
    }
    list.noteSweep();
  }

  /** Moves the step to a target, but stops each coefficient at 0. Returns each lane's rise. */
  float[] jump(float[] step, float[] target) {
    return jump(new LaneKernels.Jump(step, target, models.kinks(), new float[WIDTH]));
  }

  /** Moves the step to a target, whatever its signs. */
  void restore(float[] step, float[] target) {
    jump(new LaneKernels.Jump(step, target, target, new float[WIDTH]));
  }

  private float[] jump(LaneKernels.Jump jump) {
    for (int from = 0; from < list.size(); from += BLOCK_COLUMNS) {
      LANES.jump(
          columns.entries(), models, jump, rows, from, Math.min(from + BLOCK_COLUMNS, list.size()));
    }
    return jump.rises();
  }

  /** Adds a step to a lane's point, with the best step of its intercept. */
  void move(Lane lane, float[] step) {
    LaneProblem problem = lane.problem;
    double unit = stepUnits[lane.index];
    double shift = 0;
    for (int k = 0; k < list.size(); k++) {
      int c = models.columns()[k];
      int at = WIDTH * k + lane.index;
      if (step[at] != 0) {
        double change =
            step[at] == models.kinks()[at]
                ? -lane.point[c]
                : step[at] * unit / problem.inverseUnits[c];
        lane.point[c] += change;
        shift += change * problem.levels[c];
      }
    }
    if (problem.hasIntercept) {
      lane.point[columns.count()] +=
          shift
              - lane.residualSum / lane.totalCurvature
              - unit * models.totals()[lane.index] / lane.h.length;
    }
  }

  /**
   * From now on a lane's sweeps repair its dual point: they push each gradient that is beyond its
   * threshold, and this share more, back inside, and leave the others alone.
   */
  void repair(Lane lane, double slack) {
    models.oneSided()[lane.index] = 1;
    for (int at = lane.index, end = WIDTH * list.size(); at < end; at += WIDTH) {
      float margin = (float) (slack / 2) * (models.above()[at] - models.below()[at]);
      models.above()[at] += margin;
      models.below()[at] -= margin;
      models.inverses()[at] *= (float) Tuning.REPAIR_OVERSHOOT;
    }
  }

  /** Holds a lane's step where it is. */
  void hold(Lane lane) {
    for (int at = lane.index, end = WIDTH * list.size(); at < end; at += WIDTH) {
      models.inverses()[at] = 0;
    }
  }

  /** Turns some lanes' residuals into those of their models, but for the intercept's step. */
  void addStepsToResiduals(List<Lane> lanes) {
    rows.addSteps(
        Lane.each(lanes, lane -> lane.h), stepUnits, Lane.each(lanes, lane -> lane.residuals[0]));
  }
}
