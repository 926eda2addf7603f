package io.lariat.prox;

import io.lariat.kernel.internal.support.Require;

/**
 * The smoothly clipped absolute deviation, whose derivative is λ up to λ, and falls to nothing at
 * γλ.
 */
public final class Scad extends FoldedPenalty {
  /** For λ ≥ 0 and a concavity γ &gt; 2. */
  public Scad(double lambda, double concavity) {
    super(
        new double[] {0, Require.nonNegative("lambda", lambda), concavity * lambda},
        new double[] {lambda, lambda, 0});
    Require.that(
        concavity > 2 && Double.isFinite(concavity),
        "SCAD's concavity must be finite and above 2, not " + concavity);
  }
}
