package io.lariat.model.internal.fitting;

import io.lariat.kernel.internal.Require;
import io.lariat.matrix.internal.moments.ColumnStatistics;
import io.lariat.matrix.internal.moments.Moments;
import io.lariat.model.PartitionedData;
import io.lariat.solver.path.datafit.Datafit;
import io.lariat.solver.path.datafit.Geometry;
import io.lariat.solver.path.datafit.RowBlockLoss;
import java.util.List;

/** Rows held elsewhere, measured by one aggregate. */
public final class PartitionedTraining extends LinearTraining {
  private final Settings settings;
  private final PartitionedData data;
  private final Census census;
  private final Standardization standardization;

  private PartitionedTraining(Settings settings, PartitionedData data, Census census) {
    this.settings = settings;
    this.data = data;
    this.census = census;
    int p = census.features();
    settings.requireFeatures(p);
    Require.that(census.weight() > 0, "all the weights are 0");
    requireVariety(settings, census.means()[p], census.variances()[p] == 0);
    boolean squares = settings.family.isLeastSquares();
    ColumnStatistics columns = census.columns();
    Standardization centred =
        Standardization.of(
            settings,
            columns.means(),
            columns.deviations(),
            squares ? census.means()[p] : 0,
            squares ? census.variances()[p] : 0);
    // The blocks take y as it is, so nothing is subtracted from it.
    standardization = new Standardization(centred.scaling(), 0, centred.responseScale());
  }

  /** Takes the census, and then chooses the form. */
  public static LinearTraining of(Settings settings, PartitionedData data) {
    return of(settings, data, data.aggregate(new Census.Taker(settings.loss)));
  }

  /** From the moments if the census has them, so that the rows are not read again. */
  public static LinearTraining of(Settings settings, PartitionedData data, Census census) {
    Moments moments = census.moments();
    return moments == null
        ? new PartitionedTraining(settings, data, census)
        : new MomentsTraining(settings, moments)
            .orElse(() -> new PartitionedTraining(settings, data, census));
  }

  @Override
  Standardization standardization() {
    return standardization;
  }

  @Override
  Datafit datafit() {
    double start = settings.family.link(census.means()[census.features()]);
    return census.datafit(
        data,
        new RowBlockLoss(settings.loss, standardization.scaling(), census.weight()),
        List.of(new Geometry.Baseline(start, census.offset(), 0)));
  }

  @Override
  long rows() {
    return census.rows();
  }

  @Override
  double totalWeight() {
    return census.weight();
  }
}
