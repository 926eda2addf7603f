package io.lariat.prox;

import io.lariat.kernel.internal.support.Require;

/** λ‖x‖₂², the ridge penalty. The prox is x / (1 + 2 step · λ). */
public final class SquaredL2Norm extends ElasticNetPenalty {
  /** For λ ≥ 0. */
  public SquaredL2Norm(double lambda) {
    super(0, Require.nonNegative("lambda", lambda));
  }
}
