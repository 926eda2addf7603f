package io.lariat.matrix.internal.sparse;

import static io.lariat.kernel.internal.Dispatch.VECTORS;

import io.lariat.kernel.Kernels;
import io.lariat.kernel.internal.support.Memory;
import io.lariat.matrix.SparseMatrix;
import io.lariat.matrix.internal.design.Design;
import io.lariat.matrix.internal.design.GramBorder;
import io.lariat.matrix.internal.design.Scaling;
import io.lariat.matrix.internal.design.SparseGram;
import io.lariat.matrix.internal.parallel.Workers;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * {@link Design} over a sparse matrix. A slot is z = factor · (x − shift) on its stored rows, less
 * a level on every row, so time follows the non-zeros. A column stored in all the weighted rows is
 * centred by its shift, which cannot cancel; any other is centred by its level.
 */
public final class SparseDesign implements Design {
  /** Fewer new slots than this border a Gram matrix for less than a copy in row order costs. */
  private static final int FEW_SLOTS = 12;

  // A sparse Gram matrix is used if it has at most this many entries for each of the columns', and
  // if the columns are this long on average.
  private static final double GRAM_SHARE = 2;

  private static final int ENTRIES_PER_COLUMN = 8;

  /** What that matrix and the copy in row order take, at most, for each entry of the columns. */
  private static final long BYTES_PER_ENTRY = 44;

  private final int rows;
  final SparseColumns entries;
  final Workers workers;
  private final GramBorder border = new GramBorder(this);

  // By slot.
  final double[] factors;
  final double[] shifts;
  final double[] levels;

  private final SparseProducts products;

  /** The slots that a cursor has taken in. */
  private final RowBlocks blocks;

  private @Nullable SparseCursor cursor;
  private @Nullable SparseRows byRows;

  // Kept in fields so that a pass allocates nothing.
  private final Workers.Job stepJob = this::step;
  private final double[] losses;
  private RowStep rowStep = RowStep.NONE;

  public SparseDesign(SparseMatrix x, Scaling scaling, double[] weights, Workers workers) {
    this.workers = workers;
    rows = x.rows();
    losses = new double[workers.partsFor(8L * rows)];
    entries = new SparseColumns(x);
    factors = new double[x.columns() + 1];
    shifts = new double[factors.length];
    levels = new double[factors.length];
    levels[0] = -1;
    long counted = Arrays.stream(weights).filter(w -> w > 0).count();
    for (int j = 0; j < x.columns(); j++) {
      factors[j + 1] = 1 / scaling.scales()[j];
      shifts[j + 1] = entries.coversWeightedRows(j, weights, counted) ? scaling.centres()[j] : 0;
      levels[j + 1] = (scaling.centres()[j] - shifts[j + 1]) * factors[j + 1];
    }
    products = new SparseProducts(entries, rows, factors, shifts, workers);
    blocks = new RowBlocks(entries, rows, factors, shifts, workers, products.partsFor(x.columns()));
  }

  @Override
  public int rows() {
    return rows;
  }

  @Override
  public boolean isSparse() {
    return true;
  }

  @Override
  public double pass(int[] slots, int count, Pass pass, int points, double @Nullable [] gradient) {
    for (int k = 0; k < points; k++) {
      times(slots, count, pass.points()[k], pass.etas()[k]);
    }
    rowStep = pass.step();
    workers.run(losses.length, stepJob);
    if (gradient != null) {
      transposeTimes(slots, 0, count, pass.residual(), gradient);
    }
    return VECTORS.sum(losses, 0, losses.length);
  }

  private void step(int part, int parts) {
    losses[part] =
        rowStep.apply(
            part, Workers.boundary(rows, part, parts), Workers.boundary(rows, part + 1, parts));
  }

  @Override
  public void passOverRuns(int[] slots, Pass pass, int[] runs, int count, double[] gradient) {
    if (byRows == null) {
      byRows = inRowOrder(slots);
    }
    byRows.pass(pass, runs, count, gradient);
  }

  @Override
  public void times(int[] slots, int count, double[] b, double[] eta) {
    double level = 0;
    for (int k = 0; k < count; k++) {
      level -= b[k] * levels[slots[k]];
    }
    if (isCopied(slots, 0, count)) {
      blocks.times(count, b, level, eta);
    } else {
      products.times(slots, count, b, level, eta);
    }
  }

  @Override
  public void transposeTimes(
      int[] slots, int from, int to, double[][] vectors, int m, double[][] out) {
    for (int k = 0; k < m; k++) {
      transposeTimes(slots, from, to, vectors[k], out[k]);
    }
  }

  @Override
  public void transposeTimes(int[] slots, int count, double[] r, double[] out) {
    transposeTimes(slots, 0, count, r, out);
  }

  private void transposeTimes(int[] slots, int from, int to, double[] v, double[] out) {
    if (isCopied(slots, from, to)) {
      blocks.sum(from, to, (block, k) -> block.dot(k, v), out);
    } else {
      products.dots(slots, from, to, v, out);
    }

    double total = VECTORS.sum(v, 0, rows);
    for (int k = from; k < to; k++) {
      out[k] -= levels[slots[k]] * total;
    }
  }

  /** The blocks are about twice as fast as the matrix, but may be fewer than the threads. */
  private boolean isCopied(int[] slots, int from, int to) {
    return to > 0
        && 2 * blocks.count() >= products.partsFor(to - from)
        && blocks.hold(slots, from, to);
  }

  @Override
  public double l1Bound(int slot) {
    double stored = slot == 0 ? 0 : factors[slot] * entries.sumAbs(slot - 1, shifts[slot]);
    return stored + rows * Math.abs(levels[slot]);
  }

  @Override
  public void column(int slot, double[] h, double[] out) {
    Kernels.scale(-levels[slot], h, out);
    if (slot > 0) {
      entries.axpy(slot - 1, shifts[slot], factors[slot], h, out);
    }
  }

  @Override
  public int storedEntries(int slot, int[] rows, double[] values) {
    if (levels[slot] != 0) {
      return -1;
    }
    int count = entries.size(slot - 1);
    entries.copy(entries.start(slot - 1), count, rows, values, 0);
    for (int e = 0; e < count; e++) {
      values[e] = factors[slot] * (values[e] - shifts[slot]);
    }
    return count;
  }

  @Override
  public void gram(int[] slots, int from, int to, double[] h, double[][] out) {
    if (to - from < FEW_SLOTS || !Memory.isAmple(12.0 * entries(slots, to) + 8.0 * rows)) {
      border.fill(slots, from, to, h, out);
    } else {
      inRowOrder(Arrays.copyOf(slots, to)).gram(h, out);
    }
  }

  private SparseRows inRowOrder(int[] slots) {
    return new SparseRows(entries, rows, slots, factors, shifts, levels);
  }

  @Override
  public Optional<SparseGram> sparseGram(int[] slots, double[] h, int longestRow) {
    long stored = entries(slots, slots.length);
    if (stored < (long) ENTRIES_PER_COLUMN * slots.length
        || BYTES_PER_ENTRY * stored > 1L << 35
        || !Memory.isAmple((double) BYTES_PER_ENTRY * stored)) {
      return Optional.empty();
    }
    int[] lengths = new int[rows];
    long pairs = 0;
    for (int slot : slots) {
      for (int k = 0; slot > 0 && k < entries.size(slot - 1); k++) {
        pairs += 2 * lengths[entries.row(entries.start(slot - 1) + k)]++ + 1;
      }
    }
    return pairs > Math.min(longestRow * stored, Integer.MAX_VALUE - 8)
            || !Memory.isAmple((double) BYTES_PER_ENTRY * stored + Integer.BYTES * pairs)
        ? Optional.empty()
        : CompressedGram.pattern(this, h, inRowOrder(slots), slots, (int) (GRAM_SHARE * stored));
  }

  @Override
  public Cursor cursor(double[] h) {
    if (cursor == null) {
      cursor = new SparseCursor(blocks, rows, levels);
    }
    cursor.weigh(h);
    return cursor;
  }

  @Override
  public long entries(int[] slots, int count) {
    long sum = 0;
    for (int k = 0; k < count; k++) {
      sum += slots[k] == 0 ? 0 : entries.size(slots[k] - 1);
    }
    return sum;
  }
}
