package io.lariat.formats.internal.table;

import io.lariat.formats.FormatException;
import java.text.Normalizer;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds a file's columns by their names, whatever the case and spacing. */
final class Names {
  private final String source;
  private final List<String> names;
  private final boolean named;
  private final Map<String, Integer> exact = new HashMap<>();
  private final Map<String, Integer> loose = new HashMap<>();

  /** The names are the file's own, or else V1, V2 and so on. */
  Names(String source, List<String> names, boolean named) throws FormatException {
    this.source = source;
    this.names = names;
    this.named = named;
    for (int j = 0; j < names.size(); j++) {
      Integer earlier = exact.put(names.get(j), j);
      if (earlier != null) {
        throw new FormatException(
            source
                + ": columns "
                + (earlier + 1)
                + " and "
                + (j + 1)
                + " are both named '"
                + names.get(j)
                + "'; rename one");
      }
    }
  }

  /** The column of exactly this name, or −1. */
  int exactly(String name) {
    return exact.getOrDefault(name, -1);
  }

  boolean has(String name) {
    return exact.containsKey(name) || loosely(name) != null;
  }

  /** The column of this name, or −1 for null. */
  int find(@Nullable String name) throws FormatException {
    return find(name, "");
  }

  /** The same, with a remedy to end the message if there is none. */
  int find(@Nullable String name, String remedy) throws FormatException {
    if (name == null || exact.containsKey(name)) {
      return name == null ? -1 : exactly(name);
    }
    Integer found = loosely(name);
    if (found == null) {
      throw new FormatException(
          source + " has no column '" + name + "'" + remedy + "; " + suggestion(name));
    }
    if (found < 0) {
      throw new FormatException(
          source + " has several columns like '" + name + "'; spell it exactly");
    }
    return found;
  }

  int[] findEach(List<String> wanted, String remedy) throws FormatException {
    int[] found = new int[wanted.size()];
    for (int k = 0; k < found.length; k++) {
      found[k] = find(wanted.get(k), remedy);
    }
    return found;
  }

  /** It is −1 if several columns are like the name. */
  private @Nullable Integer loosely(String name) {
    if (loose.isEmpty()) {
      exact.forEach((key, j) -> loose.merge(simplified(key), j, (_, _) -> -1));
    }
    return loose.get(simplified(name));
  }

  private String suggestion(String name) {
    if (!named) {
      return "no header was found, so its columns are V1 to V"
          + names.size()
          + " (--header yes overrides that)";
    }
    String nearest =
        Collections.min(
            names, Comparator.comparingInt(other -> distance(simplified(name), simplified(other))));
    return distance(simplified(name), simplified(nearest)) <= Math.max(2, name.length() / 3)
            && name.length() > 2
        ? "did you mean '" + nearest + "'?"
        : "its columns are "
            + String.join(", ", names.subList(0, Math.min(names.size(), 12)))
            + (names.size() > 12 ? ", ..., " + names.getLast() : "");
  }

  private static String simplified(String name) {
    return Normalizer.normalize(Levels.unescaped(name), Normalizer.Form.NFC)
        .toLowerCase(Locale.ROOT)
        .replaceAll("[\\s_]+", "");
  }

  /** The number of insertions, deletions and replacements between two names. */
  private static int distance(String a, String b) {
    int[] row = IntStream.rangeClosed(0, b.length()).toArray();
    for (int i = 0; i < a.length(); i++) {
      int diagonal = row[0]++;
      for (int j = 1; j < row.length; j++) {
        int replaced = diagonal + (a.charAt(i) == b.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(replaced, Math.min(row[j], row[j - 1]) + 1);
      }
    }
    return row[b.length()];
  }
}
