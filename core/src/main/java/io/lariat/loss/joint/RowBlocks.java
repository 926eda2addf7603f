package io.lariat.loss.joint;

import static io.lariat.kernel.internal.Dispatch.VECTORS;

import io.lariat.kernel.Kernels;
import io.lariat.matrix.internal.parallel.Workers;

/** Runs a step over the rows of several predictors, in blocks that stay in cache. */
final class RowBlocks {
  private static final int BLOCK_ENTRIES = 8192;

  /** An entry costs about as much as this many of a matrix. */
  private static final int ENTRY_COST = 8;

  /** Returns a number for a range of rows. */
  @FunctionalInterface
  interface Step {
    double on(int from, int to);
  }

  private final int rows;
  private final int length;
  private final Workers workers;
  private final int parts;

  RowBlocks(int rows, int predictors, Workers workers) {
    this.rows = rows;
    this.workers = workers;
    length = Math.max(BLOCK_ENTRIES / predictors & ~7, 128);
    parts = workers.partsFor((long) ENTRY_COST * rows * predictors);
  }

  /** Each block's number. */
  double[] run(Step step) {
    int blocks = Math.max(Math.ceilDiv(rows, length), parts);
    double[] results = new double[blocks];
    workers.run(
        parts,
        (part, _) -> {
          for (int b = blocks * part / parts; b < blocks * (part + 1) / parts; b++) {
            results[b] =
                step.on(Workers.boundary(rows, b, blocks), Workers.boundary(rows, b + 1, blocks));
          }
        });
    return results;
  }

  double sum(Step step) {
    double[] results = run(step);
    return VECTORS.sum(results, 0, results.length);
  }

  double max(Step step) {
    return Kernels.maxNorm(run(step));
  }
}
