package io.lariat.model.internal.fitting;

import io.lariat.kernel.internal.Require;
import io.lariat.loss.internal.RowLoss;
import io.lariat.loss.joint.Multinomial;
import io.lariat.matrix.Matrix;
import io.lariat.matrix.internal.design.Scaling;
import io.lariat.matrix.internal.moments.ColumnStatistics;
import io.lariat.matrix.internal.parallel.Workers;
import io.lariat.model.PartitionedData;
import io.lariat.solver.path.datafit.ClassBlockLoss;
import io.lariat.solver.path.datafit.Datafit;
import io.lariat.solver.path.datafit.Geometry;
import io.lariat.solver.path.datafit.JointDatafit;
import java.util.Arrays;
import java.util.List;

/** Rows in classes, on this machine or elsewhere. */
public interface ClassRows {
  ColumnStatistics columns();

  /** Each class's weight. */
  double[] totals();

  /** How many rows have positive weight. */
  long count();

  /** The scaling to work in, given the usual one. */
  default Scaling adapt(Scaling scaling) {
    return scaling;
  }

  /** The loss, given each class's predictor or −1, and each predictor's baseline. */
  Datafit datafit(Scaling scaling, int[] predictorOf, List<Geometry.Baseline> baselines);

  /** The rows of a matrix. */
  static ClassRows of(Matrix x, int[] classes, int count, double[] weights, Workers workers) {
    double[] shares = RowLoss.normalised(weights.clone());
    double[] totals = new double[count];
    for (int i = 0; i < classes.length; i++) {
      totals[classes[i]] += shares[i];
    }
    return new Local(x, classes, shares, totals, ColumnStatistics.of(x, shares, workers), workers);
  }

  /** Rows held elsewhere, in at least this many classes. */
  static ClassRows of(PartitionedData data, Census census, int count) {
    Require.that(
        Arrays.stream(census.classes()).filter(total -> total > 0).count() > 1,
        "two classes with rows of positive weight are needed");
    return new Remote(
        data, census, Arrays.copyOf(census.classes(), Math.max(count, census.classes().length)));
  }

  /** See {@link #of(Matrix, int[], int, double[], Workers)}. */
  record Local(
      Matrix x,
      int[] classes,
      double[] weights,
      double[] totals,
      ColumnStatistics columns,
      Workers workers)
      implements ClassRows {
    @Override
    public long count() {
      return Arrays.stream(weights).filter(w -> w > 0).count();
    }

    @Override
    public Scaling adapt(Scaling scaling) {
      return Stacking.sparing(x, scaling);
    }

    @Override
    public Datafit datafit(Scaling scaling, int[] predictorOf, List<Geometry.Baseline> baselines) {
      int[] labels = Arrays.stream(classes).map(c -> Math.max(predictorOf[c], 0)).toArray();
      return new JointDatafit(
          x,
          scaling,
          columns,
          new Multinomial(labels, baselines.size(), weights, workers),
          null,
          baselines,
          workers);
    }
  }

  /** See {@link #of(PartitionedData, Census, int)}. */
  record Remote(PartitionedData data, Census census, double[] totals) implements ClassRows {
    @Override
    public ColumnStatistics columns() {
      return census.columns();
    }

    @Override
    public long count() {
      return census.rows();
    }

    @Override
    public Datafit datafit(Scaling scaling, int[] predictorOf, List<Geometry.Baseline> baselines) {
      return census.datafit(
          data,
          new ClassBlockLoss(predictorOf, baselines.size(), scaling, census.weight()),
          baselines);
    }
  }
}
