package io.lariat.kernel.internal.support;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class SortedTest {
  @Test
  void bothZerosAreOneValue() {
    double[] rising = Sorted.distinct(new double[] {3, 0.0, -1, -0.0, 3});
    assertArrayEquals(new double[] {-1, 0, 3}, rising);
    assertEquals(0, Sorted.countUpTo(rising, -2));
    assertEquals(2, Sorted.countUpTo(rising, -0.0));
    assertEquals(2, Sorted.countUpTo(rising, 2.5));
    assertEquals(3, Sorted.countUpTo(rising, 3));
  }
}
