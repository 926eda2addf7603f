import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;

import io.lariat.kernel.Kernels;
import io.lariat.kernel.SegmentKernels;
import io.lariat.matrix.DenseMatrix;
import io.lariat.matrix.Products;
import io.lariat.prox.Box;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Locale;
import java.util.Random;

/**
 * A solver of one's own: non-negative least squares on a mapped file, by an accelerated projected
 * gradient.
 */
final class NonNegative {
  private static final int ROWS = 5000;
  private static final int COLUMNS = 20;

  private NonNegative() {}

  public static void main(String[] args) throws IOException {
    Path path = Files.createTempFile("columns", ".bin");
    try (var arena = Arena.ofShared();
        var file =
            FileChannel.open(
                path,
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE)) {
      MemorySegment data = file.map(FileChannel.MapMode.READ_WRITE, 0, 8L * ROWS * COLUMNS, arena);
      var random = new Random(1);
      data.elements(JAVA_DOUBLE).forEach(entry -> entry.set(JAVA_DOUBLE, 0, random.nextGaussian()));
      var x =
          DenseMatrix.wrap(
              data, ROWS, COLUMNS, DenseMatrix.Order.COLUMNS, DenseMatrix.Precision.FLOAT64);
      double[] y = new double[ROWS];
      Products.of(x).times(new int[] {0, 1}, 2, new double[] {3, -1}, y);

      // The sum of squares of all the entries bounds the largest eigenvalue of XᵀX.
      double[] beta = solve(Products.of(x), y, 1 / SegmentKernels.dot(data, data));
      System.out.printf(Locale.ROOT, "non-negative coefficients %.1f and %.1f%n", beta[0], beta[1]);
    }
  }

  private static double[] solve(Products x, double[] y, double step) {
    double[] beta = new double[COLUMNS];
    double[] ahead = new double[COLUMNS];
    double[] gradient = new double[COLUMNS];
    double[] residual = new double[ROWS];
    var positive = new Box(0, Double.POSITIVE_INFINITY);
    for (int k = 0; k < 300; k++) {
      x.times(ahead, residual);
      Kernels.axpy(-1, y, residual);
      x.transposeTimes(residual, gradient);
      Kernels.axpy(-step, gradient, ahead);
      positive.prox(ahead, step, ahead);
      Kernels.momentum(ahead, k / (k + 3.0), beta);
      double[] next = ahead;
      ahead = beta;
      beta = next;
    }
    return beta;
  }
}
