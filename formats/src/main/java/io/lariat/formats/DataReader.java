package io.lariat.formats;

import io.lariat.formats.internal.dataset.Assembly;
import io.lariat.formats.internal.dataset.Readers;
import io.lariat.formats.internal.dataset.Sources;
import io.lariat.formats.internal.input.Input;
import io.lariat.formats.internal.input.MissingWords;
import io.lariat.formats.internal.table.ReadOptions;
import io.lariat.formats.internal.table.Recipe;
import io.lariat.matrix.DenseMatrix;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Reads CSV, TSV, .xlsx, Parquet, LIBSVM, Matrix Market, .npy and SciPy's sparse .npz data, gzipped
 * or not, telling them apart by their content. Column names match whatever their case and spacing.
 * It is immutable: each setting returns a new one. Messages name the command line's options, each
 * of which is a method here.
 */
public final class DataReader {
  /** What a row gets if it has a category that its model never saw. */
  public enum Unseen {
    /** The whole read fails. */
    ERROR,
    /** It is listed in {@link Dataset#unseenRows}, to be given no prediction. */
    EMPTY,
    /** It is read as the reference category, or the first stratum. */
    BASELINE
  }

  private final ReadOptions options;

  private DataReader(ReadOptions options) {
    this.options = options;
  }

  /** A reader that takes every column as a feature. */
  public static DataReader create() {
    return new DataReader(new ReadOptions());
  }

  /** The column that holds y. A LIBSVM file's labels need no name. */
  public DataReader target(String column) {
    return with(o -> o.targets = List.of(column));
  }

  /** The columns of several responses. */
  public DataReader targets(List<String> columns) {
    return with(o -> o.targets = List.copyOf(columns));
  }

  /** The column that says whether each row ends in an event. The target is then its time. */
  public DataReader event(String column) {
    return with(o -> o.event = column);
  }

  /** The column of the times at which the rows start to be at risk. */
  public DataReader start(String column) {
    return with(o -> o.start = column);
  }

  /**
   * The column of the rows' strata, or several with commas between, whose combinations are the
   * strata.
   */
  public DataReader strata(String column) {
    return with(o -> o.strata = column);
  }

  /** A column whose cells {@link Dataset#ids} is to give as they were written. */
  public DataReader id(String column) {
    return with(
        o -> {
          o.id = column;
          o.grouped = false;
        });
  }

  /** A workbook's sheet, by its name or its number from 1. By default it is the first. */
  public DataReader sheet(String sheet) {
    return with(o -> o.sheet = sheet);
  }

  /** The words for a missing value, in place of the usual ones. An empty cell always is one. */
  public DataReader missingWords(List<String> words) {
    return with(o -> o.missing = new MissingWords(words));
  }

  /** Whether y holds any number of labels, to be coded from 0 in sort order. */
  public DataReader manyClasses(boolean many) {
    return with(o -> o.manyClasses = many);
  }

  /**
   * A file of one column that holds y. If it has several, the target, the weights and every other
   * role name columns of that file.
   */
  public DataReader responseFile(Path file) {
    return with(o -> o.responseFile = file);
  }

  /** The column that holds the rows' weights. */
  public DataReader weights(String column) {
    return with(
        o -> {
          o.weights = column;
          o.weightsMayLack = false;
        });
  }

  /** The column that holds the rows' offsets. */
  public DataReader offset(String column) {
    return with(o -> o.offset = column);
  }

  /**
   * A column of offsets for each class or response, in their order, for {@link Dataset#offsets}.
   */
  public DataReader offsets(List<String> columns) {
    return with(o -> o.offsets = List.copyOf(columns));
  }

  /**
   * The column whose logarithm is added to the rows' offsets, such as the time that each was at
   * risk.
   */
  public DataReader exposure(String column) {
    return with(o -> o.exposure = column);
  }

  /** Reads no offset and no exposure, even if a model has them. */
  public DataReader noOffset() {
    return with(o -> o.noOffset = true);
  }

  /** Reads no weights, even if a model was fitted with them. */
  public DataReader noWeights() {
    return with(
        o -> {
          o.weights = null;
          o.weightsMayLack = false;
        });
  }

  /**
   * The column that says which rows belong together, for {@link Dataset#groups}. It takes the place
   * of an {@link #id}.
   */
  public DataReader groups(String column) {
    return id(column).with(o -> o.grouped = true);
  }

  /** The column that holds the rows' folds. */
  public DataReader foldColumn(String column) {
    return with(o -> o.folds = column);
  }

  /** Columns to leave out. */
  public DataReader ignore(List<String> columns) {
    return with(o -> o.ignored = List.copyOf(columns));
  }

  /**
   * Columns to take as numbers, though a workbook or a Parquet file stores them as text or as
   * categories.
   */
  public DataReader numeric(List<String> columns) {
    return with(o -> o.numeric = List.copyOf(columns));
  }

  /** Columns to take as categories, even where their values are numbers. */
  public DataReader categorical(List<String> columns) {
    return with(o -> o.categorical = List.copyOf(columns));
  }

  /**
   * For some columns, which are then read as categories, the level that gets no indicator. By
   * default it is the first in sort order.
   */
  public DataReader references(Map<String, String> levels) {
    return with(o -> o.references = new LinkedHashMap<>(levels));
  }

  /**
   * Whether every level gets an indicator, in the text columns that have no {@linkplain #references
   * reference}.
   */
  public DataReader allLevels(boolean all) {
    return with(o -> o.allLevels = all);
  }

  /**
   * Adds the product of each list of columns, as features named like {@code zone=b:age}. A sparse
   * file can have none.
   */
  public DataReader interactions(List<List<String>> terms) {
    for (List<String> term : terms) {
      if (term.size() < 2) {
        throw new IllegalArgumentException(
            "an interaction needs two columns or more, as in A:B, and not '"
                + String.join(":", term)
                + "'");
      }
    }
    return with(o -> o.interactions = terms.stream().map(List::copyOf).toList());
  }

  /** Whether the product of every two columns is added too. */
  public DataReader allInteractions(boolean all) {
    return with(o -> o.allInteractions = all);
  }

  /** Names the features of a file that has no names of its own, in order. */
  public DataReader featureNames(List<String> names) {
    return with(o -> o.featureNames = List.copyOf(names));
  }

  /** Whether y holds two labels, to be coded 0 and 1. The larger or later one is class 1. */
  public DataReader classes(boolean classes) {
    return with(o -> o.classes = classes);
  }

  /**
   * Whether y, when it is read as {@link #classes}, may hold shares instead. It then does if it has
   * a fraction and more than two values. To read just two values as shares, do not ask for classes.
   */
  public DataReader shares(boolean shares) {
    return with(o -> o.shares = shares);
  }

  /**
   * The label of class 1. For an {@link #event} it is the status that is one, or several with
   * commas between, and every other is censored.
   */
  public DataReader positive(String label) {
    return with(o -> o.positive = label);
  }

  /** Whether rows with a missing value are dropped. By default they are an error. */
  public DataReader dropMissing(boolean drop) {
    return with(o -> o.dropMissing = drop);
  }

  /**
   * Whether a feature's missing number takes the plain mean of its column, and its missing text is
   * the level {@code (missing)}. A {@link ModelFile} keeps both. {@link #dropMissing} then applies
   * only to the other columns.
   */
  public DataReader impute(boolean impute) {
    return with(o -> o.impute = impute);
  }

  /** The separator, in place of the one detected. A space means runs of spaces and tabs. */
  public DataReader separator(char separator) {
    return with(o -> o.separator = separator);
  }

  /** The decimal mark, a point or a comma, in place of the one detected. */
  public DataReader decimal(char mark) {
    if (mark != '.' && mark != ',') {
      throw new IllegalArgumentException("the decimal mark is a point or a comma, not " + mark);
    }
    return with(o -> o.decimal = mark);
  }

  /**
   * Whether there is a header, in place of what is detected. Without one, columns are V1, V2, ….
   */
  public DataReader header(boolean header) {
    return with(o -> o.header = header);
  }

  /** A LIBSVM file's first index. By default it is 0 if the file uses that, and otherwise 1. */
  public DataReader firstIndex(int index) {
    if (index != 0 && index != 1) {
      throw new IllegalArgumentException("the first index is 0 or 1, not " + index);
    }
    return with(o -> o.firstIndex = index);
  }

  /** How text is stored as a dense matrix. A .npy file of floats keeps its own precision. */
  public DataReader precision(DenseMatrix.Precision precision) {
    return with(o -> o.precision = precision);
  }

  /** Reads rows for prediction: the features and offset of an earlier schema, and nothing else. */
  public DataReader matching(Schema schema) {
    return with(
        o -> {
          o.schema = schema;
          o.recipe = Recipe.of(schema);
          o.needed = null;
        });
  }

  /**
   * The same for a model that uses only some features. A column that gives none of them is not
   * needed, and reads as 0.
   */
  public DataReader matching(Schema schema, int[] features) {
    var needed = new BitSet();
    Arrays.stream(features).forEach(needed::set);
    return matching(schema).with(o -> o.needed = needed);
  }

  /** What to do with a new category or stratum. The default is an error. */
  public DataReader unseen(Unseen unseen) {
    return with(o -> o.unseen = unseen);
  }

  /** Where to say what was decided, such as which class is positive. By default it is logged. */
  public DataReader notices(Consumer<String> notices) {
    return with(o -> o.notices = notices);
  }

  /**
   * Reads a file, or a folder of part files. A .npy file of floats is mapped and used in place,
   * unless columns are left out.
   */
  public Dataset read(Path file) throws IOException {
    try (var input = Readers.open(file)) {
      return read(input);
    }
  }

  /** Reads a stream to its end, and closes it. The name is for messages. */
  public Dataset read(InputStream stream, String name) throws IOException {
    try (var input = Input.open(stream, name)) {
      return read(input);
    }
  }

  private Dataset read(Input input) throws IOException {
    try (Sources sources = Sources.read(input, options)) {
      return new Dataset(new Assembly(sources, options).contents());
    }
  }

  DataReader with(Consumer<ReadOptions> change) {
    return new DataReader(options.with(change));
  }
}
