package io.lariat.kernel;

import static io.lariat.kernel.internal.Dispatch.VECTORS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.lariat.Samples;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class KernelsTest {
  @Test
  void theExpectedBackendRuns() {
    assertThat(Backend.usesSimd()).isEqualTo(!Samples.BACKEND.equals("plain"));
    assertThat(VECTORS.getClass().getSimpleName())
        .startsWith(Backend.usesSimd() ? "Simd" : "Scalar");
    assertThat(Backend.openBlas().isPresent()).isEqualTo(Samples.HAS_LAPACK);
    assertThat(Backend.usesLapack()).isEqualTo(Samples.HAS_LAPACK);
    switch (Samples.BACKEND) {
      case "plain" -> assertThat(Backend.vectorBits()).isEqualTo(64);
      case "narrow" -> assertThat(Backend.vectorBits()).isEqualTo(128);
      default -> assertThat(Backend.vectorBits()).isGreaterThanOrEqualTo(128);
    }
  }

  @Property(tries = 60, seed = "1")
  void kernelsMatchTheirDefinitions(@ForAll @IntRange(max = 70) int n, @ForAll long seed) {
    var random = new Random(seed);
    double[] x = Samples.normals(random, n);
    double[] z = Samples.normals(random, n);
    double[] g = Samples.normals(random, n);
    assertEquals(Samples.dot(x, z), Kernels.dot(x, z), 1e-13);
    assertEquals(Arrays.stream(x).map(Math::abs).sum(), Kernels.l1Norm(x), 1e-13);
    assertEquals(Math.sqrt(Samples.dot(x, x)), Kernels.l2Norm(x), 1e-13);
    assertEquals(Arrays.stream(x).map(Math::abs).max().orElse(0), Kernels.maxNorm(x));

    double[] next =
        Samples.map(
            n,
            i -> Math.signum(z[i] - 0.1 * g[i]) * Math.max(Math.abs(z[i] - 0.1 * g[i]) - 0.3, 0));
    double[] ahead = Samples.map(n, i -> next[i] + 0.7 * (next[i] - x[i]));
    double[] stepwise = z.clone();
    double[] previous = x.clone();
    Kernels.axpy(-0.1, g, stepwise);
    Kernels.softThreshold(stepwise, 0.3, stepwise);
    Kernels.momentum(stepwise, 0.7, previous);
    Kernels.proximalStep(x, z, g, 0.1, 0.3, 0.7);
    assertArrayEquals(next, stepwise, 1e-14);
    assertArrayEquals(next, x, 1e-14);
    assertArrayEquals(ahead, previous, 1e-14);
    assertArrayEquals(ahead, z, 1e-14);
  }

  @Test
  void normsNeitherOverflowNorUnderflow() {
    assertEquals(5e200, Kernels.l2Norm(new double[] {3e200, 4e200}), 1e186);
    assertEquals(5e-200, Kernels.l2Norm(new double[] {3e-200, 4e-200}), 1e-214);
  }

  @Test
  void badArgumentsAreNamed() {
    assertThatThrownBy(() -> Kernels.dot(new double[2], new double[3]))
        .hasMessageContaining("2 and 3");
    assertThatThrownBy(() -> Kernels.softThreshold(new double[2], -1, new double[2]))
        .hasMessageContaining("threshold");
  }

  @Property(tries = 40, seed = "2")
  void segmentsAndRangesMatchWholeArrays(@ForAll @IntRange(max = 70) int n, @ForAll long seed) {
    double[][] ranged = Samples.normals(new Random(seed), 3, n + 5);
    double[][] whole = new double[3][];
    var segments = new MemorySegment[3];
    for (int k = 0; k < 3; k++) {
      whole[k] = Arrays.copyOfRange(ranged[k], 2, n + 2);
      segments[k] =
          Arena.ofAuto().allocate(8L * n + 3).asSlice(3).copyFrom(MemorySegment.ofArray(whole[k]));
    }
    double[] before = ranged[0].clone();
    double[] sums = {
      Kernels.dot(whole[0], whole[1]),
      Kernels.l1Norm(whole[0]),
      Kernels.l2Norm(whole[0]),
      Kernels.maxNorm(whole[0])
    };
    assertArrayEquals(
        sums,
        new double[] {
          Kernels.dot(ranged[0], ranged[1], 2, n + 2),
          Kernels.l1Norm(ranged[0], 2, n + 2),
          Kernels.l2Norm(ranged[0], 2, n + 2),
          Kernels.maxNorm(ranged[0], 2, n + 2)
        },
        1e-12);
    assertArrayEquals(
        sums,
        new double[] {
          SegmentKernels.dot(segments[0], segments[1]),
          SegmentKernels.l1Norm(segments[0]),
          SegmentKernels.l2Norm(segments[0]),
          SegmentKernels.maxNorm(segments[0])
        },
        1e-12);

    Kernels.axpy(2, whole[1], whole[0]);
    Kernels.softThreshold(whole[0], 0.4, whole[0]);
    Kernels.momentum(whole[0], 0.6, whole[1]);
    Kernels.proximalStep(whole[0], whole[1], whole[2], 0.1, 0.2, 0.5);
    Kernels.axpy(2, ranged[1], ranged[0], 2, n + 2);
    Kernels.softThreshold(ranged[0], 0.4, ranged[0], 2, n + 2);
    Kernels.momentum(ranged[0], 0.6, ranged[1], 2, n + 2);
    Kernels.proximalStep(ranged[0], ranged[1], ranged[2], 0.1, 0.2, 0.5, 2, n + 2);
    SegmentKernels.axpy(2, segments[1], segments[0]);
    SegmentKernels.softThreshold(segments[0], 0.4, segments[0]);
    SegmentKernels.momentum(segments[0], 0.6, segments[1]);
    SegmentKernels.proximalStep(segments[0], segments[1], segments[2], 0.1, 0.2, 0.5);
    for (int k = 0; k < 3; k++) {
      assertArrayEquals(whole[k], Arrays.copyOfRange(ranged[k], 2, n + 2), 1e-13);
      assertArrayEquals(whole[k], segments[k].toArray(ValueLayout.JAVA_DOUBLE_UNALIGNED), 1e-13);
    }
    assertEquals(before[1], ranged[0][1]);
    assertEquals(before[n + 2], ranged[0][n + 2]);
  }

  @Test
  void segmentsThatCannotServeAreRefused() {
    MemorySegment s = Arena.ofAuto().allocate(80);
    assertThatThrownBy(() -> SegmentKernels.axpy(1, s.asSlice(0, 72), s.asSlice(8)))
        .hasMessageContaining("overlaps");
    assertThatThrownBy(() -> SegmentKernels.proximalStep(s, s, s, 1, 1, 1))
        .hasMessageContaining("overlap");
    assertThatThrownBy(() -> SegmentKernels.softThreshold(s, 1, s.asReadOnly()))
        .hasMessageContaining("read-only");
    assertThatThrownBy(() -> SegmentKernels.l1Norm(s.asSlice(1))).hasMessageContaining("79");
    assertThatThrownBy(() -> Kernels.dot(new double[4], new double[3], 1, 4))
        .isInstanceOf(IndexOutOfBoundsException.class);
    assertEquals(
        5e200, SegmentKernels.l2Norm(MemorySegment.ofArray(new double[] {3e200, 4e200})), 1e186);
  }
}
