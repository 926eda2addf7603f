package io.lariat.bench;

import io.lariat.loss.EmpiricalLoss;
import io.lariat.loss.Family;
import io.lariat.loss.SmoothFunction;
import io.lariat.matrix.DenseMatrix;
import io.lariat.matrix.Matrix;
import io.lariat.prox.L1Norm;
import io.lariat.solver.ProximalGradient;
import io.lariat.solver.Solution;
import io.lariat.solver.Stop;
import java.util.concurrent.TimeUnit;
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

/**
 * Runs of a fixed length. With {@code -prof gc}, equal bytes at both lengths show that an iteration
 * allocates nothing.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 10, time = 1)
@Measurement(iterations = 2, time = 1)
@Fork(value = 1, jvmArgsPrepend = "-Dlariat.simd=on")
public class IterationBenchmark {
  @Param({"10000", "30000"})
  public int iterations;

  @Param({"GAUSSIAN", "BINOMIAL"})
  public Family family;

  private final L1Norm penalty = new L1Norm(0.01);
  private SmoothFunction f;

  @Setup
  public void generate() {
    var generator = new Generator();
    Matrix x = generator.dense(2000, 100, 0, DenseMatrix.Precision.FLOAT64);
    f = EmpiricalLoss.of(family, x, generator.response(x, family, 20, true)).withIntercept();
  }

  @Benchmark
  public Solution ista() {
    return run(ProximalGradient.ista());
  }

  @Benchmark
  public Solution fista() {
    return run(ProximalGradient.fista());
  }

  private Solution run(ProximalGradient method) {
    return method.stop(Stop.objective(0)).maxIterations(iterations).minimize(f, penalty);
  }
}
