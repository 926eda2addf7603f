package io.lariat.bench;

import dev.ludovic.netlib.blas.BLAS;
import dev.ludovic.netlib.blas.JavaBLAS;
import io.lariat.loss.LeastSquares;
import io.lariat.loss.SmoothFunction;
import io.lariat.matrix.DenseMatrix;
import io.lariat.matrix.Products;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.mult.MatrixVectorMult_DDRM;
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

/**
 * Products and the least-squares gradient, beside EJML and netlib. netlib runs on the Vector API,
 * and also on the system's BLAS if it finds one.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 1, time = 3)
@Measurement(iterations = 1, time = 3)
@Fork(value = 1, jvmArgsPrepend = "-Dlariat.simd=on")
public class PeerProductBenchmark {
  @Param({"442x64", "10000x100", "10000x1000", "1000000x100"})
  public String shape;

  private final BLAS javaBlas = JavaBLAS.getInstance();
  private final BLAS systemBlas = BLAS.getInstance();
  private Products products;
  private SmoothFunction squares;
  private int n;
  private int p;
  private double[] byColumns;
  private DMatrixRMaj byRows;
  private DMatrixRMaj beta;
  private DMatrixRMaj y;
  private DMatrixRMaj perRow;
  private DMatrixRMaj perColumn;

  /** Microseconds for a call. */
  @State(Scope.Thread)
  @AuxCounters(AuxCounters.Type.EVENTS)
  public static class Times {
    private Stopwatch lariat;
    private Stopwatch ejml;
    private Stopwatch netlibJava;
    private Stopwatch netlibSystem;

    @Setup(Level.Iteration)
    public void reset() {
      lariat = new Stopwatch();
      ejml = new Stopwatch();
      netlibJava = new Stopwatch();
      netlibSystem = new Stopwatch();
    }

    /** The system's OpenBLAS leaves its threads spinning, which would slow whoever came next. */
    private void takeSystemTurn(Runnable call) {
      netlibSystem.takeTurn(call);
      LockSupport.parkNanos(100_000_000);
    }

    public double lariat() {
      return lariat.microsPerCall();
    }

    public double ejml() {
      return ejml.microsPerCall();
    }

    public double netlibJava() {
      return netlibJava.microsPerCall();
    }

    public double netlibSystem() {
      return netlibSystem.microsPerCall();
    }
  }

  @Setup
  public void generate() {
    var generator = new Generator();
    DenseMatrix x =
        generator.dense(shape, DenseMatrix.Order.COLUMNS, DenseMatrix.Precision.FLOAT64);
    n = x.rows();
    p = x.columns();
    byColumns = new double[n * p];
    Arrays.setAll(byColumns, k -> x.get(k % n, k / n));
    byRows = new DMatrixRMaj(n, p, false, byColumns);
    beta = new DMatrixRMaj(generator.normals(p));
    y = new DMatrixRMaj(generator.normals(n));
    perRow = new DMatrixRMaj(n, 1);
    perColumn = new DMatrixRMaj(p, 1);
    products = Products.of(x);
    squares = LeastSquares.of(x, y.data);
  }

  @Benchmark
  public void times(Times times) {
    times.lariat.takeTurn(() -> products.times(beta.data, perRow.data));
    times.ejml.takeTurn(() -> MatrixVectorMult_DDRM.mult(byRows, beta, perRow));
    times.netlibJava.takeTurn(() -> gemv(javaBlas, "N", beta, perRow));
    times.takeSystemTurn(() -> gemv(systemBlas, "N", beta, perRow));
  }

  @Benchmark
  public void transposeTimes(Times times) {
    times.lariat.takeTurn(() -> products.transposeTimes(y.data, perColumn.data));
    times.ejml.takeTurn(() -> MatrixVectorMult_DDRM.multTransA_reorder(byRows, y, perColumn));
    times.netlibJava.takeTurn(() -> gemv(javaBlas, "T", y, perColumn));
    times.takeSystemTurn(() -> gemv(systemBlas, "T", y, perColumn));
  }

  @Benchmark
  public void gradient(Times times) {
    times.lariat.takeTurn(() -> squares.valueAndGradient(beta.data, perColumn.data));
    times.ejml.takeTurn(
        () -> {
          MatrixVectorMult_DDRM.mult(byRows, beta, perRow);
          CommonOps_DDRM.subtractEquals(perRow, y);
          MatrixVectorMult_DDRM.multTransA_reorder(byRows, perRow, perColumn);
        });
    times.netlibJava.takeTurn(() -> gradientBy(javaBlas));
    times.takeSystemTurn(() -> gradientBy(systemBlas));
  }

  private void gradientBy(BLAS blas) {
    gemv(blas, "N", beta, perRow);
    blas.daxpy(n, -1, y.data, 1, perRow.data, 1);
    gemv(blas, "T", perRow, perColumn);
  }

  private void gemv(BLAS blas, String transposed, DMatrixRMaj in, DMatrixRMaj out) {
    blas.dgemv(transposed, n, p, 1, byColumns, n, in.data, 1, 0, out.data, 1);
  }
}
