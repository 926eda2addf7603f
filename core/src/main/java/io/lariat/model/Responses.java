package io.lariat.model;

import io.lariat.kernel.internal.support.Require;
import io.lariat.loss.Response;
import io.lariat.model.internal.outcome.Observations;

/**
 * What a {@link MultiResponseNet} is fitted to: K responses, with optional weights and offsets. It
 * is immutable.
 */
public final class Responses {
  final Observations rows;

  private Responses(Observations rows) {
    this.rows = rows;
  }

  /** A copy of an array of finite values for each response, with an entry a row. */
  public static Responses of(double[][] responses) {
    Require.that(responses.length > 0, "no response is given");
    double[][] y = Observations.checkedCopy("responses", responses, responses[0].length);
    return new Responses(new Observations(y, null, new double[0][]));
  }

  /** As {@link Response#weights(double[])}. */
  public Responses weights(double[] weights) {
    return new Responses(rows.withCheckedWeights(weights));
  }

  /** With a known term added to each response's η, in arrays like the responses'. */
  public Responses offsets(double[][] offsets) {
    return new Responses(rows.withCheckedOffsets(offsets, rows.y().length));
  }
}
