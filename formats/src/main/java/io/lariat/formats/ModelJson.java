package io.lariat.formats;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import io.lariat.loss.Family;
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
import java.util.stream.IntStream;

/**
 * The model file. Its records are the format, and are apart from the API's so that a change there
 * cannot change it. A new version needs new records, and must leave these readable.
 */
final class ModelJson {
  private static final String FORMAT = "lariat-model";
  private static final int VERSION = 1;
  private static final JsonMapper JSON =
      JsonMapper.builder()
          .enable(
              DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES,
              DeserializationFeature.FAIL_ON_NULL_CREATOR_PROPERTIES,
              DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES,
              DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .disable(DeserializationFeature.ACCEPT_FLOAT_AS_INT)
          .build();

  record Document(
      String format,
      int version,
      String family,
      String target,
      List<String> classes,
      String offset,
      int firstIndex,
      List<Column> columns,
      double nullObjective,
      List<Fit> path,
      List<Validation> crossValidation) {}

  record Column(String name, List<String> levels) {}

  record Fit(
      double lambda,
      double intercept,
      int[] support,
      double[] values,
      String status,
      int iterations,
      double objective,
      double gap,
      double gradientMappingNorm) {}

  record Validation(
      double alpha, String measure, String status, double[] means, double[] standardErrors) {}

  private ModelJson() {}

  static void write(SavedModel saved, OutputStream out) throws IOException {
    Schema schema = saved.schema();
    List<LinearModel> models = saved.path().models();
    var document =
        new Document(
            FORMAT,
            VERSION,
            ((Family) models.getFirst().loss()).name(),
            schema.target(),
            schema.classes(),
            schema.offset(),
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
      if (version != VERSION) {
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
      return restored(JSON.treeToValue(tree, Document.class));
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
        model.intercept(),
        model.support(),
        Arrays.stream(model.support()).mapToDouble(model::coefficient).toArray(),
        c.status().name(),
        c.iterations(),
        c.objective(),
        c.gap(),
        c.gradientMappingNorm());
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
            d.columns.stream().map(c -> new Schema.Column(c.name, c.levels)).toList(),
            d.target,
            d.classes,
            d.offset,
            d.firstIndex);
    int features = schema.features().size();
    var path =
        new RegularizationPath(
            d.path.stream()
                .map(
                    f ->
                        LinearModel.of(
                            Family.valueOf(d.family),
                            f.lambda,
                            f.intercept,
                            features,
                            f.support,
                            f.values,
                            new Convergence(
                                Status.valueOf(f.status),
                                f.iterations,
                                f.objective,
                                f.gap,
                                f.gradientMappingNorm)))
                .toList(),
            d.nullObjective);
    return new SavedModel(
        schema, path, d.crossValidation.stream().findFirst().map(v -> restored(v, path)));
  }

  private static CrossValidation restored(Validation v, RegularizationPath path) {
    List<CrossValidation.Score> scores =
        IntStream.range(0, v.means.length)
            .mapToObj(k -> new CrossValidation.Score(v.means[k], v.standardErrors[k]))
            .toList();
    return new CrossValidation(
        path, v.alpha, Measure.valueOf(v.measure), scores, Status.valueOf(v.status));
  }
}
