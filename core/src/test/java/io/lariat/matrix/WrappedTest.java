package io.lariat.matrix;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.lariat.Samples;
import io.lariat.model.ElasticNet;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** Matrices in the caller's memory, and small ones that share theirs. */
class WrappedTest {
  private static SparseMatrix wrap(int[] starts, int[] rows, double... values) {
    return SparseMatrix.wrapColumns(
        3,
        2,
        MemorySegment.ofArray(starts),
        MemorySegment.ofArray(rows),
        MemorySegment.ofArray(values));
  }

  @Test
  void badCompressedColumnsAreNamed() {
    int[] starts = {0, 2, 3};
    int[] rows = {0, 2, 1};
    assertEquals(2, wrap(starts, rows, 1, 2, 3).get(2, 0));
    assertThatThrownBy(() -> wrap(new int[] {0, 2}, rows, 1, 2, 3))
        .hasMessageContaining("starts holds 2");
    assertThatThrownBy(() -> wrap(new int[] {0, 2, 1}, rows, 1, 2, 3))
        .hasMessageContaining("starts[2] is 1");
    assertThatThrownBy(() -> wrap(starts, rows, 1, 2)).hasMessageContaining("values holds 2");
    assertThatThrownBy(() -> wrap(starts, new int[] {2, 2, 1}, 1, 2, 3))
        .hasMessageContaining("column 0 has row 2 after 2");
    assertThatThrownBy(() -> wrap(starts, new int[] {0, 2, 3}, 1, 2, 3))
        .hasMessageContaining("column 1 has row 3, outside");
    assertThatThrownBy(() -> wrap(starts, rows, 1, Double.NaN, 3))
        .isInstanceOf(NonFiniteEntryException.class);
  }

  @Test
  void aFitReadsUnalignedAndConfinedColumns() {
    int n = 40_000;
    var random = new Random(1);
    double[] values = Samples.normals(random, 4 * n);
    int[] rows = IntStream.range(0, 4 * n).map(k -> k % n).toArray();
    int[] starts = {0, n, 2 * n, 3 * n, 4 * n};
    double[] y = Samples.map(n, i -> values[i] + random.nextGaussian() > 0 ? 1 : 0);
    ElasticNet model = ElasticNet.binomial().threads(2).tolerance(1e-12);
    SparseMatrix x;
    try (var arena = Arena.ofConfined();
        var copy = SparseMatrix.copyOfColumns(n, starts, rows, values)) {
      MemorySegment indices =
          arena.allocate(16L * n + 1).asSlice(1).copyFrom(MemorySegment.ofArray(rows));
      x =
          SparseMatrix.wrapColumns(
              n,
              4,
              MemorySegment.ofArray(starts),
              indices,
              Arena.ofAuto().allocateFrom(JAVA_DOUBLE, values));
      assertArrayEquals(
          model.fit(copy, y, 0.001).coefficients(), model.fit(x, y, 0.001).coefficients(), 1e-5);
    }
    assertThatThrownBy(() -> model.fit(x, y, 0.001)).isInstanceOf(IllegalStateException.class);
  }

  @Property(tries = 40, seed = "8")
  void manyVectorsMatchTheirDefinitionsOnAMappedFile(
      @ForAll DenseMatrix.Order order, @ForAll DenseMatrix.Precision precision, @ForAll long seed)
      throws IOException {
    var random = new Random(seed);
    int p = 1 + random.nextInt(300);
    int n = 20_000 / p + 1 + random.nextInt(700);
    double[][] rows = new double[n][];
    Arrays.setAll(rows, _ -> Samples.map(p, _ -> random.nextInt(-9, 10)));
    double[][] betas = Samples.normals(random, 5, p);
    double[][] rs = Samples.normals(random, 5, n);
    try (var arena = Arena.ofShared();
        var file =
            FileChannel.open(
                Files.createTempFile("matrix", ".bin"),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE)) {
      MemorySegment data = file.map(FileChannel.MapMode.READ_WRITE, 0, 8L * n * p + 4, arena);
      var x = DenseMatrix.wrap(data.asSlice(4L * random.nextInt(2)), n, p, order, precision);
      IntStream.range(0, n * p).forEach(k -> x.set(k / p, k % p, rows[k / p][k % p]));
      var products = Products.of(x, 1 + random.nextInt(3));
      double[][] forward = new double[5][n];
      double[][] backward = new double[5][p];
      for (int call = 0; call < 2; call++) {
        products.times(betas, forward);
        products.transposeTimes(rs, backward);
      }
      products.times(betas[0], forward[0]);
      for (int k = 0; k < 5; k++) {
        assertArrayEquals(Samples.times(rows, betas[k]), forward[k], 1e-9);
        assertArrayEquals(Samples.times(Samples.transpose(rows), rs[k]), backward[k], 1e-9);
      }
      assertThat(x.segment().isMapped()).isTrue();
    }
  }

  @Test
  void smallMatricesAreFreedTogetherAndNeverShareEntries() {
    var held = new ArrayList<MemorySegment>();
    try (var kept = DenseMatrix.copyOfRows(new double[][] {{-1}})) {
      for (int k = 0; k < 1000; k++) {
        var x = DenseMatrix.copyOfRows(new double[][] {{k}});
        held.add(x.segment());
        x.close();
        assertThatThrownBy(() -> x.get(0, 0)).isInstanceOf(IllegalStateException.class);
      }
      assertEquals(-1, kept.get(0, 0));
      int[] alive = IntStream.range(0, 1000).filter(k -> held.get(k).scope().isAlive()).toArray();
      assertThat(alive.length).isLessThan(128);
      for (int k : alive) {
        assertEquals(k, held.get(k).get(JAVA_DOUBLE, 0));
      }
    }
  }
}
