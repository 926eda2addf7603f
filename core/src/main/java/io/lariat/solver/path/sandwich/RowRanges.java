package io.lariat.solver.path.sandwich;

import static io.lariat.kernel.internal.Dispatch.VECTORS;

import io.lariat.loss.likelihood.Likelihood;
import io.lariat.matrix.internal.design.Design;
import io.lariat.matrix.internal.parallel.Workers;

/** Runs a step over the rows of a likelihood, on several threads, in ranges that stay in cache. */
public final class RowRanges {
  private static final int RANGE_ENTRIES = 8192;

  /** An entry of the loss costs about as much as this many of a matrix. */
  private static final int ENTRY_COST = 16;

  private final int rows;
  private final int ranges;
  private final int parts;
  final Workers workers;

  public RowRanges(Likelihood loss, Workers workers) {
    this.workers = workers;
    rows = loss.weights().length;
    int length = Math.max(RANGE_ENTRIES / loss.predictors() & ~7, 512);
    parts = loss.couplesRows() ? 1 : workers.partsFor((long) ENTRY_COST * rows * loss.predictors());
    ranges = loss.couplesRows() ? 1 : Math.max(Math.ceilDiv(rows, length), parts);
  }

  /** The step's result for each range. It is given the number of its thread. */
  public double[] run(Design.RowStep step) {
    double[] results = new double[ranges];
    workers.run(
        parts,
        (part, _) -> {
          for (int r = ranges * part / parts; r < ranges * (part + 1) / parts; r++) {
            int from = Workers.boundary(rows, r, ranges);
            results[r] = step.apply(part, from, Workers.boundary(rows, r + 1, ranges));
          }
        });
    return results;
  }

  public double sum(Design.RowStep step) {
    return VECTORS.sum(run(step), 0, ranges);
  }
}
