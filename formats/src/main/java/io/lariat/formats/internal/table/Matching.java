package io.lariat.formats.internal.table;

import io.lariat.formats.FormatException;
import io.lariat.formats.Schema;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Finds a model's columns in a file, by their names or else by their places.
 *
 * @param source the file's name, for messages
 * @param names its columns' names
 * @param roles its other roles, which are settled already
 */
record Matching(String source, List<String> names, Names lookup, Roles roles) {
  /**
   * The file's column for each of the model's, or −1 if it is not needed. Counted names are 0, 1, 2
   * or V1, V2, V3.
   */
  int[] columns(Recipe recipe, ReadOptions options, boolean counted) throws FormatException {
    List<Schema.Column> wanted = recipe.columns();
    List<String> theirs = wanted.stream().map(Schema.Column::name).toList();
    int first = names.getFirst().equals("row.names") ? 1 : 0;
    // Columns that were only counted have nothing but their order.
    boolean nameless =
        !roles.named || (counted && theirs.stream().allMatch(name -> lookup.exactly(name) < 0));
    boolean byPosition =
        nameless && names.size() - first == wanted.size() && roles.special().findAny().isEmpty();
    List<String> sought =
        nameless && !recipe.origin().positions().isEmpty() ? recipe.origin().positions() : theirs;
    if (!roles.named && !byPosition) {
      requireWidth(recipe, sought, Objects.requireNonNull(options.schema).target());
    }
    var owners = new HashMap<Integer, String>();
    sought.forEach(name -> owners.put(lookup.exactly(name), name));
    for (int target : roles.targets) {
      if (owners.containsKey(target)) {
        throw new FormatException(
            source
                + ": column '"
                + names.get(target)
                + "' is one of the model's features; name the response with --target NAME or --y"
                + " FILE");
      }
    }
    BitSet sources = options.needed == null ? null : recipe.sources(options.needed);
    int[] found = new int[wanted.size()];
    for (int k = 0; k < found.length; k++) {
      String name = sought.get(k);
      boolean isNeeded = sources == null || sources.get(k);

      found[k] = !isNeeded ? -1 : byPosition ? first + k : lookup.find(name);
      if (isNeeded && !byPosition && !owners.computeIfAbsent(found[k], _ -> name).equals(name)) {
        throw new FormatException(
            source
                + " has no column '"
                + name
                + "'; its '"
                + names.get(found[k])
                + "' is the model's '"
                + owners.get(found[k])
                + "'");
      }
    }
    return found;
  }

  /** Columns at the end that have been given roles are no sign of another layout. */
  private void requireWidth(Recipe recipe, List<String> sought, String target)
      throws FormatException {
    Set<Integer> assigned =
        IntStream.concat(roles.special(), IntStream.of(roles.id))
            .boxed()
            .collect(Collectors.toSet());
    int found = names.size();
    while (assigned.contains(found - 1) && found > 1 && !sought.contains(names.get(found - 1))) {
      found--;
    }
    if (!recipe.origin().fits(found, sought, target)) {
      throw new FormatException(
          source
              + " has "
              + names.size()
              + " columns with no names, and the model has "
              + sought.size()
              + (recipe.origin().width() > sought.size()
                  ? " of the " + recipe.origin().width() + " that it was fitted to"
                  : "")
              + "; give the same columns, or a header (--header yes, if there is one)");
    }
  }
}
