package io.lariat.solver;

import io.lariat.kernel.internal.support.Shuffle;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Seeded mini-batches. An epoch visits every row once, in shuffled runs of neighbouring rows: a
 * matrix in column order gives up a whole cache line for each entry read, and a run uses all of it.
 */
final class Batches {
  /** A batch has at least this many runs, so that it is mixed even if the rows are sorted. */
  private static final int FEWEST_RUNS = 8;

  private static final int LONGEST_RUN = 64;

  /** The current batch: run r is from {@code runs[2r]} to {@code runs[2r + 1]}. */
  final int[] runs;

  int runCount;
  int rowCount;

  private final int rows;
  private final int size;
  private final int runLength;
  private final int[] order;
  private final SplittableRandom random;
  private int nextRun;
  private int used;

  Batches(int rows, int size, long seed) {
    this.rows = rows;
    this.size = Math.min(size, rows);
    runLength = Integer.highestOneBit(Math.clamp(this.size / FEWEST_RUNS, 1, LONGEST_RUN));
    order = IntStream.range(0, Math.ceilDiv(rows, runLength)).toArray();
    runs = new int[2 * (this.size / runLength + 3)];
    random = new SplittableRandom(seed);
  }

  void beginEpoch() {
    Shuffle.apply(order, random);
    nextRun = 0;
  }

  /** Moves to the epoch's next batch, if it has one. The last may be short. */
  boolean next() {
    runCount = 0;
    rowCount = 0;
    while (rowCount < size && nextRun < order.length) {
      int start = order[nextRun] * runLength;
      int left = Math.min(runLength, rows - start) - used;
      int taken = Math.min(left, size - rowCount);
      runs[2 * runCount] = start + used;
      runs[2 * runCount++ + 1] = start + used + taken;
      rowCount += taken;
      used = taken == left ? 0 : used + taken;
      nextRun += taken == left ? 1 : 0;
    }
    return rowCount > 0;
  }
}
