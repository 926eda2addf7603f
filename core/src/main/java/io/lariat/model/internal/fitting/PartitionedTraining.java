package io.lariat.model.internal.fitting;

import io.lariat.kernel.Kernels;
import io.lariat.kernel.internal.Require;
import io.lariat.loss.Loss;
import io.lariat.loss.Response;
import io.lariat.loss.family.RowFamily;
import io.lariat.loss.internal.RowLoss;
import io.lariat.matrix.Matrix;
import io.lariat.matrix.internal.moments.ColumnStatistics;
import io.lariat.matrix.internal.moments.Moments;
import io.lariat.matrix.internal.moments.Rows;
import io.lariat.matrix.internal.parallel.Workers;
import io.lariat.model.PartitionedData;
import io.lariat.solver.path.datafit.BlockQuery;
import io.lariat.solver.path.datafit.Datafit;
import io.lariat.solver.path.datafit.Geometry;
import io.lariat.solver.path.datafit.PartitionedDatafit;
import java.io.Serializable;
import java.util.Arrays;

/** Rows held elsewhere, measured by one aggregate. */
public final class PartitionedTraining extends LinearTraining {
  private final Settings settings;
  private final PartitionedData data;
  private final Census census;
  private final Standardization standardization;

  /** The moments of x and y, a box around x, and the size of the largest offset. */
  private record Census(Moments moments, double[] low, double[] high, double offset)
      implements Serializable {}

  private record CensusTask(Loss loss) implements PartitionedData.Task<Census> {
    @Override
    public Census apply(Matrix x, Response response) {
      RowFamily family = RowFamily.of(loss);
      RowLoss.requireDomain(family, response.y());
      var workers = new Workers(1);
      Rows rows =
          LeastSquaresRows.of(x, family.isLeastSquares() ? response : withZeroOffset(response));
      var census =
          new Census(
              Moments.of(rows, workers),
              new double[x.columns()],
              new double[x.columns()],
              response.offset().map(Kernels::maxNorm).orElse(0.0));
      if (!family.isLeastSquares()) {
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
      Moments both = a.moments.plus(b.moments);
      Arrays.setAll(a.low, j -> Math.min(a.low[j], b.low[j]));
      Arrays.setAll(a.high, j -> Math.max(a.high[j], b.high[j]));
      return new Census(both, a.low, a.high, Math.max(a.offset, b.offset));
    }
  }

  private record QueryTask(BlockQuery query) implements PartitionedData.Task<BlockQuery.Answer> {
    @Override
    public BlockQuery.Answer apply(Matrix x, Response response) {
      return query.answer(x, response);
    }

    @Override
    public BlockQuery.Answer merge(BlockQuery.Answer a, BlockQuery.Answer b) {
      return a.absorb(b);
    }
  }

  private PartitionedTraining(Settings settings, PartitionedData data, Census census) {
    this.settings = settings;
    this.data = data;
    this.census = census;
    int p = census.low.length;
    settings.requireFeatures(p);
    Require.that(census.moments.weight() > 0, "all the weights are 0");
    requireVariety(settings, meanResponse(), census.moments.variance(p) == 0);
    // The blocks take y as it is, so nothing is subtracted from it.
    Standardization centred = Standardization.of(settings, census.moments);
    standardization = new Standardization(centred.scaling(), 0, centred.responseScale());
  }

  public static LinearTraining of(Settings settings, PartitionedData data) {
    Census census = data.aggregate(new CensusTask(settings.loss));
    return settings.family.isLeastSquares()
        ? new MomentsTraining(settings, census.moments)
            .orElse(() -> new PartitionedTraining(settings, data, census))
        : new PartitionedTraining(settings, data, census);
  }

  private double meanResponse() {
    return census.moments.mean(census.low.length);
  }

  @Override
  Standardization standardization() {
    return standardization;
  }

  @Override
  Datafit datafit() {
    double[] centres = standardization.scaling().centres();
    return new PartitionedDatafit(
        new BlockQuery.Source(settings.loss, standardization.scaling(), census.moments.weight()),
        census.moments,
        j ->
            settings.family.isLeastSquares()
                ? Math.hypot(
                    Math.sqrt(census.moments.variance(j)), census.moments.mean(j) - centres[j])
                : Math.max(census.high[j] - centres[j], centres[j] - census.low[j]),
        new Geometry.Baseline(settings.family.link(meanResponse()), census.offset, 0),
        query -> data.aggregate(new QueryTask(query)));
  }

  @Override
  long rows() {
    return census.moments.rows();
  }

  @Override
  double totalWeight() {
    return census.moments.weight();
  }
}
