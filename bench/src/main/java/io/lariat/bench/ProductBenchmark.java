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
import jdk.incubator.vector.VectorSpecies;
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
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  private static final int CHUNK = 1 << 16;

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
    team.run(
        team.threads(),
        (part, parts) -> {
          long stream = x.segment().byteSize() / parts / 4 & ~63;
          for (long done = 0; done < stream; done += CHUNK) {
            int bytes = (int) Math.min(CHUNK, stream - done);
            perColumn[part] = sum(x.segment(), 4 * stream * part + done, stream, bytes);
          }
        });
  }

  /** Four streams at once, with as few instructions to a load as it can. */
  private static double sum(MemorySegment data, long start, long stream, int bytes) {
    ByteOrder order = ByteOrder.nativeOrder();
    DoubleVector a = DoubleVector.zero(SPECIES);
    DoubleVector b = a;
    for (int i = 0; i < bytes; i += SPECIES.vectorByteSize()) {
      a = a.add(DoubleVector.fromMemorySegment(SPECIES, data, start + i, order));
      b = b.add(DoubleVector.fromMemorySegment(SPECIES, data, start + stream + i, order));
      a = a.add(DoubleVector.fromMemorySegment(SPECIES, data, start + 2 * stream + i, order));
      b = b.add(DoubleVector.fromMemorySegment(SPECIES, data, start + 3 * stream + i, order));
    }
    return a.add(b).reduceLanes(VectorOperators.ADD);
  }
}
