package io.lariat.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.lariat.formats.internal.AtomicFile;
import io.lariat.loss.Families;
import io.lariat.loss.Family;
import io.lariat.model.CrossValidation;
import io.lariat.model.ElasticNet;
import io.lariat.model.Folds;
import io.lariat.model.LinearModel;
import io.lariat.solver.Convergence;
import io.lariat.solver.Status;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SavedModelTest {
  /** Written by the first release. It must never change. */
  private static final Path VERSION_1 = Path.of("src/test/resources/model-v1.json");

  /** It must never change either. */
  private static final Path VERSION_2 = Path.of("src/test/resources/model-v2.json");

  @TempDir private Path folder;

  @Test
  void versionOneStillOpensWhole() throws IOException {
    SavedModel saved = SavedModel.read(VERSION_1);
    assertEquals(
        new Schema(
            List.of(
                new Schema.Column("dose", List.of()),
                new Schema.Column("ward", List.of("east", "west"))),
            "cured",
            List.of("no", "yes"),
            "prior",
            1),
        saved.schema());
    CrossValidation cv = saved.crossValidation().orElseThrow();
    assertEquals(
        List.of(new CrossValidation.Score(0.5, 0.0), new CrossValidation.Score(0.875, 0.0625)),
        cv.scores());
    assertEquals(Family.BINOMIAL, cv.minimum().loss());
    assertEquals(-1.5 + 2 * 0.1 - 0.25, cv.minimum().link(new double[] {2, 1}), 1e-15);
    assertEquals(
        new Convergence(Status.CONVERGED, 3, 0.5, 1e-9, Double.POSITIVE_INFINITY),
        cv.minimum().convergence());
  }

  @Test
  void versionTwoOpensWholeAndIsWhatIsWritten() throws IOException {
    SavedModel saved = SavedModel.read(VERSION_2);
    LinearModel model = saved.path().models().getFirst();
    assertEquals(Families.tweedie(1.5), model.loss());
    assertEquals("exposure", saved.schema().offset());
    assertEquals(Math.exp(-1), model.response(new double[] {2, 0, 1}), 1e-15);
    assertThat(model.aliased()).containsExactly(2);
    assertThat(model.separating()).containsExactly(1);
    saved.write(folder.resolve("m"));
    assertThat(folder.resolve("m"))
        .content()
        .isEqualToIgnoringWhitespace(Files.readString(VERSION_2));
  }

  @Test
  void anUnknownMemberIsIgnoredAndAnUnknownFamilyAsksForAnUpgrade() throws IOException {
    String text = Files.readString(VERSION_2);
    Path file =
        Files.writeString(
            folder.resolve("m"), text.replace("\"roles\"", "\"later\" : 1, \"roles\""));
    assertEquals(2.25, SavedModel.read(file).path().nullObjective());
    Files.writeString(file, text.replace("tweedie", "weibull"));
    assertThatThrownBy(() -> SavedModel.read(file)).hasMessageContainingAll("weibull", "upgrade");
  }

  @Test
  void everyNumberComesBackExactly() throws IOException {
    try (Dataset data = Tables.READER.target("y").read(Path.of("../data/diabetes.csv"))) {
      CrossValidation cv =
          ElasticNet.gaussian()
              .alpha(0.3)
              .crossValidate(data.x(), data.response(), Folds.random(3, 1));
      new SavedModel(data.schema(), cv.path(), Optional.of(cv)).write(folder.resolve("m"));
      SavedModel read = SavedModel.read(folder.resolve("m"));
      assertEquals(data.schema(), read.schema());
      assertThat(read.crossValidation().orElseThrow()).usingRecursiveComparison().isEqualTo(cv);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "\"version\" : 1 | \"version\" : 5 | format version 5",
        "lariat-model | other | not a Lariat model",
        "[ 0, 1 ] | [ 0, 5 ] | damaged",
        "-1.5 | null | damaged",
        "0.1, | \"NaN\", | damaged",
        "BINOMIAL | NORMAL | damaged",
        "0.0625 ] | 0.06 | damaged"
      })
  void aNewerOrDamagedFileIsRefusedByName(String old, String replacement, String message)
      throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("bad.json"), Files.readString(VERSION_1).replace(old, replacement));
    assertThatThrownBy(() -> SavedModel.read(file))
        .isInstanceOf(FormatException.class)
        .hasMessageContainingAll("bad.json", message);
  }

  @Test
  void aFailedWriteLeavesTheOldFile() throws IOException {
    Path file = Files.writeString(folder.resolve("kept"), "old");
    assertThatThrownBy(
            () ->
                AtomicFile.write(
                    file,
                    out -> {
                      out.write(new byte[100_000]);
                      throw new IOException("full");
                    }))
        .hasMessage("full");
    assertEquals("old", Files.readString(file));
    assertThat(folder.toFile().list()).containsExactly("kept");
  }
}
