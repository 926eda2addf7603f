package io.lariat.spark;

import io.lariat.model.PartitionedData;
import java.io.Serializable;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.Function2;

/**
 * One pass of some tasks over packed blocks. Results travel as bytes, so that Spark's choice of
 * serialiser does not matter, and an executor makes the last merge, so that the driver gets only
 * one.
 *
 * @param names the columns, for messages
 * @param tasks the task for each fold that has one of its own
 * @param usual the task for any other fold, which also merges
 * @param byFold whether each fold's result is kept apart
 */
record Aggregation<T extends Serializable>(
    ColumnNames names,
    Map<Integer, ? extends PartitionedData.Task<T>> tasks,
    PartitionedData.Task<T> usual,
    boolean byFold)
    implements Serializable {
  /** The results so far, and the width of the rows behind them. */
  private record Partial<T extends Serializable>(int width, TreeMap<Integer, T> results)
      implements Serializable {}

  /** The one result, or each fold's in their order. */
  List<T> over(JavaRDD<Object[]> blocks) {
    Function2<byte[], byte[], byte[]> merge =
        (a, b) -> a.length == 0 ? b : b.length == 0 ? a : Bytes.of(merge(read(a), read(b)));
    byte[] all =
        unwrapping(
            () ->
                blocks.mapPartitions(this::sum).treeAggregate(new byte[0], merge, merge, 2, true));
    if (all.length == 0) {
      throw new IllegalArgumentException("the Dataset has no rows");
    }
    return List.copyOf(read(all).results().values());
  }

  /** Runs a Spark job, and throws any complaint about the rows as itself. */
  static <R> R unwrapping(Supplier<R> job) {
    try {
      return job.get();
    } catch (Exception e) {
      // Spark throws its checked exception undeclared, wrapped around the message that matters.
      for (Throwable cause = e; cause != null; cause = cause.getCause()) {
        if (cause instanceof IllegalArgumentException) {
          throw new IllegalArgumentException(cause.getMessage(), e);
        }
      }
      throw e;
    }
  }

  @SuppressWarnings("unchecked") // Only this aggregation writes such bytes.
  private Partial<T> read(byte[] bytes) {
    return (Partial<T>) Bytes.read(bytes);
  }

  private Iterator<byte[]> sum(Iterator<Object[]> blocks) {
    if (!blocks.hasNext()) {
      return Collections.emptyIterator();
    }
    Partial<T> sum = apply(Block.unpack(blocks.next()));
    while (blocks.hasNext()) {
      sum = merge(sum, apply(Block.unpack(blocks.next())));
    }
    return List.of(Bytes.of(sum)).iterator();
  }

  private Partial<T> apply(Block block) {
    PartitionedData.Task<T> own = tasks.get(block.fold());
    try {
      T result = block.with((own == null ? usual : own)::apply);
      return new Partial<>(block.width(), new TreeMap<>(Map.of(byFold ? block.fold() : 0, result)));
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          "in a block of columns '"
              + names.features()
              + "' and '"
              + names.label()
              + "', "
              + e.getMessage(),
          e);
    }
  }

  private Partial<T> merge(Partial<T> a, Partial<T> b) {
    ColumnNames.requireWidth(names.features(), b.width(), a.width());
    b.results().forEach((fold, result) -> a.results().merge(fold, result, usual::merge));
    return a;
  }
}
