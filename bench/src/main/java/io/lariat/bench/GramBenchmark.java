package io.lariat.bench;

import io.lariat.blas.Blas;
import io.lariat.blas.NativeMatrix;
import java.lang.foreign.Arena;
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

/** The rate of {@code dsyrk} on one thread, which sets the floor of a Gram matrix: n p² flops. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 1, time = 1)
@Measurement(iterations = 3, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Fork(value = 1, jvmArgsPrepend = "-Dlariat.simd=on")
public class GramBenchmark {
  private static final int ROWS = 384;

  @Param({"100", "1000"})
  public int columns;

  private NativeMatrix panel;
  private NativeMatrix sum;

  @Setup
  public void allocate() {
    panel = NativeMatrix.allocate(Arena.ofAuto(), ROWS, columns);
    panel.write(0, new Generator().normals(ROWS * columns), 0, ROWS * columns);
    sum = NativeMatrix.allocate(Arena.ofAuto(), columns, columns);
  }

  @Benchmark
  public void syrk() {
    Blas.syrk(panel, true, 1, sum);
  }
}
