package io.lariat.model;

import io.lariat.kernel.Kernels;
import io.lariat.kernel.internal.Require;
import io.lariat.loss.Family;
import io.lariat.loss.Loss;
import io.lariat.loss.Response;
import io.lariat.loss.internal.RowLoss;
import io.lariat.matrix.Matrix;
import io.lariat.matrix.internal.moments.ColumnStatistics;
import io.lariat.matrix.internal.moments.Moments;
import io.lariat.matrix.internal.moments.Rows;
import io.lariat.matrix.internal.parallel.Workers;
import io.lariat.solver.path.Objective;
import io.lariat.solver.path.PartitionedObjective;
import java.io.Serializable;
import java.util.Arrays;

/** Rows held elsewhere, measured by one aggregate. */
final class PartitionedTraining extends Training {
  private final Settings settings;
  private final PartitionedData data;
  private final Census census;
  private final Standardization standardization;

  /** The moments of x and y, and a box around x. */
  private record Census(Moments scatter, double[] low, double[] high) implements Serializable {}

  private record CensusTask(Loss loss) implements PartitionedData.Task<Census> {
    @Override
    public Census apply(Matrix x, Response response) {
      RowLoss.requireDomain(loss, response.y());
      var workers = new Workers(1);
      Rows rows =
          GaussianSummary.rows(x, loss == Family.GAUSSIAN ? response : withZeroOffset(response));
      var census =
          new Census(Moments.of(rows, workers), new double[x.columns()], new double[x.columns()]);
      if (loss != Family.GAUSSIAN) {
        double[] even = new double[x.rows()];
        Arrays.fill(even, 1.0 / even.length);
        ColumnStatistics columns = ColumnStatistics.of(x, even, workers);
        Kernels.combine(1, columns.means(), -1, columns.extents(), census.low);
        Kernels.combine(1, columns.means(), 1, columns.extents(), census.high);
      }
      return census;
    }

    private static Response withZeroOffset(Response response) {
      return response.offset(new double[response.rows()]);
    }

    @Override
    public Census merge(Census a, Census b) {
      Moments both = a.scatter.plus(b.scatter);
      Arrays.setAll(a.low, j -> Math.min(a.low[j], b.low[j]));
      Arrays.setAll(a.high, j -> Math.max(a.high[j], b.high[j]));
      return new Census(both, a.low, a.high);
    }
  }

  private record StepTask(PartitionedObjective.Request request)
      implements PartitionedData.Task<PartitionedObjective.Answer> {
    @Override
    public PartitionedObjective.Answer apply(Matrix x, Response response) {
      return request.answer(x, response);
    }

    @Override
    public PartitionedObjective.Answer merge(
        PartitionedObjective.Answer a, PartitionedObjective.Answer b) {
      return a.absorb(b);
    }
  }

  private PartitionedTraining(Settings settings, PartitionedData data, Census census) {
    this.settings = settings;
    this.data = data;
    this.census = census;
    int p = census.low.length;
    settings.requireFeatures(p);
    Require.that(census.scatter.weight() > 0, "all the weights are 0");
    requireVariety(settings, meanResponse(), census.scatter.variance(p) == 0);
    standardization = Standardization.of(settings, census.scatter);
  }

  static Training of(Settings settings, PartitionedData data) {
    Census census = data.aggregate(new CensusTask(settings.loss));
    return settings.loss == Family.GAUSSIAN
        ? new ScatterTraining(settings, census.scatter)
        : new PartitionedTraining(settings, data, census);
  }

  private double meanResponse() {
    return census.scatter.mean(census.low.length);
  }

  @Override
  Standardization standardization() {
    return standardization;
  }

  @Override
  Objective objective() {
    double[] centres = standardization.scaling().centres();
    double[] extents = new double[centres.length];
    Arrays.setAll(extents, j -> Math.max(census.high[j] - centres[j], centres[j] - census.low[j]));
    return new PartitionedObjective(
        settings.loss,
        standardization.scaling(),
        extents,
        census.scatter.weight(),
        meanResponse(),
        request -> data.aggregate(new StepTask(request)));
  }

  @Override
  long rows() {
    return census.scatter.rows();
  }

  @Override
  double startingIntercept() {
    return link(settings.loss, meanResponse());
  }
}
