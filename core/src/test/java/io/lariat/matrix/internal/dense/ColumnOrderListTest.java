package io.lariat.matrix.internal.dense;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.lariat.Samples;
import io.lariat.kernel.internal.ColumnKernels;
import io.lariat.matrix.DenseMatrix;
import io.lariat.matrix.internal.design.Scaling;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

class ColumnOrderListTest {
  @Property(tries = 30, seed = "12", shrinking = ShrinkingMode.OFF)
  void slabsAndTheirRemaindersMatchTheDefinition(
      @ForAll DenseMatrix.Precision precision, @ForAll long seed) {
    var random = new Random(seed);
    int n = 3 * ColumnKernels.SLAB_ROWS + 9;
    int p = 1 + random.nextInt(80);
    int from = random.nextInt(9);
    int to = n - random.nextInt(2 * ColumnKernels.SLAB_ROWS);
    double far = precision == DenseMatrix.Precision.FLOAT32 ? 1e4 : 1e9;
    double[] centres = Samples.map(p, _ -> random.nextInt(50) == 0 ? far : random.nextInt(3));
    double[] factors = Samples.normals(random, p);
    double[] ones = Samples.map(p, _ -> 1);
    double[][] z = new double[p][];
    Arrays.setAll(z, _ -> Samples.map(n, i -> i < from || i >= to ? 0 : random.nextInt(-8, 9)));
    try (DenseMatrix x = DenseMatrix.zeros(n, p, precision)) {
      IntStream.range(0, n * p).forEach(k -> x.set(k / p, k % p, centres[k % p] + z[k % p][k / p]));
      var list = new ColumnOrderList(x, new Scaling(centres, ones, ones));
      for (long asked = 0; asked < ColumnOrderList.ENTRIES_WORTH_SLABS; asked += n) {
        list.add(0, 1);
        list.clear();
      }
      IntStream.range(0, p).forEach(j -> list.add(j, factors[j]));

      double[] y = Samples.map(n, i -> i < from || i >= to ? 0 : -list.excess());
      list.addTo(y, from, to);
      assertArrayEquals(Samples.times(Samples.transpose(z), factors), y, 1e-11);

      double[] v = Samples.normals(random, n);
      double[] sums = new double[list.width()];
      list.dot(v, from, to, sums);
      double total = Arrays.stream(v, from, to).sum();
      for (int j = 0; j < p; j++) {
        assertEquals(factors[j] * Samples.dot(z[j], v), list.finish(j, sums, total), 1e-10);
      }
    }
  }
}
