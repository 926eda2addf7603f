package io.lariat.cli.options;

import io.lariat.cli.terminal.Topic;
import io.lariat.cli.terminal.Words;
import io.lariat.formats.DataReader;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Option;

/** The options that say how columns become features. */
@Topic(Topic.Heading.DESIGN)
final class DesignOptions {
  @Option(
      names = "--categorical",
      split = ",",
      paramLabel = "NAME",
      description = "Read these columns as categories, even if they hold numbers.")
  private List<String> categorical = new ArrayList<>();

  @Option(
      names = "--numeric",
      split = ",",
      paramLabel = "NAME",
      description =
          "Read these columns as numbers, though the file stores them as text or categories.")
  private List<String> numeric = new ArrayList<>();

  @Option(
      names = "--reference",
      split = ",",
      paramLabel = "NAME=LEVEL",
      description =
          "Give this level of a text column no indicator. The default is the first in sort order.")
  private List<String> references = new ArrayList<>();

  @Option(
      names = "--all-levels",
      description = "Give every level an indicator, so that their spelling does not matter.")
  private boolean allLevels;

  @Option(
      names = "--interactions",
      split = ",",
      paramLabel = "A:B",
      description = "Add the products of these columns. Give all for every pair.")
  private List<String> interactions = new ArrayList<>();

  DataReader apply(DataReader reader) {
    return reader
        .categorical(categorical)
        .numeric(numeric)
        .references(references())
        .allLevels(allLevels)
        .allInteractions(interactions.contains("all"))
        .interactions(
            interactions.stream()
                .filter(term -> !term.equals("all"))
                .map(term -> List.of(term.split(":", -1)))
                .toList());
  }

  /** A level may hold commas and equals signs, as (18,25] and &gt;=65 do. */
  private Map<String, String> references() {
    var levels = new LinkedHashMap<String, String>();
    for (String piece : references) {
      int sign = piece.indexOf('=');
      if (sign > 0) {
        String name = piece.substring(0, sign).strip();
        Words.refuseIf(
            levels.put(name, piece.substring(sign + 1)) != null,
            "--reference names '" + name + "' twice");
      } else {
        Words.refuseIf(levels.isEmpty(), "--reference takes NAME=LEVEL, and not '" + piece + "'");
        levels.merge(levels.lastEntry().getKey(), "," + piece, String::concat);
      }
    }
    return levels;
  }
}
