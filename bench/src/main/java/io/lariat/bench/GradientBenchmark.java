package io.lariat.bench;

import io.lariat.kernel.Kernels;
import io.lariat.loss.EmpiricalLoss;
import io.lariat.loss.Family;
import io.lariat.loss.LeastSquares;
import io.lariat.loss.SmoothFunction;
import io.lariat.matrix.DenseMatrix;
import io.lariat.matrix.internal.gemm.BlasProducts;
import io.lariat.matrix.internal.parallel.Workers;
import java.lang.foreign.MemorySegment;
import java.nio.ByteOrder;
import java.util.concurrent.TimeUnit;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;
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

/** The fused gradient, beside the two products that it replaces and a bare read of the matrix. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 1, time = 10)
@Measurement(iterations = 1, time = 60)
@Fork(value = 1, jvmArgsPrepend = "-Dlariat.simd=on")
public class GradientBenchmark {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  private static final int CHUNK = 1 << 16;

  @Param("1000000x100")
  public String shape;

  @Param("COLUMNS")
  public DenseMatrix.Order order;

  private final Workers workers = new Workers(Workers.defaultThreads());
  private DenseMatrix x;
  private BlasProducts blas;
  private SmoothFunction squares;
  private SmoothFunction floatSquares;
  private SmoothFunction logistic;
  private double[] beta;
  private double[] perColumn;
  private double[] perRow;

  /** Microseconds for a call. */
  @State(Scope.Thread)
  @AuxCounters(AuxCounters.Type.EVENTS)
  public static class Times {
    private Stopwatch fused;
    private Stopwatch fusedOnFloats;
    private Stopwatch fusedLogistic;
    private Stopwatch twoGemvCalls;
    private Stopwatch bareRead;

    @Setup(Level.Iteration)
    public void reset() {
      fused = new Stopwatch();
      fusedOnFloats = new Stopwatch();
      fusedLogistic = new Stopwatch();
      twoGemvCalls = new Stopwatch();
      bareRead = new Stopwatch();
    }

    public double fused() {
      return fused.microsPerCall();
    }

    public double fusedOnFloats() {
      return fusedOnFloats.microsPerCall();
    }

    public double fusedLogistic() {
      return fusedLogistic.microsPerCall();
    }

    public double twoGemvCalls() {
      return twoGemvCalls.microsPerCall();
    }

    public double bareRead() {
      return bareRead.microsPerCall();
    }
  }

  @Setup
  public void generate() {
    var generator = new Generator();
    x = generator.dense(shape, order, DenseMatrix.Precision.FLOAT64);
    blas = new BlasProducts(x, 1, workers);
    beta = generator.normals(x.columns());
    Kernels.scale(0.1, beta, beta);
    perColumn = new double[x.columns()];
    perRow = generator.response(x, Family.BINOMIAL, 20, true);
    squares = LeastSquares.of(x, perRow);
    floatSquares =
        LeastSquares.of(new Generator().dense(shape, order, DenseMatrix.Precision.FLOAT32), perRow);
    logistic = EmpiricalLoss.of(Family.BINOMIAL, x, perRow);
  }

  @Benchmark
  public void gradient(Times times) {
    times.fused.takeTurn(() -> squares.valueAndGradient(beta, perColumn));
    times.fusedOnFloats.takeTurn(() -> floatSquares.valueAndGradient(beta, perColumn));
    times.fusedLogistic.takeTurn(() -> logistic.valueAndGradient(beta, perColumn));
    times.twoGemvCalls.takeTurn(this::twoGemvCalls);
    times.bareRead.takeTurn(this::bareRead);
  }

  /** Without even the loss between them. */
  private void twoGemvCalls() {
    blas.times(beta, perRow);
    blas.transposeTimes(perRow, perColumn);
  }

  /** The floor of any pass: each thread streams its share of the bytes, and adds them up. */
  private void bareRead() {
    workers.run(
        workers.threads(),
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
