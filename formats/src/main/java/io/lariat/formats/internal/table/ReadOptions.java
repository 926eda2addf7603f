package io.lariat.formats.internal.table;

import io.lariat.formats.DataReader;
import io.lariat.formats.Schema;
import io.lariat.formats.internal.input.MissingWords;
import io.lariat.matrix.DenseMatrix;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A reader's settings. An instance is changed only inside {@link #with}, before anyone sees it. */
public final class ReadOptions implements Cloneable {
  public List<String> targets = List.of();
  public @Nullable String event;
  public @Nullable String start;
  public @Nullable String strata;
  public @Nullable String id;
  public @Nullable String sheet;

  /** The features of the schema that are wanted, or null for all. */
  public @Nullable BitSet needed;

  public MissingWords missing = MissingWords.USUAL;
  public DataReader.Unseen unseen = DataReader.Unseen.ERROR;
  public boolean manyClasses;
  public @Nullable Path responseFile;
  public @Nullable String weights;
  public @Nullable String offset;
  public List<String> offsets = List.of();
  public @Nullable String folds;
  public @Nullable String positive;
  public @Nullable Character separator;
  public @Nullable Character decimal;
  public @Nullable Boolean header;
  public @Nullable Integer firstIndex;
  public @Nullable Schema schema;

  /** How the schema's features are made. It is null just if the schema is. */
  public @Nullable Recipe recipe;

  public @Nullable String exposure;
  public boolean noOffset;
  public Map<String, String> references = Map.of();
  public boolean allLevels;
  public List<List<String>> interactions = List.of();
  public boolean allInteractions;
  public boolean impute;
  public List<String> featureNames = List.of();

  /** Whether the carried column says which rows belong together. */
  public boolean grouped;

  /** Whether the rows for a schema come with their outcomes. */
  public boolean labelled;

  /** Whether a file without the column of weights is read without weights. */
  public boolean weightsMayLack;

  /** A model's words for an event, or none. */
  public List<String> eventLabels = List.of();

  /** A model's strata, if the rows must be in one of them; or none. */
  public List<String> knownStrata = List.of();

  /** Whether the file is the {@link #responseFile} of another, and so has no features. */
  public boolean outcomeFile;

  /** Whether every cell is wanted only as it was written. */
  public boolean verbatim;

  public List<String> ignored = List.of();
  public List<String> categorical = List.of();
  public List<String> numeric = List.of();
  public boolean classes;
  public boolean shares;
  public boolean dropMissing;
  public boolean singleColumn;
  public DenseMatrix.Precision precision = DenseMatrix.Precision.FLOAT64;
  public Consumer<String> notices =
      notice -> System.getLogger("io.lariat").log(System.Logger.Level.INFO, notice);

  /** A delimited file is parsed in pieces of at least this many bytes, a few to a processor. */
  public long pieceBytes = 8 << 20;

  public int mostPieces = 4 * Runtime.getRuntime().availableProcessors();

  @Nullable String offsetColumn() {
    return noOffset ? null : recipe == null || recipe.offset().isEmpty() ? offset : recipe.offset();
  }

  @Nullable String exposureColumn() {
    return noOffset
        ? null
        : recipe == null || recipe.exposure().isEmpty() ? exposure : recipe.exposure();
  }

  List<String> offsetColumns() {
    return noOffset ? List.of() : offsets;
  }

  /** Whether any column but a single response's is asked for. */
  public boolean hasRoles() {
    return Stream.of(weights, offsetColumn(), exposureColumn(), folds, event, start, strata, id)
                .filter(Objects::nonNull)
                .count()
            > (weightsMayLack ? 1 : 0)
        || !offsetColumns().isEmpty()
        || targets.size() > 1;
  }

  public boolean wantsResponse() {
    return schema == null || labelled;
  }

  /** Whether the features are more than a file's own columns. */
  public boolean hasProducts() {
    return recipe == null
        ? allInteractions || !interactions.isEmpty()
        : !recipe.interactions().isEmpty();
  }

  /** Whether a file of outcomes with this many columns is read whole, as y, and has no roles. */
  boolean isLoneResponse(int columns) {
    return outcomeFile && wantsResponse() && (columns == 1 || targets.isEmpty());
  }

  /**
   * For the {@link #responseFile}, which shares only its decimal mark and missing words with the
   * data.
   */
  public ReadOptions forOutcomes() {
    return with(
        o -> {
          o.outcomeFile = true;
          o.singleColumn = wantsResponse() && targets.isEmpty();
          o.responseFile = null;
          o.separator = null;
          o.header = null;
          o.sheet = null;
          o.ignored = List.of();
          o.categorical = List.of();
          o.numeric = List.of();
          o.featureNames = List.of();
        });
  }

  /** For a file whose columns have no role but that of features. */
  public ReadOptions withoutOutcomes() {
    return with(
        o -> {
          if (outcomeFile) {
            o.outcomeFile = false;
            o.recipe = null;
            o.schema = null;
          }
          o.targets = List.of();
          o.noOffset = true;
          o.weightsMayLack = false;
          o.weights = null;
          o.folds = null;
          o.event = null;
          o.start = null;
          o.strata = null;
          o.id = null;
        });
  }

  /** With some more columns left out, unless they are asked for by name. */
  public ReadOptions ignoring(List<String> columns) {
    Stream<String> unasked =
        columns.stream()
            .filter(
                name ->
                    !categorical.contains(name)
                        && !numeric.contains(name)
                        && !references.containsKey(name));
    return with(o -> o.ignored = Stream.concat(ignored.stream(), unasked).distinct().toList());
  }

  public ReadOptions with(Consumer<ReadOptions> change) {
    try {
      var copy = (ReadOptions) clone();
      change.accept(copy);
      return copy;
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }
}
