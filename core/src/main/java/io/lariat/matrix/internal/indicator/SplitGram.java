package io.lariat.matrix.internal.indicator;

import static io.lariat.kernel.internal.Dispatch.VECTORS;
import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;

import io.lariat.blas.NativeMatrix;
import io.lariat.kernel.Kernels;
import io.lariat.matrix.internal.linalg.CrossProducts;
import io.lariat.matrix.internal.parallel.Workers;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.Comparator;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A weighted Gram matrix that takes each column by its kind. The dense ones go through {@link
 * CrossProducts}, and as each of their panels passes, every stored entry of the {@link Indicators}
 * is multiplied by the rest of its row.
 */
public final class SplitGram {
  private final Indicators indicators;

  // The positions of each kind, and by feature its place among the compressed ones, or −1.
  private final int[] dense;
  private final int[] compressed;
  private final int[] places;

  /** Takes the feature at each position, or any other number for a column that is not x's. */
  public SplitGram(Indicators indicators, int[] features, int count, int columns) {
    this.indicators = indicators;
    places = new int[columns];
    Arrays.fill(places, -1);
    int[] others = new int[count];
    int found = 0;
    for (int i = 0; i < count; i++) {
      if (features[i] >= 0 && features[i] < columns && indicators.has(features[i])) {
        places[features[i]] = i;
        found++;
      } else {
        others[i - found] = i;
      }
    }
    dense = Arrays.copyOf(others, count - found);
    compressed = new int[found];
    for (int j = 0, place = 0; j < columns; j++) {
      if (places[j] >= 0) {
        compressed[place] = places[j];
        places[j] = place++;
      }
    }
  }

  /** The rising positions whose columns the panels must hold. */
  public int[] densePositions() {
    return dense;
  }

  /**
   * Overwrites the leading block of {@code out}. Returns the weighted sum of each column, and then
   * that of the weights.
   *
   * @param rows the rows to take, or null for the first {@code count}
   * @param panels write the dense columns, times the roots of the weights, and then those roots
   * @param centres by position, what to subtract from a compressed column
   */
  public double[] compute(
      int @Nullable [] rows,
      int count,
      Supplier<CrossProducts.Source> panels,
      double[] centres,
      Workers workers,
      double[][] out) {
    int width = dense.length + 1;
    double[][] corner = new double[width][width];
    var parts = new ConcurrentLinkedQueue<Part>();

    CrossProducts.compute(
        count,
        width,
        workers,
        corner,
        () -> {
          var part = new Part(panels.get(), rows);
          parts.add(part);
          return part;
        });
    Part[] sorted = parts.toArray(new Part[0]);
    Arrays.sort(sorted, Comparator.comparingInt(part -> part.firstRow));
    for (int a = 0; a < compressed.length; a++) {
      for (int part = 1; part < sorted.length; part++) {
        Kernels.axpy(1, sorted[part].withDense[a], sorted[0].withDense[a]);
        Kernels.axpy(1, sorted[part].withEachOther[a], sorted[0].withEachOther[a]);
      }
    }
    return assemble(corner, sorted[0], centres, out);
  }

  private double[] assemble(double[][] corner, Part sums, double[] centres, double[][] out) {
    int ones = dense.length;
    double[] withOnes = new double[ones + compressed.length + 1];
    withOnes[withOnes.length - 1] = corner[ones][ones];
    for (int a = 0; a < dense.length; a++) {
      withOnes[dense[a]] = corner[a][ones];
      for (int b = 0; b < dense.length; b++) {
        out[dense[a]][dense[b]] = corner[a][b];
      }
    }
    double[] totals = new double[compressed.length];
    for (int a = 0; a < compressed.length; a++) {
      int at = compressed[a];
      double[] mixed = sums.withDense[a];
      totals[a] = mixed[ones];
      Kernels.axpy(-centres[at], corner[ones], mixed);
      for (int b = 0; b < dense.length; b++) {
        out[at][dense[b]] = mixed[b];
        out[dense[b]][at] = mixed[b];
      }
      for (int b = 0; b <= a; b++) {
        double entry =
            sums.withEachOther[a][b]
                - centres[at] * totals[b]
                - centres[compressed[b]] * mixed[ones];
        out[at][compressed[b]] = entry;
        out[compressed[b]][at] = entry;
      }
      out[at][at] = Math.max(out[at][at], 0);
      withOnes[at] = mixed[ones];
    }
    return withOnes;
  }

  /** One thread's sums for the compressed columns. */
  private final class Part implements CrossProducts.Source {
    /** The panel is turned into rows so many at a time. */
    private static final int STRIP = 32;

    final double[][] withDense = new double[compressed.length][dense.length + 1];
    final double[][] withEachOther = CrossProducts.triangle(compressed.length);
    int firstRow = Integer.MAX_VALUE;

    private final CrossProducts.Source source;
    private final int @Nullable [] rows;
    private final double[][] strip = new double[STRIP][dense.length + 1];
    private final double[] column = new double[STRIP];
    private final int[] rowPlaces = new int[compressed.length + 1];
    private final double[] rowValues = new double[rowPlaces.length];

    Part(CrossProducts.Source source, int @Nullable [] rows) {
      this.source = source;
      this.rows = rows;
    }

    @Override
    public void fill(int first, int count, NativeMatrix panel) {
      source.fill(first, count, panel);
      firstRow = Math.min(firstRow, first);
      for (int from = 0; from < count; from += STRIP) {
        int length = Math.min(STRIP, count - from);
        for (int b = 0; b <= dense.length; b++) {
          MemorySegment.copy(panel.data(), JAVA_DOUBLE, panel.offset(from, b), column, 0, length);
          for (int i = 0; i < length; i++) {
            strip[i][b] = column[i];
          }
        }
        for (int i = 0; i < length; i++) {
          addRow(rows == null ? first + from + i : rows[first + from + i], strip[i]);
        }
      }
    }

    private void addRow(int row, double[] denseRow) {
      double root = denseRow[dense.length];
      int length = 0;
      for (int e = indicators.starts[row]; e < indicators.starts[row + 1]; e++) {
        rowPlaces[length] = places[indicators.features[e]];
        rowValues[length] = root * indicators.values[e];
        length += rowPlaces[length] >= 0 ? 1 : 0;
      }
      for (int e = 0; e < length; e++) {
        VECTORS.axpy(rowValues[e], denseRow, withDense[rowPlaces[e]], 0, denseRow.length);
        double[] sums = withEachOther[rowPlaces[e]];
        for (int other = 0; other <= e; other++) {
          sums[rowPlaces[other]] += rowValues[e] * rowValues[other];
        }
      }
    }
  }
}
