package io.lariat.kernel.internal;

import static io.lariat.kernel.internal.ClassKernels.ROW;
import static io.lariat.kernel.internal.ClassKernels.WIDTH;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.lariat.Samples;
import io.lariat.kernel.Kernels;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The classes' kernels and their twins against the softmax Hessian written out. */
class ClassKernelsTest {
  private static final int ROWS = 60;
  private static final int FROM = 3;
  private static final int TO = 40;

  private final Random random = new Random(29);
  private final int[] rows = IntStream.range(0, TO + 2).map(e -> e * 7 % ROWS).toArray();
  private final float[] x = floats(Samples.normals(random, rows.length));
  private final double[][] p = new double[ROWS][];
  private final float[] state = new float[ROW * ROWS];
  private final float[] means = new float[ROWS];

  ClassKernelsTest() {
    for (int i = 0; i < ROWS; i++) {
      double[] odds = Samples.map(WIDTH, _ -> Math.exp(random.nextGaussian()));
      p[i] = Samples.map(WIDTH, k -> odds[k] / Kernels.l1Norm(odds));
      System.arraycopy(floats(p[i]), 0, state, ROW * i + WIDTH, WIDTH);
    }
  }

  static List<ClassKernels> both() {
    return List.of(Dispatch.classes(), new ScalarClasses());
  }

  private static float[] floats(double[] values) {
    float[] result = new float[values.length];
    IntStream.range(0, values.length).forEach(i -> result[i] = (float) values[i]);
    return result;
  }

  /** Σ x² pₖ pₗ. */
  private double product(int k, int l) {
    return IntStream.range(FROM, TO)
        .mapToDouble(e -> x[e] * x[e] * p[rows[e]][k] * p[rows[e]][l])
        .sum();
  }

  @ParameterizedTest
  @MethodSource("both")
  void aMoveGivesTheHessiansProductWhateverThePivots(ClassKernels kernels) {
    double[] change = Samples.map(WIDTH + 1, k -> k < WIDTH ? random.nextGaussian() : 0);
    byte[] pivots = new byte[ROWS];
    IntStream.range(0, ROWS).forEach(i -> pivots[i] = (byte) (i % (WIDTH + 1)));
    kernels.scatter(rows, x, floats(change), pivots, state, means, FROM, TO);
    float[] image = new float[WIDTH];
    kernels.gather(rows, x, state, means, image, FROM, TO);
    double[] expected =
        Samples.map(
            WIDTH,
            k ->
                IntStream.range(0, WIDTH)
                    .mapToDouble(l -> product(k, l) * (change[k] - change[l]))
                    .sum());
    assertArrayEquals(expected, Samples.map(WIDTH, k -> image[k]), 1e-4);
    assertEquals(
        Samples.dot(expected, change),
        kernels.variance(state, means, 0, 25) + kernels.variance(state, means, 25, ROWS),
        1e-3);
  }

  @ParameterizedTest
  @MethodSource("both")
  void weighingGivesEveryPairsProduct(ClassKernels kernels) {
    float[] out = new float[WIDTH * WIDTH];
    Arrays.fill(out, 1);
    kernels.weigh(rows, x, state, out, FROM, TO);
    assertArrayEquals(
        Samples.map(out.length, at -> product(at / WIDTH, at % WIDTH)),
        Samples.map(out.length, at -> out[at]),
        1e-5);
  }
}
