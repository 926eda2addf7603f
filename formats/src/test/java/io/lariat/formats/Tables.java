package io.lariat.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lariat.model.ElasticNet;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.GZIPOutputStream;

/** Reads bytes, and flattens what was read so that two readings can be compared. */
final class Tables {
  static final DataReader READER = DataReader.create().notices(_ -> {});

  private Tables() {}

  static Dataset read(DataReader reader, byte[] bytes) throws IOException {
    return reader.read(new ByteArrayInputStream(bytes), "input");
  }

  static List<Double> numbers(DataReader reader, String text) throws IOException {
    return numbers(read(reader, text.getBytes(UTF_8)));
  }

  /** Each row's features, then its y. */
  static List<Double> numbers(Dataset data) {
    try (data) {
      var values = new ArrayList<Double>();
      double[] y = data.response().y();
      for (int i = 0; i < data.x().rows(); i++) {
        for (int j = 0; j < data.x().columns(); j++) {
          values.add(data.x().get(i, j));
        }
        values.add(y[i]);
      }
      return values;
    }
  }

  static void assertRefused(DataReader reader, String text, String... parts) {
    assertThatThrownBy(() -> numbers(reader, text))
        .isInstanceOf(FormatException.class)
        .hasMessageContainingAll(parts);
  }

  static byte[] gzip(byte[] bytes) throws IOException {
    var zipped = new ByteArrayOutputStream();
    try (var out = new GZIPOutputStream(zipped)) {
      out.write(bytes);
    }
    return zipped.toByteArray();
  }

  /** A ridge model of some rows, as it reads back from a file in a folder. It closes the rows. */
  static ModelFile saved(Dataset data, Path folder) throws IOException {
    try (data) {
      ModelFile.of(
              data,
              ElasticNet.gaussian()
                  .alpha(0)
                  .lambdas(1)
                  .fitPath(data.x(), data.response())
                  .asModelPath())
          .write(folder.resolve("m"));
    }
    return ModelFile.read(folder.resolve("m"));
  }
}
