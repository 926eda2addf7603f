package io.lariat.bench;

import io.lariat.loss.LeastSquares;
import io.lariat.loss.SmoothFunction;
import io.lariat.prox.L1Norm;
import io.lariat.solver.Rate;
import io.lariat.solver.Solution;
import io.lariat.solver.StochasticGradient;
import java.io.IOException;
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

/** One stochastic epoch on a million rows, with the passes that measure its start and end. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(value = 1, jvmArgsPrepend = "-Dlariat.simd=on")
public class EpochBenchmark {
  @Param({"64", "256", "1024"})
  public int batch;

  private SmoothFunction f;

  @Setup
  public void generate() throws IOException {
    Workload tall = Workload.of("tall");
    f = LeastSquares.of(tall.x(), tall.y());
  }

  @Benchmark
  public Solution adam() {
    return StochasticGradient.adam(Rate.constant(1e-3))
        .batchSize(batch)
        .maxIterations(1)
        .minimize(f, new L1Norm(0.01));
  }
}
