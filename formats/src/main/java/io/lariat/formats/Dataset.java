package io.lariat.formats;

import io.lariat.loss.Response;
import io.lariat.matrix.Matrix;
import io.lariat.model.Folds;
import java.util.BitSet;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What was read from a file. Closing it closes the matrix. */
public final class Dataset implements AutoCloseable {
  private final Matrix x;
  private final Schema schema;
  private final Response response;
  private final int @Nullable [] folds;
  private final BitSet dropped;

  Dataset(Matrix x, Schema schema, Response response, int @Nullable [] folds, BitSet dropped) {
    this.x = x;
    this.schema = schema;
    this.response = response;
    this.folds = folds;
    this.dropped = dropped;
  }

  /** The features. */
  public Matrix x() {
    return x;
  }

  /** Their names and origins. */
  public Schema schema() {
    return schema;
  }

  /** y, with any weights and offsets. If the schema has no target, y is all 0. */
  public Response response() {
    return response;
  }

  /** The folds, if a column gave them. */
  public Optional<Folds> folds() {
    return Optional.ofNullable(folds).map(Folds::given);
  }

  /** The rising indices, among the file's data rows, of those dropped for a missing value. */
  public int[] droppedRows() {
    return dropped.stream().toArray();
  }

  @Override
  public void close() {
    x.close();
  }
}
