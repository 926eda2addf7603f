package io.lariat.formats;

import io.lariat.formats.internal.dataset.Contents;
import io.lariat.formats.internal.dataset.Labels;
import io.lariat.formats.internal.dataset.Outcomes;
import io.lariat.formats.internal.table.Recipe;
import io.lariat.loss.Response;
import io.lariat.matrix.Matrix;
import io.lariat.model.Folds;
import io.lariat.model.Survival;
import io.lariat.model.internal.shared.Deviations;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** What was read from a file. Closing it closes the matrix. */
public final class Dataset implements AutoCloseable {
  private final Matrix x;
  private final Schema schema;
  final Outcomes outcomes;
  final Contents contents;

  Dataset(Contents contents) {
    x = contents.x();
    schema = contents.schema();
    outcomes = contents.outcomes();
    this.contents = contents;
  }

  /** The features. */
  public Matrix x() {
    return x;
  }

  /** Their names and origins. */
  public Schema schema() {
    return schema;
  }

  /**
   * By feature, the column or the interaction that it comes from, such as {@code zone} or {@code
   * zone:age}.
   */
  public List<String> terms() {
    Recipe recipe = contents.recipe();
    return recipe.terms().stream()
        .flatMap(term -> Collections.nCopies((int) recipe.width(term), recipe.name(term)).stream())
        .toList();
  }

  /** y, with any weights and offsets. If the schema has no target, y is all 0. */
  public Response response() {
    return outcomes.response();
  }

  /** The names of the responses' columns. */
  public List<String> targets() {
    return outcomes.labelling().targets();
  }

  /** A copy of each response. */
  public double[][] responses() {
    return Arrays.stream(outcomes.values()).map(double[]::clone).toArray(double[][]::new);
  }

  /** A copy of the offsets of each class or response, if {@link DataReader#offsets} named any. */
  public double[][] offsets() {
    return Arrays.stream(outcomes.offsets()).map(double[]::clone).toArray(double[][]::new);
  }

  /**
   * y as times, with the events, starts, strata, weights and offsets. It needs a column of events.
   */
  public Survival survival() {
    boolean[] events = outcomes.events();
    if (events == null) {
      throw new IllegalStateException("no column of events was named");
    }
    Survival survival = Survival.of(response().y(), events);
    survival = outcomes.starts() == null ? survival : survival.start(outcomes.starts());
    survival =
        outcomes.strata() == null
            ? survival
            : survival.strata(
                Arrays.stream(outcomes.strata().y()).mapToInt(code -> (int) code).toArray());
    survival = response().weights().map(survival::weights).orElse(survival);
    return response().offset().map(survival::offset).orElse(survival);
  }

  /** When each row starts to be at risk, if a column says. */
  public Optional<double[]> starts() {
    return Optional.ofNullable(outcomes.starts()).map(double[]::clone);
  }

  /** The label of one row's stratum, or an empty string. */
  public String stratum(int row) {
    Labels strata = outcomes.strata();
    return strata == null ? "" : strata.classes().get((int) strata.y()[row]);
  }

  /** The carried column's cell in each of the file's data rows, dropped ones too; or none. */
  public List<String> ids() {
    return contents.ids();
  }

  /** The rising rows of the matrix that hold a new category, if those are to get no prediction. */
  public int[] unseenRows() {
    return contents.unseen().stream().toArray();
  }

  /** By feature: its weighted standard deviation if it is one of these, and otherwise 0. */
  public double[] deviations(int[] features) {
    return Deviations.of(x, response(), features);
  }

  /**
   * The features that have one value in every row of positive weight, but for a sparse matrix's
   * empty columns.
   */
  public int[] constantFeatures() {
    return Deviations.constant(x, response());
  }

  /** The folds, if a column gave them. */
  public Optional<Folds> folds() {
    return Optional.ofNullable(contents.folds()).map(Folds::given);
  }

  /**
   * Each row's group, if {@link DataReader#groups} named a column. They count from 0, as they first
   * appear.
   */
  public Optional<int[]> groups() {
    return Optional.ofNullable(contents.groups()).map(int[]::clone);
  }

  /** The rising indices, among the file's data rows, of those dropped for a missing value. */
  public int[] droppedRows() {
    return contents.dropped().stream().toArray();
  }

  @Override
  public void close() {
    x.close();
  }
}
