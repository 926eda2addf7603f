package io.lariat.formats;

import io.lariat.formats.internal.AtomicFile;
import io.lariat.loss.Families;
import io.lariat.loss.Loss;
import io.lariat.model.CrossValidation;
import io.lariat.model.RegularizationPath;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Optional;

/**
 * A fitted path with all that prediction needs, as a model file holds it.
 *
 * @param schema how to read rows for it
 * @param path the models, of a built-in family
 * @param crossValidation the scores of that path, if it was cross-validated
 */
public record SavedModel(
    Schema schema, RegularizationPath path, Optional<CrossValidation> crossValidation) {
  /** Checks that the parts belong together. */
  public SavedModel {
    int features = schema.features().size();
    Loss loss = path.models().getFirst().loss();
    if (Families.nameOf(loss).isEmpty()
        || !(schema.classes().isEmpty()
            || (Families.classifies(loss) && schema.classes().size() == 2))) {
      throw new IllegalArgumentException(
          "a saved model needs a built-in family, with two classes or none");
    }
    if (path.models().stream()
            .anyMatch(model -> model.features() != features || !model.loss().equals(loss))
        || crossValidation.filter(cv -> !cv.path().equals(path)).isPresent()) {
      throw new IllegalArgumentException(
          "the schema, the path and the cross-validation do not match");
    }
  }

  /** Reads a model file of this or any earlier release. */
  public static SavedModel read(Path file) throws IOException {
    return ModelJson.read(file);
  }

  /** Writes versioned JSON, from which every number comes back exactly. The write is atomic. */
  public void write(Path file) throws IOException {
    AtomicFile.write(file, this::write);
  }

  /** Writes the same JSON to a stream, and leaves it open. */
  public void write(OutputStream out) throws IOException {
    ModelJson.write(this, out);
  }
}
