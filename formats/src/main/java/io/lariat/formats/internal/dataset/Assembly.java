package io.lariat.formats.internal.dataset;

import io.lariat.formats.DataReader;
import io.lariat.formats.FormatException;
import io.lariat.formats.Schema;
import io.lariat.formats.internal.table.Cells;
import io.lariat.formats.internal.table.Levels;
import io.lariat.formats.internal.table.ReadOptions;
import io.lariat.formats.internal.table.Recipe;
import io.lariat.formats.internal.table.Roles;
import io.lariat.formats.internal.table.Table;
import io.lariat.matrix.Matrix;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Builds a data set from a table: drops or refuses missing values, and gives each column its role.
 */
public final class Assembly {
  private final Sources sources;
  private final Table table;
  private final Roles roles;
  private final ReadOptions options;
  private final KeptRows rows;

  public Assembly(Sources sources, ReadOptions options) {
    this.sources = sources;
    this.options = options;
    table = sources.features();
    roles = sources.outcomes().roles();
    rows = new KeptRows(table.rows());
  }

  public Contents contents() throws FormatException {
    requireFeatures();
    if (options.wantsResponse()) {
      TotalRow.report(sources, options.notices);
    }
    findMissing();
    reportDropped();
    reportUnits();
    reportWeights();
    Outcomes outcomes =
        Outcomes.read(sources.outcomes(), sources.responses(), sources.targets(), rows, options);
    Recipe recipe =
        options.recipe != null
            ? options.recipe
            : new RecipePlanner(table, rows, options).recipe(roles);
    Schema schema = schema(recipe, outcomes);
    int[] folds = roles.folds < 0 ? null : ranks(rows.values(sources.outcomes(), roles.folds));
    List<String> ids = roles.id < 0 ? List.of() : List.copyOf(sources.outcomes().texts(roles.id));
    int[] groups = options.grouped ? groups(ids) : null;
    Matrix x =
        table.hasMatrix()
            ? table.takeMatrix(rows.dropped, recipe.means())
            : new Features(table, rows, recipe, options).expand();
    rows.dropped.or(table.dropped());
    BitSet unseen = options.unseen == DataReader.Unseen.EMPTY ? rows.unseen : new BitSet();
    if (!rows.unseen.isEmpty()) {
      options.notices.accept(
          table.source()
              + ": "
              + rows.unseen.cardinality()
              + " row(s) hold a category that the model never saw");
    }
    return new Contents(
        x, schema, recipe, outcomes, folds, groups, rows.dropped, unseen, ids, options.missing);
  }

  private void requireFeatures() throws FormatException {
    if (table.rows() == 0 || table.roles().features.length == 0) {
      throw new FormatException(
          table.source()
              + (table.rows() == 0 ? " has no rows of data" : " has no column left for a feature"));
    }
    if (table.hasMatrix() && options.hasProducts()) {
      throw new FormatException(
          table.source() + " is a sparse matrix, whose columns cannot have interactions");
    }
    if (options.impute && options.recipe != null && !options.recipe.imputes()) {
      throw new FormatException(
          "the model holds no means to impute by; fit it with --missing impute");
    }
  }

  private Schema schema(Recipe recipe, Outcomes outcomes) throws FormatException {
    List<String> targets = outcomes.labelling().targets();
    Schema schema =
        recipe
            .withOffsets(roles.name(roles.offset), roles.name(roles.exposure))
            .schema(
                targets.isEmpty() ? "" : targets.getFirst(),
                outcomes.classes(),
                table.firstIndex());
    var names = new HashSet<String>();
    for (String feature : recipe.interactions().isEmpty() ? List.<String>of() : schema.features()) {
      if (!names.add(feature)) {
        throw new FormatException(
            table.source()
                + ": with the interactions, two features are named '"
                + feature
                + "'; rename or leave out that column");
      }
    }
    return schema;
  }

  /** Only features can be imputed. */
  private void findMissing() throws FormatException {
    rows.dropped.or(table.incomplete());
    KeptRows.Missing others = options.dropMissing ? KeptRows.Missing.DROP : KeptRows.Missing.REFUSE;
    for (int column : table.checksFeatures() ? new int[0] : table.roles().features) {
      if (column >= 0) {
        rows.findMissing(
            table,
            column,
            options.impute ? KeptRows.Missing.KEEP : others,
            options.recipe == null ? "--missing impute fills them in, " : "");
      }
    }
    for (int column : roles.special().toArray()) {
      rows.findMissing(sources.outcomes(), column, others, "");
    }
    for (int column : sources.targets()) {
      rows.findMissing(sources.responses(), column, others, "");
    }
    List<String> groups = options.grouped ? sources.outcomes().texts(roles.id) : List.of();
    for (int i = 0; i < groups.size(); i++) {
      if (options.missing.contains(groups.get(i))) {
        if (!options.dropMissing) {
          throw KeptRows.missing(sources.outcomes(), i, roles.id, "");
        }
        rows.dropped.set(i);
      }
    }
  }

  private void reportDropped() throws FormatException {
    int count = rows.dropped.cardinality() + table.dropped().cardinality();
    if (rows.count() == 0) {
      throw new FormatException(
          table.source()
              + ": every row has a missing value; leave out the empty columns with --ignore");
    }
    if (count == 0) {
      return;
    }
    options.notices.accept(table.source() + ": dropped " + count + " row(s) with a missing value");
    boolean classes =
        options.classes
            || options.manyClasses
            || (options.labelled && options.schema != null && !options.schema.classes().isEmpty());
    if (classes && sources.targets().length > 0) {
      reportLostClasses(sources.responses(), sources.targets()[0]);
    }
    if (options.recipe == null) {
      IntStream.of(table.roles().features).forEach(j -> reportLostLevels(table, j));
      IntStream.of(roles.strata).forEach(j -> reportLostLevels(sources.outcomes(), j));
    }
  }

  private void reportLostClasses(Table from, int column) {
    List<String> lost = rows.lost(from, column, from.droppedLabels());
    boolean shares =
        options.shares
            && from.levels(column).isEmpty()
            && lost.stream().anyMatch(label -> label.contains("."));
    if (!lost.isEmpty() && !shares) {
      options.notices.accept(
          KeptRows.place(from, column)
              + " has lost every row of the class(es) "
              + lost.stream().map(Cells::quoted).collect(Collectors.joining(", ")));
    }
  }

  private void reportLostLevels(Table from, int column) {
    List<String> lost =
        from.levels(column).isEmpty() ? List.of() : rows.lost(from, column, new double[0]);
    if (!lost.isEmpty()) {
      options.notices.accept(
          KeptRows.place(from, column) + " has lost every row of the level(s) " + Cells.some(lost));
    }
  }

  private void reportWeights() {
    if (options.weightsMayLack) {
      options.notices.accept(
          roles.weights < 0
              ? sources.outcomes().source()
                  + " has no column '"
                  + options.weights
                  + "', which weighted the fit, so its rows are unweighted"
              : "the rows are weighted by '"
                  + options.weights
                  + "', as in the fit; --no-weights leaves that out");
    }
  }

  private void reportUnits() {
    var examples = new LinkedHashMap<String, String>();
    for (Table each : List.of(table, sources.responses())) {
      IntStream.of(each.roles().used())
          .forEach(j -> examples.put(each.roles().name(j), each.unitCell(j)));
    }
    examples.values().removeIf(String::isEmpty);
    if (!examples.isEmpty()) {
      options.notices.accept(
          "amounts such as "
              + Cells.quoted(examples.firstEntry().getValue())
              + " are read as numbers (5% is 0.05) in "
              + Cells.some(List.copyOf(examples.keySet()))
              + "; --categorical reads them as categories");
    }
  }

  /** Numbers the kept rows' labels from 0, as they first appear. */
  private int[] groups(List<String> labels) {
    var numbers = new HashMap<String, Integer>();
    return IntStream.range(0, labels.size())
        .filter(i -> !rows.dropped.get(i))
        .map(i -> numbers.computeIfAbsent(Levels.key(labels.get(i)), _ -> numbers.size()))
        .toArray();
  }

  private static int[] ranks(double[] values) {
    double[] distinct = Arrays.stream(values).distinct().sorted().toArray();
    return Arrays.stream(values).mapToInt(value -> Arrays.binarySearch(distinct, value)).toArray();
  }
}
