package io.lariat.spark;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.lariat.loss.Family;
import io.lariat.loss.Response;
import io.lariat.matrix.DenseMatrix;
import io.lariat.model.ElasticNet;
import io.lariat.model.LinearModel;
import io.lariat.model.RegularizationPath;
import io.lariat.solver.Status;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;

/** The same rows on one machine and as a Dataset. */
record Frames(Family family, double[][] x, double[] y, double[] w) {
  static final StructType SCHEMA =
      new StructType()
          .add("features", SQLDataTypes.VectorType())
          .add("label", "double")
          .add("weight", "double")
          .add("fold", "int");

  static SparkSession.Builder session(String master) {
    return SparkSession.builder()
        .master(master)
        .config("spark.ui.enabled", false)
        .config("spark.driver.maxResultSize", "1m")
        .config("spark.log.level", "OFF")
        .config("spark.driver.bindAddress", "127.0.0.1")
        .config("spark.driver.host", "127.0.0.1")
        .config("spark.sql.warehouse.dir", "target/warehouse");
  }

  /** The first half of the rows is dense, and the second sparse. */
  static Frames of(Family family, int n, int p) {
    var random = new Random(1);
    double[][] x =
        IntStream.range(0, n)
            .mapToObj(
                i ->
                    IntStream.range(0, p)
                        .mapToDouble(
                            _ ->
                                i < n / 2 || random.nextInt(8) == 0 ? 1 + random.nextGaussian() : 0)
                        .toArray())
            .toArray(double[][]::new);
    double[] y =
        Stream.of(x)
            .mapToDouble(row -> (row[0] - row[1] + random.nextGaussian()) / 2)
            .map(
                s ->
                    family.classifies()
                        ? (s > 0 ? 1 : 0)
                        : family == Family.POISSON ? Math.floor(Math.exp(s)) : s)
            .toArray();
    return new Frames(family, x, y, IntStream.range(0, n).mapToDouble(i -> i % 3).toArray());
  }

  static Dataset<Row> frame(SparkSession spark, List<Row> rows, int partitions) {
    return spark.createDataFrame(
        JavaSparkContext.fromSparkContext(spark.sparkContext()).parallelize(rows, partitions),
        SCHEMA);
  }

  Dataset<Row> frame(SparkSession spark, int partitions) {
    return frame(
        spark,
        IntStream.range(0, y.length)
            .mapToObj(
                i -> {
                  Vector dense = Vectors.dense(x[i]);
                  return RowFactory.create(
                      i < y.length / 2 ? dense : dense.toSparse(), y[i], w[i], i % 4);
                })
            .toList(),
        partitions);
  }

  ElasticNet model() {
    return ElasticNet.of(family).alpha(0.8).gridSize(5).gridRatio(0.05).tolerance(1e-9);
  }

  /** Fits on Spark, and holds the result to the single machine's within their gaps. */
  void assertSameFit(Dataset<Row> frame) {
    try (var local = DenseMatrix.copyOfRows(x);
        var rows = SparkRows.of(frame, "features", "label", "weight")) {
      RegularizationPath expected = model().fitPath(local, Response.of(y).weights(w));
      RegularizationPath actual = model().fitPath(rows);
      assertEquals(Status.CONVERGED, actual.status());
      assertArrayEquals(expected.lambdas(), actual.lambdas(), 1e-9);
      for (int k = 0; k < 5; k++) {
        LinearModel a = expected.models().get(k);
        LinearModel b = actual.models().get(k);
        assertEquals(
            a.convergence().objective(),
            b.convergence().objective(),
            2 * (a.convergence().gap() + b.convergence().gap()) + 1e-11);
        assertArrayEquals(a.coefficients(), b.coefficients(), 1e-4);
        assertEquals(a.intercept(), b.intercept(), 1e-4);
      }
    }
  }
}
