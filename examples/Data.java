import io.lariat.loss.Family;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * The rows that the experiments use.
 *
 * @param rows the features
 * @param y the response
 */
record Data(double[][] rows, double[] y) {
  /** The diabetes set, with every column centred and scaled. */
  static Data diabetes() throws IOException {
    double[][] table =
        Files.readAllLines(Path.of("data/diabetes.csv")).stream()
            .skip(1)
            .map(line -> Stream.of(line.split(",")).mapToDouble(Double::parseDouble).toArray())
            .toArray(double[][]::new);
    for (int j = 0; j < table[0].length; j++) {
      standardise(table, j);
    }
    return new Data(
        Stream.of(table).map(row -> Arrays.copyOf(row, 64)).toArray(double[][]::new),
        Stream.of(table).mapToDouble(row -> row[64]).toArray());
  }

  /**
   * Standard normal features, with logistic labels from the first ten: five for, and five against.
   */
  static Data classes(int n, int p, long seed) {
    var random = new Random(seed);
    double[][] rows =
        Stream.generate(() -> DoubleStream.generate(random::nextGaussian).limit(p).toArray())
            .limit(n)
            .toArray(double[][]::new);
    double[] y =
        Stream.of(rows)
            .mapToDouble(row -> Arrays.stream(row, 0, 5).sum() - Arrays.stream(row, 5, 10).sum())
            .map(eta -> random.nextDouble() < Family.BINOMIAL.response(eta) ? 1 : 0)
            .toArray();
    return new Data(rows, y);
  }

  private static void standardise(double[][] table, int j) {
    double mean = Stream.of(table).mapToDouble(row -> row[j]).average().orElseThrow();
    double squares = Stream.of(table).mapToDouble(row -> Math.pow(row[j] - mean, 2)).sum();
    for (double[] row : table) {
      row[j] = (row[j] - mean) / Math.sqrt(squares / (table.length - 1));
    }
  }
}
