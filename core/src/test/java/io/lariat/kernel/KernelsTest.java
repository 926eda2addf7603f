package io.lariat.kernel;

import static io.lariat.kernel.internal.Dispatch.VECTORS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.lariat.Samples;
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
}
