package io.lariat.formats.internal.table;

import io.lariat.formats.internal.input.Amount;
import io.lariat.formats.internal.input.Numbers;
import java.util.Collection;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What a file says about the types of its cells.
 *
 * @param byColumn whether a whole column has one type, and nulls of its own, as in Parquet;
 *     otherwise each cell has a type
 * @param holdsNumbers whether anything in the file is stored as a number. If not, being text says
 *     nothing about a cell.
 */
public record Typing(boolean byColumn, boolean holdsNumbers) {
  private static final Pattern CODE = Pattern.compile("0\\d+");

  /** No list such as "1,2" starts so, or has such a part. */
  private static final Pattern DECIMAL_COMMA = Pattern.compile("[-+(].*|0,.*|.*,0\\d+");

  /** Whether a word is digits with a leading 0, as a postcode is and a quantity is not. */
  public static boolean isCode(String word) {
    return CODE.matcher(word).matches();
  }

  /**
   * Whether a feature's words are categories, though some could be read as numbers.
   *
   * @param mixed whether it also has cells that are stored as numbers
   */
  boolean makesCategories(Collection<String> words, boolean mixed) {
    if (words.stream().anyMatch(Typing::isMeasurement)) {
      return false;
    } else if (words.stream().anyMatch(Typing::isCode)) {
      return true;
    }
    // Spreadsheets are full of whole numbers that are text by accident.
    return holdsNumbers
        && !mixed
        && (byColumn || hasLists(words) || !words.stream().allMatch(Amount::isNumber));
  }

  /** Whether commas in some words could as well separate codes, as in "1,2", as mark decimals. */
  boolean hasLists(Collection<String> words) {
    return holdsNumbers
        && words.stream().noneMatch(Typing::isMeasurement)
        && words.stream()
            .anyMatch(
                word ->
                    word.contains(",")
                        && Numbers.readsWithComma(word)
                        && !Numbers.readsWithPoint(word));
  }

  /**
   * As {@link Notation#commaLead}, of a sheet's text. Words that may be lists show nothing, and
   * stored numbers favour a point.
   */
  public long commaLead(Stream<String> words) {
    long lead = Notation.commaLead(words.filter(word -> !holdsNumbers || isMeasurement(word)));
    return lead == 0 && holdsNumbers ? -1 : lead;
  }

  /** Whether a word is a number with a sign, a fraction or a unit. */
  private static boolean isMeasurement(String word) {
    Amount amount = Amount.of(word);
    return amount.isNumber()
        && (!amount.unit().isEmpty()
            || word.contains(".")
            || DECIMAL_COMMA.matcher(word).matches());
  }
}
