package io.lariat.cli;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import picocli.CommandLine;

/** The command line's spelling of numbers and constants. */
final class Words {
  private Words() {}

  static String of(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  static <E extends Enum<E>> E parse(Class<E> type, String text) {
    List<E> constants = List.of(type.getEnumConstants());
    return constants.stream()
        .filter(constant -> of(constant).equalsIgnoreCase(text.strip()))
        .findFirst()
        .orElseThrow(
            () ->
                new CommandLine.TypeConversionException(
                    "'"
                        + text
                        + "' is not one of "
                        + constants.stream().map(Words::of).collect(Collectors.joining(", "))));
  }

  static double number(String text) {
    try {
      return Double.parseDouble(text.strip().replaceFirst("(?i)inf(inity)?$", "Infinity"));
    } catch (NumberFormatException e) {
      throw new CommandLine.TypeConversionException("'" + text + "' is not a number");
    }
  }

  /** A user's text, without the characters that a terminal or XML would act on or refuse. */
  static String printable(String text) {
    return text.replaceAll("[\\p{Cc}\\x{FFFE}\\x{FFFF}]", " ");
  }
}
