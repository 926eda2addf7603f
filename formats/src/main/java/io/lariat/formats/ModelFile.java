package io.lariat.formats;

import io.lariat.formats.internal.AtomicFile;
import io.lariat.formats.internal.dataset.Labels;
import io.lariat.formats.internal.model.ModelJson;
import io.lariat.formats.internal.model.StoredModel;
import io.lariat.formats.internal.model.StoredModel.Notes;
import io.lariat.formats.internal.table.Levels;
import io.lariat.model.BaselineHazard;
import io.lariat.model.CoxModel;
import io.lariat.model.Model;
import io.lariat.model.ModelPath;
import io.lariat.model.Validation;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** A fitted path of any built-in family, with all that prediction needs. It is immutable. */
public final class ModelFile {
  private final StoredModel stored;
  private final Notes notes;

  ModelFile(StoredModel stored) {
    this.stored = stored;
    notes = stored.notes();
  }

  /**
   * A path and the data that it was fitted to, from which it takes the deviations and any baseline
   * hazards.
   */
  public static ModelFile of(Dataset data, ModelPath<?> path) {
    int[] used =
        path.models().stream()
            .flatMapToInt(model -> Arrays.stream(model.support()))
            .distinct()
            .toArray();
    return new ModelFile(
        new StoredModel(
            data.schema(),
            path,
            Optional.empty(),
            new Notes(
                data.contents.recipe(),
                data.outcomes.labelling(),
                hazards(data, path),
                data.deviations(used),
                data.contents.missing(),
                Map.of())));
  }

  /** The same for a path that was cross-validated. */
  public static ModelFile of(Dataset data, Validation<?> validation) {
    return new ModelFile(
        new StoredModel(
            data.schema(),
            validation.path(),
            Optional.of(validation),
            of(data, validation.path()).notes));
  }

  private static Map<String, List<BaselineHazard>> hazards(Dataset data, ModelPath<?> path) {
    var hazards = new TreeMap<String, List<BaselineHazard>>();
    if (path.models().getFirst() instanceof CoxModel) {
      Labels strata = data.outcomes.strata();
      for (var each :
          CoxModel.baselineHazards(
              path.models().stream().map(CoxModel.class::cast).toList(),
              data.x(),
              data.survival())) {
        each.forEach(
            (code, hazard) ->
                hazards
                    .computeIfAbsent(
                        strata == null ? "" : strata.classes().get(code), _ -> new ArrayList<>())
                    .add(hazard));
      }
    }
    return hazards;
  }

  /** With a record of the penalty, such as its name and α. Prediction does not use it. */
  public ModelFile withPenalty(Map<String, String> penalty) {
    return new ModelFile(
        new StoredModel(schema(), path(), validation(), notes.withPenalty(penalty)));
  }

  /** Reads a model file of this or any earlier release. */
  public static ModelFile read(Path file) throws IOException {
    return new ModelFile(ModelJson.read(file));
  }

  /** Writes versioned JSON, from which every number comes back exactly. The write is atomic. */
  public void write(Path file) throws IOException {
    AtomicFile.write(file, this::write);
  }

  /** Writes the same JSON to a stream, and leaves it open. */
  public void write(OutputStream out) throws IOException {
    ModelJson.write(stored, out);
  }

  /** The columns and the classes. */
  public Schema schema() {
    return stored.schema();
  }

  /** The names of the responses' columns. */
  public List<String> targets() {
    return notes.labelling().targets();
  }

  /** The models. */
  public ModelPath<?> path() {
    return stored.path();
  }

  /** Their scores, if they were cross-validated. */
  public Optional<Validation<?>> validation() {
    return stored.validation();
  }

  /** What {@link #withPenalty} was given. */
  public Map<String, String> penalty() {
    return notes.penalty();
  }

  /** By feature: its standard deviation in the rows that were fitted, or 0 if no model uses it. */
  public Optional<double[]> deviations() {
    return notes.deviations().length == 0
        ? Optional.empty()
        : Optional.of(notes.deviations().clone());
  }

  /** The name of a Cox model's column of events. A file of an earlier release has none. */
  public Optional<String> eventColumn() {
    return Optional.of(notes.labelling().event()).filter(name -> !name.isEmpty());
  }

  /** The name of a Cox model's column of starts, if it was fitted to (start, stop] rows. */
  public Optional<String> startColumn() {
    return Optional.of(notes.labelling().start()).filter(name -> !name.isEmpty());
  }

  /** The name of a Cox model's column of strata, if it has one. Several have commas between. */
  public Optional<String> strataColumn() {
    return Optional.of(notes.labelling().strata()).filter(name -> !name.isEmpty());
  }

  /**
   * The baseline hazard of one of the path's Cox models, in a {@link Dataset#stratum} that it
   * knows.
   */
  public Optional<BaselineHazard> hazard(Model model, String stratum) {
    List<BaselineHazard> found = notes.hazards().get(stratum);
    if (found == null) {
      List<String> labels = List.copyOf(notes.hazards().keySet());
      int place = new Levels(labels).find(stratum);
      found = place < 0 ? null : notes.hazards().get(labels.get(place));
    }
    return Optional.ofNullable(found).map(each -> each.get(path().models().indexOf(model)));
  }

  /**
   * A reader of rows for one of the models: only the columns that it uses, made into features as
   * its own rows were. If it is also given the {@link #strataColumn}, {@link DataReader#unseen}
   * applies to a new stratum.
   */
  public DataReader reader(Model model) {
    return reader(model.support())
        .with(
            o ->
                o.knownStrata =
                    strataColumn().isEmpty() ? List.of() : List.copyOf(notes.hazards().keySet()));
  }

  /**
   * A reader of rows to assess some of the models on. It also reads their responses, events, starts
   * and strata, and their weights if they have the column that the fit's were in. Classes and
   * events keep the fit's codes.
   */
  public DataReader labelledReader(List<? extends Model> models) {
    return reader(models.stream().flatMapToInt(model -> Arrays.stream(model.support())).toArray())
        .dropMissing(notes.recipe().imputes())
        .with(notes.labelling()::applyTo);
  }

  private DataReader reader(int[] features) {
    return DataReader.create()
        .matching(schema(), features)
        .offsets(notes.labelling().offsets())
        .impute(notes.recipe().imputes())
        .with(
            o -> {
              o.recipe = notes.recipe();
              o.missing = notes.missing();
            });
  }
}
