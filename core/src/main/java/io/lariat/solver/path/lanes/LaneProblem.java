package io.lariat.solver.path.lanes;

import io.lariat.loss.family.Regularity;
import io.lariat.loss.likelihood.Curvature;
import io.lariat.loss.likelihood.Likelihood;
import io.lariat.matrix.internal.design.Scaling;
import io.lariat.matrix.internal.sparse.LaneColumns;
import io.lariat.prox.internal.Blocks;
import io.lariat.prox.internal.GroupElasticNet;
import io.lariat.prox.internal.WorkingSet;
import io.lariat.solver.path.datafit.Geometry;
import io.lariat.solver.path.datafit.SparseRowLoss;

/**
 * A path's problem, restated on the columns A of a {@link LaneColumns}. A point is in the engine's
 * coordinates b, indexed by column of A, with the intercept last.
 */
public final class LaneProblem {
  final LaneColumns columns;
  final Likelihood loss;
  final Curvature curvature;
  final double[][] offsets;
  final GroupElasticNet penalty;
  final Geometry geometry;
  final boolean hasIntercept;
  final int maxIterations;

  /** The penalty on the columns of A. One that must stay at 0 has the factor 0. */
  final WorkingSet set;

  // By column: η gains b (A / unit − level), and b may not move if 1 / unit is 0.
  final double[] inverseUnits;
  final double[] levels;
  final double[] spans;

  /** By column: the weight of |A's own coefficient| in the penalty, at λα = 1, or +∞. */
  final double[] weights;

  /** By row: 1 over its weight. */
  final double[] inverseWeights;

  public LaneProblem(
      LaneColumns columns,
      SparseRowLoss data,
      Geometry geometry,
      GroupElasticNet penalty,
      Blocks blocks,
      int maxIterations) {
    this.columns = columns;
    this.geometry = geometry;
    this.penalty = penalty;
    this.maxIterations = maxIterations;
    loss = data.likelihood();
    curvature = loss.newCurvature();
    offsets = data.offsets();
    hasIntercept = blocks.members()[0] == 0;
    double[] factors = new double[blocks.lower().length];
    for (int block = 0; block < blocks.count(); block++) {
      factors[blocks.members()[block]] = blocks.factors()[block];
    }
    int count = columns.count();
    set = new WorkingSet(Blocks.single(0, count - 1));
    inverseUnits = new double[count];
    levels = new double[count];
    spans = new double[count];
    weights = new double[count];
    Scaling scaling = data.rows().scaling();
    for (int c = 0; c < count; c++) {
      int j = columns.feature(c);
      double unit = columns.factor(c) * scaling.scales()[j];
      set.all.factors()[c] = factors[j + 1];
      inverseUnits[c] = factors[j + 1] > 0 ? 1 / unit : 0;
      weights[c] = factors[j + 1] > 0 ? factors[j + 1] * unit : Double.POSITIVE_INFINITY;
      levels[c] = (scaling.centres()[j] - columns.shift(c)) / scaling.scales()[j];
      spans[c] = geometry.spans().applyAsDouble(j + 1) + Math.abs(levels[c]);
    }
    set.addAll();
    inverseWeights = Likelihood.inverses(loss.weights());
  }

  boolean isQuadratic() {
    return loss.regularity() == Regularity.QUADRATIC;
  }

  int rows() {
    return loss.weights().length;
  }

  /** A point, given by the engine's coordinates. */
  public double[] point(double[] byCoordinate) {
    double[] point = new double[columns.count() + 1];
    for (int c = 0; c < columns.count(); c++) {
      point[c] = byCoordinate[columns.feature(c) + 1];
    }
    point[columns.count()] = byCoordinate[0];
    return point;
  }

  /** The reverse. */
  public void writeByCoordinate(double[] point, double[] out) {
    for (int c = 0; c < columns.count(); c++) {
      out[columns.feature(c) + 1] = point[c];
    }
    out[0] = point[columns.count()];
  }
}
