package io.lariat.cli.options;

import io.lariat.cli.terminal.Words;
import java.util.List;

/**
 * A value that an option gives by name, as NAME=VALUE. The name may hold an equals sign, as an
 * indicator's does.
 */
record Assignment(String name, String value) {
  static boolean isAny(List<String> words) {
    return words.stream().anyMatch(word -> word.contains("="));
  }

  static List<Assignment> parse(String option, List<String> words) {
    return words.stream()
        .map(
            word -> {
              int sign = word.lastIndexOf('=');
              Words.refuseIf(
                  sign < 0,
                  option + " takes every value by name or none, and '" + word + "' has no name");
              return new Assignment(word.substring(0, sign).strip(), word.substring(sign + 1));
            })
        .toList();
  }
}
