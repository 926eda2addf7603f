package io.lariat.formats.internal.input;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What stands for a missing value. An empty cell always does. */
public final class MissingWords {
  public static final MissingWords USUAL = new MissingWords(null);

  private static final Set<String> WORDS =
      Set.of("na", "nan", "-nan", "?", "n/a", "#n/a", "null", ".", "<na>");

  /** What a spreadsheet shows for a formula that has no value. */
  private static final Set<String> ERRORS =
      Set.of("#REF!", "#VALUE!", "#DIV/0!", "#NUM!", "#NAME?", "#NULL!", "#SPILL!", "#CALC!");

  /** The caller's own words, which must match exactly, or else null. */
  public final @Nullable List<String> chosen;

  private final double[] numbers;

  public MissingWords(@Nullable List<String> chosen) {
    this.chosen = chosen == null ? null : chosen.stream().map(String::strip).toList();
    numbers =
        Objects.requireNonNullElse(this.chosen, List.<String>of()).stream()
            .mapToDouble(Numbers.PLAIN::parse)
            .filter(Double::isFinite)
            .toArray();
  }

  public boolean contains(String cell) {
    return cell.isEmpty()
        || (chosen == null
            ? (cell.length() <= 4 && WORDS.contains(cell.toLowerCase(Locale.ROOT)))
                || ERRORS.contains(cell)
            : chosen.contains(cell));
  }

  /** Whether a number, however it is spelled, is one of the words. */
  public boolean contains(double value) {
    for (double number : numbers) {
      if (number == value) {
        return true;
      }
    }
    return false;
  }
}
