package io.lariat.prox;

import io.lariat.kernel.internal.support.Require;

/** The minimax concave penalty, whose derivative falls from λ at 0 to nothing at γλ. */
public final class Mcp extends FoldedPenalty {
  /** For λ ≥ 0 and a concavity γ &gt; 1. */
  public Mcp(double lambda, double concavity) {
    super(
        new double[] {0, concavity * Require.nonNegative("lambda", lambda)},
        new double[] {lambda, 0});
    Require.that(
        concavity > 1 && Double.isFinite(concavity),
        "MCP's concavity must be finite and above 1, not " + concavity);
  }
}
