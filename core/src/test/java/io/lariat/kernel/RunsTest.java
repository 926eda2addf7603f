package io.lariat.kernel;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.lariat.Samples;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;

/** The kernels that take a place in each array, against their definitions. */
class RunsTest {
  private static final int N = 19;
  private final double[] x = Samples.normals(new Random(1), 50);
  private final double[] y = Samples.normals(new Random(2), 40);
  private final double[] out = Samples.normals(new Random(3), 30);

  /** The array as it is now, with a run replaced. */
  private static double[] with(double[] array, int at, IntToDoubleFunction run) {
    return Samples.map(
        array.length, i -> i >= at && i < at + N ? run.applyAsDouble(i - at) : array[i]);
  }

  private static double shrink(double value, double threshold) {
    return Math.signum(value) * Math.max(Math.abs(value) - threshold, 0);
  }

  private void leaves(IntToDoubleFunction run, Runnable kernel) {
    double[] expected = with(out, 5, run);
    kernel.run();
    assertArrayEquals(expected, out, 1e-13);
  }

  @Test
  void eachWritesItsRunAlone() {
    assertEquals(
        Arrays.stream(Samples.map(N, i -> x[7 + i] * y[2 + i])).sum(),
        Kernels.dot(x, 7, y, 2, N),
        1e-13);
    leaves(i -> out[5 + i] + 2 * x[7 + i], () -> Kernels.axpy(2, x, 7, out, 5, N));
    leaves(i -> 2 * x[7 + i] - y[2 + i], () -> Kernels.combine(2, x, 7, -1, y, 2, out, 5, N));
    leaves(i -> x[7 + i] * y[2 + i], () -> Kernels.multiply(x, 7, y, 2, out, 5, N));
    leaves(i -> x[5 + i] * y[5 + i], () -> Kernels.multiply(x, y, out, 5, 5 + N));
    leaves(i -> shrink(x[7 + i], 0.5), () -> Kernels.softThreshold(x, 7, 0.5, out, 5, N));
    leaves(
        i -> x[7 + i] + 0.3 * (x[7 + i] - out[5 + i]),
        () -> Kernels.momentum(x, 7, 0.3, out, 5, N));

    double[] next = with(x, 7, i -> shrink(out[5 + i] - 0.1 * y[2 + i], 0.2));
    leaves(
        i -> next[7 + i] + 0.3 * (next[7 + i] - x[7 + i]),
        () -> Kernels.proximalStep(x, 7, out, 5, y, 2, 0.1, 0.2, 0.3, N));
    assertArrayEquals(next, x, 1e-13);
  }

  @Test
  void runsOfOneArrayMustNotOverlap() {
    double[] expected = with(x, N, i -> x[N + i] + x[i]);
    Kernels.axpy(1, x, 0, x, N, N);
    assertThatThrownBy(() -> Kernels.axpy(1, x, 0, x, N - 1, N)).hasMessageContaining("overlaps");
    assertThatThrownBy(() -> Kernels.axpy(1, y, 30, x, 0, N))
        .isInstanceOf(IndexOutOfBoundsException.class);
    assertArrayEquals(expected, x, 1e-15);
  }
}
