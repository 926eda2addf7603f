package io.lariat.formats;

import static io.lariat.formats.Tables.READER;
import static io.lariat.formats.Tables.numbers;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.lariat.formats.internal.input.Limits;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Workbooks as other programs write them. None has the usual namespace, and most have no styles.
 */
class WorkbookTest {
  private static final String TABLE = "c|x|y / a|1|2 / b|3|4 / a|5|9";
  private static final List<Double> NUMBERS = List.of(0.0, 1.0, 2.0, 1.0, 3.0, 4.0, 0.0, 5.0, 9.0);

  private final List<String> notices = new ArrayList<>();
  private final DataReader reader = READER.target("y").notices(notices::add);

  private void assertReads(Books book, String... said) throws IOException {
    assertEquals(NUMBERS, numbers(Tables.read(reader, book.bytes())));
    assertThat(List.of(said)).allMatch(String.join("\n", notices)::contains, "is in " + notices);
  }

  private static void assertRefuses(DataReader reader, Books book, String... words) {
    assertThatThrownBy(() -> Tables.read(reader, book.bytes()).close())
        .isInstanceOf(FormatException.class)
        .hasMessageContainingAll(words);
  }

  private String id(Books book) throws IOException {
    try (Dataset data = Tables.read(reader.id("id"), book.bytes())) {
      return data.ids().getFirst();
    }
  }

  private static Books withId(String cell) {
    return Books.of("id|x|y / " + cell + "|1|2");
  }

  @Test
  void aCellWithNoAddressFollowsTheOneBeforeIt() throws IOException {
    Books book =
        Books.of(
            "note|c|x|y / ok|a|1|2 / <c r='B3' t='str'><f>name</f><v>b</v></c>|3|4 / ok|a|<c"
                + " r='C4'><f t='shared' si='0'/><v>5</v></c>|9");
    assertEquals(NUMBERS, numbers(Tables.read(reader.ignore(List.of("note")), book.bytes())));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "c|x|y / a|1|2||checked / b|3|4 / a|5|9",
        "c|x|y / a|1|2|checked / b|3|4 / a|5|9",
        "c|x|y|checked / a|1|2 / b|3|4 / a|5|9",
        "c|x|y||mean|5 / a|1|2 / b|3|4 / a|5|9 / |||||end",
        "c|x|y / a|1|2 / b|3|4|7 / a|5|9",
        "Sales / by region /  / |c|x|y / see|a|1|2 / |b|3|4 / |a|5|9",
        "c||x|y / a||1|2 / b||3|4 / a||5|9"
      })
  void notesBesideTheTableAreLeftOutWithANotice(String table) throws IOException {
    assertReads(Books.of(table), "column");
  }

  @Test
  void aSparseColumnWithAHeadingIsPartOfTheTable() {
    assertRefuses(
        reader,
        Books.of("c|x|y|flag / a|1|2 / b|3|4 / a|5|9|yes / a|5|9"),
        "row 2",
        "'flag'",
        "missing");
  }

  @Test
  void aDeclaredRowOfTotalsIsLeftOutAndAnotherIsPointedOut() throws IOException {
    Books book = Books.of(TABLE + " / Total|9|15");
    assertThat(numbers(Tables.read(reader, book.bytes()))).hasSize(16);
    assertThat(notices).anyMatch(notice -> notice.contains("row 5 looks like a row of totals"));
    assertReads(book.totals("A1:C5"), "row 5 is declared");
    assertReads(Books.of("c|x|y||k / a|1|2 / b|3|4||8 / a|5|9").totals("E1:E3"));
  }

  @Test
  void theFirstSheetIsTheFirstThatShowsCells() throws IOException {
    Books book =
        new Books()
            .sheet("old", "hidden", "x|y / 7|7")
            .tab("plot", "visible", "chartsheet")
            .sheet("blank", "visible", "")
            .sheet("data", "visible", TABLE);
    assertReads(book, "reading 'data'", "'old' (hidden)");
    assertEquals(List.of(7.0, 7.0), numbers(Tables.read(reader.sheet("1"), book.bytes())));
    assertRefuses(reader.sheet("plot"), book, "a chart");
    assertRefuses(
        reader,
        new Books()
            .sheet("cover", "visible", "Read me / It is on the next tab")
            .sheet("data", "visible", TABLE),
        "That is in 'cover'",
        "'data'",
        "--sheet");
  }

  @Test
  void anErrorIsMissingWhateverTheMissingWords() throws IOException {
    Books book =
        Books.of(TABLE + " / <c t='e'><v>#REF!</v></c>|1|1 / a|<c t='e'><v>#BUSY!</v></c>|1");
    assertEquals(
        NUMBERS,
        numbers(Tables.read(reader.dropMissing(true).missingWords(List.of("-")), book.bytes())));
    assertEquals(
        NUMBERS,
        numbers(
            reader.dropMissing(true), "c,x,y\na,1,2\nb,3,4\na,5,9\n#VALUE!,1,1\na,#DIV/0!,1\n"));
  }

  @Test
  void aFormulaThatWasNeverCalculatedIsRefusedOnlyWhereItIsUsed() throws IOException {
    Books empty = Books.of("x|z|y / 1|<c><f>A2*2</f><v/></c>|2");
    assertRefuses(reader, empty, "row 2", "'z'", "B2", "never calculated");
    assertEquals(
        List.of(1.0, 2.0), numbers(Tables.read(reader.ignore(List.of("z")), empty.bytes())));
    Books zero = Books.of("x|z|y / 1|<c><f>A2*2</f><v>0</v></c>|2");
    assertEquals(List.of(1.0, 0.0, 2.0), numbers(Tables.read(reader, zero.bytes())));
    assertRefuses(reader, zero.settings("<calcPr fullCalcOnLoad='1'/>"), "never calculated");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "14 | 43831 | 2020-01-01",
        "31 | 43831 | 2020-01-01",
        "57 | 43831.5 | 2020-01-01T12:00",
        "22 | 43831.0000578704 | 2020-01-01T00:00:05",
        "14 | 59 | 1900-02-28",
        "[$-411]ggge\"年\" | 43831 | 2020-01-01",
        "0.0\" days\" | 43831 | 43831",
        "[Red]0.00E+00 | 43831 | 43831",
        "0 | 43831 | 43831"
      })
  void aNumberIsADateByItsFormat(String format, String number, String text) throws IOException {
    assertEquals(text, id(withId("<c s='1'><v>" + number + "</v></c>").formats("0", format)));
  }

  @Test
  void datesCountFromTheWorkbooksOwnEpochOrAreInIsoForm() throws IOException {
    assertEquals(
        "2020-01-01",
        id(
            withId("<c s='1'><v>42369</v></c>")
                .formats("0", "14")
                .settings("<workbookPr date1904='true'/>")));
    assertEquals("2020-01-01", id(withId("<c t='d'><v>2020-01-01T00:00:00.000Z</v></c>")));
  }

  @Test
  void textIsDecodedAndJoinedFromItsRuns() throws IOException {
    String item =
        "<si><r><t>a_x000D_\n"
            + "</t></r><r><rPr/><t>_x005F_x0041_ &amp;</t></r><rPh><t>guide</t></rPh></si>";
    String many = "<si><t>&lt;&amp;&gt;</t></si>".repeat(60_000);
    assertEquals(
        "a _x0041_ &",
        id(
            withId("<c t='s'><v>60000</v></c>")
                .part("xl/sharedStrings.xml", "\ufeff<sst>" + many + item + "</sst>")));
    assertEquals("12345678901234567", id(withId("12345678901234567")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "'02139; 10001; c=10001",
        "'02139; '10001; c=10001",
        "'1,2; '3; c=3",
        "'1; '5+; c=5+",
        "'3; '5; c",
        "'3; 5; c",
        "'0.25; '1.5; c",
        "'0,25; '1,5; c",
        "'$1,200; 5; c"
      },
      quoteCharacter = '"')
  void textThatCouldBeNumbersIsReadAsItsWordsSuggest(String first, String second, String feature)
      throws IOException {
    try (Dataset data =
        Tables.read(reader, Books.of("c|y / " + first + "|1 / " + second + "|2").bytes())) {
      assertThat(data.schema().features()).containsExactly(feature);
      assertThat(notices)
          .anyMatch(notice -> notice.contains(feature.equals("c") ? "--categorical" : "--numeric"));
    }
  }

  @Test
  void oneColumnsDecimalCommasMakeAnothersPointsThousands() throws IOException {
    assertEquals(
        List.of(-0.5, 1234.0, 1.0),
        numbers(Tables.read(reader, Books.of("x|k|y / '-0,5|'1.234|1").bytes())));
    assertEquals(
        List.of(0.0, 1.234, 1.0, 1.0, 2.0, 2.0),
        numbers(Tables.read(reader, Books.of("x|k|y / '1,2|'1.234|1 / '3|2|2").bytes())));
  }

  @Test
  void aModelThatKeptTheEscapesStillScores() throws IOException {
    var schema =
        new Schema(
            List.of(new Schema.Column("my_x000D_ zone", List.of("a", "b_x000D_ c"))),
            "",
            List.of(),
            "",
            1);
    Books book = Books.of("my_x000D_\nzone|x / b_x000D_\nc|1");
    assertEquals(List.of(1.0, 0.0), numbers(Tables.read(READER.matching(schema), book.bytes())));
  }

  @Test
  void aListAmongNumbersIsNoDecimalUnlessTheUserSaysSo() throws IOException {
    Books book = Books.of("c|y / 1|1 / '1,2|2 / 3|3");
    assertRefuses(reader, book, "row 3", "'1,2'");
    assertEquals(1.2, numbers(Tables.read(reader.decimal(','), book.bytes())).get(2));
    assertEquals(
        List.of(2139.0, 1.0),
        numbers(Tables.read(reader.numeric(List.of("c")), Books.of("c|y / '02139|1").bytes())));
    assertReads(Books.of("c|x|y / a|'1|'2 / b|'3|'4 / a|'5|'9"));
  }

  @Test
  void entitiesAreNeverExpandedAndSizesAreLimited(@TempDir Path folder) throws IOException {
    Path secret = Files.writeString(folder.resolve("secret"), "secret");
    String entity =
        "<!DOCTYPE sst [<!ENTITY e SYSTEM '"
            + secret.toUri()
            + "'>]><sst><si><t>&e;</t></si></sst>";
    assertRefuses(reader, Books.of(TABLE).part("xl/sharedStrings.xml", entity), "document type");
    assertRefuses(reader, withId("a".repeat(Limits.FIELD_LENGTH + 1)), "a cell", "limit");
    assertRefuses(
        reader,
        withId("<c a='" + "a".repeat(Limits.LINE_LENGTH + 100_000) + "'/>"),
        "a tag",
        "limit");
    assertRefuses(reader, withId("<c r='XFE2'><v>1</v></c>"), "damaged", "outside");
    assertRefuses(reader, withId("<c t='s'><v>0</v></c>"), "damaged", "shared string 0");
  }
}
