package io.lariat.bench;

import static io.lariat.kernel.internal.ClassKernels.ROW;
import static io.lariat.kernel.internal.ClassKernels.WIDTH;

import io.lariat.kernel.internal.ClassKernels;
import io.lariat.kernel.internal.Dispatch;
import io.lariat.kernel.internal.LaneKernels;
import io.lariat.kernel.internal.ScalarClasses;
import io.lariat.matrix.internal.sparse.LaneColumns;
import java.util.Arrays;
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

/** Each of the classes' kernels beside its scalar twin, on 10,000 texts of 20 words. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 4, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 3, time = 200, timeUnit = TimeUnit.MILLISECONDS)
@Fork(value = 1, jvmArgsPrepend = "-Dlariat.simd=on")
public class ClassBenchmark {
  private static final int ROWS = 10_000;

  @Param({"simd", "scalar"})
  public String backend;

  private final LaneKernels.Entries x =
      new LaneColumns(new Generator().words(ROWS, 4000, 20), false).entries();
  private final float[] state = new float[ROW * ROWS];
  private final float[] means = new float[ROWS];
  private final byte[] pivots = new byte[ROWS];
  private final float[] change = new float[WIDTH + 1];
  private final float[] out = new float[WIDTH * WIDTH];
  private ClassKernels kernels;

  @Setup
  public void choose() {
    kernels = backend.equals("simd") ? Dispatch.classes() : new ScalarClasses();
    Arrays.fill(state, 1f / WIDTH);
    change[1] = 1;
  }

  @Benchmark
  public void gather() {
    for (int j = 0; j + 1 < x.starts().length; j++) {
      kernels.gather(x.rows(), x.floats(), state, means, out, x.starts()[j], x.starts()[j + 1]);
    }
  }

  @Benchmark
  public void scatter() {
    change[1] = -change[1];
    for (int j = 0; j + 1 < x.starts().length; j++) {
      kernels.scatter(
          x.rows(), x.floats(), change, pivots, state, means, x.starts()[j], x.starts()[j + 1]);
    }
  }

  @Benchmark
  public void weigh() {
    for (int j = 0; j + 1 < x.starts().length; j++) {
      kernels.weigh(x.rows(), x.floats(), state, out, x.starts()[j], x.starts()[j + 1]);
    }
  }

  @Benchmark
  public float variance() {
    return kernels.variance(state, means, 0, ROWS);
  }
}
