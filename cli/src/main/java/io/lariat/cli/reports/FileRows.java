package io.lariat.cli.reports;

import io.lariat.formats.Dataset;
import java.util.Arrays;

/**
 * Matches a file's rows with those of its matrix, which lacks the dropped ones.
 *
 * @param count how many the file has
 * @param dropped the rising rows of the file that had a missing value
 * @param unseen the rising rows of the matrix that are to get no prediction
 */
public record FileRows(int count, int[] dropped, int[] unseen) {
  public static FileRows of(Dataset data) {
    int[] dropped = data.droppedRows();
    return new FileRows(data.x().rows() + dropped.length, dropped, data.unseenRows());
  }

  /** The matrix's row for one of the file's, or −1 if that has no prediction. */
  public int scored(int fileRow) {
    int earlier = -Arrays.binarySearch(dropped, fileRow) - 1;
    return earlier < 0 || Arrays.binarySearch(unseen, fileRow - earlier) >= 0
        ? -1
        : fileRow - earlier;
  }

  /** The number in the file, from 1, of one of the matrix's rows. */
  public int number(int row) {
    int place = row;
    for (int each : dropped) {
      place += each <= place ? 1 : 0;
    }
    return place + 1;
  }
}
