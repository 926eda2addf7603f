package io.lariat.matrix.internal;

import io.lariat.matrix.DenseMatrix;
import io.lariat.matrix.Matrix;
import io.lariat.matrix.SparseMatrix;
import io.lariat.matrix.internal.dense.ColumnList;
import io.lariat.matrix.internal.dense.DenseDesign;
import io.lariat.matrix.internal.dense.PackedDesign;
import io.lariat.matrix.internal.design.Design;
import io.lariat.matrix.internal.design.Scaling;
import io.lariat.matrix.internal.parallel.Workers;
import io.lariat.matrix.internal.sparse.SparseDesign;

/** Chooses the {@link Design} for a matrix's format. */
public final class Designs {
  private Designs() {}

  /** Z for a matrix. Rows of weight 0 may be left uncentred. */
  public static Design of(Matrix x, Scaling scaling, double[] weights, Workers workers) {
    return x instanceof DenseMatrix dense
        ? new DenseDesign(dense, scaling, workers)
        : new SparseDesign((SparseMatrix) x, scaling, weights, workers);
  }

  /** The same, for passes over a set of slots that is small and grows. It must be released. */
  public static Design forWorkingSet(Matrix x, Scaling scaling, double[] weights, Workers workers) {
    return x instanceof DenseMatrix dense && ColumnList.isInRowOrder(dense)
        ? new PackedDesign(dense, scaling, workers)
        : of(x, scaling, weights, workers);
  }
}
