package io.lariat.formats;

import static io.lariat.formats.Tables.READER;
import static io.lariat.formats.Tables.assertRefused;
import static io.lariat.formats.Tables.numbers;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.lariat.matrix.SparseMatrix;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** How columns become features, in the rows that are fitted and in later ones. */
class DesignTest {
  private static final DataReader FIT = READER.target("y");
  private static final String ROWS =
      "g,h,x,y\na,p,1,0\nb,q,2,1\nc,p,3,0\nc,q,NA,1\nNA,q,6,0\na,p,3,1\nc,p,3,0\n";

  @TempDir private Path folder;

  private static Dataset read(DataReader reader, String text) throws IOException {
    return Tables.read(reader, text.getBytes(UTF_8));
  }

  private static List<Double> row(double... values) {
    return Arrays.stream(values).boxed().toList();
  }

  private ModelFile saved(DataReader reader, String text) throws IOException {
    return Tables.saved(read(reader, text), folder);
  }

  private static DataReader scoring(ModelFile file) {
    return file.reader(file.path().models().getFirst()).notices(_ -> {});
  }

  @Test
  void productsAreNamedAndOrderedByTheirColumns() throws IOException {
    DataReader reader =
        FIT.dropMissing(true)
            .references(Map.of("g", "b"))
            .allLevels(true)
            .interactions(
                List.of(List.of("g", "h", "x"), List.of("x", "x"), List.of("x", "h", "g")));
    Dataset data = read(reader, ROWS);
    assertThat(data.schema().features())
        .containsExactly(
            "g=a",
            "g=c",
            "h=p",
            "h=q",
            "x",
            "g=a:h=p:x",
            "g=a:h=q:x",
            "g=c:h=p:x",
            "g=c:h=q:x",
            "x:x");
    assertThat(data.terms()).startsWith("g", "g", "h").endsWith("g:h:x", "x:x");
    assertThat(numbers(data)).endsWith(row(0, 1, 1, 0, 3, 0, 0, 3, 0, 9, 0).toArray(Double[]::new));
  }

  @Test
  void aMissingNumberTakesTheTrainingMeanAndMissingTextIsALevel() throws IOException {
    ModelFile file = saved(FIT.impute(true).interactions(List.of(List.of("h", "x"))), ROWS);
    assertThat(file.schema().features())
        .containsExactly("g=b", "g=c", "g=(missing)", "h=q", "x", "h=q:x");
    assertEquals(row(0, 0, 1, 1, 3, 3, 0), numbers(scoring(file), "x,g,h\n,,q\n"));
    assertRefused(scoring(file), "x,g,h\n1,a,\n", "line 2", "'h'", "(missing)", "--unseen");
    assertRefused(scoring(file).impute(false), "x,g,h\n,a,q\n", "missing value");
    assertRefused(scoring(saved(FIT.dropMissing(true), ROWS)).impute(true), ROWS, "no means");
  }

  @Test
  void aConstantColumnStaysConstantAndAnEmptyOneIsRefused() throws IOException {
    try (Dataset data = read(FIT.impute(true), "x,y\n0.1,1\n0.1,2\n0.1,3\n,4\n")) {
      assertThat(data.constantFeatures()).containsExactly(0);
    }
    assertRefused(FIT.impute(true), "x,z,y\n1,,1\n2,,2\n", "'z'", "--ignore");
    assertRefused(FIT.impute(true), "x,y\n1,\n2,2\n", "'y'", "missing");
  }

  @Test
  void aSparseFileIsImputedWithItsZerosCounted() throws IOException {
    List<Double> expected = row(6, 1, 1, 0, 1, 2, 3, 0, 3);
    assertEquals(expected, numbers(READER.impute(true), "1 1:6 2:1\n2 2:1\n3 1:nan\n"));
    Path y = Files.writeString(folder.resolve("y"), "1\n2\n3\n");
    String market =
        "%%MatrixMarket matrix coordinate real general\n3 2 4\n1 1 6\n3 1 nan\n1 2 1\n2 2 1\n";
    assertEquals(expected, numbers(READER.impute(true).responseFile(y), market));
    assertRefused(READER.allInteractions(true), "1 1:6 2:1\n", "sparse", "interactions");
  }

  /** 5,000 rows of 1,801 features are held as a sparse matrix. */
  @Test
  void manyProductsAreSparseAndTheSame() throws IOException {
    String text =
        IntStream.range(0, 5000)
            .mapToObj(i -> "z" + (1000 + i % 901) + "," + (i - 9) + ",0\n")
            .collect(Collectors.joining("", "g,x,y\n", ""));
    try (Dataset data = read(FIT.allInteractions(true), text)) {
      assertThat(data.x()).isInstanceOf(SparseMatrix.class);
      int j = data.schema().features().indexOf("g=z1007:x");
      assertArrayEquals(
          IntStream.range(0, 5000).mapToDouble(i -> i % 901 == 7 ? i - 9 : 0).toArray(),
          IntStream.range(0, 5000).mapToDouble(i -> data.x().get(i, j)).toArray());
    }
  }

  @Test
  void aDesignThatCannotBeBuiltIsRefusedByName() {
    DataReader reader = FIT.dropMissing(true);
    assertRefused(
        reader.references(Map.of("g", "d")), ROWS, "'g'", "no level 'd'", "'a', 'b', 'c'");

    assertRefused(reader.interactions(List.of(List.of("g", "y"))), ROWS, "'y'", "not a feature");
    assertRefused(reader.interactions(List.of(List.of("g", "g"))), ROWS, "itself");
    assertRefused(reader.allInteractions(true), "a,b,a:b,y\n1,2,3,4\n", "two features", "'a:b'");
    assertRefused(reader.allInteractions(true), "a,b,y\n1e200,1e200,4\n", "line 2", "too large");
    assertRefused(reader.exposure("t"), "x,t,y\n1,1,1\n2,0,1\n", "line 3", "'t'", "above 0");
  }

  @Test
  void anExposureIsAddedToTheOffsetAndNeverLostInSilence() throws IOException {
    String text = "x,t,o,y\n1,4,1,1\n2,1,0,3\n";
    ModelFile file = saved(FIT.exposure("t").offset("o"), text);
    try (Dataset data = read(scoring(file), text)) {
      assertArrayEquals(new double[] {1 + Math.log(4), 0}, data.response().offset().orElseThrow());
    }
    assertRefused(scoring(file), "x,o\n1,1\n", "'t'", "--no-offset");
    assertEquals(row(1, 0), numbers(scoring(file).noOffset(), "x\n1\n"));
    assertRefused(READER.matching(file.schema()), text, "o + log(t)");
  }

  @Test
  void namelessFeaturesAreNamedAndFoundAgainByTheirPlaces() throws IOException {
    String text = "9,1,5\n7,2,3\n4,4,4\n";
    ModelFile file = saved(READER.target("V1").featureNames(List.of("p", "q")), text);
    assertThat(file.schema().features()).containsExactly("p", "q");
    for (String rows : List.of("0,1.5,5\n", "1.5,5\n", "q,p\n5,1.5\n")) {
      assertEquals(row(1.5, 5, 0), numbers(scoring(file), rows));
    }
    try (Dataset data = read(READER.featureNames(List.of("p", "label", "r")), "1 1:1\n2 2:1\n")) {
      assertThat(data.schema().features()).containsExactly("p", "label", "r");
    }
    try (Dataset data =
        read(READER.target("V1").featureNames(List.of("p", "q")).ignore(List.of("p")), text)) {
      assertThat(data.schema().features()).containsExactly("q");
    }
    assertRefused(READER.target("V1").featureNames(List.of("p")), text, "2 nameless", "1 name");
  }

  @ParameterizedTest
  @ValueSource(strings = {"1,5\n2,6\n3,7\n", "0 1:1 2:5\n0 1:2 2:6\n0 1:3 2:7\n"})
  void aResponseFileOfSeveralColumnsHoldsEveryRole(String features) throws IOException {
    Path file = Files.writeString(folder.resolve("y"), "id,t,died,w\nA,1,1,2\nB,NA,0,1\nA,3,0,4\n");
    DataReader reader = READER.responseFile(file).header(false).dropMissing(true);
    Dataset data = read(reader.target("t").event("died").weights("w").groups("id"), features);
    assertArrayEquals(new double[] {2, 4}, data.response().weights().orElseThrow());
    assertArrayEquals(new int[] {0, 0}, data.groups().orElseThrow());
    assertEquals(row(1, 5, 1, 3, 7, 3), numbers(data));
    assertRefused(reader, features, "4 columns", "--target");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x,g,y\n1,a,1\n2,a,2\n3,b,3\nNA,c,7\nNA,a,1\n",
        "1 1:1\n2 1:2\n3 1:3\n7 1:nan\n1 1:nan\n"
      })
  void classesThatAreDroppedWholeAreNamed(String text) throws IOException {
    var notices = new ArrayList<String>();
    read(FIT.manyClasses(true).dropMissing(true).notices(notices::add), text).close();
    assertThat(notices).anyMatch(notice -> notice.endsWith("class(es) '7'"));
    assertEquals(
        text.startsWith("x"), notices.stream().anyMatch(notice -> notice.endsWith("level(s) 'c'")));
  }

  @Test
  void aFileIsOfVersionFourOnlyIfAnEarlierReaderWouldMisreadIt() throws IOException {
    DataReader reader = FIT.dropMissing(true);
    Map<DataReader, Integer> versions =
        Map.of(
            reader.references(Map.of("g", "c")).weights("x"),
            2,
            reader.allLevels(true),
            4,
            reader.impute(true),
            4,
            reader.allInteractions(true),
            4,
            reader.exposure("x"),
            4);
    for (var each : versions.entrySet()) {
      var _ = saved(each.getKey(), ROWS);
      assertThat(folder.resolve("m")).content().contains("\"version\" : " + each.getValue());
    }
  }

  /** The file must never change. */
  @Test
  void versionFourOpensWholeAndIsWhatIsWritten() throws IOException {
    Path stored = Path.of("src/test/resources/model-v4.json");
    ModelFile file = ModelFile.read(stored);
    assertThat(file.schema().features())
        .containsExactly("zone=a", "zone=(missing)", "age", "zone=a:age", "zone=(missing):age");
    try (Dataset data = read(scoring(file), "age,zone,years\n,,2\n")) {
      assertEquals(
          -2 + 0.5 + 0.01 * 40,
          file.path().models().getFirst().predictors().getFirst().link(data.x())[0],
          1e-15);
      assertEquals(Math.log(2), data.response().offset().orElseThrow()[0]);
    }
    file.write(folder.resolve("m"));
    assertThat(folder.resolve("m")).content().isEqualToIgnoringWhitespace(Files.readString(stored));
    for (String damaged : List.of("[ 0, 2 ]", "[ 0 ]", "null")) {
      Files.writeString(folder.resolve("m"), Files.readString(stored).replace("[ 0, 1 ]", damaged));
      assertThatThrownBy(() -> ModelFile.read(folder.resolve("m"))).hasMessageContaining("damaged");
    }
  }
}
