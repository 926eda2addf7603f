package io.lariat.model.internal.fitting;

import io.lariat.kernel.Kernels;
import io.lariat.kernel.internal.Require;
import io.lariat.loss.Response;
import io.lariat.matrix.Matrix;
import io.lariat.matrix.internal.moments.Rows;

/** Least squares takes an offset by subtracting it from y. */
public final class LeastSquaresRows {
  private LeastSquaresRows() {}

  /** The rows whose moments describe a least-squares problem. */
  public static Rows of(Matrix x, Response response) {
    Require.length("y", response.rows(), x.rows());
    return new Rows(x, new double[][] {shifted(response)}, response.weights().orElse(null), null);
  }

  /** The same problem, with no offset. */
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
