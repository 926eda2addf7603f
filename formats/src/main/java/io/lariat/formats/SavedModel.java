package io.lariat.formats;

import io.lariat.formats.internal.AtomicFile;
import io.lariat.formats.internal.dataset.Labelling;
import io.lariat.formats.internal.input.MissingWords;
import io.lariat.formats.internal.model.ModelJson;
import io.lariat.formats.internal.model.StoredModel;
import io.lariat.formats.internal.table.Recipe;
import io.lariat.loss.Loss;
import io.lariat.model.CrossValidation;
import io.lariat.model.LinearModel;
import io.lariat.model.Measure;
import io.lariat.model.ModelPath;
import io.lariat.model.RegularizationPath;
import io.lariat.model.internal.shared.Assembler;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A fitted path of one response with all that prediction needs. {@link ModelFile} holds any family.
 *
 * @param schema how to read rows for it
 * @param path the models, of a built-in family
 * @param crossValidation the scores of that path, if it was cross-validated
 */
public record SavedModel(
    Schema schema, RegularizationPath path, Optional<CrossValidation> crossValidation) {
  /** Checks that the parts belong together. */
  public SavedModel {
    Loss loss = path.models().getFirst().loss();
    if (file(schema, path, crossValidation).path().models().stream()
            .anyMatch(model -> !model.predictors().getFirst().loss().equals(loss))
        || crossValidation.filter(cv -> !cv.path().equals(path)).isPresent()) {
      throw new IllegalArgumentException(
          "the schema, the path and the cross-validation do not match");
    }
  }

  private static StoredModel file(
      Schema schema, RegularizationPath path, Optional<CrossValidation> crossValidation) {
    var notes =
        new StoredModel.Notes(
            Recipe.of(schema),
            Labelling.of(schema.target().isEmpty() ? List.of() : List.of(schema.target())),
            Map.of(),
            new double[0],
            MissingWords.USUAL,
            Map.of());
    return new StoredModel(
        schema, path.asModelPath(), crossValidation.map(CrossValidation::asValidation), notes);
  }

  /**
   * Reads a model file of this or any earlier release. Scores that no {@link Measure} names are
   * left out.
   */
  public static SavedModel read(Path file) throws IOException {
    ModelFile stored = ModelFile.read(file);
    ModelPath<?> any = stored.path();
    if (!(any.models().getFirst() instanceof LinearModel)) {
      throw new FormatException(
          file + " holds a multinomial, multi-response or Cox model; read it with ModelFile");
    }
    var path =
        Assembler.view(
            new ModelPath<>(
                any.models().stream().map(LinearModel.class::cast).toList(),
                any.nullObjective(),
                any.ending(),
                any.gamma()));
    Optional<CrossValidation> scores =
        stored
            .validation()
            .flatMap(
                v ->
                    Stream.of(Measure.values())
                        .filter(measure -> measure.name().equals(v.criterion().name()))
                        .findAny()
                        .map(
                            measure ->
                                new CrossValidation(
                                    path, v.alpha(), measure, v.scores(), v.status())));
    return new SavedModel(stored.schema(), path, scores);
  }

  /** Writes versioned JSON, from which every number comes back exactly. The write is atomic. */
  public void write(Path file) throws IOException {
    AtomicFile.write(file, this::write);
  }

  /** Writes the same JSON to a stream, and leaves it open. */
  public void write(OutputStream out) throws IOException {
    ModelJson.write(file(schema, path, crossValidation), out);
  }
}
