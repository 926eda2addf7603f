package io.lariat.formats.internal.dataset;

import io.lariat.formats.FormatException;
import io.lariat.formats.internal.input.Input;
import io.lariat.formats.internal.table.Cells;
import io.lariat.formats.internal.table.Levels;
import io.lariat.formats.internal.table.ReadOptions;
import io.lariat.formats.internal.table.Table;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Which rows end in an event.
 *
 * @param labels the statuses that are events; or none, if the column speaks for itself with 0 and
 *     1, or FALSE and TRUE
 */
public record Events(boolean[] happened, List<String> labels) {
  static Events read(Table table, KeptRows rows, ReadOptions options) throws FormatException {
    int column = table.roles().event;
    String place = KeptRows.place(table, column);
    List<String> words = table.levels(column);
    double[] values = rows.values(table, column);
    var keys = new HashSet<String>();
    List<String> statuses =
        KeptRows.labels(table, column, Arrays.stream(values).sorted())
            .sorted(words.isEmpty() ? (_, _) -> 0 : String.CASE_INSENSITIVE_ORDER)
            .filter(status -> keys.add(key(status)))
            .toList();
    List<String> named =
        options.positive == null ? options.eventLabels : named(options.positive, keys);
    boolean plain =
        named.isEmpty()
            && (Set.of("0", "1").containsAll(keys) || Set.of("false", "true").containsAll(keys));
    List<String> events =
        plain ? List.of("1", "true") : named.isEmpty() ? List.of(guess(place, statuses)) : named;
    Set<String> wanted = events.stream().map(Events::key).collect(Collectors.toSet());
    // Some of a model's words may be absent from other rows, but none that a user has just typed.
    if (!plain
        && (options.positive == null
            ? Collections.disjoint(keys, wanted)
            : !keys.containsAll(wanted))) {
      throw new FormatException(
          place
              + " holds "
              + Cells.some(statuses)
              + ", so "
              + Cells.some(events)
              + " cannot be the event; name that with --positive");
    }
    if (!plain) {
      report(statuses, wanted, options);
    }
    if (named.isEmpty()
        && (plain || key(events.getFirst()).matches("y|yes|t"))
        && namesSurvivors(table.roles().name(column))) {
      options.notices.accept(
          place
              + " is taken to mark events, though its name suggests the opposite; if it marks the"
              + " censored rows, name the other value with --positive");
    }
    var byValue = new HashMap<Double, Boolean>();
    boolean[] happened = new boolean[values.length];
    for (int i = 0; i < values.length; i++) {
      happened[i] =
          byValue.computeIfAbsent(
              values[i], value -> wanted.contains(key(KeptRows.label(words, value))));
    }
    return new Events(happened, plain ? List.of() : events);
  }

  private static String key(String status) {
    return Levels.key(Input.tidy(status)).toLowerCase(Locale.ROOT);
  }

  /** One status, or several with commas between. */
  private static List<String> named(String positive, Set<String> keys) {
    return keys.contains(key(positive)) ? List.of(positive) : List.of(positive.split(",", -1));
  }

  /** Of two statuses, the one whose words say so, and otherwise the larger or later. */
  private static String guess(String place, List<String> statuses) throws FormatException {
    if (statuses.size() > 2
        || (statuses.size() == 1 && StatusWords.sense(statuses.getFirst()) <= 0)) {
      throw new FormatException(
          place
              + " holds "
              + (statuses.size() == 1 ? "only " : "more than two values: ")
              + Cells.some(statuses)
              + "; name the event with --positive, and any other status is censored");
    }
    int lead = StatusWords.sense(statuses.getFirst()) - StatusWords.sense(statuses.getLast());
    return lead > 0 || (lead == 0 && Labels.isReversed(statuses))
        ? statuses.getFirst()
        : statuses.getLast();
  }

  /** As "censored" or "alive" does. "Survival status" does not. */
  private static boolean namesSurvivors(String column) {
    return column.matches(
        "(?i)(is|still|right)?[ _.]?(censor(ed)?|alive|living|survived|survivor)");
  }

  private static void report(List<String> statuses, Set<String> wanted, ReadOptions options) {
    List<String> events = statuses.stream().filter(status -> wanted.contains(key(status))).toList();
    List<String> others = statuses.stream().filter(status -> !events.contains(status)).toList();
    options.notices.accept(
        Cells.some(events)
            + (events.size() == 1 ? " is an event, and " : " are events, and ")
            + (others.isEmpty() ? "no row" : Cells.some(others))
            + (others.size() > 1 ? " are censored" : " is censored")
            + (options.positive == null ? "; --positive chooses" : ""));
  }
}
