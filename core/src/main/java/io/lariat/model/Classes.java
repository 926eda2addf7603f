package io.lariat.model;

import io.lariat.kernel.internal.support.Require;
import io.lariat.loss.InvalidResponseException;
import io.lariat.loss.Response;
import io.lariat.model.internal.outcome.Observations;
import java.util.Arrays;

/**
 * What a multinomial model is fitted to: each row's class, with optional weights and offsets. It is
 * immutable.
 */
public final class Classes {
  final Observations rows;
  final int count;

  private Classes(Observations rows, int count) {
    this.rows = rows;
    this.count = count;
  }

  /** Classes count from 0. A label that cannot be one gets an {@link InvalidResponseException}. */
  public static Classes of(int[] classes) {
    int count = 0;
    for (int i = 0; i < classes.length; i++) {
      if (classes[i] < 0 || classes[i] > Math.max(classes.length, 100)) {
        throw new InvalidResponseException(
            classes[i], i, "the classes must be numbered 0, 1, 2 and so on");
      }
      count = Math.max(count, classes[i] + 1);
    }
    double[][] y = {Arrays.stream(classes).asDoubleStream().toArray()};
    return new Classes(new Observations(y, null, new double[0][]), count);
  }

  /** The same out of this many classes, of which the last ones may have no row here. */
  public static Classes of(int[] classes, int count) {
    Classes found = of(classes);
    Require.that(
        found.count <= count,
        "class " + (found.count - 1) + " is not one of " + count + " that count from 0");
    return new Classes(found.rows, count);
  }

  /** As {@link Response#weights(double[])}. */
  public Classes weights(double[] weights) {
    return new Classes(rows.withCheckedWeights(weights), count);
  }

  /** With a known term added to each class's η: an array for each class, with an entry a row. */
  public Classes offsets(double[][] offsets) {
    return new Classes(rows.withCheckedOffsets(offsets, count), count);
  }
}
