package io.lariat.formats.internal.dataset;

import io.lariat.formats.FormatException;
import io.lariat.formats.internal.input.Limits;
import io.lariat.formats.internal.input.Numbers;
import io.lariat.formats.internal.table.Cells;
import io.lariat.formats.internal.table.Levels;
import io.lariat.formats.internal.table.Table;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A response of labels, coded from 0.
 *
 * @param y the codes
 * @param classes the label of each class
 */
public record Labels(double[] y, List<String> classes) {
  /** Pairs whose positive word sorts first. */
  private static final Set<List<String>> REVERSED =
      Set.of(
          List.of("case", "control"),
          List.of("ja", "nein"),
          List.of("+", "-"),
          List.of("ok", "not ok"));

  /** Codes a column's values, which index {@code levels} if it holds text. */
  static Labels of(String place, double[] values, List<String> levels, @Nullable String positive)
      throws FormatException {
    double[] distinct =
        Arrays.stream(values)
            .map(value -> value + 0.0)
            .distinct()
            .limit(Limits.LEVELS)
            .sorted()
            .toArray();
    DoubleFunction<String> label = value -> KeptRows.label(levels, value);
    var words = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    Arrays.stream(distinct).mapToObj(label).forEach(words::add);
    List<String> classes =
        levels.isEmpty() ? Arrays.stream(distinct).mapToObj(label).toList() : List.copyOf(words);
    if (classes.size() != 2) {
      throw new FormatException(
          place
              + " must hold two classes, but it holds "
              + (classes.size() == 1 ? "only " : "")
              + classes.stream().limit(5).map(Cells::quoted).collect(Collectors.joining(", "))
              + (classes.size() > 5 ? " and more" : "")
              + (classes.size() > 2 ? "; for more classes, give --family multinomial" : ""));
    }
    if (positive != null && classes.stream().noneMatch(word -> same(word, positive))) {
      throw new FormatException(
          place
              + " holds "
              + String.join(" and ", classes)
              + ", so '"
              + positive
              + "' cannot be the positive class");
    }
    boolean reversed = positive != null ? same(classes.getFirst(), positive) : isReversed(classes);
    List<String> ordered = reversed ? classes.reversed() : classes;
    double[] codes =
        Arrays.stream(distinct)
            .map(value -> label.apply(value).equalsIgnoreCase(ordered.getLast()) ? 1 : 0)
            .toArray();
    return new Labels(
        Arrays.stream(values)
            .map(value -> codes[Arrays.binarySearch(distinct, value + 0.0)])
            .toArray(),
        ordered);
  }

  /** Whether, of two labels in sort order, the first is the positive one. */
  static boolean isReversed(List<String> sorted) {
    return REVERSED.contains(sorted.stream().map(word -> word.toLowerCase(Locale.ROOT)).toList());
  }

  private static boolean same(String label, String given) {
    double number = Numbers.PLAIN.parse(given);
    return label.equalsIgnoreCase(Double.isFinite(number) ? Numbers.plain(number) : given.strip());
  }

  /** Codes any number of labels, in sort order. */
  static Labels ofMany(String place, double[] values, List<String> levels) throws FormatException {
    double[] distinct =
        Arrays.stream(values).map(value -> value + 0.0).distinct().sorted().toArray();
    List<String> spellings =
        Arrays.stream(distinct).mapToObj(value -> KeptRows.label(levels, value)).toList();
    List<String> classes = levels.isEmpty() ? spellings : Levels.distinct(spellings.stream());
    if (classes.size() < 2 || classes.size() > Math.max(20, values.length / 2)) {
      throw new FormatException(
          place
              + " must hold a few classes, but it holds "
              + classes.size()
              + " different value(s) in "
              + values.length
              + " rows");
    }
    int[] codes = spellings.stream().mapToInt(new Levels(classes)::find).toArray();
    return new Labels(
        Arrays.stream(values)
            .map(value -> codes[Arrays.binarySearch(distinct, value + 0.0)])
            .toArray(),
        classes);
  }

  /** Codes a column by a model's classes, of which it need not hold all. */
  static Labels ofKnown(Table from, int column, KeptRows rows, List<String> classes)
      throws FormatException {
    List<String> words = from.levels(column);
    var exact = new Levels(classes);
    var anyCase =
        new Levels(classes.stream().map(label -> label.toLowerCase(Locale.ROOT)).toList());
    var found = new HashMap<Double, Integer>();
    double[] codes = rows.values(from, column);
    for (int i = 0; i < codes.length; i++) {
      int code =
          found.computeIfAbsent(
              codes[i],
              value -> {
                String label = KeptRows.label(words, value);
                return exact.find(label) >= 0
                    ? exact.find(label)
                    : anyCase.find(label.toLowerCase(Locale.ROOT));
              });
      if (code < 0) {
        throw KeptRows.error(
            from,
            rows.tableRow(i),
            column,
            "holds "
                + Cells.quoted(KeptRows.label(words, codes[i]))
                + ", which is none of the model's classes, "
                + Cells.some(classes)
                + "; call it missing with --na, and give --missing drop");
      }
      codes[i] = code;
    }
    return new Labels(codes, classes);
  }
}
