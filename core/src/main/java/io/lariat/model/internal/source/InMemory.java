package io.lariat.model.internal.source;

import io.lariat.kernel.Kernels;
import io.lariat.kernel.internal.support.Memory;
import io.lariat.kernel.internal.support.Require;
import io.lariat.loss.internal.RowLoss;
import io.lariat.loss.likelihood.Likelihood;
import io.lariat.matrix.Matrix;
import io.lariat.matrix.internal.moments.ColumnStatistics;
import io.lariat.matrix.internal.moments.WeightedRows;
import io.lariat.matrix.internal.parallel.Workers;
import io.lariat.matrix.internal.storage.Columns;
import io.lariat.model.internal.outcome.Observations;
import io.lariat.model.internal.outcome.Outcome;
import io.lariat.model.internal.outcome.Standardization;
import io.lariat.model.internal.outcome.Summary;
import io.lariat.solver.path.datafit.Datafit;
import io.lariat.solver.path.datafit.LocalDatafit;
import io.lariat.solver.path.datafit.StandardRows;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Rows on this machine, read in place on every pass.
 *
 * @param weights the rows' weights, scaled to sum to 1
 */
public record InMemory(
    Matrix x, Observations rows, double[] weights, Summary summary, Workers workers)
    implements Source {
  /** What a row loss and the solver were measured to hold for each row. */
  public static final double BYTES_PER_ROW = 84;

  public static InMemory of(Outcome<?> outcome, Matrix x, Observations rows, Workers workers) {
    Memory.requireGrowth(BYTES_PER_ROW * x.rows());
    double[] weights = rows.weights();
    double total = Kernels.l1Norm(weights);
    RowLoss.normalised(weights);
    double[] classes = outcome.check(rows.withWeights(weights));
    boolean squares = outcome.isLeastSquares();
    WeightedRows y =
        (squares ? rows : new Observations(rows.y(), weights, new double[0][])).lessOffsets(x);
    var responses = new ArrayList<Summary.Spread>();
    var offsets = new ArrayList<Summary.Spread>();
    for (double[] each : y.y()) {
      int k = responses.size();
      responses.add(
          Summary.Spread.of(
              each, k < y.remainders().length ? y.remainders()[k] : new double[0], weights));
      Require.that(
          Double.isFinite(responses.get(k).variance()), "y is too large to square; rescale it");
    }
    for (int k = 0; !squares && k < rows.offsets().length; k++) {
      offsets.add(Summary.Spread.of(rows.offsets()[k], new double[0], weights));
    }
    long count = 0;
    for (double weight : weights) {
      count += weight > 0 ? 1 : 0;
    }
    var summary =
        new Summary(
            count, total, ColumnStatistics.of(x, weights, workers), responses, offsets, classes);
    return new InMemory(x, rows, weights, summary, workers);
  }

  @Override
  public Supplier<Datafit> datafits(Outcome<?> outcome, Standardization units) {
    return datafits(outcome, units, x, units.rows());
  }

  /** The same over any matrix that has these rows. */
  public Supplier<Datafit> datafits(
      Outcome<?> outcome, Standardization units, Matrix matrix, StandardRows standard) {
    Observations fitted = outcome.prepared(x, rows, units.responseCentres());
    Likelihood loss = outcome.likelihood(fitted.y(), weights);
    return () -> new LocalDatafit(matrix, standard, loss, fitted.offsets(), workers);
  }

  /** With several predictors, a move in a centred column touches every row. */
  @Override
  public BitSet uncentred(Outcome<?> outcome) {
    Columns storage = Columns.of(x);
    var mostlyEmpty = new BitSet();
    for (int j = 0; outcome.predictors() > 1 && j < x.columns(); j++) {
      mostlyEmpty.set(j, 2L * storage.entries(j) < x.rows());
    }
    return mostlyEmpty;
  }

  @Override
  public Optional<InMemory> inMemory() {
    return Optional.of(this);
  }
}
