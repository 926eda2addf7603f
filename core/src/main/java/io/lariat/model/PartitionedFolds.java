package io.lariat.model;

import java.io.Serializable;
import java.util.List;

/**
 * Rows held in blocks, each of which lies in one fold. Implement it to cross-validate on a cluster.
 */
public interface PartitionedFolds {
  /** The number of folds. */
  int count();

  /**
   * In one pass, applies to every block the task for its fold, and merges the results. All the
   * tasks merge alike.
   */
  <T extends Serializable> T aggregate(List<? extends PartitionedData.Task<T>> byFold);
}
