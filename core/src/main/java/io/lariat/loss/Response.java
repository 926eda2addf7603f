package io.lariat.loss;

import io.lariat.kernel.internal.support.Require;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What each row is fitted to: y, with optional weights and offsets. It is immutable. */
public final class Response {
  private final double[] y;
  private final double @Nullable [] weights;
  private final double @Nullable [] offset;

  private Response(double[] y, double @Nullable [] weights, double @Nullable [] offset) {
    this.y = y;
    this.weights = weights;
    this.offset = offset;
  }

  /** A copy of finite values, equally weighted and without offsets. */
  public static Response of(double[] y) {
    return new Response(Require.finite("y", y.clone()), null, null);
  }

  /**
   * With weights, none negative. Only their ratios matter, and a row of weight 0 is as if absent.
   */
  public Response weights(double[] weights) {
    Require.length("weights", weights.length, y.length);
    return new Response(y, Require.nonNegative("weights", weights.clone()), offset);
  }

  /** With a known term added to each row's η, such as the logarithm of an exposure. */
  public Response offset(double[] offset) {
    Require.length("offset", offset.length, y.length);
    return new Response(y, weights, Require.finite("offset", offset.clone()));
  }

  /** The number of rows. */
  public int rows() {
    return y.length;
  }

  /** A copy of y. */
  public double[] y() {
    return y.clone();
  }

  /** A copy of the weights, if there are any. */
  public Optional<double[]> weights() {
    return weights == null ? Optional.empty() : Optional.of(weights.clone());
  }

  /** A copy of the offsets, if there are any. */
  public Optional<double[]> offset() {
    return offset == null ? Optional.empty() : Optional.of(offset.clone());
  }
}
