package io.lariat.formats.internal.table;

import io.lariat.formats.FormatException;
import io.lariat.formats.internal.input.Amount;
import io.lariat.formats.internal.input.Input;
import io.lariat.formats.internal.input.Numbers;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * How one column writes its numbers, as learnt from its first cells.
 *
 * @param numbers its decimal mark
 * @param amounts whether its cells are read as {@link Amount}s
 * @param doubtsPoints whether a point may yet prove to separate thousands
 */
public record Notation(Numbers numbers, boolean amounts, boolean doubtsPoints) {
  public static final Notation PLAIN = new Notation(Numbers.PLAIN, false, false);

  /**
   * Decides the decimal mark by the column, and else by the file.
   *
   * @param fileLead the {@link #commaLead} of all the columns
   * @param semicolons whether those separate the fields, as they do where commas are decimal
   */
  public static Notation of(
      Input input, List<String> sample, long fileLead, boolean semicolons, ReadOptions options)
      throws FormatException {
    List<Amount> cells =
        sample.stream().filter(cell -> !options.missing.contains(cell)).map(Amount::of).toList();
    // Among words, such as "1-5%", an amount is one more word.
    boolean labels =
        sample.stream().anyMatch(Amount::mayBeLabel) && sample.stream().noneMatch(Amount::isNumber);
    if (labels) {
      return PLAIN;
    }
    boolean amounts = cells.stream().allMatch(Amount::isNumber);
    if (options.decimal != null) {
      return new Notation(new Numbers(options.decimal, true), amounts, false);
    }
    Optional<String> marked =
        cells.stream()
            .filter(cell -> cell.number().contains(",") && cell.isNumber())
            .map(Amount::number)
            .findFirst();
    long lead = commaLead(sample.stream().map(cell -> Amount.of(cell).number()));
    // Dollars and pounds are written with decimal points.
    lead =
        lead == 0 && cells.stream().anyMatch(cell -> cell.unit().matches("[$£]")) && !semicolons
            ? -1
            : lead == 0 ? fileLead : lead;
    if (lead == 0 && marked.isPresent() && !semicolons) {
      throw input.error(
          "holds numbers such as '"
              + marked.get()
              + "', whose comma may mark decimals or thousands; say which with --decimal comma or"
              + " --decimal point");
    }
    return lead > 0 || (lead == 0 && marked.isPresent())
        ? new Notation(new Numbers(',', true), amounts, false)
        : new Notation(
            new Numbers(
                '.', marked.isPresent() || cells.stream().anyMatch(cell -> !cell.unit().isEmpty())),
            amounts,
            lead == 0 && (semicolons || cells.stream().anyMatch(cell -> cell.unit().equals("€"))));
  }

  /** How many more cells read only with a decimal comma than only with a decimal point. */
  public static long commaLead(Stream<String> cells) {
    return cells
        .filter(cell -> (cell.contains(",") || cell.contains(".")) && !Amount.mayBeLabel(cell))
        .map(cell -> Amount.of(cell).number())
        .mapToLong(
            cell -> (Numbers.readsWithComma(cell) ? 1 : 0) - (Numbers.readsWithPoint(cell) ? 1 : 0))
        .sum();
  }
}
