package io.lariat.model;

import io.lariat.kernel.internal.support.Require;
import io.lariat.loss.Response;
import io.lariat.matrix.Matrix;
import io.lariat.matrix.internal.Scatter;
import io.lariat.matrix.internal.moments.Moments;
import io.lariat.matrix.internal.parallel.Workers;
import io.lariat.matrix.internal.storage.Columns;
import io.lariat.model.internal.outcome.Observations;
import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamField;
import java.io.Serial;
import java.io.Serializable;

/**
 * All that least squares needs of any number of rows, in about p² numbers. Summarise batches as
 * they arrive, merge them in any order, and give the result to {@link
 * ElasticNet#fitPath(GaussianSummary)}. It is immutable, and every later release can read its
 * serialised form.
 */
public final class GaussianSummary implements Serializable {
  @Serial private static final long serialVersionUID = 1;

  /**
   * The fields of both serialised forms. The second names no class of Lariat's but this one. The
   * first had the one field {@code scatter}, which is now always written as null.
   */
  @Serial
  @SuppressWarnings("UnusedVariable") // Serialisation reads it.
  private static final ObjectStreamField[] serialPersistentFields = {
    new ObjectStreamField("rows", long.class),
    new ObjectStreamField("weight", double.class),
    new ObjectStreamField("origins", double[].class),
    new ObjectStreamField("drifts", double[].class),
    new ObjectStreamField("products", double[][].class),
    new ObjectStreamField("scatter", Object.class)
  };

  /**
   * The moments of the features, and of y less its offset. Only reading a stream assigns it again.
   */
  private transient volatile Moments moments;

  private GaussianSummary(Moments moments) {
    this.moments = moments;
  }

  /** Summarises a batch of equally weighted rows. */
  public static GaussianSummary of(Matrix x, double[] y) {
    return of(x, Response.of(y), Workers.defaultThreads());
  }

  /** Summarises a batch on at most this many threads. Weights are comparable between batches. */
  public static GaussianSummary of(Matrix x, Response response, int threads) {
    Require.length("y", response.rows(), x.rows());
    return new GaussianSummary(
        Moments.of(
            Observations.of(response).lessOffsets(x),
            Columns.of(x).workers(threads, Workers.COMMON_POOL)));
  }

  /** The summary of the rows of both. */
  public GaussianSummary merge(GaussianSummary other) {
    return new GaussianSummary(moments.plus(other.moments));
  }

  /** The number of rows of positive weight. */
  public long rows() {
    return moments.rows();
  }

  /** The number of features. */
  public int features() {
    return moments.size() - 1;
  }

  Moments moments() {
    return moments;
  }

  @Serial
  private void writeObject(ObjectOutputStream out) throws IOException {
    ObjectOutputStream.PutField fields = out.putFields();
    fields.put("rows", moments.rows());
    fields.put("weight", moments.weight());
    fields.put("origins", moments.origins());
    fields.put("drifts", moments.drifts());
    fields.put("products", moments.products());
    out.writeFields();
  }

  @Serial
  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    ObjectInputStream.GetField fields = in.readFields();
    if (fields.get("scatter", null) instanceof Scatter firstForm) {
      moments = firstForm.moments();
    } else if (fields.get("origins", null) instanceof double[] origins
        && fields.get("drifts", null) instanceof double[] drifts
        && fields.get("products", null) instanceof double[][] products) {
      moments =
          new Moments(fields.get("rows", 0L), fields.get("weight", 0.0), origins, drifts, products);
    } else {
      throw new InvalidObjectException("the summary's moments are missing");
    }
  }
}
