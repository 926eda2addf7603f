package io.lariat.formats;

import java.text.Normalizer;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What each of a file's columns is for. A role that no column has is −1. */
final class Roles {
  final List<String> names;
  final int target;
  final int weights;
  final int offset;
  final int folds;
  final int[] features;

  /** The columns to be read as text, whatever they look like. */
  final BitSet categorical = new BitSet();

  private final String source;
  private final boolean named;
  private final Map<String, Integer> exact = new HashMap<>();
  private final Map<String, Integer> loose = new HashMap<>();

  /**
   * Matches the options to a file's names.
   *
   * @param named whether the names are the file's own
   * @param first the first column that may be a feature: 1 after row names
   */
  Roles(String source, List<String> names, boolean named, int first, ReadOptions options)
      throws FormatException {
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
    Schema schema = options.schema;
    target = find(options.target);
    weights = find(options.weights);
    folds = find(options.folds);
    offset = find(schema == null || schema.offset().isEmpty() ? options.offset : schema.offset());
    if (schema != null) {
      features = match(schema);
      return;
    }
    var taken = new BitSet();
    for (int role : new int[] {target, weights, offset, folds}) {
      if (role >= 0 && taken.get(role)) {
        throw new FormatException(source + ": column '" + names.get(role) + "' is given two roles");
      }
      taken.set(Math.max(role, 0), role + 1);
    }
    for (String name : options.ignored) {
      taken.set(find(name));
    }
    for (String name : options.categorical) {
      categorical.set(find(name));
    }
    features = IntStream.range(first, names.size()).filter(j -> !taken.get(j)).toArray();
  }

  /** V1, V2, and so on. */
  static List<String> numbered(int count) {
    return IntStream.rangeClosed(1, count).mapToObj(j -> "V" + j).toList();
  }

  /** Every column that has a role, rising. */
  int[] used() {
    return IntStream.concat(IntStream.of(target, weights, offset, folds), IntStream.of(features))
        .filter(j -> j >= 0)
        .sorted()
        .distinct()
        .toArray();
  }

  private int[] match(Schema schema) throws FormatException {
    List<Schema.Column> wanted = schema.columns();
    boolean byPosition = !named && names.size() == wanted.size() && offset < 0;
    int[] found = new int[wanted.size()];
    for (int k = 0; k < found.length; k++) {
      found[k] = byPosition ? k : find(wanted.get(k).name());
      categorical.set(found[k], !wanted.get(k).levels().isEmpty());
    }
    return found;
  }

  private int find(@Nullable String name) throws FormatException {
    if (name == null || exact.containsKey(name)) {
      return name == null ? -1 : exact.getOrDefault(name, -1);
    }
    if (loose.isEmpty()) {
      exact.forEach((key, j) -> loose.merge(simplified(key), j, (_, _) -> -1));
    }
    Integer found = loose.get(simplified(name));
    if (found == null) {
      throw new FormatException(source + " has no column '" + name + "'; " + suggestion(name));
    }
    if (found < 0) {
      throw new FormatException(
          source + " has several columns like '" + name + "'; spell it exactly");
    }
    return found;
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
    return Normalizer.normalize(name, Normalizer.Form.NFC)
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
