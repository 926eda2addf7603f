package io.lariat.formats;

import static io.lariat.formats.Tables.READER;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Damaged files of every kind give finite numbers or a {@link FormatException}, and nothing else.
 */
@Tag("slow")
class FuzzTest {
  private static final Path FILES = Path.of("src/test/resources");
  private static final int TRIES = Integer.getInteger("fuzz.tries", 400);
  private static final String[] PIECES = {
    ",",
    ";",
    "\"",
    "\n",
    "\r",
    " ",
    ":",
    "%",
    "-",
    ".",
    "0",
    "-1",
    "e999",
    "2147483647",
    "99999999999",
    "19999999",
    "NaN",
    "\0",
    "\u00ff\u00ff\u00ff\u007f",
    "(",
    "#"
  };

  @TempDir private Path folder;

  private static byte[] damage(byte[] bytes, Random random) {
    var text = new StringBuilder(new String(bytes, ISO_8859_1));
    for (int edits = 1 + random.nextInt(3); edits > 0 && !text.isEmpty(); edits--) {
      int at = random.nextInt(text.length());
      String piece = PIECES[random.nextInt(PIECES.length)];
      switch (random.nextInt(8)) {
        case 0 -> text.setLength(at);
        case 1 -> text.delete(at, at + random.nextInt(6));
        case 2, 3 -> text.setCharAt(at, (char) random.nextInt(256));
        case 4, 5 -> text.replace(at, at + piece.length(), piece);
        default -> text.insert(at, piece);
      }
    }
    return text.toString().getBytes(ISO_8859_1);
  }

  /** Damages entries and packs them again, so that the checksums do not stop them. */
  private static byte[] damageEntries(byte[] archive, Random random) throws IOException {
    var packed = new ByteArrayOutputStream();
    try (var in = new ZipInputStream(new ByteArrayInputStream(archive));
        var out = new ZipOutputStream(packed)) {
      for (ZipEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
        out.putNextEntry(new ZipEntry(entry.getName()));
        byte[] bytes = in.readAllBytes();
        out.write(random.nextInt(4) == 0 ? damage(bytes, random) : bytes);
      }
    }
    return packed.toByteArray();
  }

  private static byte[] sample(String name) throws IOException {
    if (name.equals("npy")) {
      try (var zip = FileSystems.newFileSystem(FILES.resolve("table-csr.npz"))) {
        return new String(Files.readAllBytes(zip.getPath("data.npy")), ISO_8859_1)
            .replace("(8,), }  ", "(4, 2), }")
            .getBytes(ISO_8859_1);
      }
    }
    return switch (name) {
      case "csv" ->
          "a;b;zone;y\n1,5;5%;\"n;e\";1\n2,25;7%;s;2\n-3;9%;s;3\n4;1%;w;4\n".getBytes(ISO_8859_1);
      case "typed.xlsx" ->
          Books.of(
                  "Title / c|x|y||note / <c t='s'><v>0</v></c>|<c s='1'><f>1</f><v>2</v></c>|3 /"
                      + " '02|<c t='b'><v>1</v></c>|4 / Total|5|7")
              .part("xl/sharedStrings.xml", "<sst><si><r><t>01_x000D_</t></r></si></sst>")
              .formats("0", "d-m-y")
              .totals("A2:C5")
              .settings("<workbookPr date1904='1'/>")
              .bytes();
      case "libsvm" ->
          "# zero-based\n1 0:1.5 3:2\n2 qid:1 1:-1\n3 2:4e-1 # note\n4 1:1\n".getBytes(ISO_8859_1);
      default -> Files.readAllBytes(FILES.resolve(name));
    };
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "csv",
        "libsvm",
        "npy",
        "table-sparse.mtx",
        "table-dense.mtx",
        "table-csr.npz",
        "table-coo.npz",
        "table.xlsx",
        "table-snappy.parquet",
        "declared.parquet",
        "typed.xlsx"
      })
  void anyDamageGivesATableOrAClearError(String name) throws IOException {
    byte[] whole = sample(name);
    boolean named = name.matches("csv|.*(xlsx|parquet)");
    DataReader reader =
        named
            ? READER.target("y").impute(name.startsWith("declared"))
            : name.equals("libsvm")
                ? READER
                : READER.responseFile(Files.writeString(folder.resolve("y"), "1\n2\n3\n4\n"));
    assertThat(Tables.numbers(Tables.read(reader, whole))).isNotEmpty();
    var random = new Random(11);
    for (int trial = 0; trial < TRIES; trial++) {
      byte[] bytes =
          name.matches(".*(npz|xlsx)") && trial % 4 > 0
              ? damageEntries(whole, random)
              : damage(whole, random);
      try (Dataset data = Tables.read(reader, bytes)) {
        assertThat(Arrays.stream(data.response().y())).allMatch(Double::isFinite);
        assertThat(data.x().get(data.x().rows() - 1, data.x().columns() - 1)).isFinite();
      } catch (FormatException e) {
        assertThat(e.getMessage())
            .as("trial " + trial)
            .isNotBlank()
            .doesNotContain("Exception", "java.");
      }
    }
  }

  @Test
  void aDamagedModelFileOpensOrIsRefusedInPlainWords() throws IOException {
    var random = new Random(12);
    Path file = folder.resolve("model");
    for (String name : List.of("v1", "v2", "v4", "cox", "multinomial")) {
      for (int trial = 0; trial < TRIES / 2; trial++) {
        Files.write(file, damage(sample("model-" + name + ".json"), random));
        try {
          assertThat(ModelFile.read(file).path().models()).isNotEmpty();
        } catch (FormatException e) {
          assertThat(e.getMessage()).doesNotContain("Exception", "java.", "io.lariat", "jackson");
        }
      }
    }
  }
}
