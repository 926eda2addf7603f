package io.lariat.prox.internal;

import io.lariat.prox.KnownConjugate;
import java.util.Arrays;

/**
 * An operator on a long vector, of which only some entries may differ from 0.
 *
 * @param g the operator
 * @param places where those entries are
 * @param whole room for the long vector
 */
public record Embedded(KnownConjugate g, int[] places, double[] whole) implements KnownConjugate {
  @Override
  public double value(double[] x) {
    return g.value(spread(x));
  }

  @Override
  public void prox(double[] x, double step, double[] out) {
    g.prox(spread(x), step, whole);
    Arrays.setAll(out, k -> whole[places[k]]);
  }

  /** An upper bound on the conjugate, which is all that a gap needs. */
  @Override
  public double conjugate(double[] v) {
    return g.conjugate(spread(v));
  }

  @Override
  public double feasibleScale(double[] v) {
    return g.feasibleScale(spread(v));
  }

  private double[] spread(double[] x) {
    Arrays.fill(whole, 0);
    for (int k = 0; k < x.length; k++) {
      whole[places[k]] = x[k];
    }
    return whole;
  }
}
