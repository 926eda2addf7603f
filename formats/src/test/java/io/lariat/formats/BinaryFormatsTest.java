package io.lariat.formats;

import static io.lariat.formats.Tables.READER;
import static io.lariat.formats.Tables.numbers;
import static io.lariat.formats.Tables.read;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Workbooks, Parquet and sparse files, as make.py has pandas and SciPy write them. */
class BinaryFormatsTest {
  private static final Path FILES = Path.of("src/test/resources");
  private static final List<Double> TABLE =
      List.of(1.5, 3.0, 1.0, 1.0, 0.0, 0.0, 0.0, 2.0, -2.25, 2.0, 1.0, 3.0, 4.0, 5.0, 0.0, 4.5);

  @TempDir private Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-snappy.parquet",
        "-zstd.parquet",
        "-gzip.parquet",
        "-category.parquet",
        "-strings.parquet",
        ".xlsx"
      })
  void aTableIsReadWithItsNames(String suffix) throws IOException {
    Dataset data = READER.target("y").read(FILES.resolve("table" + suffix));
    assertEquals(List.of("size", "rooms", "zone=b"), data.schema().features());
    assertEquals(TABLE, numbers(data));
  }

  @ParameterizedTest
  @ValueSource(strings = {"indexed", "titled", "2"})
  void aSheetIsChosenAndItsIndexAndTitleAreLeftOut(String sheet) throws IOException {
    assertEquals(TABLE, numbers(READER.target("y").sheet(sheet).read(FILES.resolve("table.xlsx"))));
  }

  @Test
  void anUnknownSheetIsRefusedWithTheKnownOnes() {
    assertThatThrownBy(() -> READER.target("y").sheet("other").read(FILES.resolve("table.xlsx")))
        .isInstanceOf(FormatException.class)
        .hasMessageContainingAll("other", "titled");
  }

  @ParameterizedTest
  @ValueSource(strings = {"csr.npz", "csc.npz", "coo.npz", "sparse.mtx", "dense.mtx"})
  void aMatrixIsReadWithItsResponseBesideIt(String suffix) throws IOException {
    Path y = Files.writeString(folder.resolve("y"), "1\n2\n3\n4.5\n");
    assertEquals(TABLE, numbers(READER.responseFile(y).read(FILES.resolve("table-" + suffix))));
  }

  @Test
  void anArchiveThatUnpacksPastTheLimitIsRefused() throws IOException {
    Path bomb = folder.resolve("book.xlsx");
    try (var zip = new ZipOutputStream(Files.newOutputStream(bomb))) {
      zip.setLevel(1);
      zip.putNextEntry(new ZipEntry("xl/workbook.xml"));
      byte[] zeros = new byte[1 << 20];
      for (int megabytes = 0; megabytes < 1030; megabytes++) {
        zip.write(zeros);
      }
    }
    assertThatThrownBy(() -> READER.target("y").read(bomb))
        .isInstanceOf(FormatException.class)
        .hasMessageContaining("unpack");
  }

  @ParameterizedTest
  @CsvSource({"%PDF-1.7, PDF", "ARROW1, Arrow", "SQLite format 3, SQLite"})
  void anotherKnownFormatIsRefusedByName(String start, String name) {
    assertThatThrownBy(() -> read(READER.target("y"), (start + "\0".repeat(20)).getBytes(UTF_8)))
        .isInstanceOf(FormatException.class)
        .hasMessageContaining(name);
  }
}
