package io.lariat.matrix.internal.dense;

import io.lariat.kernel.internal.ColumnKernels;
import io.lariat.kernel.internal.support.Memory;
import io.lariat.matrix.DenseMatrix;
import io.lariat.matrix.internal.design.Design;
import io.lariat.matrix.internal.design.Scaling;
import io.lariat.matrix.internal.parallel.Workers;
import java.lang.foreign.MemorySegment;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * {@link Design} over a matrix in row order, whose kernels read whole rows however few columns are
 * wanted. It copies the columns that passes use into column order, until they are too many.
 */
public final class PackedDesign implements Design {
  /** The copy never has room for more than this share of the columns. */
  private static final double LARGEST_SHARE = 0.5;

  /** Rows are copied this many at a time, so that neighbouring columns share their cache lines. */
  private static final int TILE_ROWS = 256;

  private final DenseMatrix x;
  private final Scaling scaling;
  private final Workers workers;
  private final DenseDesign whole;

  /** By slot: its slot in the copy, or 0. */
  private final int[] places;

  /** The column of x behind each column of the copy. */
  private final int[] columns;

  private final int[] translated;
  private int size;
  private @Nullable Copy copy;

  private record Copy(DenseMatrix matrix, Scaling scaling, DenseDesign design) {}

  public PackedDesign(DenseMatrix x, Scaling scaling, Workers workers) {
    this.x = x;
    this.scaling = scaling;
    this.workers = workers;
    whole = new DenseDesign(x, scaling, workers);
    places = new int[x.columns() + 1];
    translated = new int[places.length];
    columns = new int[(int) (LARGEST_SHARE * x.columns())];
  }

  /** A design that has some slots, and their numbers in it. */
  private record View(DenseDesign design, int[] slots) {}

  /** The copy if it has all of these slots, and otherwise the whole. */
  private View view(int[] slots, int from, int to) {
    return view(slots, from, to, translated);
  }

  private View view(int[] slots, int from, int to, int[] room) {
    for (int k = from; k < to; k++) {
      room[k] = places[slots[k]];
      if (room[k] == 0 && slots[k] > 0) {
        return new View(whole, slots);
      }
    }
    return copy == null ? new View(whole, slots) : new View(copy.design, room);
  }

  /** The same, once any of them that are missing have been copied, if they all fit. */
  private View packed(int[] slots, int count) {
    int missing = 0;
    for (int k = 0; k < count; k++) {
      missing += slots[k] > 0 && places[slots[k]] == 0 ? 1 : 0;
    }
    if (missing > 0 && size + missing <= columns.length && makeRoom(size + missing)) {
      int first = size;
      for (int k = 0; k < count; k++) {
        if (slots[k] > 0 && places[slots[k]] == 0) {
          columns[size] = slots[k] - 1;
          places[slots[k]] = ++size;
        }
      }
      fill(Objects.requireNonNull(copy), first);
    }
    return view(slots, 0, count);
  }

  private boolean makeRoom(int needed) {
    if (copy != null && needed <= copy.matrix.columns()) {
      return true;
    }
    int room = Math.min(Math.max(2 * needed, 16), columns.length);
    if (!Memory.isAmple((double) x.precision().bytes() * rows() * room)) {
      return false;
    }
    DenseMatrix matrix = DenseMatrix.zeros(rows(), room, x.precision());
    var units = new Scaling(new double[room], new double[room], new double[room]);
    for (int j = 0; copy != null && j < size; j++) {
      MemorySegment.copy(
          copy.matrix.segment(),
          copy.matrix.offset(0, j),
          matrix.segment(),
          matrix.offset(0, j),
          (long) x.precision().bytes() * rows());
      describe(units, j);
    }
    release();
    copy = new Copy(matrix, units, new DenseDesign(matrix, units, workers));
    return true;
  }

  private void describe(Scaling units, int j) {
    units.centres()[j] = scaling.centres()[columns[j]];
    units.scales()[j] = scaling.scales()[columns[j]];
    units.deviations()[j] = scaling.deviations()[columns[j]];
  }

  private void fill(Copy target, int first) {
    IntStream.range(first, size).forEach(j -> describe(target.scaling, j));
    ColumnKernels kernels = ColumnList.kernelsFor(x);
    workers.run(
        workers.partsFor(8L * rows() * (size - first)),
        (part, parts) -> {
          double[] tile = new double[TILE_ROWS];
          int end = Workers.boundary(rows(), part + 1, parts);
          for (int from = Workers.boundary(rows(), part, parts), count; from < end; from += count) {
            count = Math.min(TILE_ROWS, end - from);
            for (int j = first; j < size; j++) {
              kernels.read(x.segment(), x.offset(from, columns[j]), 0, 0, count, tile);
              target.matrix.setColumn(j, from, tile, count);
            }
          }
        });
  }

  @Override
  public void release() {
    if (copy != null) {
      copy.matrix.close();
      copy = null;
    }
  }

  @Override
  public int rows() {
    return x.rows();
  }

  @Override
  public double pass(int[] slots, int count, Pass pass, int points, double @Nullable [] gradient) {
    View view = packed(slots, count);
    return view.design.pass(view.slots, count, pass, points, gradient);
  }

  @Override
  public void passOverRuns(int[] slots, Pass pass, int[] runs, int count, double[] gradient) {
    whole.passOverRuns(slots, pass, runs, count, gradient);
  }

  @Override
  public void times(int[] slots, int count, double[] b, double[] eta) {
    View view = packed(slots, count);
    view.design.times(view.slots, count, b, eta);
  }

  @Override
  public double[] sumEach(int[] slots, int count, double[][] points, double[] eta, RowStep step) {
    View view = packed(slots, count);
    return view.design.sumEach(view.slots, count, points, eta, step);
  }

  @Override
  public void transposeTimes(
      int[] slots, int from, int to, double[][] vectors, int m, double[][] out) {
    // A short list is screening's candidates, which it asks for again at every λ.
    boolean worthCopying = from == 0 && 8 * to <= x.columns() && 2 * (size + to) <= columns.length;
    View view = worthCopying ? packed(slots, to) : view(slots, from, to);
    view.design.transposeTimes(view.slots, from, to, vectors, m, out);
  }

  @Override
  public boolean sharesPass(int count, int points) {
    return whole.sharesPass(count, points);
  }

  @Override
  public void timesEach(int[] slots, int count, double[][] points, double[][] etas) {
    View view = packed(slots, count);
    view.design.timesEach(view.slots, count, points, etas);
  }

  @Override
  public void transposeTimesEach(int[] slots, int count, double[][] vectors, double[][] out) {
    View view = view(slots, 0, count);
    view.design.transposeTimesEach(view.slots, count, vectors, out);
  }

  @Override
  public Optional<double[][]> pairGrams(int[] slots, double[] h, double[][] p) {
    return whole.pairGrams(slots, h, p);
  }

  @Override
  public Optional<double[][]> classGrams(int[] slots, double[] h, double[][] p) {
    return whole.classGrams(slots, h, p);
  }

  @Override
  public void scaledGram(int[] slots, double[] h, double[][] p, double[][] out) {
    // A slot comes once for each class, so the list may be longer than the usual room.
    View view = view(slots, 0, slots.length, new int[slots.length]);
    view.design.scaledGram(view.slots, h, p, out);
  }

  @Override
  public void column(int slot, double[] h, double[] out) {
    whole.column(slot, h, out);
  }

  @Override
  public Cursor cursor(double[] h) {
    return whole.cursor(h);
  }

  @Override
  public void gram(int[] slots, int from, int to, double[] h, double[][] out) {
    View view = packed(slots, to);
    view.design.gram(view.slots, from, to, h, out);
  }

  @Override
  public void addToGram(int[] slots, int count, int[] rows, double[] h, double[][] gram) {
    whole.addToGram(slots, count, rows, h, gram);
  }
}
