package io.lariat.kernel.internal;

import static io.lariat.kernel.internal.Dispatch.LOSSES;
import static io.lariat.kernel.internal.Dispatch.UPDATES;
import static io.lariat.kernel.internal.Dispatch.VECTORS;
import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static java.lang.foreign.ValueLayout.JAVA_FLOAT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.lariat.Samples;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every kernel in use against its scalar twin, at awkward lengths and offsets. */
class TwinsTest {
  /**
   * Calls a kernel on six arrays: three normal, then labels, weights with zeros, and a normal one.
   */
  private interface Call<K> {
    double on(K kernels, double[][] a, int from, int to);
  }

  private interface Action<K> {
    void on(K kernels, double[][] a, int from, int to);
  }

  private static <K> void calls(K used, K twin, Call<K> call) {
    for (int from : new int[] {0, 1, 3, 8}) {
      for (int length : new int[] {0, 1, 2, 3, 7, 8, 9, 15, 16, 17, 31, 33, 67}) {
        double[][] ours = arrays(length);
        double[][] theirs = arrays(length);
        assertEquals(
            call.on(twin, theirs, from, from + length),
            call.on(used, ours, from, from + length),
            1e-11);
        for (int k = 0; k < ours.length; k++) {
          assertArrayEquals(theirs[k], ours[k], 1e-11);
        }
      }
    }
  }

  private static <K> void acts(K used, K twin, Action<K> action) {
    calls(
        used,
        twin,
        (kernels, a, from, to) -> {
          action.on(kernels, a, from, to);
          return 0;
        });
  }

  private static double[][] arrays(int seed) {
    double[][] a = Samples.normals(new Random(seed), 6, 80);
    Arrays.setAll(a[3], i -> a[3][i] > 0 ? 1 : 0);
    Arrays.setAll(a[4], i -> Math.max(a[4][i] + 1, 0));
    return a;
  }

  @Test
  void vectors() {
    var twin = new ScalarVectors();
    calls(VECTORS, twin, (k, a, i, j) -> k.weightedSquares(a[4], a[1], i, j));
    calls(VECTORS, twin, (k, a, i, j) -> k.weightedAbs(a[4], a[1], i, j));
    calls(VECTORS, twin, (k, a, i, j) -> k.dot(a[0], a[1], i, j));
    calls(VECTORS, twin, (k, a, i, j) -> k.sum(a[0], i, j));
    calls(VECTORS, twin, (k, a, i, j) -> k.sumAbs(a[0], i, j));
    calls(VECTORS, twin, (k, a, i, j) -> k.maxAbs(a[0], i, j));
    acts(VECTORS, twin, (k, a, i, j) -> k.dot4(a, 1, a[0], i, j, a[5]));
    acts(VECTORS, twin, (k, a, i, j) -> k.axpy(0.3, a[0], a[1], i, j));
    acts(VECTORS, twin, (k, a, i, j) -> k.axpy4(a[0], a, 1, a[5], i, j));
    acts(VECTORS, twin, (k, a, i, j) -> k.combine(2, a[0], -3, a[1], a[0], i, j));
    acts(VECTORS, twin, (k, a, i, j) -> k.multiply(2, a[0], a[1], a[2], i, j));
    acts(VECTORS, twin, (k, a, i, j) -> k.rotate(0.6, 0.8, a[0], a[1], i, j));
  }

  @Test
  void losses() {
    var twin = new ScalarLosses();
    acts(LOSSES, twin, (k, a, i, j) -> k.envelope(a[0], a[1], a[2], i, j));
    acts(LOSSES, twin, (k, a, i, j) -> k.exponentials(a[0], a[1], a[2], i, j));
    acts(LOSSES, twin, (k, a, i, j) -> k.logarithms(a[4], a[2], i, j));
    acts(
        LOSSES,
        twin,
        (k, a, i, j) ->
            k.runningMeans(
                new int[] {0, 4, 2, 5}, new int[] {1, 3, 4, 6}, a[4], 4, j % 5, a[0], a[1]));
    calls(LOSSES, twin, (k, a, i, j) -> k.huber(0.8, a[1], a[4], a[0], a[0], i, j));
    acts(LOSSES, twin, (k, a, i, j) -> k.huberCurvature(0.8, 0.1, a[1], a[4], a[0], a[5], i, j));
    calls(LOSSES, twin, (k, a, i, j) -> k.logisticShares(shares(a), a[0], a[0], i, j));
    calls(
        LOSSES,
        twin,
        (k, a, i, j) ->
            k.negativeEntropy(
                0.9,
                a[3],
                a[4],
                Samples.map(80, r -> (1 - 2 * a[3][r]) * a[4][r] * Math.max(Math.tanh(a[0][r]), 0)),
                i,
                j));
    calls(LOSSES, twin, (k, a, i, j) -> k.squared(a[1], a[4], a[0], a[5], i, j));
    calls(LOSSES, twin, (k, a, i, j) -> k.logistic(a[3], a[4], a[0], a[5], i, j));
    calls(LOSSES, twin, (k, a, i, j) -> k.exponential(-0.7, origins(a), a[4], a[0], a[5], i, j));
    calls(LOSSES, twin, (k, a, i, j) -> k.squaredHinge(a[3], a[4], a[0], a[5], i, j));
    calls(LOSSES, twin, (k, a, i, j) -> k.squared(a[1], a[4], a[0], a[0], i, j));
    calls(LOSSES, twin, (k, a, i, j) -> k.logistic(a[3], a[4], a[0], a[0], i, j));
    calls(LOSSES, twin, (k, a, i, j) -> k.exponential(-0.7, origins(a), a[4], a[0], a[0], i, j));
    calls(LOSSES, twin, (k, a, i, j) -> k.squaredHinge(a[3], a[4], a[0], a[0], i, j));
    acts(LOSSES, twin, (k, a, i, j) -> k.logisticCurvature(0.3, a[4], a[0], a[5], i, j));
    acts(
        LOSSES,
        twin,
        (k, a, i, j) -> k.exponentialCurvature(-0.7, origins(a), a[4], a[0], a[5], i, j));
  }

  private static LossKernels.Shares shares(double[][] a) {
    return new LossKernels.Shares(
        a[4],
        Samples.map(80, i -> i % 3 / 5.0),
        Samples.map(80, i -> 2 * a[3][i] - 1),
        Samples.map(80, i -> a[1][i] + (i == 9 ? 900 : i == 10 ? -900 : 0)));
  }

  private static double[] origins(double[][] a) {
    return Samples.map(80, i -> a[3][i] == 0 ? Double.NEGATIVE_INFINITY : a[1][i]);
  }

  @Test
  void updates() {
    var twin = new ScalarUpdates();
    acts(UPDATES, twin, (k, a, i, j) -> k.softThreshold(a[0], 0.5, 2, a[0], i, j));
    acts(UPDATES, twin, (k, a, i, j) -> k.softThreshold(a[0], 0.5, a[4], a[1], i, j));
    acts(UPDATES, twin, (k, a, i, j) -> k.clip(a[0], 0.1, -1, 0.5, a[1], i, j));
    acts(UPDATES, twin, (k, a, i, j) -> k.clip(a[0], new double[80], a[4], a[1], i, j));
    acts(UPDATES, twin, (k, a, i, j) -> k.logBarrier(a[0], 0.5, a[1], i, j));
    acts(UPDATES, twin, (k, a, i, j) -> k.momentum(a[0], 0.5, a[1], i, j));
    acts(UPDATES, twin, (k, a, i, j) -> k.proximalStep(a[0], a[1], a[2], 0.1, 0.3, 0.5, i, j));
    acts(UPDATES, twin, (k, a, i, j) -> k.sgd(a[0], a[1], a[2], 0.9, 0.1, i, j));
    acts(
        UPDATES,
        twin,
        (k, a, i, j) -> k.adaptive(a[0], a[1], a[2], a[4], 0.9, 0.1, 0.01, 1e-8, i, j));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void columns(boolean floats) {
    int size = floats ? 4 : 8;
    MemorySegment x = entries(floats, 400);
    long[] offsets = {0, 81L * size, 3L * size, 250L * size, 161L * size};
    columns(floats, Dispatch.columns(floats, size), x, offsets);
    columns(floats, new BufferedColumns(floats), x, offsets);
  }

  private static void columns(boolean floats, ColumnKernels used, MemorySegment x, long[] offsets) {
    int size = floats ? 4 : 8;
    var twin = new ScalarColumns(floats, size);
    acts(used, twin, (k, a, i, j) -> k.dot4(x, offsets, 1, a[1], i, j, a[2]));
    acts(
        used,
        twin,
        (k, a, i, j) ->
            k.dot4Centred(x, offsets, new double[] {9, 1, -2, 3, 0.5}, 1, a[1], i, j, a[2]));
    acts(used, twin, (k, a, i, j) -> k.dot4Twice(x, offsets, 1, a[1], a[3], i, j, a[2], a[5]));
    acts(used, twin, (k, a, i, j) -> k.axpy4(x, offsets, 1, a[1], a[2], i, j));
    calls(used, twin, (k, a, i, j) -> k.dot(x, offsets[1], 0.5, a[0], i, j));
    acts(used, twin, (k, a, i, j) -> k.axpy(x, offsets[1], 0.5, 3, a[0], i, j));
    acts(used, twin, (k, a, i, j) -> k.read(x, offsets[1], 0.5, i, j, a[0]));
    acts(
        used,
        twin,
        (k, a, i, j) -> {
          MemorySegment panel = Arena.ofAuto().allocate(JAVA_DOUBLE, 80);
          k.pack(x, offsets[1], 0.5, a[4], i, j, panel, 8);
          a[0] = panel.toArray(JAVA_DOUBLE);
        });
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void slabs(boolean floats) {
    int size = floats ? 4 : 8;
    int rows = ColumnKernels.SLAB_ROWS + 5;
    MemorySegment x = entries(floats, 25 * rows);
    long[] offsets = LongStream.range(0, 25).map(j -> 7 * j % 25 * rows * size).toArray();
    double[][] ours = Samples.normals(new Random(2), 3, rows);
    double[][] theirs = Samples.normals(new Random(2), 3, rows);
    BiConsumer<ColumnKernels, double[][]> both =
        (k, a) -> {
          k.axpy12(x, offsets, 1, a[0], a[1], 3);
          k.dot12(x, offsets, 2, a[0], 3, a[2]);
        };
    both.accept(Dispatch.columns(floats, size), ours);
    both.accept(new ScalarColumns(floats, size), theirs);
    assertArrayEquals(theirs[1], ours[1], 1e-11);
    assertArrayEquals(theirs[2], ours[2], 1e-11);
  }

  private static MemorySegment entries(boolean floats, int count) {
    MemorySegment x = Arena.ofAuto().allocate(JAVA_DOUBLE, count);
    var random = new Random(1);
    for (int i = 0; i < count; i++) {
      if (floats) {
        x.setAtIndex(JAVA_FLOAT, i, (float) random.nextGaussian());
      } else {
        x.setAtIndex(JAVA_DOUBLE, i, random.nextGaussian());
      }
    }
    return x;
  }

  @Test
  void logisticLossDoesNotOverflow() {
    double[] eta = Samples.map(17, i -> i % 2 == 0 ? 1e4 : -1e4);
    double[] residuals = new double[17];
    double[] ones = Samples.map(17, _ -> 1);
    assertEquals(8e4, LOSSES.logistic(ones, ones, eta, residuals, 0, 17), 1e-9);
    assertArrayEquals(Samples.map(17, i -> -(i % 2)), residuals, 1e-300);
  }

  @Test
  void logisticLossKeepsItsRelativeAccuracyAtEveryMargin() {
    double[] ones = Samples.map(16, _ -> 1);
    for (double margin : Samples.map(4001, i -> 700 * Math.pow((i - 2000) / 2000.0, 3))) {
      double[] eta = Samples.map(16, _ -> margin);
      double[] residuals = new double[16];
      double loss = StrictMath.log1p(StrictMath.exp(-margin));
      double miss = 1 / (1 + StrictMath.exp(margin));
      assertEquals(loss, LOSSES.logistic(ones, ones, eta, residuals, 0, 16) / 16, 2e-15 * loss);
      assertArrayEquals(Samples.map(16, _ -> -miss), residuals, 2e-15 * miss);
    }
  }

  @Test
  void aForcedBackendThatCannotLoadIsAnError() {
    assertThat(Switch.decide("lariat.test.unset", Optional.of("it is absent"))).isFalse();
    System.setProperty("lariat.test.forced", "on");
    assertThatThrownBy(() -> Switch.decide("lariat.test.forced", Optional.of("it is absent")))
        .hasMessageContaining("it is absent");
  }

  private static MemorySegment of(double[] values) {
    return MemorySegment.ofArray(values);
  }

  @Test
  void memory() {
    var twin = new ScalarSegments();
    SegmentRangeKernels used = Dispatch.SEGMENTS;
    calls(used, twin, (k, a, i, j) -> k.dot(of(a[0]), of(a[1]), 8L * i, 8L * j));
    calls(used, twin, (k, a, i, j) -> k.sumAbs(of(a[0]), 8L * i, 8L * j));
    calls(used, twin, (k, a, i, j) -> k.maxAbs(of(a[0]), 8L * i, 8L * j));
    acts(used, twin, (k, a, i, j) -> k.axpy(0.3, of(a[0]), of(a[1]), 8L * i, 8L * j));
    acts(used, twin, (k, a, i, j) -> k.softThreshold(of(a[0]), 0.3, of(a[1]), 8L * i, 8L * j));
    acts(used, twin, (k, a, i, j) -> k.momentum(of(a[0]), 0.3, of(a[1]), 8L * i, 8L * j));
    acts(
        used,
        twin,
        (k, a, i, j) ->
            k.proximalStep(of(a[0]), of(a[1]), of(a[2]), 0.2, 0.3, 0.7, 8L * i, 8L * j));
  }

  @Test
  void offsets() {
    var twin = new ScalarOffsets();
    OffsetKernels used = Dispatch.OFFSETS;
    calls(used, twin, (k, a, i, j) -> k.dot(a[0], i, a[1], 5, j - i));
    acts(used, twin, (k, a, i, j) -> k.axpy(0.3, a[0], i, a[1], 5, j - i));
    acts(used, twin, (k, a, i, j) -> k.combine(2, a[0], i, -3, a[1], 5, a[2], 2, j - i));
    acts(used, twin, (k, a, i, j) -> k.multiply(a[0], i, a[1], 5, a[2], 2, j - i));
    acts(used, twin, (k, a, i, j) -> k.softThreshold(a[0], i, 0.5, a[1], 5, j - i));
    acts(used, twin, (k, a, i, j) -> k.advance(a[0], i, a[1], 5, 0.7, j - i));
  }

  @Test
  void splits() {
    var twin = new ScalarSplits();
    SplitKernels used = Dispatch.SPLITS;
    acts(used, twin, (k, a, i, j) -> k.addTwo(a[0], 2, a[1], -3, a[2], a[0], i, j));
    calls(used, twin, (k, a, i, j) -> k.remainder(a[0], a[1], a[0], a[2], 0.5, i, j));
    calls(used, twin, (k, a, i, j) -> k.squaredChange(2, a[0], a[1], -3, a[2], a[5], i, j));
    calls(used, twin, (k, a, i, j) -> k.sumOfNorms(a[0], 3, 2, i, j));
    acts(used, twin, (k, a, i, j) -> k.shrinkGroups(a[0], 2, 40, 1, a[0], i, Math.min(j, 40)));
    acts(used, twin, (k, a, i, j) -> k.shrinkGroups(a[3], 2, 40, 0, a[0], i, Math.min(j, 40)));
    calls(used, twin, (k, a, i, j) -> k.nextLevel(a[0], 1, -0.2, 2, i, j));
    calls(used, twin, (k, a, i, j) -> k.nextLevel(a[0], -1, 0.5, 2, i, j));
  }
}
