package io.lariat.kernel.internal;

import java.lang.foreign.MemorySegment;

/** {@link RowKernels} that take one row at a time, as a column of the transpose. */
final class RowByRow implements RowKernels {
  private final ColumnKernels along;
  private final int columns;
  private final long step;

  RowByRow(ColumnKernels along, int columns, int entryBytes) {
    this.along = along;
    this.columns = columns;
    step = (long) columns * entryBytes;
  }

  @Override
  public void times(MemorySegment x, double[] b, double[] y, int from, int to) {
    for (int i = from; i < to; i++) {
      y[i] += along.dot(x, i * step, 0, b, 0, columns);
    }
  }

  @Override
  public void transposeTimes(
      MemorySegment x, int first, int last, double[] v, int from, int to, double[] out) {
    for (int i = from; i < to; i++) {
      along.axpy(x, i * step, 0, v[i], out, first, last);
    }
  }
}
