package io.lariat.formats.internal.dataset;

import io.lariat.formats.internal.table.Table;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Points out a last row that adds up the others, as the foot of a report does. */
final class TotalRow {
  /** So many numeric columns are enough to tell by. */
  private static final int COLUMNS = 12;

  private static final Pattern LABEL = Pattern.compile("(?i)(grand )?(totals?|sum):?");

  private TotalRow() {}

  static void report(Sources sources, Consumer<String> notices) {
    Table table = sources.features();
    Table responses = sources.responses();
    int[] features =
        IntStream.of(table.roles().features).filter(j -> j >= 0 && table.canRead(j)).toArray();
    double[] values = new double[table.rows()];
    boolean found =
        IntStream.of(sources.targets()).anyMatch(j -> shows(responses, j, values))
            || IntStream.of(features)
                .filter(j -> table.levels(j).isEmpty())
                .limit(COLUMNS)
                .anyMatch(j -> shows(table, j, values))
            || IntStream.of(features)
                .filter(j -> table.levels(j).stream().anyMatch(LABEL.asMatchPredicate()))
                .anyMatch(j -> shows(table, j, values));
    if (found) {
      notices.accept(
          table.source()
              + ", "
              + table.place(values.length - 1)
              + " looks like a row of totals, the sum of the others; it is read as data, so delete"
              + " it if it is one");
    }
  }

  private static boolean shows(Table table, int column, double[] values) {
    table.read(column, values);
    double last = values[values.length - 1];
    List<String> words = table.levels(column);
    if (words.isEmpty()) {
      return isSum(values);
    }
    return !Double.isNaN(last)
        && LABEL.matcher(words.get((int) last)).matches()
        && Arrays.stream(values).filter(code -> code == last).count() == 1;
  }

  /** A sum is no coincidence if it is larger than any term, or if it is exact in its fraction. */
  private static boolean isSum(double[] values) {
    double last = values[values.length - 1];
    double sum = 0;
    double size = 0;
    double largest = 0;
    int terms = 0;
    for (int i = 0; i < values.length - 1; i++) {
      if (Math.abs(values[i]) > 0) {
        sum += values[i];
        size += Math.abs(values[i]);
        largest = Math.max(largest, Math.abs(values[i]));
        terms++;
      }
    }
    double error = Math.abs(last - sum);
    // The terms may have been rounded after they were added.
    boolean large = Math.abs(last) > 1.5 * largest && error <= 0.002 * Math.abs(last);
    boolean exact = 2 * last != Math.rint(2 * last) && error <= 1e-12 * size;
    return terms >= 3 && (large || exact);
  }
}
