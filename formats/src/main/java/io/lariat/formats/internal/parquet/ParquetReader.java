package io.lariat.formats.internal.parquet;

import dev.hardwood.HardwoodContext;
import io.lariat.formats.FormatException;
import io.lariat.formats.internal.input.Folder;
import io.lariat.formats.internal.input.Input;
import io.lariat.formats.internal.input.Limits;
import io.lariat.formats.internal.input.Numbers;
import io.lariat.formats.internal.table.Cells;
import io.lariat.formats.internal.table.ReadOptions;
import io.lariat.formats.internal.table.Roles;
import io.lariat.formats.internal.table.Table;
import io.lariat.formats.internal.table.TypedColumn;
import io.lariat.formats.internal.table.TypedTable;
import io.lariat.formats.internal.table.Typing;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Reads a Parquet file, or a folder's parts, as one table. Only the columns that have a role are
 * decoded.
 */
public final class ParquetReader {
  /**
   * pandas stores a frame's index under such a name, unless that has a name or is a plain range.
   */
  private static final Pattern INDEX = Pattern.compile("__index_level_\\d+__");

  private final Input input;
  private final List<Folder.Part> parts;
  private final List<ParquetFile> files = new ArrayList<>();

  private ParquetReader(Input input, List<Folder.Part> parts) {
    this.input = input;
    this.parts = parts;
  }

  public static Table read(Input input, List<Folder.Part> parts, ReadOptions options)
      throws IOException {
    input.lineWord = "row";
    var reader = new ParquetReader(input, parts);
    HardwoodContext context = HardwoodContext.create();
    try {
      for (Folder.Part part : parts) {
        reader.files.add(new ParquetFile(part.file(), part.name(), context));
      }
      return reader.table(options);
    } finally {
      for (ParquetFile file : reader.files) {
        file.close();
      }
      context.close();
    }
  }

  private Table table(ReadOptions options) throws FormatException {
    List<String> stored = storedNames();
    PandasNotes notes = files.getFirst().pandasNotes();
    List<String> names =
        Stream.concat(
                stored.stream(),
                parts.getFirst().keys().keySet().stream().filter(key -> !stored.contains(key)))
            .toList();
    List<String> index =
        names.stream()
            .filter(name -> INDEX.matcher(name).matches() || notes.index().contains(name))
            .toList();
    var roles = new Roles(input.name, names, true, 0, options.ignoring(index));
    for (int j = 0; j < names.size(); j++) {
      if (notes.categorical().contains(names.get(j))) {
        roles.declareCategorical(j);
      }
    }
    reportIndex(index, roles, options);
    double rows = files.stream().mapToDouble(file -> (double) file.rows()).sum();
    TypedTable.requireRoom(input, roles, rows);
    if (rows > Limits.ROWS) {
      throw input.error("has more rows than the limit of " + Limits.ROWS);
    }
    var table =
        new TypedTable(
            input,
            roles,
            (int) rows,
            i -> i + 1L,
            new Typing(true, files.getFirst().holdsNumbers()),
            0,
            options);
    // One column at a time keeps only that column's text on the heap.
    var together = new ArrayList<Integer>();
    for (int j : roles.used()) {
      if (j >= stored.size()) {
        table.settle(j, partition(table, j));
      } else if (files.stream().anyMatch(file -> file.needsAll(names.get(j)))) {
        together.add(j);
      } else {
        decode(table, List.of(j));
      }
    }
    if (!together.isEmpty()) {
      decode(table, together);
    }
    return table.finish();
  }

  /**
   * The first part's columns, and then any that only later parts have, so that none is passed over.
   */
  private List<String> storedNames() {
    var names = new ArrayList<>(files.getFirst().names());
    var known = new HashSet<>(names);
    files.stream()
        .skip(1)
        .flatMap(file -> file.names().stream())
        .filter(known::add)
        .forEach(names::add);
    return names;
  }

  private void reportIndex(List<String> index, Roles roles, ReadOptions options) {
    List<String> used = IntStream.of(roles.used()).mapToObj(roles::name).toList();
    List<String> left =
        index.stream()
            .filter(
                name ->
                    !INDEX.matcher(name).matches()
                        && !used.contains(name)
                        && !options.ignored.contains(name))
            .toList();
    if (options.recipe == null && !left.isEmpty()) {
      options.notices.accept(
          input.name
              + ": pandas' index, "
              + Cells.some(left)
              + ", is not a feature; --numeric or --categorical makes it one");
    }
  }

  private void decode(TypedTable table, List<Integer> places) throws FormatException {
    Roles roles = table.roles();
    var columns = new LinkedHashMap<String, TypedColumn>();
    places.forEach(
        j -> columns.put(roles.name(j), new TypedColumn(table.rows(), roles.reading(j))));
    int from = 0;
    for (ParquetFile file : files) {
      file.read(columns, from, input);
      from += (int) file.rows();
    }
    for (int j : places) {
      table.settle(j, Objects.requireNonNull(columns.get(roles.name(j))));
    }
  }

  /**
   * A folder's name gives its rows one value, which is a number if it looks like one, as in Spark.
   */
  private TypedColumn partition(TypedTable table, int place) {
    var column = new TypedColumn(table.rows(), table.roles().reading(place));
    for (int k = 0, row = 0; k < parts.size(); k++) {
      String value = parts.get(k).keys().getOrDefault(table.roles().name(place), "");
      double number = Typing.isCode(value) ? Numbers.TEXT : Numbers.PLAIN.parse(value);
      for (long end = row + files.get(k).rows(); row < end; row++) {
        if (Double.isFinite(number)) {
          column.set(row, number, () -> value);
        } else {
          column.set(row, value);
        }
      }
    }
    return column;
  }
}
