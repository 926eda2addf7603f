package io.lariat.matrix.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.lariat.Samples;
import io.lariat.kernel.Kernels;
import io.lariat.kernel.internal.support.Shuffle;
import io.lariat.matrix.DenseMatrix;
import io.lariat.matrix.Matrix;
import io.lariat.matrix.internal.design.Design;
import io.lariat.matrix.internal.design.Scaling;
import io.lariat.matrix.internal.indicator.Indicators;
import io.lariat.matrix.internal.moments.Moments;
import io.lariat.matrix.internal.moments.WeightedRows;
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
import org.junit.jupiter.params.provider.ValueSource;

/** A dense table whose columns are mostly zeros, against its standardised matrix written out. */
class IndicatorsTest {
  /** Every third column is dense, and column 1 fills up between the rows that are sampled. */
  private static double[][] table(Random random, int n, int p) {
    double[][] rows = new double[n][];
    Arrays.setAll(
        rows,
        i ->
            Samples.map(
                p,
                j -> {
                  boolean stored =
                      j % 3 == 0 || (j == 1 ? i % (n / 16) >= 16 : random.nextInt(9 + j) == 0);
                  return stored && j != 2 ? random.nextInt(1, 9) / 4.0 : 0;
                }));
    return rows;
  }

  @Property(tries = 25, seed = "29", shrinking = ShrinkingMode.OFF)
  void productsAndGramMatricesMatchTheirDefinitions(@ForAll long seed) {
    var random = new Random(seed);
    int n = 520 + random.nextInt(6000);
    int p = 33 + random.nextInt(30);
    double[][] rows = table(random, n, p);
    double[] centres = Samples.map(p, j -> j % 4 / 8.0);
    double[] scales = Samples.map(p, j -> 1 + j % 3);
    int[] slots = IntStream.rangeClosed(0, p).toArray();
    Shuffle.apply(slots, new SplittableRandom(seed));
    int count = 1 + random.nextInt(p + 1);
    double[][] z = new double[count][];
    Arrays.setAll(
        z,
        k ->
            Samples.map(
                n,
                i ->
                    slots[k] == 0
                        ? 1
                        : (rows[i][slots[k] - 1] - centres[slots[k] - 1]) / scales[slots[k] - 1]));
    var workers = new Workers(2);
    try (Matrix x = DenseMatrix.copyOfRows(rows)) {
      Indicators found = Columns.of(x).indicators(_ -> true, workers).orElseThrow();
      assertThat(IntStream.of(0, 2, 3, p / 3 * 3 - 1).filter(found::has))
          .containsExactly(2, p / 3 * 3 - 1);
      Design design =
          Columns.of(x)
              .workingDesign(new Scaling(centres, scales, scales), Samples.map(n, _ -> 1), workers);
      double[] b = Samples.normals(random, count);
      double[][] vectors = Samples.normals(random, 2, n);
      double[] eta = new double[n];
      double[][] products = new double[2][count];
      design.pass(
          slots,
          count,
          new Design.Pass(
              new double[][] {b}, new double[][] {eta}, Design.RowStep.NONE, vectors[0]),
          1,
          products[0]);
      assertArrayEquals(Samples.times(Samples.transpose(z), b), eta, 1e-11);
      assertArrayEquals(Samples.times(z, vectors[0]), products[0], 1e-10);
      design.transposeTimes(slots, 0, count, vectors, 2, products);
      assertArrayEquals(Samples.times(z, vectors[1]), products[1], 1e-10);

      double[] h = Samples.map(n, i -> i % 3 / 2.0);
      double[] change = Samples.map(n, i -> i % 5 == 0 ? vectors[0][i] : 0);
      double[][] gram = new double[count][count];
      design.gram(slots, 0, count, h, gram);
      design.addToGram(
          slots, count, IntStream.range(0, n).filter(i -> i % 5 == 0).toArray(), change, gram);
      for (int k = 0; k < count; k++) {
        double[] column = z[k];
        assertArrayEquals(
            Samples.times(z, Samples.map(n, i -> (h[i] + change[i]) * column[i])), gram[k], 1e-9);
      }
    }
  }

  /** With weight only on the entries of column 4, that column is constant. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void momentsMatchTheirDefinition(boolean onEntries) {
    var random = new Random(29);
    int n = 3000;
    double[][] rows = table(random, n, 40);
    for (double[] row : rows) {
      row[4] = row[4] == 0 ? 0 : 0.3;
    }
    double[] w = Samples.map(n, i -> onEntries && rows[i][4] == 0 ? 0 : 0.1 + i % 3);
    double[] y = Samples.map(n, _ -> 1e6 + random.nextGaussian());
    try (Matrix x = DenseMatrix.copyOfRows(rows)) {
      Moments moments =
          Moments.of(
              new WeightedRows(x, new double[][] {y}, w, null, new double[0][]), new Workers(2));
      double[][] centred = new double[41][];
      for (int j = 0; j <= 40; j++) {
        double[] column = j < 40 ? Samples.column(rows, j) : y;
        double mean = Samples.dot(w, column) / Kernels.l1Norm(w);
        assertEquals(mean, moments.mean(j), 1e-13 * (1 + mean));
        centred[j] = Samples.map(n, i -> Math.sqrt(w[i]) * (column[i] - mean));
      }
      for (int j = 0; j <= 40; j++) {
        assertArrayEquals(
            Samples.times(centred, centred[j]), Arrays.copyOf(moments.products()[j], 41), 1e-8);
      }
      assertEquals(onEntries, moments.variance(4) == 0);
    }
  }
}
