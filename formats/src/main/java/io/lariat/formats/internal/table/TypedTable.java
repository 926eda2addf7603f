package io.lariat.formats.internal.table;

import io.lariat.formats.FormatException;
import io.lariat.formats.internal.input.Amount;
import io.lariat.formats.internal.input.Input;
import io.lariat.formats.internal.input.Limits;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntToLongFunction;
import java.util.stream.Stream;

/**
 * A table from a file whose cells have types. Each column that has a role is filled, and then
 * settled.
 */
public final class TypedTable implements Table {
  private static final int SAMPLE = 200;

  private final Input input;
  private final Roles roles;
  private final int rows;
  private final IntToLongFunction lines;
  private final Typing typing;
  private final long commaLead;
  private final ReadOptions options;
  private final Map<Integer, double[]> values = new HashMap<>();
  private final Map<Integer, Cells> cells = new TreeMap<>();

  // The features whose text could be read either way, by how it was.
  private final List<String> asNumbers = new ArrayList<>();
  private final List<String> asCategories = new ArrayList<>();

  /**
   * The lines are those of the rows in the file. The lead settles a decimal mark that its own
   * column does not.
   */
  public TypedTable(
      Input input,
      Roles roles,
      int rows,
      IntToLongFunction lines,
      Typing typing,
      long commaLead,
      ReadOptions options) {
    this.commaLead = commaLead;
    this.input = input;
    this.roles = roles;
    this.rows = rows;
    this.lines = lines;
    this.typing = typing;
    this.options = options;
  }

  /** Refuses a table whose columns the heap could not hold. */
  public static void requireRoom(Input input, Roles roles, double rows) throws FormatException {
    Limits.requireRoom(
        String.format(Locale.ROOT, "%s: unpacking its %,.0f rows", input.name, rows),
        Double.BYTES * rows * (roles.used().length + 4));
  }

  /** Decides what a column's text means. A model's columns are read as the model has them. */
  public void settle(int column, TypedColumn raw) throws FormatException {
    Roles.Reading asked = roles.reading(column);
    Set<String> all = asked.parsed() ? raw.words() : Set.of();
    List<String> words = all.stream().filter(word -> !options.missing.contains(word)).toList();
    boolean undecided = roles.isUndecided(column) && words.stream().anyMatch(Amount::isNumber);
    boolean guessesComma = undecided && options.decimal == null;
    boolean categories =
        undecided
            && (guessesComma || !typing.hasLists(words))
            && typing.makesCategories(words, raw.holdsNumbers());
    if (undecided && (categories || typing.holdsNumbers())) {
      (categories ? asCategories : asNumbers).add(roles.name(column));
    }
    boolean text = asked.categorical() || categories;
    // Where there are nulls, "NA" among words is one more word.
    boolean literal =
        typing.byColumn()
            && options.recipe == null
            && options.missing.chosen == null
            && (text || words.stream().noneMatch(Amount::isNumber));
    Notation notation =
        text || !asked.parsed() || (guessesComma && typing.hasLists(words))
            ? Notation.PLAIN
            : Notation.of(input, sample(words, raw), commaLead, false, options);
    var reading =
        new Roles.Reading(asked.parsed(), text, asked.carried(), literal ? all : asked.known());
    var settled = new Cells(input, roles.name(column), notation, options.missing, reading);
    raw.resolve(settled, rows, lines);
    cells.put(column, settled);
    values.put(column, raw.values);
  }

  private static List<String> sample(List<String> words, TypedColumn raw) {
    return Stream.concat(
            Stream.of("0").limit(raw.holdsNumbers() ? 1 : 0), words.stream().limit(SAMPLE))
        .toList();
  }

  /** Call it once every column is settled. */
  public Table finish() throws FormatException {
    Cells.requireClear(List.copyOf(cells.values()));
    if (!asNumbers.isEmpty()) {
      options.notices.accept(
          input.name
              + ": text is read as numbers in "
              + Cells.some(asNumbers)
              + "; --categorical reads it as categories");
    }
    if (!asCategories.isEmpty()) {
      options.notices.accept(
          input.name
              + ": digits that are stored as text are read as categories in "
              + Cells.some(asCategories)
              + "; --numeric reads them as numbers");
    }
    return this;
  }

  private Cells cells(int column) {
    return Objects.requireNonNull(cells.get(column));
  }

  @Override
  public String source() {
    return input.name;
  }

  @Override
  public Roles roles() {
    return roles;
  }

  @Override
  public int rows() {
    return rows;
  }

  @Override
  public List<String> levels(int column) {
    return cells(column).levels();
  }

  @Override
  public List<String> texts(int column) {
    return cells(column).texts();
  }

  @Override
  public String unitCell(int column) {
    return cells(column).unitCell();
  }

  @Override
  public void read(int column, double[] out) {
    System.arraycopy(Objects.requireNonNull(values.get(column)), 0, out, 0, rows);
  }

  @Override
  public String place(int row) {
    return input.place(lines.applyAsLong(row));
  }

  @Override
  public void close() {}
}
