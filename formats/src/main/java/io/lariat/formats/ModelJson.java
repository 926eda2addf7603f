package io.lariat.formats;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import io.lariat.formats.internal.ModelFileV1;
import io.lariat.formats.internal.ModelFileV2;
import io.lariat.formats.internal.ModelFileV2.Column;
import io.lariat.formats.internal.ModelFileV2.Document;
import io.lariat.formats.internal.ModelFileV2.Fit;
import io.lariat.formats.internal.ModelFileV2.Validation;
import io.lariat.loss.Families;
import io.lariat.loss.Loss;
import io.lariat.model.CrossValidation;
import io.lariat.model.LinearModel;
import io.lariat.model.Measure;
import io.lariat.model.RegularizationPath;
import io.lariat.solver.Convergence;
import io.lariat.solver.Status;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Reads every version of the model file, and writes the latest. */
final class ModelJson {
  private static final String FORMAT = "lariat-model";
  private static final int VERSION = 2;
  private static final JsonMapper JSON =
      JsonMapper.builder()
          .enable(
              DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES,
              DeserializationFeature.FAIL_ON_NULL_CREATOR_PROPERTIES,
              DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES,
              DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .disable(
              DeserializationFeature.ACCEPT_FLOAT_AS_INT,
              DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
          .build();

  private ModelJson() {}

  static void write(SavedModel saved, OutputStream out) throws IOException {
    Schema schema = saved.schema();
    List<LinearModel> models = saved.path().models();
    Loss loss = models.getFirst().loss();
    var document =
        new Document(
            FORMAT,
            VERSION,
            new ModelFileV2.Named(Families.nameOf(loss).orElseThrow(), Families.parametersOf(loss)),
            schema.target().isEmpty() ? List.of() : List.of(schema.target()),
            schema.classes(),
            schema.offset().isEmpty() ? Map.of() : Map.of(ModelFileV2.OFFSET, schema.offset()),
            schema.firstIndex(),
            schema.columns().stream()
                .map(column -> new Column(column.name(), column.levels()))
                .toList(),
            saved.path().nullObjective(),
            models.stream().map(ModelJson::stored).toList(),
            saved.crossValidation().map(ModelJson::stored).stream().toList());
    out.write(JSON.writerWithDefaultPrettyPrinter().writeValueAsBytes(document));
    out.write('\n');
  }

  static SavedModel read(Path file) throws IOException {
    try (var in = Files.newInputStream(file)) {
      JsonNode tree = JSON.readTree(in);
      if (!tree.path("format").asText().equals(FORMAT)) {
        throw new FormatException(file + " is not a Lariat model file");
      }
      int version = tree.path("version").asInt();
      if (version < 1 || version > VERSION) {
        throw new FormatException(
            file
                + (version > VERSION
                    ? " has format version "
                        + version
                        + ", and this release reads up to "
                        + VERSION
                        + "; upgrade Lariat"
                    : " is damaged: it has no valid version"));
      }
      Document document =
          version == 1
              ? JSON.treeToValue(tree, ModelFileV1.Document.class).migrate()
              : JSON.treeToValue(tree, Document.class);
      if (version > 1 && !Families.names().contains(document.family().name())) {
        throw new FormatException(
            file
                + " holds a model of the family "
                + Cells.quoted(document.family().name())
                + ", which this release does not know; upgrade Lariat");
      }
      return restored(document);
    } catch (JacksonException e) {
      throw new FormatException(
          file
              + " is damaged, or not a model file: "
              + e.getOriginalMessage().lines().findFirst().orElse(""),
          e);
    } catch (RuntimeException e) {
      throw new FormatException(file + " is damaged: " + e.getMessage(), e);
    }
  }

  private static Fit stored(LinearModel model) {
    Convergence c = model.convergence();
    return new Fit(
        model.lambda(),
        List.of(
            new ModelFileV2.LinearPredictor(
                model.intercept(),
                model.support(),
                Arrays.stream(model.support()).mapToDouble(model::coefficient).toArray())),
        c.status().name(),
        c.iterations(),
        c.objective(),
        c.gap(),
        c.gradientMappingNorm(),
        model.aliased(),
        model.separating());
  }

  private static Validation stored(CrossValidation cv) {
    return new Validation(
        cv.alpha(),
        cv.measure().name(),
        cv.status().name(),
        cv.scores().stream().mapToDouble(CrossValidation.Score::mean).toArray(),
        cv.scores().stream().mapToDouble(CrossValidation.Score::standardError).toArray());
  }

  private static SavedModel restored(Document d) {
    var schema =
        new Schema(
            d.columns().stream().map(c -> new Schema.Column(c.name(), c.levels())).toList(),
            d.targets().isEmpty() ? "" : d.targets().getFirst(),
            d.classes(),
            d.roles().getOrDefault(ModelFileV2.OFFSET, ""),
            d.firstIndex());
    int features = schema.features().size();
    Loss loss = Families.named(d.family().name(), d.family().parameters());
    var path =
        new RegularizationPath(
            d.path().stream().map(fit -> restored(fit, loss, features)).toList(),
            d.nullObjective());
    return new SavedModel(
        schema, path, d.crossValidation().stream().findFirst().map(v -> restored(v, path)));
  }

  private static LinearModel restored(Fit fit, Loss loss, int features) {
    if (fit.responses().size() != 1) {
      throw new IllegalArgumentException(
          "its family has one response, not " + fit.responses().size());
    }
    ModelFileV2.LinearPredictor eta = fit.responses().getFirst();
    var convergence =
        new Convergence(
            Status.valueOf(fit.status()),
            fit.iterations(),
            fit.objective(),
            fit.gap(),
            fit.gradientMappingNorm());
    return LinearModel.of(
            loss, fit.lambda(), eta.intercept(), features, eta.support(), eta.values(), convergence)
        .withFindings(fit.aliased(), fit.separating());
  }

  private static CrossValidation restored(Validation v, RegularizationPath path) {
    List<CrossValidation.Score> scores =
        IntStream.range(0, v.means().length)
            .mapToObj(k -> new CrossValidation.Score(v.means()[k], v.standardErrors()[k]))
            .toList();
    return new CrossValidation(
        path, v.alpha(), Measure.valueOf(v.measure()), scores, Status.valueOf(v.status()));
  }
}
