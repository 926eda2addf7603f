package io.lariat.matrix;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static java.lang.foreign.ValueLayout.JAVA_FLOAT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.lariat.Samples;
import io.lariat.matrix.internal.DesignProducts;
import io.lariat.matrix.internal.gemm.BlasProducts;
import io.lariat.matrix.internal.parallel.Workers;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MatrixTest {
  @ParameterizedTest
  @CsvSource({
    "1,1",
    "7,3",
    "1,9",
    "33,5",
    "442,64",
    "1031,37",
    "1201,72",
    "5003,61",
    "9,4001",
    "70001,29"
  })
  void everyStorageAndBackendGivesTheSameProducts(int n, int p) {
    var random = new Random(n);
    double[][] rows = new double[n][];
    Arrays.setAll(
        rows, _ -> Samples.map(p, _ -> random.nextBoolean() ? 0 : (float) random.nextGaussian()));
    double[] beta = Samples.normals(random, p);
    double[] r = Samples.normals(random, n);
    double[] forward = Samples.times(rows, beta);
    double[] backward = Samples.times(Samples.transpose(rows), r);
    BiConsumer<BiConsumer<double[], double[]>, BiConsumer<double[], double[]>> check =
        (times, transposeTimes) -> {
          double[] eta = new double[n];
          double[] gradient = new double[p];
          times.accept(beta, eta);
          transposeTimes.accept(r, gradient);
          assertArrayEquals(forward, eta, 1e-11);
          assertArrayEquals(backward, gradient, 1e-11);
        };
    for (Matrix x : storages(rows)) {
      try (x) {
        Products products = Products.of(x, 3);
        check.accept(products::times, products::transposeTimes);
        var kernels = new DesignProducts(x, new Workers(3));
        check.accept(kernels::times, kernels::transposeTimes);
        if (x instanceof DenseMatrix dense && dense.precision() == DenseMatrix.Precision.FLOAT64) {
          assertThat(BlasProducts.supports(dense)).isEqualTo(Samples.HAS_LAPACK);
          if (Samples.HAS_LAPACK) {
            var blas = new BlasProducts(dense, 1, new Workers(3));
            check.accept(blas::times, blas::transposeTimes);
          }
        }
      }
    }
  }

  private static List<Matrix> storages(double[][] rows) {
    var all = new ArrayList<Matrix>(List.of(DenseMatrix.copyOfRows(rows), Samples.sparse(rows)));
    int p = rows[0].length;
    for (DenseMatrix.Order order : DenseMatrix.Order.values()) {
      for (DenseMatrix.Precision precision : DenseMatrix.Precision.values()) {
        var x =
            DenseMatrix.wrap(
                Arena.ofAuto().allocate(JAVA_DOUBLE, (long) rows.length * p + 1).asSlice(8),
                rows.length,
                p,
                order,
                precision);
        IntStream.range(0, rows.length * p).forEach(k -> x.set(k / p, k % p, rows[k / p][k % p]));
        all.add(x);
      }
    }
    return all;
  }

  @Test
  void entriesPastTwoToTheThirtyOneAreAddressed(@TempDir Path folder) throws IOException {
    int side = 50_000;
    try (var arena = Arena.ofConfined();
        var file =
            FileChannel.open(
                folder.resolve("x"),
                StandardOpenOption.CREATE_NEW,
                StandardOpenOption.SPARSE,
                StandardOpenOption.READ,
                StandardOpenOption.WRITE)) {
      MemorySegment data = file.map(FileChannel.MapMode.READ_WRITE, 0, 4L * side * side, arena);
      var x =
          DenseMatrix.wrap(
              data, side, side, DenseMatrix.Order.COLUMNS, DenseMatrix.Precision.FLOAT32);
      data.setAtIndex(JAVA_FLOAT, 2_499_999_999L, 7);
      double[] beta = new double[side];
      double[] eta = new double[side];
      beta[side - 1] = 2;
      Products.of(x).times(beta, eta);
      assertEquals(14, eta[side - 1]);
      assertEquals(7, x.get(side - 1, side - 1));
    }
  }

  @Test
  void sparseFormsAgree() {
    try (var byRows =
            SparseMatrix.copyOfRows(
                3, new int[] {0, 2, 3}, new int[] {2, 0, 1}, new double[] {5, 4, 6});
        var byColumns =
            SparseMatrix.copyOfColumns(
                2, new int[] {0, 1, 2, 3}, new int[] {0, 1, 0}, new double[] {4, 6, 5})) {
      for (Matrix x : List.of(byRows, byColumns)) {
        assertArrayEquals(
            new double[] {4, 0, 5, 0, 6, 0}, Samples.map(6, k -> x.get(k / 3, k % 3)));
      }
    }
  }

  @Test
  void badMatricesAreRefused() {
    assertThatThrownBy(() -> DenseMatrix.copyOfRows(new double[0][]))
        .hasMessageContaining("no rows");
    assertThatThrownBy(() -> DenseMatrix.copyOfRows(new double[][] {{1, 2}, {3}}))
        .hasMessageContaining("row 1 has 1");
    assertThatThrownBy(() -> DenseMatrix.zeros(1 << 30, 1 << 20, DenseMatrix.Precision.FLOAT64))
        .hasMessageContaining("MB");
    assertThatThrownBy(
            () ->
                DenseMatrix.wrap(
                    Arena.ofAuto().allocate(31),
                    2,
                    2,
                    DenseMatrix.Order.ROWS,
                    DenseMatrix.Precision.FLOAT64))
        .hasMessageContaining("do not fit");
    assertThatThrownBy(
            () -> SparseMatrix.copyOfTriplets(2, 2, new int[] {1, 1}, new int[2], new double[2]))
        .hasMessageContaining("row 1, column 0 is given twice");
    assertThatThrownBy(
            () -> SparseMatrix.copyOfTriplets(2, 2, new int[] {2}, new int[1], new double[1]))
        .hasMessageContaining("outside");
  }

  @Test
  void aFailureOnAHelperThreadReachesTheCaller() {
    var workers = new Workers(2);
    Thread caller = Thread.currentThread();
    var started = new AtomicReference<Thread>();
    Workers.Job job =
        (part, _) -> {
          if (part == 1) {
            started.set(Thread.currentThread());
            throw new IllegalArgumentException("part one failed");
          }
          // The caller has part 0, and waits here so that it cannot take part 1 too.
          while (started.get() == null) {
            Thread.onSpinWait();
          }
        };
    assertThatThrownBy(() -> workers.run(2, job)).hasMessage("part one failed");
    assertThat(started.get()).isNotSameAs(caller);
    var sum = new AtomicInteger();
    workers.forEach(100, sum::addAndGet);
    assertEquals(4950, sum.get());
  }
}
