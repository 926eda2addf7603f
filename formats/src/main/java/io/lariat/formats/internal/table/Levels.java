package io.lariat.formats.internal.table;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The categories of a column, each of which may have several spellings. */
public final class Levels {
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(0|[1-9]\\d{0,30})(\\.\\d{0,30}|,\\d{1,2})?([eE][-+]\\d{1,3})?");
  private static final int DOUBLE_DIGITS = 17;

  private static final String MONTH = "(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\\.?";
  private static final Pattern DATE =
      Pattern.compile(
          "(?i)([a-z]{3,9},"
              + " )?(\\d{4}([-/.])\\d\\d?\\3\\d\\d?|(19|20)\\d\\d-(0[1-9]|1[0-2])|\\d\\d?([-/])\\d\\d?\\6(\\d\\d){1,2}|\\d\\d?\\."
              + " ?\\d\\d?\\. ?\\d{4}|\\d\\d\\.\\d\\d\\.\\d\\d|(\\d\\d?(st|nd|rd|th|\\.)?[- ]?)?"
              + MONTH
              + "[- ,]*(\\d\\d){1,2}|"
              + MONTH
              + " \\d\\d?(st|nd|rd|th)?,? \\d{4})(,?[ T]\\d\\d?:\\d\\d.{0,30})?");

  private final Map<String, Integer> exact = new HashMap<>();
  private final Map<String, Integer> byKey = new HashMap<>();

  public Levels(List<String> levels) {
    for (int k = 0; k < levels.size(); k++) {
      exact.putIfAbsent(levels.get(k), k);
      byKey.putIfAbsent(key(unescaped(levels.get(k))), k);
      byKey.putIfAbsent(key(levels.get(k)), k);
    }
  }

  /** The place of a word's level, or −1. */
  public int find(String word) {
    return exact.containsKey(word)
        ? exact.getOrDefault(word, -1)
        : byKey.getOrDefault(key(word), -1);
  }

  /** The first spelling of each level, in sort order. */
  public static List<String> distinct(Stream<String> words) {
    var keys = new HashSet<String>();
    return words.sorted().filter(word -> keys.add(key(word))).toList();
  }

  /** What TRUE and true have in common, or 2 and 2.0. A code such as 02 is not a spelling of 2. */
  public static String key(String word) {
    if (word.equalsIgnoreCase("true") || word.equalsIgnoreCase("false")) {
      return word.toLowerCase(Locale.ROOT);
    }
    if (!NUMBER.matcher(word).matches()) {
      return word;
    }
    BigDecimal number = new BigDecimal(word.replace(',', '.')).stripTrailingZeros();
    // Excel writes 0.1 as 0.10000000000000001.
    boolean padded = number.scale() > 0 && number.precision() == DOUBLE_DIGITS;
    return (padded ? BigDecimal.valueOf(number.doubleValue()).stripTrailingZeros() : number)
        .toPlainString();
  }

  /**
   * Points out the first two levels that differ only in case, which is more often a slip than a
   * distinction.
   */
  public static void reportCaseTwins(String place, List<String> levels, Consumer<String> notices) {
    var seen = new HashMap<String, String>();
    for (String level : levels) {
      String twin =
          seen.putIfAbsent(
              Normalizer.normalize(level, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT), level);
      if (twin != null) {
        notices.accept(
            place
                + " has levels that differ only in case or width, such as "
                + Cells.quoted(twin)
                + " and "
                + Cells.quoted(level)
                + "; they are kept apart");
        return;
      }
    }
  }

  /** Earlier releases left a workbook's escaped carriage returns in a model's names and levels. */
  static String unescaped(String word) {
    return word.replace("_x000D_", "").strip();
  }

  public static boolean areDates(List<String> words) {
    return !words.isEmpty() && words.stream().limit(1000).allMatch(DATE.asMatchPredicate());
  }

  /** What to say of a column that holds them. */
  public static String aboutDates(List<String> words) {
    return "holds dates, such as "
        + Cells.quoted(words.getFirst())
        + "; turn them into numbers, such as days from a start, or leave them out with --ignore, or"
        + " make each a category with --categorical";
  }
}
