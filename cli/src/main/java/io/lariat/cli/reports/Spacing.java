package io.lariat.cli.reports;

import java.util.stream.IntStream;

/** Chooses what to show of a sequence that is too long to show whole. */
final class Spacing {
  private static final int TABLE_ROWS = 12;

  private Spacing() {}

  /** At most so many indices below a count, evenly spaced from the first to the last. */
  static int[] evenly(int count, int most) {
    int shown = Math.min(count, most);
    return IntStream.range(0, shown)
        .map(k -> (int) (k * (count - 1L) / Math.max(shown - 1, 1)))
        .toArray();
  }

  /** The models that a table has rows for. */
  static int[] tableRows(int models) {
    return evenly(models, TABLE_ROWS);
  }

  /** What to say after the number of models, if the table leaves some out. */
  static String tableRemark(int models) {
    return models > TABLE_ROWS ? ", of which " + TABLE_ROWS + " are shown" : "";
  }
}
