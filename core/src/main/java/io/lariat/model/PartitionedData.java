package io.lariat.model;

import io.lariat.loss.Response;
import io.lariat.matrix.Matrix;
import java.io.Serializable;

/**
 * Rows held in blocks, perhaps on other machines. Implement it to fit on a cluster: the solver
 * stays with the caller, and sends out tasks whose results have p numbers and a matrix the size of
 * the working set.
 */
public interface PartitionedData {
  /**
   * Work to be done on every block.
   *
   * @param <T> its result
   */
  interface Task<T extends Serializable> extends Serializable {
    /** The result for one block. It runs on the calling thread, and keeps no hold on x. */
    T apply(Matrix x, Response response);

    /** The result for the blocks of both, in any order. It may reuse its arguments. */
    T merge(T first, T second);
  }

  /** Applies a task to every block exactly once, and merges the results. */
  <T extends Serializable> T aggregate(Task<T> task);
}
