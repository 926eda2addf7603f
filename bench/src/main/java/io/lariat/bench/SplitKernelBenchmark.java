package io.lariat.bench;

import io.lariat.kernel.internal.Dispatch;
import io.lariat.kernel.internal.OffsetKernels;
import io.lariat.kernel.internal.ScalarOffsets;
import io.lariat.kernel.internal.ScalarSplits;
import io.lariat.kernel.internal.SplitKernels;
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

/** The kernels of linear operators and splitting methods, each beside its scalar twin. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 3, time = 300, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 3, time = 200, timeUnit = TimeUnit.MILLISECONDS)
@Fork(value = 1, jvmArgsPrepend = "-Dlariat.simd=on")
public class SplitKernelBenchmark {
  private static final int N = 1024;

  @Param({"simd", "scalar"})
  public String backend;

  public double half = 0.5;
  public double small = 1e-3;

  private OffsetKernels offsets;
  private SplitKernels splits;
  private final Generator generator = new Generator();
  private final double[] x = generator.normals(N + 3);
  private final double[] y = generator.normals(N + 3);
  private final double[] z = generator.normals(N + 3);
  private final double[] out = new double[N + 3];

  @Setup
  public void choose() {
    boolean simd = backend.equals("simd");
    offsets = simd ? Dispatch.OFFSETS : new ScalarOffsets();
    splits = simd ? Dispatch.SPLITS : new ScalarSplits();
  }

  @Benchmark
  public double dot() {
    return offsets.dot(x, 1, y, 2, N);
  }

  @Benchmark
  public void axpy() {
    offsets.axpy(small, x, 1, out, 2, N);
  }

  @Benchmark
  public void combine() {
    offsets.combine(2, x, 1, half, y, 2, out, 3, N);
  }

  @Benchmark
  public void multiply() {
    offsets.multiply(x, 1, y, 2, out, 3, N);
  }

  @Benchmark
  public void softThreshold() {
    offsets.softThreshold(x, 1, half, out, 2, N);
  }

  @Benchmark
  public void advance() {
    offsets.advance(x, 1, y, 2, half, N);
  }

  @Benchmark
  public void addTwo() {
    splits.addTwo(x, 2, y, half, z, out, 0, N);
  }

  @Benchmark
  public double remainder() {
    return splits.remainder(x, y, out, z, half, 0, N);
  }

  @Benchmark
  public double squaredChange() {
    return splits.squaredChange(2, x, y, half, z, out, 0, N);
  }

  @Benchmark
  public double sumOfNorms() {
    return splits.sumOfNorms(x, 2, N / 2, 0, N / 2);
  }

  @Benchmark
  public void shrinkGroups() {
    splits.shrinkGroups(x, 2, N / 2, half, out, 0, N / 2);
  }

  @Benchmark
  public double nextLevel() {
    return splits.nextLevel(x, -1, half, 1, 0, N);
  }
}
