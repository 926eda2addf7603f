package io.lariat.formats.internal.input;

import java.math.BigDecimal;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A cell without what a spreadsheet's format puts around a number: a currency, a per cent sign,
 * brackets for a minus, or spaces between thousands.
 *
 * @param number what is left, which need not be a number
 * @param unit the currency or the per cent sign, or an empty string
 */
public record Amount(String number, String unit) {
  private static final String UNIT = "[A-Z]{0,2}\\p{Sc}|USD|EUR|GBP|CHF|JPY|kr\\.?|zł";
  private static final Pattern FORM =
      Pattern.compile(
          "(?<open>\\(?)(?<sign>[-+]?)(?:(?<before>"
              + UNIT
              + ") *)?(?<inner>[-+(]?)(?<digits>[\\d.,]+|\\d{1,3}(?:["
              + " \u202f\u2009'’]\\d{3}){1,6}(?:[.,]\\d+)?)\\)? *(?<after>%|"
              + UNIT
              + ")?\\)?");

  public static Amount of(String cell) {
    String text = cell.replace('\u2212', '-');
    Matcher form = FORM.matcher(text.length() > 60 ? "" : text);
    if (!form.matches() || (form.group("before") != null && form.group("after") != null)) {
      return new Amount(text, "");
    }
    String unit =
        Objects.requireNonNullElse(
            form.group("before"), Objects.requireNonNullElse(form.group("after"), ""));
    String signs = form.group("open") + form.group("sign") + form.group("inner");
    if (signs.length() > 1 || signs.equals("(") != text.contains(")")) {
      return new Amount(text, "");
    }
    return new Amount(
        signs.replace('(', '-') + form.group("digits").replaceAll("[^\\d.,]", ""), unit);
  }

  public boolean isNumber() {
    return Numbers.readsWithPoint(number) || Numbers.readsWithComma(number);
  }

  /** As {@link Numbers#parse}, with 5% as 0.05. */
  public double value(Numbers numbers) {
    double value = numbers.parse(number);
    return unit.equals("%") && Double.isFinite(value)
        ? BigDecimal.valueOf(value).movePointLeft(2).doubleValue()
        : value;
  }

  /** Whether a cell such as (5) or (1,2) is as likely to be a label as a negative number. */
  public static boolean mayBeLabel(String cell) {
    return cell.startsWith("(") && !cell.contains(".") && of(cell).unit.isEmpty();
  }

  /** Whether a cell is a number, whatever else its column holds. */
  public static boolean isNumber(String cell) {
    return !mayBeLabel(cell) && Amount.of(cell).isNumber();
  }
}
