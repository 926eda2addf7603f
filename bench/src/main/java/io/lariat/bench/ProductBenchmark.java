package io.lariat.bench;

import io.lariat.matrix.DenseMatrix;
import io.lariat.matrix.Products;
import io.lariat.matrix.internal.DesignProducts;
import io.lariat.matrix.internal.gemm.BlasProducts;
import io.lariat.matrix.internal.parallel.Workers;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Xβ and Xᵀr: the library's choice beside each backend. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 1, time = 6)
@Measurement(iterations = 1, time = 5)
@Fork(value = 1, jvmArgsPrepend = "-Dlariat.simd=on")
public class ProductBenchmark {
  @Param({"20x10", "100x30", "442x64", "10000x100", "10000x1000", "1000000x100"})
  public String shape;

  @Param("COLUMNS")
  public DenseMatrix.Order order;

  private Products chosen;
  private DesignProducts kernels;
  private BlasProducts blas;
  private double[] perColumn;
  private double[] perRow;

  /** Microseconds for a call. With {@code -Dlariat.simd=off} the kernels are the scalar twins. */
  @State(Scope.Thread)
  @AuxCounters(AuxCounters.Type.EVENTS)
  public static class Times {
    private Stopwatch chosen;
    private Stopwatch kernels;
    private Stopwatch openBlas;

    @Setup(Level.Iteration)
    public void reset() {
      chosen = new Stopwatch();
      kernels = new Stopwatch();
      openBlas = new Stopwatch();
    }

    public double chosen() {
      return chosen.microsPerCall();
    }

    public double kernels() {
      return kernels.microsPerCall();
    }

    public double openBlas() {
      return openBlas.microsPerCall();
    }
  }

  @Setup
  public void generate() {
    var generator = new Generator();
    DenseMatrix x = generator.dense(shape, order, DenseMatrix.Precision.FLOAT64);
    var workers = new Workers(Workers.defaultThreads());
    chosen = Products.of(x);
    kernels = new DesignProducts(x, workers);
    blas = new BlasProducts(x, 1, workers);
    perColumn = generator.normals(x.columns());
    perRow = generator.normals(x.rows());
  }

  @Benchmark
  public void times(Times times) {
    times.chosen.takeTurn(() -> chosen.times(perColumn, perRow));
    times.kernels.takeTurn(() -> kernels.times(perColumn, perRow));
    times.openBlas.takeTurn(() -> blas.times(perColumn, perRow));
  }

  @Benchmark
  public void transposeTimes(Times times) {
    times.chosen.takeTurn(() -> chosen.transposeTimes(perRow, perColumn));
    times.kernels.takeTurn(() -> kernels.transposeTimes(perRow, perColumn));
    times.openBlas.takeTurn(() -> blas.transposeTimes(perRow, perColumn));
  }
}
