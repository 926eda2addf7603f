package io.lariat.matrix.internal.indicator;

import io.lariat.kernel.internal.ColumnKernels;
import io.lariat.kernel.internal.Dispatch;
import io.lariat.kernel.internal.support.Cancellation;
import io.lariat.kernel.internal.support.Memory;
import io.lariat.matrix.DenseMatrix;
import io.lariat.matrix.internal.parallel.Workers;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntPredicate;

/**
 * The columns of a dense matrix that are mostly zeros, as indicators are, copied into compressed
 * columns and compressed rows. They need not hold only ones.
 */
public final class Indicators {
  /** A compressed entry costs about as much as this many dense ones. */
  private static final int ENTRY_COST = 6;

  // Fewer rows than this are not worth a look, and the look takes so many runs of so many rows.
  private static final int FEWEST_ROWS = 512;
  private static final int RUNS = 16;
  private static final int RUN_ROWS = 16;

  /** They must be this many, and a third of the columns. */
  private static final int FEWEST_COLUMNS = 16;

  private static final int BYTES_PER_ENTRY = 3 * (Integer.BYTES + Double.BYTES);
  private static final int PIECE = 2048;

  /** One column's entries that are not 0, by rising row. */
  private record Column(int[] rows, double[] values) {}

  private static final Column DENSE = new Column(new int[0], new double[0]);

  private final Column[] columns;

  // Each row's entries, by rising column.
  final int[] starts;
  final int[] features;
  final double[] values;

  private Indicators(Column[] columns, int rows) {
    this.columns = columns;
    starts = new int[rows + 2];
    for (Column column : columns) {
      for (int row : column.rows) {
        starts[row + 2]++;
      }
    }
    for (int i = 2; i < starts.length; i++) {
      starts[i] += starts[i - 1];
    }
    features = new int[starts[rows + 1]];
    values = new double[features.length];
    for (int j = 0; j < columns.length; j++) {
      addToRows(j);
    }
  }

  private void addToRows(int j) {
    Column column = columns[j];
    for (int e = 0; e < column.rows.length; e++) {
      int at = starts[column.rows[e] + 1]++;
      features[at] = j;
      values[at] = column.values[e];
    }
  }

  /**
   * Finds them among the columns that are allowed, unless they are too few to matter or there is no
   * room. The matrix must be in column order.
   */
  public static Optional<Indicators> of(DenseMatrix x, IntPredicate allowed, Workers workers) {
    if (x.rows() < FEWEST_ROWS || x.columns() < FEWEST_COLUMNS) {
      return Optional.empty();
    }
    ColumnKernels kernels =
        Dispatch.columns(x.precision() == DenseMatrix.Precision.FLOAT32, x.offset(1, 0));
    int[] chosen = new int[x.columns()];
    double[] sample = new double[RUN_ROWS];
    int[] listed = new int[RUN_ROWS + 1];
    int count = 0;
    double expected = 0;
    for (int j = 0; j < chosen.length; j++) {
      double share = allowed.test(j) ? sampledShare(x, j, kernels, sample, listed) : 1;
      chosen[count] = j;
      count += ENTRY_COST * share < 1 ? 1 : 0;
      expected += ENTRY_COST * share < 1 ? share * x.rows() : 0;
    }
    double most = 2.0 * count * x.rows() / ENTRY_COST;
    if (count < Math.max(FEWEST_COLUMNS, x.columns() / 3)
        || most >= Integer.MAX_VALUE
        || !Memory.isAmple(2 * BYTES_PER_ENTRY * expected + 32.0 * x.rows() * workers.threads())) {
      return Optional.empty();
    }
    var columns = new Column[x.columns()];
    Arrays.fill(columns, DENSE);
    int found = count;
    workers.run(
        workers.partsFor((long) x.rows() * found),
        (part, parts) -> {
          int longest = 2 * (x.rows() / ENTRY_COST);
          var room = new Column(new int[longest + PIECE], new double[longest + PIECE]);
          double[] piece = new double[PIECE];
          for (int i = part; i < found; i += parts) {
            columns[chosen[i]] = compress(x, chosen[i], kernels, piece, room);
          }
        });
    return Optional.of(new Indicators(columns, x.rows()));
  }

  /** The share of a sample that is not 0. It gives up on a column that is clearly dense. */
  private static double sampledShare(
      DenseMatrix x, int column, ColumnKernels kernels, double[] sample, int[] listed) {
    int stored = 0;
    for (int run = 0; run < RUNS && ENTRY_COST * stored < RUNS * RUN_ROWS; run++) {
      kernels.read(x.segment(), x.offset(run * (x.rows() / RUNS), column), 0, 0, RUN_ROWS, sample);
      stored += listEntries(sample, RUN_ROWS, 0, listed, 0);
    }
    return stored / (double) (RUNS * RUN_ROWS);
  }

  /** A column that overflows the room stays dense. */
  private static Column compress(
      DenseMatrix x, int j, ColumnKernels kernels, double[] piece, Column room) {
    Cancellation.check();
    int count = 0;
    for (int from = 0, length; from < x.rows(); from += length) {
      if (count > room.rows.length - PIECE) {
        return DENSE;
      }
      length = Math.min(PIECE, x.rows() - from);
      kernels.read(x.segment(), x.offset(from, j), 0, 0, length, piece);
      count = listEntries(piece, length, from, room.rows, count);
      for (int e = count - 1; e >= 0 && room.rows[e] >= from; e--) {
        room.values[e] = piece[room.rows[e] - from];
      }
    }
    return new Column(Arrays.copyOf(room.rows, count), Arrays.copyOf(room.values, count));
  }

  /** Without a branch, which no processor could predict. */
  private static int listEntries(double[] piece, int length, int from, int[] rows, int count) {
    int listed = count;
    for (int i = 0; i < length; i++) {
      long size = Double.doubleToRawLongBits(piece[i]) & Long.MAX_VALUE;
      rows[listed] = from + i;
      listed += (int) (-size >>> 63);
    }
    return listed;
  }

  @SuppressWarnings("ReferenceEquality") // An empty column is not the mark of a dense one.
  public boolean has(int column) {
    return columns[column] != DENSE;
  }

  /** y += a times a column, over a range of the rows. */
  public void axpy(int j, double a, double[] y, int from, int to) {
    Column column = columns[j];
    for (int e = find(column, from), end = find(column, to); e < end; e++) {
      y[column.rows[e]] += a * column.values[e];
    }
  }

  /** A column's product with v, over a range of the rows. */
  public double dot(int j, double[] v, int from, int to) {
    Column column = columns[j];
    // Two sums hide the latency of the additions.
    double even = 0;
    double odd = 0;
    int e = find(column, from);
    int last = find(column, to) - 1;
    for (; e < last; e += 2) {
      even += column.values[e] * v[column.rows[e]];
      odd += column.values[e + 1] * v[column.rows[e + 1]];
    }
    return even + odd + (e == last ? column.values[e] * v[column.rows[e]] : 0);
  }

  /** A column's first entry at or below a row. */
  private int find(Column column, int row) {
    if (row == 0 || row == starts.length - 2) {
      return row == 0 ? 0 : column.rows.length;
    }
    int at = Arrays.binarySearch(column.rows, row);
    return at < 0 ? -at - 1 : at;
  }
}
