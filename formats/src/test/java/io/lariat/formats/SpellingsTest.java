package io.lariat.formats;

import static io.lariat.formats.Tables.READER;
import static io.lariat.formats.Tables.assertRefused;
import static io.lariat.formats.Tables.numbers;
import static io.lariat.formats.Tables.read;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.lariat.matrix.SparseMatrix;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Headers, numbers, dates, missing values and levels, as other programs spell them. */
class SpellingsTest {
  private static final DataReader Y = READER.target("y");

  @Test
  void pandasNumberedHeaderAndIndexAreNotData() throws IOException {
    var notices = new ArrayList<String>();
    DataReader reader = READER.target("2").notices(notices::add);
    List<Double> expected = List.of(0.5, 1.5, 2.5, 3.5, 4.5, 5.5);
    assertEquals(expected, numbers(reader, "0,1,2\n0.5,1.5,2.5\n3.5,4.5,5.5\n"));
    assertThat(notices).anyMatch(notice -> notice.contains("--header"));
    assertEquals(expected, numbers(reader, ",0,1,2\n0,0.5,1.5,2.5\n1,3.5,4.5,5.5\n"));
  }

  @Test
  void aPointThatCouldMarkThousandsIsAskedAbout() throws IOException {
    String text = "x;y\n1.200;1\n950;2\n";
    assertRefused(Y, text, "--decimal");
    assertEquals(List.of(1200.0, 1.0, 950.0, 2.0), numbers(Y.decimal(','), text));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"5%|12.5%|0.05|0.125", "$1.50|-$2.25|1.5|-2.25", "1,50 €|12,25 €|1.5|12.25"})
  void sharesAndMoneyAreNumbers(String first, String second, double a, double b)
      throws IOException {
    assertEquals(List.of(a, 1.0, b, 2.0), numbers(Y, "x;y\n" + first + ";1\n" + second + ";2\n"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"2024-01-0%d", "%d/13/2024", "0%d.03.2024", "2024-01-0%dT10:00:00"})
  void datesAreCalledDates(String form) {
    var notices = new ArrayList<String>();
    String text =
        "when,x,y\n"
            + IntStream.range(0, 12)
                .mapToObj(i -> form.replace("%d", "" + (1 + i % 3)) + "," + i + "," + i % 5 + "\n")
                .collect(Collectors.joining());
    try {
      numbers(Y.notices(notices::add), text);
    } catch (IOException e) {
      notices.add(e.getMessage());
    }
    assertThat(notices).anyMatch(notice -> notice.contains("'when'") && notice.contains("date"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"NULL", ".", "<NA>"})
  void otherProgramsMissingValuesAreMissing(String word) throws IOException {
    assertEquals(
        List.of(1.0, 2.0, 4.0, 5.0),
        numbers(Y.dropMissing(true), "x,y\n1,2\n" + word + ",3\n4,5\n"));
  }

  @Test
  void aListOfMissingWordsReplacesTheUsualOne() throws IOException {
    assertEquals(
        List.of(0.0, 1.0, 1.0, 2.0, 1.0, 3.0),
        numbers(Y.missingWords(List.of("-")), "region,y\nEU,1\nNA,2\nNA,3\n"));
  }

  @Test
  void aCommentCanSayThatLibsvmIndicesStartAtZero() throws IOException {
    assertEquals(
        List.of(0.0, 5.0, 1.0, 0.0, 6.0, 2.0),
        numbers(READER, "# Column indices are zero-based\n1 1:5\n2 1:6\n"));
  }

  @Test
  void manyLevelsAreHeldSparsely() throws IOException {
    String text =
        "shop,y\n"
            + IntStream.range(0, 6000)
                .mapToObj(i -> "s" + i % 1500 + "," + i + "\n")
                .collect(Collectors.joining());
    try (Dataset data = read(Y.categorical(List.of("shop")), text.getBytes(UTF_8))) {
      assertThat(data.x()).isInstanceOf(SparseMatrix.class);
      assertEquals(1499, data.x().columns());
    }
  }
}
