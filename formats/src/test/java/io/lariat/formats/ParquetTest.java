package io.lariat.formats;

import static io.lariat.formats.Tables.READER;
import static io.lariat.formats.Tables.numbers;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Declared types and folders of parts, in the files that make.py writes. */
class ParquetTest {
  private static final Path FILES = Path.of("src/test/resources");
  private static final Path DECLARED = FILES.resolve("declared.parquet");
  private static final DataReader FIT = READER.target("y");

  @TempDir private Path folder;

  @Test
  void whatWasDeclaredIsKept() throws IOException {
    try (Dataset data = FIT.dropMissing(true).id("row").read(DECLARED)) {
      assertThat(data.schema().features())
          .containsExactly(
              "size.m2", "grade=2", "code=10001", "answers=3", "region=NA", "rooms=5", "price");
      assertThat(data.droppedRows()).containsExactly(1);
      assertThat(data.ids()).containsExactly("7", "8", "9", "12");
    }
  }

  @Test
  void theUserOrAModelOverridesThem() throws IOException {
    List<String> numeric = List.of("grade", "code", "rooms", "row");
    try (Dataset data =
        FIT.numeric(numeric)
            .ignore(List.of("answers", "price"))
            .missingWords(List.of("NA"))
            .dropMissing(true)
            .read(DECLARED)) {
      assertThat(data.schema().features())
          .containsExactly("size.m2", "grade", "code", "rooms", "row");
      assertThat(data.droppedRows()).containsExactly(1, 3);
      assertThat(numbers(READER.matching(data.schema()).dropMissing(true).read(DECLARED)))
          .startsWith(1.5, 1.0, 2139.0, 3.0, 7.0);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "types, day, 2020-02-29",
    "types, local, 2020-02-29T12:30:15.250",
    "types, instant, 2020-02-29T12:30:15.250Z",
    "types, time, 12:30:15.250",
    "types, decimal, -12.5",
    "types, half, 1.5",
    "types, u8, 255",
    "types, u32, 4294967295",
    "types, u64, 18446744073709551615",
    "types, long, 9007199254740993",
    "types, truth, TRUE",
    "types, nothing, ''",
    "types-int96, old, 2020-02-29T12:30:15.250Z"
  })
  void eachLogicalTypeHasItsValue(String file, String column, String value) throws IOException {
    var schema = new Schema(List.of(new Schema.Column("x", List.of())), "", List.of(), "", 1);
    try (Dataset data = READER.matching(schema).id(column).read(FILES.resolve(file + ".parquet"))) {
      assertThat(data.ids()).containsExactly(value, "");
    }
  }

  @Test
  void onlyAFileThatIsCutShortIsCalledDamaged() throws IOException {
    assertThatThrownBy(() -> READER.read(FILES.resolve("types.parquet")))
        .hasMessageContaining("lists or records in column 'list'");
    assertThatThrownBy(() -> FIT.read(FILES.resolve("no-columns.parquet")))
        .hasMessageContaining("has no columns");
    byte[] whole = Files.readAllBytes(DECLARED);
    assertThatThrownBy(() -> Tables.read(FIT, Arrays.copyOf(whole, whole.length - 9)))
        .hasMessageContaining("cut short");
    whole[3] = 'E';
    whole[whole.length - 1] = 'E';
    assertThatThrownBy(() -> Tables.read(FIT, whole))
        .hasMessageContaining("encrypted")
        .hasMessageNotContaining("damaged");
  }

  private void copy(String file, String name) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    Files.copy(FILES.resolve(file), folder.resolve(name));
  }

  @Test
  void aFolderOfPartsIsOneTableWithItsPartitionsAsColumns() throws IOException {
    copy("table-zstd.parquet", "year=10/site=a%2Fb+/part-0.parquet");
    copy("table-snappy.parquet", "year=9/site=c/part-0.parquet");
    copy("make.py", "year=9/site=c/.part-0.parquet.crc");
    Files.createFile(folder.resolve("_SUCCESS"));
    Dataset data = FIT.read(folder);
    assertThat(data.schema().columns().getLast().levels()).containsExactly("a/b+", "c");
    assertThat(numbers(data))
        .hasSize(48)
        .startsWith(1.5, 3.0, 1.0, 9.0, 1.0, 1.0)
        .endsWith(4.0, 5.0, 0.0, 10.0, 0.0, 4.5);
    copy("declared.parquet", "year=11/site=c/part-0.parquet");
    assertThatThrownBy(() -> FIT.read(folder))
        .hasMessageContainingAll("year=11", "differs", "'size'");
    Files.createDirectory(folder.resolve("_delta_log"));
    assertThatThrownBy(() -> FIT.read(folder)).hasMessageContaining("Delta Lake");
  }

  @Test
  void partsOfTextAreJoinedUnderOneHeader() throws IOException {
    assertThatThrownBy(() -> FIT.read(folder)).hasMessageContaining("no part files");
    Files.writeString(folder.resolve("part-10.csv"), "x,y\r\n3,4\r\n");
    Files.writeString(folder.resolve("part-9.csv"), "\ufeffx,y\n1,2");
    Files.write(folder.resolve("part-11.csv.gz"), Tables.gzip("x,y\n5,6\n".getBytes(UTF_8)));
    assertEquals(List.of(1.0, 2.0, 3.0, 4.0, 5.0, 6.0), numbers(FIT.read(folder)));
    Files.writeString(folder.resolve("test.csv"), "x,y\n1,2\n");
    assertThatThrownBy(() -> FIT.read(folder)).hasMessageContainingAll("is a folder", "test.csv");
  }
}
