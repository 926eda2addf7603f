package io.lariat.model;

import io.lariat.kernel.Kernels;
import io.lariat.kernel.internal.Require;
import io.lariat.loss.Response;
import io.lariat.matrix.Matrix;
import io.lariat.matrix.internal.Rows;
import io.lariat.matrix.internal.Scatter;
import io.lariat.matrix.internal.Team;
import java.io.Serial;
import java.io.Serializable;

/**
 * All that least squares needs of any number of rows, in about p² numbers. Summarise batches as
 * they arrive, merge them in any order, and give the result to {@link
 * ElasticNet#fitPath(GaussianSummary)}. It is immutable. Its serialised form is for transport
 * between JVMs that run the same release, not for storage.
 */
public final class GaussianSummary implements Serializable {
  @Serial private static final long serialVersionUID = 1;

  /** The moments of the features, and of y less its offset. */
  private final Scatter scatter;

  private GaussianSummary(Scatter scatter) {
    this.scatter = scatter;
  }

  /** Summarises a batch of equally weighted rows. */
  public static GaussianSummary of(Matrix x, double[] y) {
    return of(x, Response.of(y), Team.defaultThreads());
  }

  /** Summarises a batch on at most this many threads. Weights are comparable between batches. */
  public static GaussianSummary of(Matrix x, Response response, int threads) {
    return new GaussianSummary(Scatter.of(rows(x, response), Team.reading(x, threads)));
  }

  /** The summary of the rows of both. */
  public GaussianSummary merge(GaussianSummary other) {
    return new GaussianSummary(scatter.plus(other.scatter));
  }

  /** The number of rows of positive weight. */
  public long rows() {
    return scatter.rows();
  }

  /** The number of features. */
  public int features() {
    return scatter.size() - 1;
  }

  Scatter scatter() {
    return scatter;
  }

  static Rows rows(Matrix x, Response response) {
    Require.length("y", response.rows(), x.rows());
    return new Rows(x, shifted(response), response.weights().orElse(null), null);
  }

  /** The same least-squares problem, with the offset subtracted from y. */
  static Response withoutOffset(Response response) {
    Response plain = Response.of(shifted(response));
    return response.weights().map(plain::weights).orElse(plain);
  }

  private static double[] shifted(Response response) {
    double[] y = response.y();
    response.offset().ifPresent(offset -> Kernels.axpy(-1, offset, y));
    return y;
  }
}
