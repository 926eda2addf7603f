import static java.lang.foreign.ValueLayout.JAVA_FLOAT;

import io.lariat.matrix.DenseMatrix;
import io.lariat.model.ElasticNet;
import io.lariat.model.GaussianSummary;
import io.lariat.model.RegularizationPath;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.Locale;
import java.util.Random;

/** Fits rows that arrive in batches, in one's own off-heap buffer, without keeping them. */
final class Streaming {
  private static final int ROWS = 1000;
  private static final int FEATURES = 20;

  private Streaming() {}

  public static void main(String[] args) {
    var random = new Random(1);
    double[] y = new double[ROWS];
    try (var arena = Arena.ofShared()) {
      MemorySegment buffer = arena.allocate(JAVA_FLOAT, ROWS * FEATURES);
      var batch =
          DenseMatrix.wrap(
              buffer, ROWS, FEATURES, DenseMatrix.Order.ROWS, DenseMatrix.Precision.FLOAT32);
      receive(random, buffer, y);
      GaussianSummary summary = GaussianSummary.of(batch, y);
      for (int more = 0; more < 49; more++) {
        receive(random, buffer, y);
        summary = summary.merge(GaussianSummary.of(batch, y));
      }
      RegularizationPath path = ElasticNet.gaussian().fitPath(summary);
      System.out.printf(
          Locale.ROOT,
          "%d rows, first coefficient %.2f%n",
          summary.rows(),
          path.models().getLast().coefficient(0));
    }
  }

  private static void receive(Random random, MemorySegment buffer, double[] y) {
    for (int k = 0; k < ROWS * FEATURES; k++) {
      buffer.setAtIndex(JAVA_FLOAT, k, random.nextFloat());
    }
    Arrays.setAll(
        y,
        i -> 2 * buffer.getAtIndex(JAVA_FLOAT, (long) i * FEATURES) + random.nextGaussian() / 10);
  }
}
