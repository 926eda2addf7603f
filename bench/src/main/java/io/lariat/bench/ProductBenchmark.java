package io.lariat.bench;

import io.lariat.kernel.Kernels;
import io.lariat.loss.EmpiricalLoss;
import io.lariat.loss.Family;
import io.lariat.loss.LeastSquares;
import io.lariat.loss.SmoothFunction;
import io.lariat.matrix.DenseMatrix;
import io.lariat.matrix.Products;
import io.lariat.matrix.internal.DesignProducts;
import io.lariat.matrix.internal.Gemv;
import io.lariat.matrix.internal.Team;
import java.lang.foreign.MemorySegment;
import java.nio.ByteOrder;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Passes over a dense matrix: the library's choice beside each backend, and beside a bare read. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 3, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 3, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Fork(1)
public class ProductBenchmark {
  @Param({"20x10", "100x30", "442x64", "10000x100", "10000x1000", "1000000x100"})
  public String shape;

  @Param("FLOAT64")
  public DenseMatrix.Precision precision;

  private final Team team = new Team(Team.defaultThreads());
  private DenseMatrix x;
  private Products chosen;
  private DesignProducts kernels;
  private @Nullable Gemv blas;
  private SmoothFunction squares;
  private SmoothFunction logistic;
  private double[] beta;
  private double[] perColumn;
  private double[] perRow;

  @Setup
  public void generate() {
    String[] sides = shape.split("x", -1);
    var generator = new Generator();
    x = generator.dense(Integer.parseInt(sides[0]), Integer.parseInt(sides[1]), 0, precision);
    chosen = Products.of(x);
    kernels = new DesignProducts(x, team);
    blas = Gemv.supports(x) ? new Gemv(x, team) : null;
    beta = generator.normals(x.columns());
    Kernels.scale(0.1, beta, beta);
    perColumn = new double[x.columns()];
    perRow = generator.response(x, Family.BINOMIAL, 20, true);
    squares = LeastSquares.of(x, perRow);
    logistic = EmpiricalLoss.of(Family.BINOMIAL, x, perRow);
  }

  @Benchmark
  public void times() {
    chosen.times(beta, perRow);
  }

  /** With {@code -jvmArgsAppend -Dlariat.simd=off}, this is the scalar twin. */
  @Benchmark
  public void timesByKernels() {
    kernels.times(beta, perRow);
  }

  @Benchmark
  public void timesByOpenBlas() {
    Objects.requireNonNull(blas).times(beta, perRow);
  }

  @Benchmark
  public void transposeTimes() {
    chosen.transposeTimes(perRow, perColumn);
  }

  @Benchmark
  public void transposeTimesByKernels() {
    kernels.transposeTimes(perRow, perColumn);
  }

  @Benchmark
  public void transposeTimesByOpenBlas() {
    Objects.requireNonNull(blas).transposeTimes(perRow, perColumn);
  }

  @Benchmark
  public double fusedGradient() {
    return squares.valueAndGradient(beta, perColumn);
  }

  @Benchmark
  public double fusedLogisticGradient() {
    return logistic.valueAndGradient(beta, perColumn);
  }

  /** What {@link #fusedGradient} replaces, without even the loss between them. */
  @Benchmark
  public void twoGemvCalls() {
    timesByOpenBlas();
    transposeTimesByOpenBlas();
  }

  /** The floor of any pass: each thread streams its share of the bytes, and adds them up. */
  @Benchmark
  public void bareRead() {
    MemorySegment data = x.segment();
    team.run(
        team.threads(),
        (part, parts) -> {
          long length = data.byteSize() / parts / 4 & ~63;
          long start = 4 * length * part;
          DoubleVector sum = DoubleVector.zero(DoubleVector.SPECIES_PREFERRED);
          for (long at = start;
              at < start + length;
              at += DoubleVector.SPECIES_PREFERRED.vectorByteSize()) {
            sum =
                sum.add(
                    entries(data, at)
                        .add(entries(data, at + length))
                        .add(entries(data, at + 2 * length).add(entries(data, at + 3 * length))));
          }
          perColumn[part] = sum.reduceLanes(VectorOperators.ADD);
        });
  }

  private static DoubleVector entries(MemorySegment data, long at) {
    return DoubleVector.fromMemorySegment(
        DoubleVector.SPECIES_PREFERRED, data, at, ByteOrder.nativeOrder());
  }
}
