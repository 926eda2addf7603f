package io.lariat.spark;

import static org.apache.spark.sql.functions.floor;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.rand;

import io.lariat.loss.Response;
import io.lariat.matrix.Matrix;
import io.lariat.model.GaussianSummary;
import io.lariat.model.PartitionedData;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.Function2;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.types.BooleanType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.storage.StorageLevel;

/**
 * A Dataset's rows, for {@link io.lariat.model.ElasticNet#fitPath(PartitionedData)}. Least squares
 * reads them once. From a second pass on they are cached as blocks, until this is closed.
 */
public final class SparkRows implements PartitionedData, AutoCloseable {
  /** The most features that a fit takes. A task's result is then 134 MB. */
  public static final int MOST_FEATURES = 4096;

  static final int MOST_FOLDS = 1000;

  private final Dataset<?> data;
  private final ColumnNames names;
  private final JavaRDD<Block> blocks;
  private int passes;

  /** A result for each fold, and the width of the rows behind them. */
  private record Partial<T extends Serializable>(int width, TreeMap<Integer, T> folds)
      implements Serializable {}

  private record Summarise() implements Task<GaussianSummary> {
    @Override
    public GaussianSummary apply(Matrix x, Response response) {
      return GaussianSummary.of(x, response, 1);
    }

    @Override
    public GaussianSummary merge(GaussianSummary first, GaussianSummary second) {
      return first.merge(second);
    }
  }

  private SparkRows(Dataset<?> data, ColumnNames names) {
    requireVectors(data.schema(), names.features());
    this.data = data;
    this.names = names;
    blocks = blocks(lit(0.0), "");
  }

  /** Equally weighted rows, from a vector column and a numeric one. */
  public static SparkRows of(Dataset<?> data, String featuresCol, String labelCol) {
    return of(data, featuresCol, labelCol, "");
  }

  /** Weighted rows. An empty name means equal weights. */
  public static SparkRows of(
      Dataset<?> data, String featuresCol, String labelCol, String weightCol) {
    return new SparkRows(data, new ColumnNames(featuresCol, labelCol, weightCol));
  }

  @Override
  public <T extends Serializable> T aggregate(Task<T> task) {
    if (passes++ == 1) {
      blocks.persist(StorageLevel.MEMORY_AND_DISK());
    }
    return byFold(blocks, task, names).getFirst();
  }

  /** In one pass, random folds for {@link io.lariat.model.ElasticNet#crossValidate(List)}. */
  public List<GaussianSummary> foldSummaries(int count, long seed) {
    if (count < 2 || count > MOST_FOLDS) {
      throw new IllegalArgumentException(
          "the number of folds must be from 2 to " + MOST_FOLDS + ", not " + count);
    }
    return byFold(
        blocks(floor(rand(seed).multiply(count)).cast("double"), "fold"), new Summarise(), names);
  }

  /** The same, with the folds that a column of whole numbers gives. */
  public List<GaussianSummary> foldSummaries(String foldCol) {
    return byFold(blocks(numbers(foldCol), foldCol), new Summarise(), names);
  }

  /** Drops the cached blocks. */
  @Override
  public void close() {
    blocks.unpersist(false);
    passes = 0;
  }

  static void requireVectors(StructType schema, String name) {
    if (!type(schema, name).equals(SQLDataTypes.VectorType())) {
      throw new IllegalArgumentException(
          "column '" + name + "' must hold vectors, not " + type(schema, name).simpleString());
    }
  }

  /** A column by its exact name, which may hold dots or backticks. */
  static Column column(Dataset<?> data, String name) {
    return data.col("`" + name.replace("`", "``") + "`");
  }

  private static DataType type(StructType schema, String name) {
    if (!List.of(schema.fieldNames()).contains(name)) {
      throw new IllegalArgumentException(
          "there is no column '" + name + "' among " + List.of(schema.fieldNames()));
    }
    return schema.apply(name).dataType();
  }

  private Column numbers(String name) {
    DataType type = type(data.schema(), name);
    if (!(type instanceof NumericType || type instanceof BooleanType)) {
      throw new IllegalArgumentException(
          "column '" + name + "' must hold numbers, not " + type.simpleString());
    }
    return column(data, name).cast("double");
  }

  private JavaRDD<Block> blocks(Column fold, String foldName) {
    ColumnNames columns = names;
    Column weight = columns.weight().isEmpty() ? lit(1.0) : numbers(columns.weight());
    return data.select(column(data, columns.features()), numbers(columns.label()), weight, fold)
        .javaRDD()
        .mapPartitions(rows -> new Blocks(rows, columns, foldName));
  }

  private static <T extends Serializable> List<T> byFold(
      JavaRDD<Block> blocks, Task<T> task, ColumnNames names) {
    Function2<Partial<T>, Partial<T>, Partial<T>> merge =
        (a, b) -> {
          if (a.width() > 0 && b.width() > 0) {
            ColumnNames.requireWidth(names.features(), b.width(), a.width());
          }
          b.folds().forEach((fold, result) -> a.folds().merge(fold, result, task::merge));
          return new Partial<>(Math.max(a.width(), b.width()), a.folds());
        };
    Partial<T> all;
    try {
      all =
          blocks.treeAggregate(
              new Partial<T>(0, new TreeMap<>()),
              (sum, block) -> merge.call(sum, apply(task, block, names)),
              merge);
    } catch (Exception e) {
      // Spark throws its checked exception undeclared, wrapped around the message that matters.
      for (Throwable cause = e; cause != null; cause = cause.getCause()) {
        if (cause instanceof IllegalArgumentException) {
          throw new IllegalArgumentException(cause.getMessage(), e);
        }
      }
      throw e;
    }
    if (all.folds().isEmpty()) {
      throw new IllegalArgumentException("the Dataset has no rows");
    }
    return List.copyOf(all.folds().values());
  }

  private static <T extends Serializable> Partial<T> apply(
      Task<T> task, Block block, ColumnNames names) {
    try {
      return new Partial<>(
          block.width(), new TreeMap<>(Map.of(block.fold(), block.with(task::apply))));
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
}
