package io.lariat.matrix;

import io.lariat.kernel.internal.support.Require;
import java.util.IdentityHashMap;

/** Refuses results that are not distinct arrays, in time that is linear in their number. */
final class DistinctArrays {
  private final IdentityHashMap<double[], double[]> seen = new IdentityHashMap<>();

  /** Requires the results to differ from each other, and from every input. */
  void check(double[][] inputs, double[][] results) {
    try {
      for (double[] result : results) {
        Require.that(seen.put(result, result) == null, "the results must be distinct arrays");
      }
      for (double[] input : inputs) {
        Require.that(!seen.containsKey(input), "a product cannot overwrite its input");
      }
    } finally {
      for (double[] result : results) {
        seen.remove(result);
      }
    }
  }
}
