package io.lariat.model.internal.source;

import io.lariat.kernel.internal.support.Memory;
import io.lariat.kernel.internal.support.Require;
import io.lariat.matrix.Matrix;
import io.lariat.matrix.internal.moments.ColumnStatistics;
import io.lariat.matrix.internal.moments.Moments;
import io.lariat.matrix.internal.storage.Columns;
import io.lariat.model.internal.outcome.Outcome;
import io.lariat.model.internal.outcome.Standardization;
import io.lariat.model.internal.outcome.Summary;
import io.lariat.solver.path.datafit.Datafit;
import io.lariat.solver.path.datafit.MomentsDatafit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Rows of least squares, reduced to their moments.
 *
 * @param features how many of the moments' variables are columns, and not responses
 */
public record Summarised(Moments moments, int features, Optional<Supplier<Source>> exact)
    implements Source {
  /** Beyond this many columns their moments cost more than passes over the active ones. */
  private static final int WIDEST = 4000;

  /** Whether to fit a matrix through its moments, of which this many sets would be held at once. */
  public static boolean suits(Outcome<?> outcome, Matrix x, int copies) {
    double p = x.columns();
    return outcome.isLeastSquares()
        && Columns.of(x).strided().isPresent()
        && p <= Math.min(x.rows(), WIDEST)
        && Memory.isAmple(8 * Math.pow(p + outcome.predictors(), 2) * (copies + 3));
  }

  /** Least squares needs no bounds on the entries, so it has none. */
  @Override
  public Summary summary() {
    double none = Double.POSITIVE_INFINITY;
    var columns =
        new ColumnStatistics(new double[features], new double[features], new double[features]);
    for (int j = 0; j < features; j++) {
      columns.means()[j] = moments.mean(j);
      columns.deviations()[j] = Math.sqrt(moments.variance(j));
      columns.extents()[j] = none;
    }
    var responses = new ArrayList<Summary.Spread>();
    for (int j = features; j < moments.size(); j++) {
      responses.add(new Summary.Spread(moments.mean(j), moments.variance(j), -none, none));
    }
    return new Summary(
        moments.rows(), moments.weight(), columns, responses, List.of(), new double[0]);
  }

  @Override
  public Supplier<Datafit> datafits(Outcome<?> outcome, Standardization units) {
    Require.that(outcome.isLeastSquares(), "only the gaussian family can be fitted from a summary");
    return () -> new MomentsDatafit(moments, units.rows(), units.responseCentres());
  }
}
