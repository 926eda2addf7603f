package io.lariat.bench;

import io.lariat.loss.Family;
import io.lariat.matrix.DenseMatrix;
import io.lariat.model.LinearModel;
import io.lariat.model.Scorer;
import io.lariat.solver.Convergence;
import io.lariat.solver.Status;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** A scorer beside loops written by hand, for each row; and a small matrix made and closed. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 5, time = 300, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 3, time = 200, timeUnit = TimeUnit.MILLISECONDS)
@Fork(1)
@OperationsPerInvocation(ServingBenchmark.ROWS)
public class ServingBenchmark {
  static final int ROWS = 200;
  private static final int HASHED = 1 << 18;
  private static final int ENTRIES = 50;
  private static final int FEATURES = 20;

  private final Generator generator = new Generator();
  private final SplittableRandom random = new SplittableRandom(1);
  private final double[] hashed = generator.normals(HASHED);
  private final double[] beta = generator.normals(FEATURES);
  private final Scorer hashedScorer = scorer(hashed);
  private final Scorer denseScorer = scorer(beta);
  private final int[][] indices =
      Stream.generate(() -> random.ints(ENTRIES, 0, HASHED).toArray())
          .limit(ROWS)
          .toArray(int[][]::new);
  private final double[] values = generator.normals(ENTRIES);
  private final double[][] rows =
      Stream.generate(() -> generator.normals(FEATURES)).limit(ROWS).toArray(double[][]::new);
  private final double[] out = new double[1];

  @SuppressWarnings("deprecation") // No fit is needed to have coefficients.
  private static Scorer scorer(double[] coefficients) {
    int p = coefficients.length;
    return Scorer.of(
        LinearModel.of(
            Family.GAUSSIAN,
            1,
            0,
            p,
            IntStream.range(0, p).toArray(),
            coefficients,
            new Convergence(Status.CONVERGED, 1, 0, 0, 0)));
  }

  @Benchmark
  public double sparseRow() {
    double sum = 0;
    for (int[] row : indices) {
      hashedScorer.response(row, values, ENTRIES, out);
      sum += out[0];
    }
    return sum;
  }

  @Benchmark
  public double sparseRowByHand() {
    double sum = 0;
    for (int[] row : indices) {
      double eta = 0;
      for (int e = 0; e < row.length; e++) {
        eta += values[e] * hashed[row[e]];
      }
      sum += eta;
    }
    return sum;
  }

  @Benchmark
  public double denseRow() {
    double sum = 0;
    for (double[] row : rows) {
      denseScorer.response(row, out);
      sum += out[0];
    }
    return sum;
  }

  @Benchmark
  public double denseRowByHand() {
    double sum = 0;
    for (double[] row : rows) {
      double eta = 0;
      for (int j = 0; j < row.length; j++) {
        eta += beta[j] * row[j];
      }
      sum += eta;
    }
    return sum;
  }

  @Benchmark
  @OperationsPerInvocation(1)
  public void copyAndClose() {
    DenseMatrix.copyOfRows(rows).close();
  }
}
