package io.lariat.matrix.internal.dense;

import io.lariat.blas.NativeMatrix;
import io.lariat.matrix.internal.linalg.Scratch;
import java.lang.foreign.MemorySegment;

/** Native room for one matrix at a time, which grows as it must and is never cleared. */
final class Workspace {
  private MemorySegment room = MemorySegment.NULL;

  /** A matrix whose entries mean nothing yet, in place of any earlier one. */
  NativeMatrix take(int rows, int columns) {
    if (room.byteSize() < (long) Double.BYTES * rows * columns) {
      boolean grows = room.byteSize() > 0;
      room =
          (columns == 1
                  ? Scratch.matrix(grows ? rows + rows / 2 : rows, 1)
                  : Scratch.matrix(rows, grows ? columns + columns / 2 : columns))
              .data();
    }
    return new NativeMatrix(room, rows, columns, rows);
  }
}
