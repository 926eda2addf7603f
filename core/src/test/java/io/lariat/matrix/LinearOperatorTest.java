package io.lariat.matrix;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.lariat.Samples;
import io.lariat.kernel.Kernels;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** Each linear operator against its matrix, written out from the definition. */
class LinearOperatorTest {
  private interface Entry {
    double at(int row, int column);
  }

  private static void isMatrix(LinearOperator a, int rows, int columns, Entry entry) {
    assertEquals(List.of(rows, columns), List.of(a.rows(), a.columns()));
    double[][] matrix = new double[rows][];
    Arrays.setAll(matrix, i -> Samples.map(columns, j -> entry.at(i, j)));
    var random = new Random(1);
    double[] x = Samples.normals(random, columns);
    double[] y = Samples.normals(random, rows);
    // The power method, whose estimate of the norm is from below.
    for (int k = 0; k < 40 && Kernels.l2Norm(x) > 0; k++) {
      Kernels.scale(1 / Kernels.l2Norm(x), x, x);
      a.times(x, y);
      assertArrayEquals(Samples.times(matrix, x), y, 1e-12);
      a.transposeTimes(y, x);
      if (k == 0) {
        assertArrayEquals(Samples.times(Samples.transpose(matrix), y), x, 1e-10);
      }
    }
    assertThat(a.normBound()).isGreaterThanOrEqualTo(Kernels.l2Norm(y) * (1 - 1e-12));
    a.checkAdjoint();
  }

  private static int one(boolean holds) {
    return holds ? 1 : 0;
  }

  @Property(tries = 40, seed = "5")
  void eachIsItsMatrix(@ForAll long seed) {
    var random = new Random(seed);
    int height = 1 + random.nextInt(4);
    int width = 1 + random.nextInt(20);
    int n = height * width;
    double[] d = Samples.normals(random, n);
    int[] chosen = random.ints(7, 0, n).toArray();
    double[][] a = Samples.normals(random, 3, n);
    double[][] kernel = Samples.normals(random, 1 + random.nextInt(5), 1 + random.nextInt(6));

    isMatrix(LinearOperator.identity(n), n, n, (i, j) -> one(i == j));
    isMatrix(LinearOperator.diagonal(d), n, n, (i, j) -> one(i == j) * d[j]);
    isMatrix(LinearOperator.selection(n, chosen), 7, n, (i, j) -> one(chosen[i] == j));
    isMatrix(LinearOperator.differences(n + 1), n, n + 1, (i, j) -> one(j == i + 1) - one(j == i));
    isMatrix(
        LinearOperator.differences(height, width),
        2 * n,
        n,
        (i, j) ->
            i < n
                ? one(i + width < n) * (one(j == i + width) - one(j == i))
                : one(i % width < width - 1) * (one(j == i - n + 1) - one(j == i - n)));
    isMatrix(
        LinearOperator.convolution(height, width, kernel),
        n,
        n,
        (i, j) -> {
          int down = i / width - j / width + (kernel.length - 1) / 2;
          return down >= 0 && down < kernel.length ? tap(kernel[down], i % width - j % width) : 0;
        });
    try (var x = DenseMatrix.copyOfRows(a)) {
      LinearOperator stored = LinearOperator.of(x);
      isMatrix(stored, 3, n, (i, j) -> a[i][j]);
      isMatrix(stored.transpose(), n, 3, (i, j) -> a[j][i]);
      isMatrix(
          LinearOperator.compose(stored, LinearOperator.diagonal(d)),
          3,
          n,
          (i, j) -> a[i][j] * d[j]);
      isMatrix(
          LinearOperator.stack(stored, LinearOperator.identity(n)),
          3 + n,
          n,
          (i, j) -> i < 3 ? a[i][j] : one(i - 3 == j));
    }
  }

  private static double tap(double[] kernel, int distance) {
    int k = distance + (kernel.length - 1) / 2;
    return k >= 0 && k < kernel.length ? kernel[k] : 0;
  }

  @Test
  void aLongConvolutionCrossesItsRuns() {
    double[] kernel = {1, -2, 3, 0.5};
    isMatrix(LinearOperator.convolution(1100, kernel), 1100, 1100, (i, j) -> tap(kernel, i - j));
  }

  @Test
  void compressedRowsAreMultipliedInPlace() {
    var arena = Arena.ofAuto();
    MemorySegment values = arena.allocateFrom(JAVA_DOUBLE, 1, 2, 3, Double.NaN);
    LinearOperator a =
        LinearOperator.wrapRows(
            2,
            3,
            arena.allocateFrom(JAVA_INT, 0, 2, 3),
            arena.allocateFrom(JAVA_INT, 0, 2, 1, -9),
            values);
    isMatrix(a, 2, 3, (i, j) -> new double[][] {{1, 0, 2}, {0, 3, 0}}[i][j]);
    values.setAtIndex(JAVA_DOUBLE, 2, 5);
    isMatrix(a, 2, 3, (i, j) -> new double[][] {{1, 0, 2}, {0, 5, 0}}[i][j]);
  }

  /** The identity, whose transpose is a multiple of it, added to a multiple of what was there. */
  private record Faulty(int rows, int columns, double gain, double kept) implements LinearOperator {
    @Override
    public void times(double[] x, double[] out) {
      System.arraycopy(x, 0, out, 0, rows);
    }

    @Override
    public void transposeTimes(double[] y, double[] out) {
      Kernels.combine(gain, y, kept, out, out);
    }
  }

  @Test
  void aWrongAdjointIsRefused() {
    assertThat(new Faulty(50, 50, 1, 0).transpose().normBound()).isBetween(1.0, 1.05);
    for (LinearOperator a : List.of(new Faulty(50, 50, 1.01, 0), new Faulty(50, 50, 1, 1))) {
      assertThatThrownBy(a::checkAdjoint).hasMessageContaining("not the adjoint");
      assertThatThrownBy(() -> LinearOperator.stack(a, a)).hasMessageContaining("not the adjoint");
    }
  }

  @Test
  void badArgumentsAreNamed() {
    LinearOperator two = LinearOperator.identity(2);
    double[] x = new double[2];
    assertThatThrownBy(() -> two.times(x, x)).hasMessageContaining("overwrite");
    assertThatThrownBy(() -> two.times(x, new double[3])).hasMessageContaining("out has 3");
    assertThatThrownBy(() -> LinearOperator.differences(1)).hasMessageContaining("0 rows");
    assertThatThrownBy(() -> LinearOperator.differences(50_000, 50_000))
        .hasMessageContaining("5000000000 rows");
    assertThatThrownBy(() -> LinearOperator.selection(2, new int[] {0, 2}))
        .hasMessageContaining("indices[1] is 2");
    assertThatThrownBy(() -> LinearOperator.compose(two, LinearOperator.identity(3)))
        .hasMessageContaining("2 columns");
    assertThatThrownBy(() -> LinearOperator.convolution(3, new double[] {Double.NaN}))
        .hasMessageContaining("kernel");
  }
}
