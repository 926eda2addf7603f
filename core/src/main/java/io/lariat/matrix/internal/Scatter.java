package io.lariat.matrix.internal;

import io.lariat.matrix.internal.moments.Moments;
import java.io.Serializable;

/**
 * Reads the first serialised form of a {@code GaussianSummary}, whose stream names this class. It
 * must keep its name, package and components, which are those of {@link Moments}. Nothing writes
 * it.
 */
public record Scatter(
    long rows, double weight, double[] origins, double[] drifts, double[][] products)
    implements Serializable {

  public Moments moments() {
    return new Moments(rows, weight, origins, drifts, products);
  }
}
