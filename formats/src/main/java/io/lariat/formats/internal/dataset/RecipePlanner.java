package io.lariat.formats.internal.dataset;

import io.lariat.formats.FormatException;
import io.lariat.formats.Schema;
import io.lariat.formats.internal.input.Input;
import io.lariat.formats.internal.input.Limits;
import io.lariat.formats.internal.table.Cells;
import io.lariat.formats.internal.table.Levels;
import io.lariat.formats.internal.table.Origin;
import io.lariat.formats.internal.table.ReadOptions;
import io.lariat.formats.internal.table.Recipe;
import io.lariat.formats.internal.table.Roles;
import io.lariat.formats.internal.table.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Works out a {@link Recipe} from the rows to be fitted: their levels, interactions and means. */
record RecipePlanner(Table table, KeptRows rows, ReadOptions options) {
  /** The offset and the exposure may be columns of another table. */
  Recipe recipe(Roles outcomes) throws FormatException {
    Roles roles = table.roles();
    var references = new HashMap<Integer, String>();
    for (var entry : options.references.entrySet()) {
      references.put(roles.feature(entry.getKey(), "--reference"), entry.getValue());
    }
    var columns = new ArrayList<Schema.Column>();
    for (int k = 0; k < roles.features.length; k++) {
      int j = roles.features[k];
      columns.add(new Schema.Column(roles.names.get(j), ordered(j, levels(j), references.get(k))));
    }
    reportIndicators(columns);
    // Columns that were given names can still be found by their places.
    boolean renamedAmongOthers =
        !roles.names.equals(roles.ownNames) && columns.size() < roles.names.size();
    var recipe =
        new Recipe(
            columns,
            interactions(columns),
            options.impute ? means(columns) : new double[0],
            outcomes.name(outcomes.offset),
            outcomes.name(outcomes.exposure),
            new Origin(
                roles.named ? 0 : roles.names.size(),
                table.isLibsvm(),
                renamedAmongOthers
                    ? IntStream.of(roles.features).mapToObj(roles.ownNames::get).toList()
                    : List.of()));
    requireRoom(recipe.interactions().stream().mapToDouble(recipe::width).sum());
    return recipe;
  }

  /** A column's categories in sort order, and then that of imputed text. */
  private List<String> levels(int column) throws FormatException {
    if (table.levels(column).isEmpty()) {
      return List.of();
    }
    double[] values = rows.values(table, column);
    List<String> levels = Levels.distinct(KeptRows.labels(table, column, Arrays.stream(values)));
    Levels.reportCaseTwins(KeptRows.place(table, column), levels, options.notices);
    boolean declared = table.roles().categorical.get(column);
    if (!declared && Levels.areDates(levels)) {
      throw new FormatException(KeptRows.place(table, column) + " " + Levels.aboutDates(levels));
    }
    if (!declared
        && levels.size() > 2
        && (levels.size() == rows.count() || levels.size() > Math.max(20, rows.count() / 2))) {
      throw new FormatException(
          KeptRows.place(table, column)
              + " has "
              + levels.size()
              + " different words in "
              + rows.count()
              + " rows, like identifiers; leave it out with --ignore, or expand it with"
              + " --categorical");
    }
    return Arrays.stream(values).anyMatch(Double::isNaN)
        ? Stream.concat(levels.stream(), Stream.of(Recipe.MISSING)).distinct().toList()
        : levels;
  }

  /** Puts the level that has no indicator first. */
  private List<String> ordered(int column, List<String> levels, @Nullable String reference)
      throws FormatException {
    if (reference == null) {
      return options.allLevels && !levels.isEmpty()
          ? Stream.concat(Stream.of(""), levels.stream()).toList()
          : levels;
    }
    int place = new Levels(levels).find(Input.tidy(reference));
    if (place < 0) {
      throw new FormatException(
          KeptRows.place(table, column)
              + " has no level "
              + Cells.quoted(reference)
              + " for --reference; it has "
              + Cells.some(levels));
    }
    var moved = new ArrayList<>(levels);
    moved.addFirst(moved.remove(place));
    return moved;
  }

  private void reportIndicators(List<Schema.Column> columns) {
    List<Schema.Column> text =
        columns.stream().filter(column -> !column.levels().isEmpty()).toList();
    if (text.isEmpty()) {
      return;
    }
    int indicators = text.stream().mapToInt(column -> column.levels().size() - 1).sum();
    String first = text.getFirst().levels().getFirst();
    String unchosen =
        options.allLevels
            ? "one for each category"
            : "each measured against its first category in sort order";
    String notice =
        text.size() == 1
            ? "text column '"
                + text.getFirst().name()
                + "' became "
                + indicators
                + " indicator column(s), "
                + (first.isEmpty() ? unchosen : "measured against " + Cells.quoted(first))
            : text.size()
                + " text columns ("
                + Cells.some(text.stream().map(Schema.Column::name).toList())
                + ") became "
                + indicators
                + " indicator columns, "
                + unchosen
                + (options.references.isEmpty() ? "" : ", unless --reference names one");
    boolean arbitrary =
        !options.allLevels && options.references.isEmpty() && indicators > text.size();
    options.notices.accept(
        notice
            + (arbitrary
                ? "; that choice changes a penalised model, so see --reference and --all-levels"
                : ""));
  }

  /** Each product once, in whatever order its columns were named. */
  private List<int[]> interactions(List<Schema.Column> columns) throws FormatException {
    var terms = new LinkedHashMap<List<Integer>, int[]>();
    if (options.allInteractions) {
      requireRoom(columns.size() * (columns.size() - 1.0) / 2);
      for (int a = 0; a < columns.size(); a++) {
        for (int b = a + 1; b < columns.size(); b++) {
          terms.put(List.of(a, b), new int[] {a, b});
        }
      }
    }
    for (List<String> names : options.interactions) {
      int[] term = new int[names.size()];
      var text = new HashSet<Integer>();
      for (int k = 0; k < term.length; k++) {
        term[k] = table.roles().feature(names.get(k), "--interactions");
        if (!columns.get(term[k]).levels().isEmpty() && !text.add(term[k])) {
          throw new FormatException(
              table.source() + ": text column '" + names.get(k) + "' cannot interact with itself");
        }
      }
      terms.putIfAbsent(IntStream.of(term).sorted().boxed().toList(), term);
    }
    return List.copyOf(terms.values());
  }

  private void requireRoom(double products) throws FormatException {
    Limits.requireRoom(
        String.format(
            Locale.ROOT, "%s: the %,.0f features of the interactions", table.source(), products),
        Limits.BYTES_PER_FEATURE * products);
  }

  /** That of a text column is not used, and is 0. */
  private double[] means(List<Schema.Column> columns) throws FormatException {
    double[] means = table.means(rows.dropped);
    for (int k = 0; k < means.length; k++) {
      if (!columns.get(k).levels().isEmpty()) {
        means[k] = 0;
      } else if (Double.isNaN(means[k])) {
        throw new FormatException(
            KeptRows.place(table, table.roles().features[k])
                + " has no value to take a mean of; leave it out with --ignore");
      }
    }
    return means;
  }
}
