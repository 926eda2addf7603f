package io.lariat.matrix.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.lariat.Layout;
import io.lariat.Samples;
import io.lariat.kernel.internal.support.Shuffle;
import io.lariat.matrix.Matrix;
import io.lariat.matrix.internal.design.Design;
import io.lariat.matrix.internal.design.Scaling;
import io.lariat.matrix.internal.moments.ColumnStatistics;
import io.lariat.matrix.internal.parallel.Workers;
import io.lariat.matrix.internal.storage.Columns;
import java.util.Arrays;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Every layout of a matrix against the standardised matrix written out in full. */
class DesignTest {

  @Property(tries = 120, seed = "11", shrinking = ShrinkingMode.OFF)
  void productsMatchTheirDefinition(@ForAll Layout layout, @ForAll long seed) {
    var random = new Random(seed);
    int n = 2 + random.nextInt(random.nextBoolean() ? 20 : 2500);
    int p = 1 + random.nextInt(90);
    // Centres near 0 are settled after a product, and far ones would cancel there.
    double far = layout == Layout.FLOAT_ROWS ? 1e4 : 1e9;
    double[] centres = Samples.map(p, _ -> random.nextInt(9) == 0 ? far : random.nextInt(3));
    double[] scales = Samples.map(p, j -> 1 + j % 3);
    double[][] rows = new double[n][];
    Arrays.setAll(rows, _ -> Samples.map(p, j -> centres[j] + random.nextInt(-8, 9) / 4.0));
    int[] slots = IntStream.rangeClosed(0, p).toArray();
    Shuffle.apply(slots, new SplittableRandom(seed));
    int count = 1 + random.nextInt(random.nextBoolean() ? p + 1 : p / 12 + 1);
    double[][] z = new double[n][];
    Arrays.setAll(
        z,
        i ->
            Samples.map(
                count,
                k ->
                    slots[k] == 0
                        ? 1
                        : (rows[i][slots[k] - 1] - centres[slots[k] - 1]) / scales[slots[k] - 1]));

    try (Matrix x = layout.store(rows)) {
      Design design =
          Columns.of(x)
              .design(new Scaling(centres, scales, scales), Samples.map(n, _ -> 1), new Workers(3));
      double[] b = Samples.normals(random, count);
      double[][] vectors = Samples.normals(random, 3, n);
      double[] eta = new double[n];
      double[] gradient = new double[count];
      var pass =
          new Design.Pass(
              new double[][] {b}, new double[][] {eta}, (_, from, to) -> to - from, vectors[0]);
      assertEquals(n, design.pass(slots, count, pass, 1, gradient));
      assertArrayEquals(Samples.times(z, b), eta, 1e-11);
      assertArrayEquals(Samples.times(Samples.transpose(z), vectors[0]), gradient, 1e-10);

      double[][] products = new double[3][count];
      design.transposeTimes(slots, 0, count, vectors, 3, products);
      for (int k = 0; k < 3; k++) {
        assertArrayEquals(Samples.times(Samples.transpose(z), vectors[k]), products[k], 1e-10);
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void statisticsMatchTheirDefinition(Layout layout) {
    var random = new Random(2);
    double[][] rows = new double[700][];
    Arrays.setAll(rows, _ -> Samples.map(200, j -> j + random.nextInt(-8, 9) / 4.0));
    double[] w = Samples.map(700, i -> i % 2 / 350.0);
    try (Matrix x = layout.store(rows)) {
      ColumnStatistics statistics = ColumnStatistics.of(x, w, new Workers(2));
      for (int j = 0; j < 200; j++) {
        double[] column = Samples.column(rows, j);
        double mean = Samples.dot(w, column);
        double[] distances = Samples.map(700, i -> i % 2 * Math.abs(column[i] - mean));
        assertEquals(mean, statistics.means()[j], 1e-12);
        assertEquals(
            Math.sqrt(Samples.dot(w, Samples.map(700, i -> distances[i] * distances[i]))),
            statistics.deviations()[j],
            1e-12);
        assertEquals(Arrays.stream(distances).max().orElseThrow(), statistics.extents()[j], 1e-12);
      }
    }
  }
}
