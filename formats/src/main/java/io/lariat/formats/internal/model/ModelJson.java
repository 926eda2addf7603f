package io.lariat.formats.internal.model;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.lariat.formats.FormatException;
import io.lariat.formats.internal.model.ModelFileV2.Document;
import io.lariat.formats.internal.table.Cells;
import io.lariat.formats.internal.table.Recipe;
import io.lariat.loss.Families;
import java.io.CharConversionException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;

/** Reads every version of the model file, and writes version 2 unless a model needs more. */
public final class ModelJson {
  private static final String FORMAT = "lariat-model";
  private static final int VERSION = 4;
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

  public static void write(StoredModel saved, OutputStream out) throws IOException {
    Recipe recipe = saved.notes().recipe();
    int version = leastVersion(saved);
    ObjectNode tree = JSON.valueToTree(ModelStoring.document(FORMAT, version, saved));
    if (version >= 3) {
      tree.setAll(
          JSON.<ObjectNode>valueToTree(new ModelFileV3(saved.notes().labelling().offsets())));
    }
    if (version >= 4) {
      tree.setAll(
          JSON.<ObjectNode>valueToTree(
              new ModelFileV4(recipe.interactions(), recipe.means(), recipe.exposure())));
    }
    tree.setAll(JSON.<ObjectNode>valueToTree(ModelStoring.options(saved)));
    out.write(JSON.writerWithDefaultPrettyPrinter().writeValueAsBytes(tree));
    out.write('\n');
  }

  private static int leastVersion(StoredModel saved) {
    Recipe recipe = saved.notes().recipe();
    if (recipe.imputes()
        || !recipe.interactions().isEmpty()
        || !recipe.exposure().isEmpty()
        || recipe.columns().stream().anyMatch(column -> column.levels().contains(""))) {
      return 4;
    }
    return saved.notes().labelling().offsets().isEmpty() ? 2 : 3;
  }

  public static StoredModel read(Path file) throws IOException {
    if (Files.isDirectory(file)) {
      throw new FormatException(file + " is a folder, not a file");
    }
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
      String family = document.family().name();
      if (version > 1
          && !Families.names().contains(family)
          && JointFamily.named(family).isEmpty()) {
        throw new FormatException(
            file
                + " holds a model of the family "
                + Cells.quoted(family)
                + ", which this release does not know; upgrade Lariat");
      }
      ModelFileV2.Options options =
          JSON.reader()
              .withoutFeatures(
                  DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES,
                  DeserializationFeature.FAIL_ON_NULL_CREATOR_PROPERTIES)
              .treeToValue(tree, ModelFileV2.Options.class);
      return ModelRestoring.file(
          document,
          options,
          version < 3 ? List.of() : JSON.treeToValue(tree, ModelFileV3.class).offsets(),
          version < 4 ? ModelFileV4.NONE : JSON.treeToValue(tree, ModelFileV4.class));
    } catch (JacksonException | CharConversionException e) {
      throw new FormatException(file + " is damaged, or not a model file: " + fault(e), e);
    } catch (IllegalArgumentException e) {
      throw new FormatException(file + " is damaged: " + e.getMessage(), e);
    } catch (RuntimeException e) {
      throw new FormatException(file + " is damaged: a list is too short, or holds null", e);
    }
  }

  /** Where the fault is, in the file's own terms. */
  private static String fault(IOException e) {
    if (e instanceof JsonMappingException mapping && !mapping.getPath().isEmpty()) {
      return mapping.getPath().stream()
              .map(
                  step ->
                      step.getFieldName() == null
                          ? "[" + step.getIndex() + "]"
                          : "." + step.getFieldName())
              .collect(Collectors.joining())
              .substring(1)
          + " is missing, or holds the wrong kind of value";
    }
    return e instanceof JacksonException parsing && parsing.getLocation() != null
        ? "it is cut short or is not JSON, at line " + parsing.getLocation().getLineNr()
        : "it is not JSON";
  }
}
