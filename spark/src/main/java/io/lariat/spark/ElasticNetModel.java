package io.lariat.spark;

import static org.apache.spark.sql.functions.udf;

import io.lariat.loss.Families;
import io.lariat.loss.Loss;
import io.lariat.model.LinearModel;
import io.lariat.solver.Convergence;
import io.lariat.solver.Status;
import java.io.Serial;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.apache.spark.ml.Model;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.ml.param.DoubleArrayParam;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.DefaultParamsWritable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/** A fitted pipeline stage. The fit is held in parameters, so Spark's own format saves it. */
public final class ElasticNetModel extends Model<ElasticNetModel>
    implements ElasticNetParams, DefaultParamsWritable {
  @Serial private static final long serialVersionUID = 1;

  /** Where the coefficients start in {@link #fitted}. */
  private static final int HEAD = 4;

  /** The stage's identity. */
  private final String uid;

  /** An empty model, as Spark needs for copying and loading. */
  public ElasticNetModel(String uid) {
    this.uid = uid;
    ParamValues.setDefaults(this);
  }

  ElasticNetModel(String uid, LinearModel model) {
    this(uid);
    Convergence c = model.convergence();
    set(
        fitted(),
        DoubleStream.concat(
                DoubleStream.of(c.iterations(), c.objective(), c.gap(), model.intercept()),
                Arrays.stream(model.coefficients()))
            .toArray());
    set(status(), c.status().name());
  }

  /** The reader that a saved pipeline uses. */
  public static MLReader<ElasticNetModel> read() {
    return new DefaultParamsReader<>();
  }

  /** Loads a saved model. */
  public static ElasticNetModel load(String path) {
    return read().load(path);
  }

  /** Where the fit is stored: iterations, objective, gap, intercept, then the coefficients. */
  public DoubleArrayParam fitted() {
    return new DoubleArrayParam(
        this, "fitted", "iterations, objective, gap, intercept and coefficients");
  }

  /** Where the name of the fit's {@link Status} is stored. */
  public Param<String> status() {
    return new Param<>(this, "status", "why the fit ended");
  }

  /** β. */
  public Vector coefficients() {
    double[] fit = getOrDefault(fitted());
    return Vectors.dense(Arrays.copyOfRange(fit, HEAD, fit.length));
  }

  /** β₀. */
  public double intercept() {
    return getOrDefault(fitted())[HEAD - 1];
  }

  /** How the fit ended, with its duality gap. */
  public Convergence convergence() {
    double[] fit = getOrDefault(fitted());
    return new Convergence(
        Status.valueOf(getOrDefault(status())),
        (int) fit[0],
        fit[1],
        fit[2],
        Double.POSITIVE_INFINITY);
  }

  @Override
  public String uid() {
    return uid;
  }

  @Override
  public Dataset<Row> transform(Dataset<?> data) {
    transformSchema(data.schema());
    String name = getOrDefault(featuresCol());
    Loss family = ParamValues.family(this);
    Vector beta = coefficients();
    double intercept = intercept();
    UDF1<Vector, Double> link = x -> intercept + ColumnNames.vector(name, x, beta.size()).dot(beta);
    Column eta = udf(link, DataTypes.DoubleType).apply(SparkRows.column(data, name));
    Dataset<Row> result = data.toDF();
    boolean classifies = Families.classifies(family);
    if (classifies) {
      result =
          result.withColumn(getOrDefault(rawPredictionCol()), pair(eta, e -> Vectors.dense(-e, e)));
    }
    if (Families.predictsProbability(family)) {
      result =
          result.withColumn(
              getOrDefault(probabilityCol()),
              pair(eta, e -> Vectors.dense(family.response(-e), family.response(e))));
    }
    UDF1<Double, Double> prediction = e -> classifies ? (e > 0 ? 1.0 : 0.0) : family.response(e);
    return result.withColumn(
        getOrDefault(predictionCol()), udf(prediction, DataTypes.DoubleType).apply(eta));
  }

  private static Column pair(Column eta, UDF1<Double, Vector> map) {
    return udf(map, SQLDataTypes.VectorType()).apply(eta);
  }

  @Override
  public StructType transformSchema(StructType schema) {
    return ParamValues.withOutputs(this, schema);
  }

  @Override
  public ElasticNetModel copy(ParamMap extra) {
    return copyValues(new ElasticNetModel(uid), extra).setParent(parent());
  }
}
