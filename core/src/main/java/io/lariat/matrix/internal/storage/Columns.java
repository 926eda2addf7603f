package io.lariat.matrix.internal.storage;

import io.lariat.blas.NativeMatrix;
import io.lariat.matrix.DenseMatrix;
import io.lariat.matrix.Matrix;
import io.lariat.matrix.SparseMatrix;
import io.lariat.matrix.internal.design.CentredGram;
import io.lariat.matrix.internal.design.Design;
import io.lariat.matrix.internal.design.Scaling;
import io.lariat.matrix.internal.indicator.Indicators;
import io.lariat.matrix.internal.parallel.Workers;
import io.lariat.matrix.internal.sparse.LaneColumns;
import java.lang.foreign.MemorySegment;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.function.Function;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** What a storage gives the rest of the library, which never asks which one a matrix has. */
public interface Columns {
  /** Asks which storage a matrix has. A switch on patterns would slow a first fit. */
  static Columns of(Matrix x) {
    return x instanceof DenseMatrix dense
        ? new DenseColumns(dense)
        : new CompressedColumns((SparseMatrix) x);
  }

  /** The same, for what a matrix shows only to its own package. */
  static <T> T match(Matrix x, Function<DenseMatrix, T> dense, Function<SparseMatrix, T> sparse) {
    return x instanceof DenseMatrix each ? dense.apply(each) : sparse.apply((SparseMatrix) x);
  }

  /**
   * out[first + stride · i] += Σ weights[k] x[i][columns[k]], for every row i, with first below
   * stride. It allocates nothing.
   */
  static void addProduct(
      Matrix x, int[] columns, double[] weights, double[] out, int first, int stride) {
    if (x instanceof DenseMatrix dense) {
      DenseColumns.addProduct(dense, columns, weights, out, first, stride);
    } else {
      CompressedColumns.addProduct((SparseMatrix) x, columns, weights, out, first, stride);
    }
  }

  /** The memory that a pass reads, or a part of it that is confined if any is. */
  MemorySegment memory();

  /** Workers for it: one thread, if its memory is confined to the caller's. */
  default Workers workers(int threads, Executor executor) {
    return Workers.reading(memory(), threads, executor);
  }

  /** How many entries a pass reads. */
  long entries();

  /** How many one column stores. */
  int entries(int column);

  /** Writes those entries and their rows. All the others are 0. */
  void read(int column, int[] rows, double[] values);

  /** The matrix as one strided array, if it is one, for the routes that OpenBLAS serves. */
  default Optional<DenseMatrix> strided() {
    return Optional.empty();
  }

  /** Its products once it is standardised. Rows of weight 0 may be left uncentred. */
  Design design(Scaling scaling, double[] weights, Workers workers);

  /** The same, for passes over a set of slots that is small and grows. It must be released. */
  default Design workingDesign(Scaling scaling, double[] weights, Workers workers) {
    return design(scaling, weights, workers);
  }

  /**
   * A compressed copy of those allowed columns that it stores whole, though they are mostly zeros.
   */
  default Optional<Indicators> indicators(IntPredicate allowed, Workers workers) {
    return Optional.empty();
  }

  /** For each column, the first that is identical to it, if this storage looks for those. */
  default Optional<int[]> originals() {
    return Optional.empty();
  }

  /** A copy for the kernels that take several problems at once, if it has such kernels. */
  default Optional<LaneColumns> inLanes(boolean centred) {
    return Optional.empty();
  }

  CentredGram centredGram(Workers workers);

  /**
   * Writes each column's mean, its variance, and the furthest that an entry of positive weight is
   * from the mean. The weights sum to 1. A constant column's variance is exactly 0.
   */
  void measure(
      double[] weights, Workers workers, double[] means, double[] variances, double[] extents);

  /**
   * Writes roots ∘ (x − origin) for some columns to the leading columns of a panel, for a run of
   * some rows.
   */
  void pack(Run run, int[] columns, double[] origin, double[] roots, NativeMatrix panel);

  /**
   * A range of a list of rows.
   *
   * @param chosen the list, or null for every row in order
   */
  record Run(int @Nullable [] chosen, int first, int count) {
    public int row(int index) {
      return chosen == null ? first + index : chosen[first + index];
    }
  }
}
