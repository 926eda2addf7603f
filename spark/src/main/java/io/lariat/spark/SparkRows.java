package io.lariat.spark;

import static org.apache.spark.sql.functions.floor;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.rand;

import io.lariat.loss.Response;
import io.lariat.matrix.Matrix;
import io.lariat.model.GaussianSummary;
import io.lariat.model.PartitionedData;
import io.lariat.model.PartitionedFolds;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.storage.StorageLevel;

/**
 * A Dataset's rows, for {@link io.lariat.model.ElasticNet#fitPath(PartitionedData)}. Least squares
 * reads them once. From a second pass on they are cached as blocks, until this is closed.
 */
public final class SparkRows implements PartitionedData, AutoCloseable {
  /** The most features in a working set or a summary. A task's result is then 134 MB. */
  public static final int MOST_FEATURES = 4096;

  static final int MOST_FOLDS = 1000;

  private final Dataset<?> data;
  private final ColumnNames names;
  private final JavaRDD<Object[]> blocks;
  private final List<JavaRDD<Object[]>> cached = new ArrayList<>();
  private int passes;

  private record Summarise() implements Task<GaussianSummary> {
    @Override
    public GaussianSummary apply(Matrix x, Response response) {
      if (x.columns() > MOST_FEATURES) {
        throw new IllegalArgumentException(
            "a summary takes 1 to "
                + MOST_FEATURES
                + " features, not "
                + x.columns()
                + "; use folds in place of foldSummaries");
      }
      return GaussianSummary.of(x, response, 1);
    }

    @Override
    public GaussianSummary merge(GaussianSummary first, GaussianSummary second) {
      return first.merge(second);
    }
  }

  private record Folded(JavaRDD<Object[]> blocks, List<Integer> labels, ColumnNames names)
      implements PartitionedFolds {
    @Override
    public int count() {
      return labels.size();
    }

    @Override
    public <T extends Serializable> T aggregate(List<? extends Task<T>> byFold) {
      var tasks = new HashMap<Integer, Task<T>>();
      for (int k = 0; k < count(); k++) {
        tasks.put(labels.get(k), byFold.get(k));
      }
      return new Aggregation<>(names, tasks, byFold.getFirst(), false).over(blocks).getFirst();
    }
  }

  private SparkRows(Dataset<?> data, ColumnNames names) {
    requireClassic(data);
    InputColumns.requireVectors(data.schema(), names.features());
    this.data = data;
    this.names = names;
    blocks = blocks(lit(0.0), "");
  }

  /**
   * It goes by the class's name, since a client of Spark Connect need not have the classic classes.
   */
  static void requireClassic(Dataset<?> data) {
    if (data.getClass().getName().startsWith("org.apache.spark.sql.connect.")) {
      throw new UnsupportedOperationException(
          "Lariat runs its tasks on a Dataset's RDD, and Spark Connect has none; submit the"
              + " application to a classic session, with no --remote");
    }
  }

  /** Equally weighted rows, from a vector column and a numeric one. */
  public static SparkRows of(Dataset<?> data, String featuresCol, String labelCol) {
    return of(data, featuresCol, labelCol, "");
  }

  /** Weighted rows. An empty name means equal weights. */
  public static SparkRows of(
      Dataset<?> data, String featuresCol, String labelCol, String weightCol) {
    return of(data, featuresCol, labelCol, weightCol, "");
  }

  /** The same, with a known term of each row's η. An empty name means none. */
  public static SparkRows of(
      Dataset<?> data, String featuresCol, String labelCol, String weightCol, String offsetCol) {
    return new SparkRows(data, new ColumnNames(featuresCol, labelCol, weightCol, offsetCol));
  }

  @Override
  public <T extends Serializable> T aggregate(Task<T> task) {
    if (passes++ == 1) {
      cache(blocks);
    }
    return new Aggregation<>(names, Map.of(), task, false).over(blocks).getFirst();
  }

  /** Random folds, for the cross-validation of any family. They are cached until this is closed. */
  public PartitionedFolds folds(int count, long seed) {
    return new Folded(
        cache(randomFolds(count, seed)), IntStream.range(0, count).boxed().toList(), names);
  }

  /** The same, with the folds that a column of whole numbers gives. Finding them takes a pass. */
  public PartitionedFolds folds(String foldCol) {
    JavaRDD<Object[]> folded = cache(blocks(InputColumns.numbers(data, foldCol), foldCol));
    List<Integer> labels =
        Aggregation.unwrapping(() -> folded.map(block -> Block.unpack(block).fold()).collect());
    if (labels.isEmpty()) {
      throw new IllegalArgumentException("the Dataset has no rows");
    }
    return new Folded(folded, List.copyOf(new TreeSet<>(labels)), names);
  }

  /** In one pass, random folds for {@link io.lariat.model.ElasticNet#crossValidate(List)}. */
  public List<GaussianSummary> foldSummaries(int count, long seed) {
    return summarise(randomFolds(count, seed));
  }

  /** The same, with the folds that a column of whole numbers gives. */
  public List<GaussianSummary> foldSummaries(String foldCol) {
    return summarise(blocks(InputColumns.numbers(data, foldCol), foldCol));
  }

  /** Drops the cached blocks. */
  @Override
  public void close() {
    cached.forEach(each -> each.unpersist(false));
    cached.clear();
    passes = 0;
  }

  private List<GaussianSummary> summarise(JavaRDD<Object[]> folded) {
    return new Aggregation<>(names, Map.of(), new Summarise(), true).over(folded);
  }

  private JavaRDD<Object[]> cache(JavaRDD<Object[]> rows) {
    cached.add(rows.persist(StorageLevel.MEMORY_AND_DISK()));
    return rows;
  }

  private JavaRDD<Object[]> randomFolds(int count, long seed) {
    if (count < 2 || count > MOST_FOLDS) {
      throw new IllegalArgumentException(
          "the number of folds must be from 2 to " + MOST_FOLDS + ", not " + count);
    }
    return blocks(floor(rand(seed).multiply(count)).cast("double"), "fold");
  }

  private JavaRDD<Object[]> blocks(Column fold, String foldName) {
    ColumnNames columns = names;
    return data.select(
            InputColumns.named(data, columns.features()),
            InputColumns.numbers(data, columns.label()),
            InputColumns.numbersOr(data, columns.weight(), 1),
            fold,
            InputColumns.numbersOr(data, columns.offset(), 0))
        .javaRDD()
        .mapPartitions(rows -> new BlockBuilder(rows, columns, foldName));
  }
}
