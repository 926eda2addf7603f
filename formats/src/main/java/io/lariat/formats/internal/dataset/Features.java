package io.lariat.formats.internal.dataset;

import io.lariat.formats.FormatException;
import io.lariat.formats.Schema;
import io.lariat.formats.internal.input.Limits;
import io.lariat.formats.internal.table.Cells;
import io.lariat.formats.internal.table.Levels;
import io.lariat.formats.internal.table.ReadOptions;
import io.lariat.formats.internal.table.Recipe;
import io.lariat.formats.internal.table.SparseColumnsBuilder;
import io.lariat.formats.internal.table.Table;
import io.lariat.matrix.DenseMatrix;
import io.lariat.matrix.Matrix;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Makes a table's columns into a matrix, as a {@link Recipe} says. */
final class Features {
  /** A dense matrix smaller than this is never worth making sparse. */
  private static final double SMALL_BYTES = 32e6;

  /** A larger one is, if its terms give this many features each on average. */
  private static final int SPARSE_WIDTH = 8;

  private final Table table;
  private final int[] sources;
  private final KeptRows rows;
  private final Recipe recipe;
  private final ReadOptions options;

  // A term has at most one entry in each row: its value, and its place among the term's features or
  // else −1.
  private final double[] values;
  private final int[] places;

  private final double[] cells;

  Features(Table table, KeptRows rows, Recipe recipe, ReadOptions options) {
    this.table = table;
    this.rows = rows;
    this.recipe = recipe;
    this.options = options;
    sources = table.roles().features;
    values = new double[rows.count()];
    places = new int[values.length];
    cells = new double[values.length];
  }

  Matrix expand() throws FormatException {
    List<int[]> terms = recipe.terms();
    int width = (int) terms.stream().mapToDouble(recipe::width).sum();
    if (width == 0) {
      throw new FormatException(
          table.source()
              + " has no column left for a feature, since a text column with one category gives"
              + " none");
    }
    long stored = terms.stream().filter(this::isNeeded).count();
    return 8.0 * values.length * width > SMALL_BYTES && width > SPARSE_WIDTH * stored
        ? sparse(terms, width, stored)
        : dense(terms, width);
  }

  /** The features of any other term are all 0. */
  private boolean isNeeded(int[] term) {
    return IntStream.of(term).allMatch(k -> sources[k] >= 0);
  }

  private boolean isNumber(int[] term) {
    return IntStream.of(term).allMatch(k -> recipe.columns().get(k).levels().isEmpty());
  }

  private Matrix dense(List<int[]> terms, int width) throws FormatException {
    boolean floats = options.precision == DenseMatrix.Precision.FLOAT32 || table.holdsFloats();
    var x =
        DenseMatrix.zeros(
            values.length,
            width,
            floats ? DenseMatrix.Precision.FLOAT32 : DenseMatrix.Precision.FLOAT64);
    try {
      int next = 0;
      for (int[] term : terms) {
        if (isNeeded(term)) {
          evaluate(term);
          store(x, next, isNumber(term));
        }
        next += (int) recipe.width(term);
      }
      return x;
    } catch (FormatException | RuntimeException e) {
      x.close();
      throw e;
    }
  }

  private void store(DenseMatrix x, int first, boolean number) {
    if (number) {
      x.setColumn(first, 0, values, values.length);
      return;
    }
    for (int i = 0; i < values.length; i++) {
      if (places[i] >= 0) {
        x.set(i, first + places[i], values[i]);
      }
    }
  }

  private Matrix sparse(List<int[]> terms, int width, long stored) throws FormatException {
    Schema.Column widest =
        Collections.max(
            recipe.columns(), Comparator.comparingInt(column -> column.levels().size()));
    Limits.requireRoom(
        table.source()
            + ": with the "
            + widest.levels().size()
            + " categories of column '"
            + widest.name()
            + "', the features",
        (double) Limits.BYTES_PER_ENTRY * stored * values.length
            + (double) Limits.BYTES_PER_FEATURE * width);
    var builder = new SparseColumnsBuilder(values.length);
    for (int[] term : terms) {
      long[] order = {};
      if (isNeeded(term)) {
        evaluate(term);
        order =
            IntStream.range(0, values.length)
                .filter(i -> places[i] >= 0)
                .mapToLong(i -> (long) places[i] << 32 | i)
                .sorted()
                .toArray();
      }
      for (int place = 0, at = 0; place < recipe.width(term); place++) {
        for (; at < order.length && order[at] >> 32 == place; at++) {
          builder.add((int) order[at], values[(int) order[at]]);
        }
        builder.endColumn();
      }
    }
    return builder.build(table.source());
  }

  /** Writes {@link #values} and {@link #places}. */
  private void evaluate(int[] term) throws FormatException {
    Arrays.fill(values, 1);
    Arrays.fill(places, 0);
    for (int k : term) {
      rows.values(table, sources[k], cells);
      if (recipe.columns().get(k).levels().isEmpty()) {
        multiplyByNumbers(k);
      } else {
        multiplyByIndicators(k);
      }
    }
    for (int i = 0; term.length > 1 && i < values.length; i++) {
      if (!Double.isFinite(values[i])) {
        throw KeptRows.error(
            table,
            rows.tableRow(i),
            sources[term[0]],
            "makes the product " + recipe.name(term) + " too large");
      }
    }
  }

  private void multiplyByNumbers(int k) throws FormatException {
    KeptRows.requireNumbers(table, sources[k], "");
    for (int i = 0; options.impute && i < cells.length; i++) {
      cells[i] = Double.isNaN(cells[i]) ? recipe.means()[k] : cells[i];
    }
    for (int i = 0; i < values.length; i++) {
      values[i] *= cells[i];
    }
  }

  private void multiplyByIndicators(int k) throws FormatException {
    List<String> levels = recipe.columns().get(k).levels();
    List<String> seen =
        Stream.concat(table.levels(sources[k]).stream(), Stream.of(Recipe.MISSING)).toList();
    int[] found = seen.stream().mapToInt(new Levels(levels)::find).toArray();
    for (int i = 0; i < cells.length; i++) {
      int word = Double.isNaN(cells[i]) ? found.length - 1 : (int) cells[i];
      if (found[word] < 0) {
        rows.noteUnseen(
            table,
            i,
            sources[k],
            Cells.quoted(seen.get(word)) + ", a category",
            levels,
            options.unseen);
      }
      places[i] =
          places[i] < 0 || found[word] <= 0
              ? -1
              : places[i] * (levels.size() - 1) + found[word] - 1;
    }
  }
}
