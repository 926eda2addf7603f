package io.lariat.matrix.internal.gemm;

import io.lariat.blas.Blas;
import io.lariat.blas.NativeMatrix;
import io.lariat.kernel.Kernels;
import io.lariat.kernel.internal.ColumnKernels;
import io.lariat.kernel.internal.Dispatch;
import io.lariat.matrix.DenseMatrix;
import io.lariat.matrix.internal.dense.ColumnList;
import io.lariat.matrix.internal.linalg.Scratch;
import io.lariat.matrix.internal.parallel.Workers;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;

/**
 * {@link BatchProducts} for a matrix that OpenBLAS cannot read, such as one of floats. One tile
 * after another is widened to doubles, in cache. Every tile has the same shape, with zeros beyond
 * the edges.
 */
final class WidenedProducts implements BatchProducts {
  private static final int TILE_ENTRIES = 1 << 15;
  private static final int MOST_TILE_COLUMNS = 128;

  /** One thread's buffers: a tile, the vectors along its rows, and along each strip of columns. */
  private record Room(NativeMatrix tile, NativeMatrix perRow, NativeMatrix[] perColumn) {}

  private final DenseMatrix x;
  private final Workers workers;
  private final boolean byRows;
  private final ColumnKernels kernels;
  private final int height;
  private final int width;
  private final Room[] rooms;
  private final double[] ones;
  private final double[] partial;
  private final double[][] inputs;
  private final double[][] outputs;
  private final Workers.Job timesJob = this::timesPart;
  private final Workers.Job transposeJob = this::transposePart;

  WidenedProducts(DenseMatrix x, int vectors, Workers workers) {
    this.x = x;
    this.workers = workers;
    byRows = ColumnList.isInRowOrder(x);
    kernels =
        Dispatch.columns(x.precision() == DenseMatrix.Precision.FLOAT32, x.precision().bytes());
    width = evenPart(x.columns(), MOST_TILE_COLUMNS);
    height = evenPart(x.rows(), TILE_ENTRIES / width);
    rooms =
        new Room
            [Math.min(
                workers.partsFor((long) x.rows() * x.columns() * vectors),
                Math.ceilDiv(x.rows(), height))];
    for (int part = 0; part < rooms.length; part++) {
      var perColumn = new NativeMatrix[Math.ceilDiv(x.columns(), width)];
      Arrays.setAll(perColumn, _ -> Scratch.matrix(width, vectors));
      rooms[part] =
          new Room(
              byRows ? Scratch.matrix(width, height) : Scratch.matrix(height, width),
              Scratch.matrix(height, vectors),
              perColumn);
    }
    ones = new double[byRows ? height * width : height];
    Arrays.fill(ones, 1);
    partial = new double[width];
    inputs = new double[vectors][];
    outputs = new double[vectors][];
  }

  /** The length of the fewest equal parts that are no longer than a limit, in whole vectors. */
  private static int evenPart(int length, int limit) {
    int part = Math.ceilDiv(length, Math.ceilDiv(length, limit));
    return part == length ? part : part + 7 & ~7;
  }

  @Override
  public int vectors() {
    return inputs.length;
  }

  @Override
  public void times(double[][] betas, double[][] out) {
    System.arraycopy(out, 0, outputs, 0, outputs.length);
    NativeMatrix[] strips = rooms[0].perColumn;
    for (int strip = 0; strip < strips.length; strip++) {
      load(betas, strip * width, columnsOf(strip), strips[strip]);
    }
    workers.run(rooms.length, timesJob);
  }

  @Override
  public void transposeTimes(double[][] rs, double[][] out) {
    System.arraycopy(rs, 0, inputs, 0, inputs.length);
    workers.run(rooms.length, transposeJob);
    for (int k = 0; k < out.length; k++) {
      Arrays.fill(out[k], 0);
      for (Room room : rooms) {
        for (int strip = 0; strip < room.perColumn.length; strip++) {
          room.perColumn[strip].read(k, partial, 0, width);
          Kernels.axpy(1, partial, 0, out[k], strip * width, columnsOf(strip));
        }
      }
    }
  }

  private void timesPart(int part, int parts) {
    Room room = rooms[part];
    for (int band = part; band < Math.ceilDiv(x.rows(), height); band += parts) {
      for (int strip = 0; strip < room.perColumn.length; strip++) {
        widen(band, strip, room.tile);
        Blas.gemm(
            room.tile, byRows, rooms[0].perColumn[strip], false, Math.min(strip, 1), room.perRow);
      }
      for (int k = 0; k < outputs.length; k++) {
        room.perRow.read(k, outputs[k], band * height, rowsOf(band));
      }
    }
  }

  private void transposePart(int part, int parts) {
    Room room = rooms[part];
    for (int band = part; band < Math.ceilDiv(x.rows(), height); band += parts) {
      load(inputs, band * height, rowsOf(band), room.perRow);
      for (int strip = 0; strip < room.perColumn.length; strip++) {
        widen(band, strip, room.tile);
        Blas.gemm(
            room.tile, !byRows, room.perRow, false, band == part ? 0 : 1, room.perColumn[strip]);
      }
    }
  }

  private static void load(double[][] vectors, int from, int length, NativeMatrix buffer) {
    if (length < buffer.rows()) {
      buffer.data().fill((byte) 0);
    }
    for (int k = 0; k < vectors.length; k++) {
      buffer.write(k, vectors[k], from, length);
    }
  }

  /** In row order the tile holds the transpose, so that both sides are read along memory. */
  private void widen(int band, int strip, NativeMatrix tile) {
    int rows = rowsOf(band);
    int columns = columnsOf(strip);
    if (rows < height || columns < width) {
      tile.data().fill((byte) 0);
    }
    MemorySegment data = x.segment();
    long corner = x.offset(band * height, strip * width);
    long step = byRows ? x.offset(1, 0) : x.offset(0, 1);
    // Whole rows follow each other in the matrix as they do in the tile, so they are one line.
    int lines = !byRows ? columns : width == x.columns() ? 1 : rows;
    int length = rows * columns / lines;
    for (int line = 0; line < lines; line++) {
      kernels.pack(
          data, corner + line * step, 0, ones, 0, length, tile.data(), tile.offset(0, line));
    }
  }

  private int rowsOf(int band) {
    return Math.min(height, x.rows() - band * height);
  }

  private int columnsOf(int strip) {
    return Math.min(width, x.columns() - strip * width);
  }
}
