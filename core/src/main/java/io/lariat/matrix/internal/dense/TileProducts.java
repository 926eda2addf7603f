package io.lariat.matrix.internal.dense;

import static io.lariat.kernel.internal.Dispatch.VECTORS;

import io.lariat.blas.Blas;
import io.lariat.blas.NativeMatrix;
import io.lariat.kernel.internal.ColumnKernels;
import io.lariat.kernel.internal.support.Cancellation;
import io.lariat.matrix.DenseMatrix;
import io.lariat.matrix.internal.design.Scaling;
import io.lariat.matrix.internal.linalg.Scratch.Workspace;
import io.lariat.matrix.internal.parallel.Workers;
import java.util.Arrays;

/**
 * A dense design times several vectors at once, by {@code dgemm} on one centred tile after another.
 * A tile stays in the second cache, and its room is kept from call to call.
 */
final class TileProducts {
  /** Fewer vectors do not repay copying the tiles. */
  static final int FEWEST_VECTORS = 6;

  private static final int TILE_ROWS = 512;
  private static final int TILE_ENTRIES = 1 << 15;

  /** One thread's room for a tile, for its rows of the vectors, and for its sums. */
  private record Room(Workspace tile, Workspace vectors, Workspace sums) {}

  private final DenseMatrix x;
  private final Scaling scaling;
  private final Workers workers;
  private final ColumnKernels kernels;
  private final Room[] rooms;
  private final Workspace coefficients = new Workspace();
  private final double[] ones = new double[TILE_ROWS];
  private final int tileColumns;

  TileProducts(DenseMatrix x, Scaling scaling, Workers workers) {
    this.x = x;
    this.scaling = scaling;
    this.workers = workers;
    kernels = ColumnList.kernelsFor(x);
    rooms = new Room[workers.threads()];
    Arrays.setAll(rooms, _ -> new Room(new Workspace(), new Workspace(), new Workspace()));
    Arrays.fill(ones, 1);
    tileColumns = TILE_ENTRIES / Math.min(TILE_ROWS, x.rows());
  }

  /** {@link Design#timesEach}. */
  void times(int[] slots, int count, double[][] points, double[][] etas) {
    double[] factors = scaling.factors(slots, count);
    double[] scaled = new double[count];
    NativeMatrix b = coefficients.take(count, points.length);
    for (int m = 0; m < points.length; m++) {
      VECTORS.multiply(1, points[m], factors, scaled, 0, count);
      b.write(m, scaled, 0, count);
    }
    workers.run(
        parts(count, points.length),
        (part, parts) -> {
          int end = Workers.boundary(x.rows(), part + 1, parts);
          for (int from = Workers.boundary(x.rows(), part, parts), rows; from < end; from += rows) {
            rows = Math.min(TILE_ROWS, end - from);
            NativeMatrix product = rooms[part].vectors.take(rows, points.length);
            for (int first = 0; first < count; first += tileColumns) {
              NativeMatrix tile = pack(slots, first, count, from, rows, rooms[part]);
              Blas.gemm(
                  tile,
                  false,
                  b.block(first, 0, tile.columns(), b.columns()),
                  false,
                  first == 0 ? 0 : 1,
                  product);
            }
            for (int m = 0; m < points.length; m++) {
              product.read(m, etas[m], from, rows);
            }
          }
        });
  }

  /** {@link Design#transposeTimesEach}. Threads share out the longer side of the matrix. */
  void transposeTimes(int[] slots, int count, double[][] vectors, double[][] out) {
    boolean byColumns = count > x.rows();
    var sums =
        new NativeMatrix
            [Math.clamp(Math.max(count, x.rows()) / 8, 1, parts(count, vectors.length))];
    workers.run(
        sums.length,
        (part, parts) -> {
          int from = Workers.boundary(Math.max(count, x.rows()), part, parts);
          int to = Workers.boundary(Math.max(count, x.rows()), part + 1, parts);
          sums[part] =
              byColumns
                  ? sum(slots, from, to, 0, x.rows(), vectors, rooms[part])
                  : sum(slots, 0, count, from, to, vectors, rooms[part]);
        });
    double[] factors = scaling.factors(slots, count);
    double[] more = new double[count];
    for (int m = 0; m < vectors.length; m++) {
      for (int part = 0, at = 0; part < sums.length; at += sums[part++].rows()) {
        if (byColumns || part == 0) {
          sums[part].read(m, out[m], at, sums[part].rows());
        } else {
          sums[part].read(m, more, 0, count);
          VECTORS.axpy(1, more, out[m], 0, count);
        }
      }
      VECTORS.multiply(1, out[m], factors, out[m], 0, count);
    }
  }

  /** The products of a range of the centred slots with the vectors, over a range of the rows. */
  private NativeMatrix sum(
      int[] slots,
      int firstSlot,
      int endSlot,
      int firstRow,
      int endRow,
      double[][] vectors,
      Room room) {
    NativeMatrix sums = room.sums.take(endSlot - firstSlot, vectors.length);
    for (int from = firstRow, rows; from < endRow; from += rows) {
      rows = Math.min(TILE_ROWS, endRow - from);
      NativeMatrix right = room.vectors.take(rows, vectors.length);
      for (int m = 0; m < vectors.length; m++) {
        right.write(m, vectors[m], from, rows);
      }
      for (int first = firstSlot; first < endSlot; first += tileColumns) {
        NativeMatrix tile = pack(slots, first, endSlot, from, rows, room);
        NativeMatrix target = sums.block(first - firstSlot, 0, tile.columns(), vectors.length);
        Blas.gemm(tile, true, right, false, from == firstRow ? 0 : 1, target);
      }
    }
    return sums;
  }

  /** As many centred slots from the first on as fit a tile. */
  private NativeMatrix pack(int[] slots, int first, int end, int from, int rows, Room room) {
    Cancellation.check();
    NativeMatrix tile = room.tile.take(rows, Math.min(tileColumns, end - first));
    for (int i = 0; i < tile.columns(); i++) {
      int j = slots[first + i] - 1;
      if (j < 0) {
        tile.write(i, ones, 0, rows);
      } else {
        kernels.pack(
            x.segment(),
            x.offset(from, j),
            scaling.centres()[j],
            ones,
            0,
            rows,
            tile.data(),
            tile.offset(0, i));
      }
    }
    return tile;
  }

  private int parts(int count, int vectors) {
    return workers.partsFor((long) x.rows() * count * vectors / 4);
  }
}
