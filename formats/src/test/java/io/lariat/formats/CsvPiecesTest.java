package io.lariat.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.lariat.formats.internal.dataset.Assembly;
import io.lariat.formats.internal.dataset.Readers;
import io.lariat.formats.internal.dataset.Sources;
import io.lariat.formats.internal.input.Input;
import io.lariat.formats.internal.table.ReadOptions;
import io.lariat.formats.internal.table.Table;
import io.lariat.formats.internal.text.CsvPieces;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A file that is parsed in pieces must read as the same bytes do from a stream, errors and all. */
class CsvPiecesTest {
  private static String cell(Random random, int kind) {
    return switch (kind) {
      case 0 -> Double.toString(random.nextGaussian() * Math.pow(10, random.nextInt(-9, 9)));
      case 1 ->
          String.format(Locale.ROOT, "%." + random.nextInt(20) + "f", 50 * random.nextGaussian());
      case 2 ->
          List.of("-0", "007", "-0.0", "9007199254740993", ".5", "+2", "12345678901234567890.5")
              .get(random.nextInt(7));
      case 3 ->
          List.of("north", "south", "é", " west ").get(random.nextInt(4))
              + (random.nextInt(400) == 0 ? "ern" : "");
      default ->
          random.nextInt(50) > 0
              ? "plain"
              : "\"two\n" + "1,2,3\n".repeat(random.nextInt(300)) + "lines\"";
    };
  }

  @Property(tries = 150, seed = "17", shrinking = ShrinkingMode.OFF)
  void piecesChangeNothing(@ForAll long seed) throws IOException {
    var random = new Random(seed);
    String separator = List.of(",", ",", "\t", " ", ";").get(random.nextInt(5));
    String ending = random.nextBoolean() ? "\n" : "\r\n";
    int[] kinds = {random.nextInt(3), random.nextInt(5), random.nextInt(3)};
    var text =
        new StringBuilder(random.nextBoolean() ? "" : "\ufeff")
            .append(String.join(separator, "a", "b", "y"))
            .append(ending);
    int flawed = random.nextInt(300, 2400);
    for (int row = 0; row < 1200; row++) {
      String[] cells =
          IntStream.of(kinds).mapToObj(kind -> cell(random, kind)).toArray(String[]::new);
      if (row == flawed) {
        cells[random.nextInt(3)] =
            List.of("NA", "", "word", "1e999", "4", "1" + separator + "2", "\"", "1.")
                .get(random.nextInt(8));
      }
      text.append(String.join(separator, cells))
          .append(row < 1199 || random.nextBoolean() ? ending : "")
          .append(random.nextInt(200) == 0 ? ending : "");
    }
    Path file = Files.writeString(Files.createTempFile("pieces", ".csv"), text);
    try {
      boolean drop = random.nextBoolean();
      assertEquals(reading(file, 1, drop), reading(file, 2 + random.nextInt(4), drop));
    } finally {
      Files.delete(file);
    }
  }

  @Test
  void aCleanFileIsCutAndItsShortDecimalsAreExact(@TempDir Path folder) throws IOException {
    var random = new Random(1);
    List<String> cells = Stream.generate(() -> cell(random, 1)).limit(60_000).toList();
    Path file =
        Files.writeString(
            folder.resolve("a.csv"),
            cells.stream().map(cell -> cell + ",1\n").collect(Collectors.joining("", "a,y\n", "")));
    try (var input = Input.open(file);
        Table table = Readers.read(input, options(3, false))) {
      double[] column = new double[table.rows()];
      table.read(0, column);
      assertThat(table).isInstanceOf(CsvPieces.class);
      assertArrayEquals(cells.stream().mapToDouble(Double::parseDouble).toArray(), column);
    }
  }

  private static ReadOptions options(int pieces, boolean drop) {
    return new ReadOptions()
        .with(
            o -> {
              o.targets = List.of("y");
              o.dropMissing = drop;
              o.notices = _ -> {};
              o.pieceBytes = 1000;
              o.mostPieces = pieces;
            });
  }

  private static Object reading(Path file, int pieces, boolean drop) throws IOException {
    ReadOptions options = options(pieces, drop);
    try (var input = Input.open(file);
        Table table = Readers.read(input, options)) {
      Dataset data =
          new Dataset(
              new Assembly(new Sources(table, table, table, table.roles().targets), options)
                  .contents());
      return List.of(data.schema(), Tables.numbers(data));
    } catch (FormatException e) {
      return e.getMessage();
    }
  }
}
