package io.lariat.matrix;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_INT_UNALIGNED;

import java.lang.foreign.MemorySegment;

/**
 * The shape of a caller's compressed columns or rows, with the words for its errors.
 *
 * @param line what is compressed, such as "column"
 * @param lines how many there are
 * @param place what an index gives, such as "row"
 * @param places how many there are
 */
record CompressedLines(String line, int lines, String place, int places) {
  /** Checks all that is in use of the segments, and returns a copy of the starts. */
  long[] check(MemorySegment starts, MemorySegment indices, MemorySegment values) {
    requireRoom("starts", starts, Integer.BYTES, lines + 1L);
    long[] copy = new long[lines + 1];
    for (int j = 0; j <= lines; j++) {
      copy[j] = starts.getAtIndex(JAVA_INT_UNALIGNED, j);
      if (j == 0 ? copy[j] != 0 : copy[j] < copy[j - 1]) {
        throw new IllegalArgumentException(
            "starts must begin at 0 and never fall, but starts[" + j + "] is " + copy[j]);
      }
    }
    requireRoom("indices", indices, Integer.BYTES, copy[lines]);
    requireRoom("values", values, Double.BYTES, copy[lines]);
    for (int j = 0; j < lines; j++) {
      checkLine(j, copy[j], copy[j + 1], indices, values);
    }
    return copy;
  }

  private void checkLine(int j, long from, long to, MemorySegment indices, MemorySegment values) {
    int last = -1;
    for (long k = from; k < to; k++) {
      int i = indices.getAtIndex(JAVA_INT_UNALIGNED, k);
      if (i <= last || i >= places) {
        throw new IllegalArgumentException(
            line
                + " "
                + j
                + " has "
                + place
                + " "
                + i
                + (i < 0 || i >= places
                    ? ", outside 0 to " + (places - 1)
                    : " after " + last + "; its indices must rise"));
      }
      double value = values.getAtIndex(JAVA_DOUBLE_UNALIGNED, k);
      if (!Double.isFinite(value)) {
        boolean byRows = line.equals("row");
        throw new NonFiniteEntryException(value, byRows ? j : i, byRows ? i : j);
      }
      last = i;
    }
  }

  private static void requireRoom(String name, MemorySegment segment, int bytes, long needed) {
    if (segment.byteSize() / bytes < needed) {
      throw new IllegalArgumentException(
          name
              + " holds "
              + segment.byteSize() / bytes
              + " numbers of "
              + bytes
              + " bytes, and needs "
              + needed);
    }
  }
}
