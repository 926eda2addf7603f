package io.lariat.formats;

import static io.lariat.formats.Tables.READER;
import static io.lariat.formats.Tables.assertRefused;
import static io.lariat.formats.Tables.numbers;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Text and sparse files that could be read in more than one way. */
class MisreadsTest {
  private static final String NAMELESS = "1,2,3\n4,5,7\n";

  @TempDir private Path folder;

  private static String notices(String text) throws IOException {
    var notices = new ArrayList<String>();
    var _ =
        numbers(
            READER.target("y").dropMissing(true).notices(notices::add), text.replace('/', '\n'));
    return String.join("\n", notices);
  }

  /** A reader for a model that was fitted to some rows, and saved. */
  private DataReader scoring(DataReader reader, String text) throws IOException {
    ModelFile file = Tables.saved(Tables.read(reader, text.getBytes(UTF_8)), folder);
    return file.reader(file.path().models().getFirst()).notices(_ -> {});
  }

  private DataReader withResponse() throws IOException {
    return READER.responseFile(Files.writeString(folder.resolve("y"), "1\n2\n"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "x,y/1,2/2,3/3,4/6,9 | true",
        "x,y/0.1,1/-0.7,0/0.4,1/-0.2,0 | true",
        "x,y/33.3,1/33.3,0/33.3,1/100,0 | true",
        "g,x,y/a,1,2/a,2,3/b,1,1/Total,1.5,2 | true",
        "g,x,y/a,1,2/a,2,3/b,3,4/,6,9 | true",
        "x,y/1,1/-1,1/1,-1/1,1 | false",
        "x,y/0,0/0,0/1,1/1,1 | false",
        "x,y/0.5,1/-0.25,2/0.125,3/-0.375,4 | false"
      })
  void aLastRowOfTotalsIsPointedOut(String text, boolean totals) throws IOException {
    assertEquals(totals, notices(text).contains("row of totals"));
  }

  @Test
  void levelsThatDifferInCaseAndCodesThatAreReadAsNumbersArePointedOut() throws IOException {
    assertThat(notices("g,y/Red,1/red,2/red,3")).contains("differ only in case", "'Red' and 'red'");
    assertThat(notices("zip,y/02139,1/10001,2")).contains("leading 0", "'zip'");
    assertThat(notices("x,y/0.5,1/0,2")).isEmpty();
  }

  @Test
  void bracketsMakeANumberNegativeUnlessTheyMakeALabel() throws IOException {
    DataReader reader = READER.target("y");
    assertEquals(
        List.of(-3.6, 1.0, -1200.5, 2.0), numbers(reader, "x,y\n(3.60),1\n\"(1,200.50)\",2\n"));
    assertEquals(List.of(-3.6, 1.0, 2.0, 2.0), numbers(reader, "x;y\n(3,60);1\n2;2\n"));
    assertEquals(List.of(4.0, 1.0, -5.0, 2.0), numbers(reader, "x,y\n4,1\n(5),2\n"));
    assertEquals(List.of(0.0, 1.0, 1.0, 2.0), numbers(reader, "x,y\n(1),1\n(2),2\n"));
    assertEquals(List.of(0.0, 1.0, 1.0, 2.0), numbers(reader, "x,y\n\"(1,2)\",1\n\"(2,3)\",2\n"));
  }

  @Test
  void aNamelessFileMustHaveItsModelsWidth() throws IOException {
    DataReader beside = scoring(withResponse(), NAMELESS);
    assertRefused(beside, "1,2,3,4\n", "4 columns", "the model has 3");
    assertRefused(beside, "1,2\n", "2 columns");
    assertEquals(List.of(1.0, 2.0, 3.0, 0.0), numbers(beside.id("V4"), "1,2,3,4\n"));
    DataReader within = scoring(READER.target("V3"), NAMELESS);
    assertEquals(numbers(within, "1,2\n"), numbers(within, "1,2,3\n"));
    assertRefused(within, "1,2,3,4\n", "2 of the 3");
  }

  @Test
  void aModelOfAnEarlierReleaseGoesByItsNames() throws IOException {
    List<Schema.Column> columns =
        List.of(new Schema.Column("V1", List.of()), new Schema.Column("V2", List.of()));
    assertRefused(
        READER.matching(new Schema(columns, "V1", List.of(), "", 1)), NAMELESS, "3 columns");
    assertThat(numbers(READER.matching(new Schema(columns, "V3", List.of(), "", 1)), "1,2,3,4\n"))
        .hasSize(3);
    assertEquals(
        List.of(7.0, 0.0, 0.0),
        numbers(READER.matching(new Schema(columns, "label", List.of(), "", 1)), "0 1:7\n"));
  }

  @Test
  void aFirstIndexIsNotGuessedForAModelOfAnotherFormat() throws IOException {
    DataReader reader = scoring(withResponse(), NAMELESS);
    assertRefused(reader, "0 1:7\n", "--first-index");
    assertEquals(List.of(0.0, 7.0, 0.0, 0.0), numbers(reader.firstIndex(0), "0 1:7\n"));
    assertEquals(List.of(5.0, 7.0, 0.0, 0.0), numbers(reader, "0 0:5 1:7\n"));
    assertEquals(List.of(7.0, 0.0, 5.0, 0.0), numbers(reader, "0 1:7 3:5\n"));
    assertEquals(
        List.of(7.0, 0.0, 0.0), numbers(scoring(withResponse(), "0 1:1\n0 2:1\n"), "0 1:7\n"));
  }

  @Test
  void severalLabelsOrNoneAreRefusedByNameUnlessTheyAreNotNeeded() throws IOException {
    String multilabel = "1,3 1:2 2:5\n 1:4 2:6\n";
    assertRefused(READER, multilabel, "line 1", "multilabel");
    assertRefused(READER, "1 1:2\n1:4 2:6\n", "line 2", "no label");
    assertEquals(List.of(2.0, 5.0, 1.0, 4.0, 6.0, 2.0), numbers(withResponse(), multilabel));
    assertEquals(
        List.of(2.0, 7.0, 1.0, 0.0, 0.0, 2.0),
        numbers(
            withResponse(),
            "%%MatrixMarket matrix array unsigned-integer general\n2 2\n2\n0\n7\n0\n"));
  }
}
