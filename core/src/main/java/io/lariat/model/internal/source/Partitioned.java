package io.lariat.model.internal.source;

import io.lariat.kernel.Kernels;
import io.lariat.kernel.internal.support.Cancellation;
import io.lariat.loss.Response;
import io.lariat.matrix.Matrix;
import io.lariat.matrix.internal.design.Scaling;
import io.lariat.matrix.internal.moments.Moments;
import io.lariat.model.PartitionedData;
import io.lariat.model.internal.outcome.Observations;
import io.lariat.model.internal.outcome.Outcome;
import io.lariat.model.internal.outcome.Standardization;
import io.lariat.model.internal.outcome.Summary;
import io.lariat.solver.path.datafit.BlockLoss;
import io.lariat.solver.path.datafit.BlockQuery;
import io.lariat.solver.path.datafit.Datafit;
import io.lariat.solver.path.datafit.PartitionedDatafit;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

/** Rows held elsewhere. Each pass over them is one aggregate. */
public record Partitioned(PartitionedData data, Census census) implements Source {
  /** Takes the census, and then chooses the form. */
  public static Source of(Outcome<?> outcome, PartitionedData data) {
    return of(data, data.aggregate(new Census.Count(outcome)));
  }

  /** From the moments if the census has them, so that the rows are not read again. */
  public static Source of(PartitionedData data, Census census) {
    var rows = new Partitioned(data, census);
    Moments moments = census.moments();
    return moments == null
        ? rows
        : new Summarised(moments, census.features(), Optional.of(() -> rows));
  }

  @Override
  public Summary summary() {
    return census.summary();
  }

  @Override
  public Supplier<Datafit> datafits(Outcome<?> outcome, Standardization units) {
    Function<BlockQuery, BlockQuery.Answer> cluster =
        query -> {
          var task =
              new QueryTask(
                  outcome, units.scaling(), units.responseCentres(), census.weight(), query);
          return Cancellation.outside(() -> data.aggregate(task));
        };
    return () -> new PartitionedDatafit(units.rows(), outcome.regularity(), cluster);
  }

  private record QueryTask(
      Outcome<?> outcome, Scaling scaling, double[] centres, double totalWeight, BlockQuery query)
      implements PartitionedData.Task<BlockQuery.Answer> {
    @Override
    public BlockQuery.Answer apply(Matrix x, Response response) {
      Observations rows = outcome.prepared(x, Observations.of(response), centres);
      double[] weights = rows.weights();
      Kernels.scale(1 / totalWeight, weights, weights);
      return new BlockLoss(x, scaling, outcome.likelihood(rows.y(), weights), rows.offsets())
          .answer(query);
    }

    @Override
    public BlockQuery.Answer merge(BlockQuery.Answer a, BlockQuery.Answer b) {
      return a.absorb(b);
    }
  }
}
