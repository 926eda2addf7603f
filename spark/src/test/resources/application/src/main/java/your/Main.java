package your;

import io.lariat.kernel.Backend;
import io.lariat.loss.Response;
import io.lariat.matrix.Matrix;
import io.lariat.model.ElasticNet;
import io.lariat.model.PartitionedData;
import io.lariat.spark.ElasticNetEstimator;
import io.lariat.spark.SparkRows;
import java.io.Serializable;
import java.util.Locale;
import org.apache.spark.ml.feature.VectorAssembler;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** Where x is 0 a quarter of the labels are 1, and where it is 1 three quarters are. */
public final class Main {
  /** A result whose class only the application has. */
  record Seen(int rows, boolean fast, boolean elsewhere) implements Serializable {}

  record Look(long driver) implements PartitionedData.Task<Seen> {
    @Override
    public Seen apply(Matrix x, Response response) {
      return new Seen(
          x.rows(),
          Backend.usesSimd() && Backend.openBlas().isPresent(),
          ProcessHandle.current().pid() != driver);
    }

    @Override
    public Seen merge(Seen a, Seen b) {
      return new Seen(a.rows + b.rows, a.fast && b.fast, a.elsewhere && b.elsewhere);
    }
  }

  public static void main(String[] args) {
    SparkSession spark = SparkSession.builder().getOrCreate();
    Dataset<Row> table =
        spark
            .range(0, 800, 1, 4)
            .selectExpr("id % 2 as x", "double(id % 8 in (0, 1, 3, 5)) as label");
    Dataset<Row> frame =
        new VectorAssembler()
            .setInputCols(new String[] {"x"})
            .setOutputCol("features")
            .transform(table);
    try (var rows = SparkRows.of(frame, "features", "label")) {
      double slope =
          ElasticNet.gaussian().lambdas(0).fitPath(rows).models().getFirst().coefficient(0);
      long right =
          new ElasticNetEstimator()
              .setFamily("binomial")
              .setRegParam(0.001)
              .fit(frame)
              .transform(frame)
              .where("prediction = label")
              .count();
      System.out.printf(
          Locale.ROOT,
          "slope %.4f, %d right, %s%n",
          slope,
          right,
          rows.aggregate(new Look(ProcessHandle.current().pid())));
    } finally {
      spark.stop();
    }
  }
}
