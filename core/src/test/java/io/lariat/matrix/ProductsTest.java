package io.lariat.matrix;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.lariat.Samples;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class ProductsTest {
  private static Matrix matrix(double[][] rows, int format) {
    if (format == 0) {
      return DenseMatrix.copyOfRows(rows);
    } else if (format == 1) {
      return Samples.sparse(rows);
    }
    MemorySegment data =
        Arena.ofAuto()
            .allocateFrom(
                JAVA_DOUBLE, Arrays.stream(rows).flatMapToDouble(Arrays::stream).toArray());
    return DenseMatrix.wrap(
        data, rows.length, rows[0].length, DenseMatrix.Order.ROWS, DenseMatrix.Precision.FLOAT64);
  }

  private static double[][] halfZeros(Random random, int n, int p) {
    return Arrays.stream(Samples.normals(random, n, p))
        .map(row -> Samples.map(p, j -> Math.max(row[j], 0)))
        .toArray(double[][]::new);
  }

  @Property(tries = 40, seed = "3")
  void productsMatchTheirDefinitions(@ForAll long seed) {
    var random = new Random(seed);
    int n = 2 + random.nextInt(random.nextBoolean() ? 20 : 2000);
    int p = 1 + random.nextInt(70);
    int m = random.nextInt(7);
    double[][] rows = halfZeros(random, n, p);
    double[][] betas = Samples.normals(random, m, p);
    double[][] rs = Samples.normals(random, m, n);
    try (var x = matrix(rows, random.nextInt(3))) {
      var products = Products.of(x, 1 + random.nextInt(3));
      double[][] forward = new double[m][n];
      double[][] backward = new double[m][p];
      products.times(betas, forward);
      products.transposeTimes(rs, backward);
      int[] columns = random.ints(0, p).distinct().limit(p).toArray();
      for (int k = 0; k < m; k++) {
        assertArrayEquals(Samples.times(rows, betas[k]), forward[k], 1e-10);
        assertArrayEquals(Samples.times(Samples.transpose(rows), rs[k]), backward[k], 1e-10);
        int count = random.nextInt(p + 1);
        double[] spread = new double[p];
        double[] dots = new double[count];
        products.transposeTimes(columns, count, rs[k], dots);
        for (int j = 0; j < count; j++) {
          spread[columns[j]] = betas[k][j];
          assertEquals(backward[k][columns[j]], dots[j], 1e-10);
        }
        products.times(columns, count, betas[k], forward[k]);
        assertArrayEquals(Samples.times(rows, spread), forward[k], 1e-10);
      }
    }
  }

  @Test
  void aSmallMatrixTakesThousandsOfVectors() {
    var random = new Random(5);
    for (int n : new int[] {1, 9, 40}) {
      double[][] rows = halfZeros(random, n, 100);
      double[][] betas = Samples.normals(random, 20_000 / n + 1, 100);
      double[][] forward = new double[betas.length][n];
      double[][] backward = new double[betas.length][100];
      for (int format : new int[] {0, 2}) {
        try (var x = matrix(rows, format)) {
          Products.of(x).times(betas, forward);
          Products.of(x).transposeTimes(forward, backward);
        }
        double[][] columns = Samples.transpose(rows);
        for (int k = 0; k < betas.length; k += 97) {
          assertArrayEquals(Samples.times(rows, betas[k]), forward[k], 1e-10);
          assertArrayEquals(Samples.times(columns, forward[k]), backward[k], 1e-10);
        }
      }
    }
  }

  @Property(tries = 30, seed = "4")
  void theGramMatrixIsCentredWithoutCancelling(@ForAll long seed) {
    var random = new Random(seed);
    int n = 2 + random.nextInt(random.nextBoolean() ? 20 : 1500);
    int p = 1 + random.nextInt(40);
    double[][] rows = halfZeros(random, n, p);
    Arrays.stream(rows).forEach(row -> row[0] += 1e8);
    try (var x = matrix(rows, random.nextInt(3))) {
      var products = Products.of(x, 2);
      double[] means = new double[p];
      double[][] gram = new double[p][p];
      for (int call = 0; call < 2; call++) {
        double[] w = Samples.map(n, i -> i % 5 == 1 ? 0 : random.nextDouble());
        products.centredGram(w, means, gram);
        double[] expected =
            Samples.map(p, j -> Samples.dot(w, Samples.column(rows, j)) / Arrays.stream(w).sum());
        double[][] centred =
            IntStream.range(0, n)
                .mapToObj(i -> Samples.map(p, j -> Math.sqrt(w[i]) * (rows[i][j] - expected[j])))
                .toArray(double[][]::new);
        assertArrayEquals(expected, means, 1e-6);
        double[][] reference = Samples.gram(centred);
        for (int j = 0; j < p; j++) {
          assertArrayEquals(reference[j], gram[j], 1e-8);
        }
      }
    }
  }

  @Test
  void badArgumentsAreNamed() {
    try (var x = DenseMatrix.copyOfRows(new double[2][2])) {
      var products = Products.of(x);
      double[] a = new double[2];
      double[] b = {1, 1};
      assertThatThrownBy(() -> products.times(new int[] {1, 1}, 2, a, b))
          .hasMessageContaining("columns[1] is 1");
      assertThatThrownBy(() -> products.times(new int[] {1}, 2, a, b))
          .hasMessageContaining("count is 2");
      assertThatThrownBy(() -> products.times(new double[][] {a, a}, new double[][] {b, b}))
          .hasMessageContaining("distinct");
      assertThatThrownBy(() -> products.centredGram(a, b, new double[2][2]))
          .hasMessageContaining("sum of the weights");
      products.times(new int[] {1, 0}, 2, a, b);
      assertThat(b).containsOnly(0);
    }
  }
}
