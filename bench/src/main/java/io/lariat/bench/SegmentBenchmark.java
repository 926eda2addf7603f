package io.lariat.bench;

import io.lariat.kernel.Kernels;
import io.lariat.kernel.SegmentKernels;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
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

/** Each public kernel on native segments, beside the same on arrays. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 1, time = 2)
@Measurement(iterations = 1, time = 2)
@Fork(value = 1, jvmArgsPrepend = "-Dlariat.simd=on")
public class SegmentBenchmark {
  @Param({"dot", "axpy", "l1Norm", "maxNorm", "softThreshold", "momentum", "proximalStep"})
  public String kernel;

  @Param({"1000", "1000000"})
  public int length;

  private Runnable onArrays;
  private Runnable onSegments;

  /** Keeps the sums from being optimised away. */
  public double result;

  /** Microseconds for a call. */
  @State(Scope.Thread)
  @AuxCounters(AuxCounters.Type.EVENTS)
  public static class Times {
    private Stopwatch arrays;
    private Stopwatch segments;

    @Setup(Level.Iteration)
    public void reset() {
      arrays = new Stopwatch();
      segments = new Stopwatch();
    }

    public double arrays() {
      return arrays.microsPerCall();
    }

    public double segments() {
      return segments.microsPerCall();
    }
  }

  @Setup
  public void generate() {
    var generator = new Generator();
    double[] x = generator.normals(length);
    double[] y = generator.normals(length);
    double[] z = generator.normals(length);
    MemorySegment a = copy(x);
    MemorySegment b = copy(y);
    MemorySegment c = copy(z);
    onArrays =
        switch (kernel) {
          case "dot" -> () -> result = Kernels.dot(x, y);
          case "axpy" -> () -> Kernels.axpy(0.5, x, y);
          case "l1Norm" -> () -> result = Kernels.l1Norm(x);
          case "maxNorm" -> () -> result = Kernels.maxNorm(x);
          case "softThreshold" -> () -> Kernels.softThreshold(x, 0.5, y);
          case "momentum" -> () -> Kernels.momentum(x, 0.5, y);
          default -> () -> Kernels.proximalStep(x, y, z, 1, 0.5, 0.5);
        };
    onSegments =
        switch (kernel) {
          case "dot" -> () -> result = SegmentKernels.dot(a, b);
          case "axpy" -> () -> SegmentKernels.axpy(0.5, a, b);
          case "l1Norm" -> () -> result = SegmentKernels.l1Norm(a);
          case "maxNorm" -> () -> result = SegmentKernels.maxNorm(a);
          case "softThreshold" -> () -> SegmentKernels.softThreshold(a, 0.5, b);
          case "momentum" -> () -> SegmentKernels.momentum(a, 0.5, b);
          default -> () -> SegmentKernels.proximalStep(a, b, c, 1, 0.5, 0.5);
        };
  }

  private static MemorySegment copy(double[] values) {
    return Arena.ofAuto().allocate(8L * values.length, 64).copyFrom(MemorySegment.ofArray(values));
  }

  @Benchmark
  public void kernel(Times times) {
    times.arrays.takeTurn(onArrays);
    times.segments.takeTurn(onSegments);
  }
}
