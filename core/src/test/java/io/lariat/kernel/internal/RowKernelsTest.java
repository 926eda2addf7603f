package io.lariat.kernel.internal;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static java.lang.foreign.ValueLayout.JAVA_FLOAT;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import io.lariat.Samples;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

class RowKernelsTest {
  /** The entries are whole numbers, so every order of summing them is exact. */
  @Property(tries = 400, seed = "13", shrinking = ShrinkingMode.OFF)
  void anyRangeOfRowsAndColumnsMatchesTheDefinition(@ForAll boolean floats, @ForAll long seed) {
    var random = new Random(seed);
    int n = 1 + random.nextInt(24);
    int p = 1 + random.nextInt(40);
    int from = random.nextInt(Math.min(n, 4));
    int to = n - random.nextInt(Math.min(n - from + 1, 4));
    int first = random.nextBoolean() ? 0 : random.nextInt(p);
    int last = random.nextBoolean() ? p : random.nextInt(first, p + 1);
    double[] entries = wholeNumbers(random, n * p);
    double[] b = wholeNumbers(random, p);
    double[] v = wholeNumbers(random, n);
    double[] byRow = wholeNumbers(random, n);
    double[] byColumn = wholeNumbers(random, p);

    double[] expectedByRow = byRow.clone();
    double[] expectedByColumn = byColumn.clone();
    for (int i = from; i < to; i++) {
      for (int j = 0; j < p; j++) {
        expectedByRow[i] += entries[i * p + j] * b[j];
        expectedByColumn[j] += j >= first && j < last ? entries[i * p + j] * v[i] : 0;
      }
    }

    MemorySegment x = store(entries, floats);
    RowKernels kernels = Dispatch.rows(floats, p);
    kernels.times(x, b, byRow, from, to);
    kernels.transposeTimes(x, first, last, v, from, to, byColumn);
    assertArrayEquals(expectedByRow, byRow, 1e-300);
    assertArrayEquals(expectedByColumn, byColumn, 1e-300);
  }

  private static double[] wholeNumbers(Random random, int count) {
    return Samples.map(count, _ -> random.nextInt(-99, 100));
  }

  private static MemorySegment store(double[] entries, boolean floats) {
    if (!floats) {
      return Arena.ofAuto().allocateFrom(JAVA_DOUBLE, entries);
    }
    MemorySegment x = Arena.ofAuto().allocate(JAVA_FLOAT, entries.length);
    for (int k = 0; k < entries.length; k++) {
      x.setAtIndex(JAVA_FLOAT, k, (float) entries[k]);
    }
    return x;
  }
}
