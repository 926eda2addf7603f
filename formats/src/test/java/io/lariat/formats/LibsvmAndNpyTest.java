package io.lariat.formats;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.lariat.matrix.DenseMatrix;
import io.lariat.matrix.SparseMatrix;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LibsvmAndNpyTest {
  private static final String LIBSVM = "+1 1:0.5 3:2\n-1 2:4\n1\n";
  private static final List<Double> SPARSE =
      List.of(0.5, 0.0, 2.0, 1.0, 0.0, 4.0, 0.0, -1.0, 0.0, 0.0, 0.0, 1.0);

  @ParameterizedTest
  @ValueSource(
      strings = {
        LIBSVM,
        "1 0:0.5 2:2\n-1 1:4\n1",
        "# note\r\n1 3:2\t1:.5 # note\r\n\r\n-1 qid:7 2:4e0 \r\n1\r\n"
      })
  void libsvmIsReadIntoASparseMatrix(String text) throws IOException {
    Dataset data = Tables.read(Tables.READER, text.getBytes(UTF_8));
    assertThat(data.x()).isInstanceOf(SparseMatrix.class);
    assertEquals(SPARSE, Tables.numbers(data));
  }

  @Test
  void libsvmForPredictionTakesItsModelsWidth() throws IOException {
    try (Dataset data = Tables.read(Tables.READER, LIBSVM.getBytes(UTF_8))) {
      assertEquals(
          List.of(0.0, 7.0, 0.0, 0.0, 3.0, 0.0, 0.0, 0.0),
          Tables.numbers(Tables.READER.matching(data.schema()), "0 9:1 2:7\n0 1:3\n"));
    }
  }

  @Test
  void libsvmFaultsNameTheirLine() throws IOException {
    Tables.assertRefused(
        Tables.READER, LIBSVM + "1 2:1 1:1 2:3\n", "line 4", "index 2 is repeated");
    Tables.assertRefused(Tables.READER, LIBSVM + "1 99999999999:1\n", "line 4", "limit");
    Tables.assertRefused(Tables.READER, LIBSVM + "1 2:nan\n", "line 4", "--missing drop");
    assertEquals(SPARSE, Tables.numbers(Tables.READER.dropMissing(true), "1 2:nan\n" + LIBSVM));
  }

  /** The matrix [[1, 2, 3], [4, 5, 100]], as NumPy writes it. */
  private static byte[] npy(String type, boolean fortran, String shape) {
    String header =
        "{'descr': '"
            + type
            + "', 'fortran_order': "
            + (fortran ? "True" : "False")
            + ", 'shape': "
            + shape
            + ", }";
    ByteBuffer bytes = ByteBuffer.allocate(256).order(ByteOrder.LITTLE_ENDIAN);
    bytes
        .put("\u0093NUMPY\1\0".getBytes(ISO_8859_1))
        .putShort((short) 118)
        .put(String.format("%-117s\n", header).getBytes(ISO_8859_1));
    bytes.order(type.startsWith(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    for (int value : fortran ? new int[] {1, 4, 2, 5, 3, 100} : new int[] {1, 2, 3, 4, 5, 100}) {
      switch (type.substring(1)) {
        case "f8" -> bytes.putDouble(value);
        case "f4" -> bytes.putFloat(value);
        case "f2" -> bytes.putShort(Float.floatToFloat16(value));
        case "i8" -> bytes.putLong(-value);
        case "i2" -> bytes.putShort((short) -value);
        default -> bytes.put((byte) value);
      }
    }
    return Arrays.copyOf(bytes.array(), bytes.position());
  }

  @ParameterizedTest
  @ValueSource(strings = {"<f8", ">f8", "<f4", ">f4", "<f2", "<i8", ">i2", "|u1"})
  void npyIsReadInEveryTypeAndOrder(String type, @TempDir Path folder) throws IOException {
    List<Double> expected =
        DoubleStream.of(1, 2, 3, 4, 5, 100).map(v -> type.contains("i") ? -v : v).boxed().toList();
    for (boolean fortran : new boolean[] {false, true}) {
      byte[] bytes = npy(type, fortran, "(2, 3)");
      assertEquals(
          expected, Tables.numbers(Tables.read(Tables.READER.target("V3"), Tables.gzip(bytes))));
      try (Dataset data = Tables.READER.read(Files.write(folder.resolve("x" + fortran), bytes))) {
        assertEquals(
            expected, IntStream.range(0, 6).mapToObj(k -> data.x().get(k / 3, k % 3)).toList());
        assertEquals(
            fortran && type.matches("<f[48]"), ((DenseMatrix) data.x()).segment().isMapped());
      }
    }
  }

  @Test
  void npyThatIsNotNumbersOrNotWholeIsRefused() {
    assertThatThrownBy(() -> Tables.read(Tables.READER, npy("|O", false, "(2, 3)")))
        .hasMessageContaining("object");
    assertThatThrownBy(() -> Tables.read(Tables.READER, npy("<f8", false, "(2000000000, 3000)")))
        .hasMessageContaining("cut short");
    assertThatThrownBy(() -> Tables.read(Tables.READER, npy("<f8", false, "(1, 2, 3)")))
        .hasMessageContaining("dimensions");
  }

  @Property(tries = 1500, seed = "2")
  void damagedBytesGiveACleanResultOrACleanError(@ForAll boolean sparse, @ForAll long seed)
      throws IOException {
    var random = new Random(seed);
    byte[] bytes =
        sparse ? LIBSVM.repeat(2).getBytes(UTF_8) : npy("<f8", random.nextBoolean(), "(2, 3)");
    String likely = "0123456789:-.e #,\n\"";
    for (int hits = random.nextInt(1, 5); hits > 0; hits--) {
      bytes[random.nextInt(bytes.length)] =
          (byte)
              (random.nextBoolean()
                  ? random.nextInt()
                  : likely.charAt(random.nextInt(likely.length())));
    }
    byte[] damaged =
        random.nextInt(4) == 0 ? Arrays.copyOf(bytes, random.nextInt(bytes.length)) : bytes;
    try {
      assertThat(
              Tables.numbers(
                  Tables.read(sparse ? Tables.READER : Tables.READER.target("V1"), damaged)))
          .isNotEmpty()
          .allMatch(Double::isFinite);
    } catch (FormatException e) {
      assertThat(e).hasMessageStartingWith("input");
    }
  }
}
