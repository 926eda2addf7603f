package io.lariat.matrix.internal.sparse;

import static io.lariat.kernel.internal.Dispatch.VECTORS;

import io.lariat.kernel.internal.support.Memory;
import io.lariat.matrix.internal.parallel.Workers;
import java.util.Arrays;
import java.util.function.Consumer;

/**
 * A growing list of sparse slots, copied into a {@link RowBlock} for each thread. A thread keeps to
 * its own rows in every pass, so that little has to move between the cores' caches.
 */
final class RowBlocks {
  /** A shorter piece of a column costs more to start than to read. */
  private static final int SHORTEST_PIECE = 32;

  /** A row, a value and a weighted value. */
  private static final int BYTES_PER_ENTRY = 20;

  private final SparseColumns source;
  private final double[] factors;
  private final double[] shifts;
  private final Workers workers;
  private final RowBlock[] blocks;
  private final double[][] partials;
  private final int[] held;
  private int size;

  /** The bytes that have been copied since the heap was last checked. */
  private double unchecked;

  /** One block's part of a sum for a position. */
  @FunctionalInterface
  interface Term {
    double of(RowBlock block, int position);
  }

  /** A slot's entries are factor · (x − shift). */
  RowBlocks(
      SparseColumns source,
      int rows,
      double[] factors,
      double[] shifts,
      Workers workers,
      int mostBlocks) {
    this.source = source;
    this.factors = factors;
    this.shifts = shifts;
    this.workers = workers;
    held = new int[factors.length];
    int count = Math.clamp(source.meanSize() / SHORTEST_PIECE, 1, mostBlocks);
    blocks = new RowBlock[count];
    Arrays.setAll(
        blocks,
        s ->
            new RowBlock(
                held.length,
                Workers.boundary(rows, s, count),
                Workers.boundary(rows, s + 1, count)));
    partials = new double[count][held.length];
  }

  int count() {
    return blocks.length;
  }

  RowBlock get(int index) {
    return blocks[index];
  }

  /** Whether these are the slots at a range of its positions. */
  boolean hold(int[] slots, int from, int to) {
    return to <= size && Arrays.equals(slots, from, to, held, from, to);
  }

  /** Lengthens the list to the first {@code count} of these slots, which must begin with it. */
  void extend(int[] slots, int count) {
    if (count <= size) {
      return;
    }
    for (int k = size; k < count; k++) {
      unchecked += slots[k] == 0 ? 0 : (double) BYTES_PER_ENTRY * source.size(slots[k] - 1);
    }
    if (Memory.isNotable(unchecked)) {
      Memory.requireGrowth(unchecked);
      unchecked = 0;
    }
    System.arraycopy(slots, size, held, size, count - size);
    forEach(
        block -> {
          for (int k = size; k < count; k++) {
            if (slots[k] > 0) {
              block.set(k, source, slots[k] - 1, shifts[slots[k]], factors[slots[k]]);
            }
          }
        });
    size = count;
  }

  /** out = level + Σ b[k] · (the slot at position k). */
  void times(int count, double[] b, double level, double[] out) {
    forEach(
        block -> {
          Arrays.fill(out, block.firstRow, block.endRow, level);
          for (int k = 0; k < count; k++) {
            if (b[k] != 0) {
              block.axpy(k, b[k], out);
            }
          }
        });
  }

  void forEach(Consumer<RowBlock> action) {
    workers.run(blocks.length, (s, _) -> action.accept(blocks[s]));
  }

  /** out[k] = a term's sum over the blocks, for each position k in a range. */
  void sum(int from, int to, Term term, double[] out) {
    workers.run(
        blocks.length,
        (s, _) -> {
          double[] sums = s == 0 ? out : partials[s];
          for (int k = from; k < to; k++) {
            sums[k] = term.of(blocks[s], k);
          }
        });
    for (int s = 1; s < blocks.length; s++) {
      VECTORS.axpy(1, partials[s], out, from, to);
    }
  }
}
