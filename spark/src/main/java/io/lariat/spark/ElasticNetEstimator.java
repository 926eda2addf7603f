package io.lariat.spark;

import io.lariat.model.LinearModel;
import java.io.Serial;
import org.apache.spark.ml.Estimator;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.DefaultParamsWritable;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.types.StructType;

/**
 * A pipeline stage that fits one λ. For a whole path, or any other setting, use {@link SparkRows}.
 */
public final class ElasticNetEstimator extends Estimator<ElasticNetModel>
    implements ElasticNetParams, DefaultParamsWritable {
  @Serial private static final long serialVersionUID = 1;

  /** The stage's identity. */
  private final String uid;

  /** With the default parameters. */
  public ElasticNetEstimator() {
    this(Identifiable.randomUID("lariat"));
  }

  /** With a given identity, as Spark needs for copying and loading. */
  public ElasticNetEstimator(String uid) {
    this.uid = uid;
    ParamValues.setDefaults(this);
  }

  /** The reader that a saved pipeline uses. */
  public static MLReader<ElasticNetEstimator> read() {
    return new DefaultParamsReader<>();
  }

  /** Loads a saved estimator. */
  public static ElasticNetEstimator load(String path) {
    return read().load(path);
  }

  /** Sets {@link #featuresCol}. */
  public ElasticNetEstimator setFeaturesCol(String value) {
    set(featuresCol(), value);
    return this;
  }

  /** Sets {@link #labelCol}. */
  public ElasticNetEstimator setLabelCol(String value) {
    set(labelCol(), value);
    return this;
  }

  /** Sets {@link #weightCol}. */
  public ElasticNetEstimator setWeightCol(String value) {
    set(weightCol(), value);
    return this;
  }

  /** Sets {@link #predictionCol}. */
  public ElasticNetEstimator setPredictionCol(String value) {
    set(predictionCol(), value);
    return this;
  }

  /** Sets {@link #rawPredictionCol}. */
  public ElasticNetEstimator setRawPredictionCol(String value) {
    set(rawPredictionCol(), value);
    return this;
  }

  /** Sets {@link #probabilityCol}. */
  public ElasticNetEstimator setProbabilityCol(String value) {
    set(probabilityCol(), value);
    return this;
  }

  /** Sets {@link #family}. */
  public ElasticNetEstimator setFamily(String value) {
    set(family(), value);
    return this;
  }

  /** Sets {@link #regParam}. */
  public ElasticNetEstimator setRegParam(double value) {
    set(regParam(), value);
    return this;
  }

  /** Sets {@link #elasticNetParam}. */
  public ElasticNetEstimator setElasticNetParam(double value) {
    set(elasticNetParam(), value);
    return this;
  }

  /** Sets {@link #fitIntercept}. */
  public ElasticNetEstimator setFitIntercept(boolean value) {
    set(fitIntercept(), value);
    return this;
  }

  /** Sets {@link #standardization}. */
  public ElasticNetEstimator setStandardization(boolean value) {
    set(standardization(), value);
    return this;
  }

  /** Sets {@link #tol}. */
  public ElasticNetEstimator setTol(double value) {
    set(tol(), value);
    return this;
  }

  /** Sets {@link #maxIter}. */
  public ElasticNetEstimator setMaxIter(int value) {
    set(maxIter(), value);
    return this;
  }

  @Override
  public String uid() {
    return uid;
  }

  @Override
  public ElasticNetModel fit(Dataset<?> data) {
    transformSchema(data.schema());
    try (var rows =
        SparkRows.of(
            data,
            getOrDefault(featuresCol()),
            getOrDefault(labelCol()),
            getOrDefault(weightCol()))) {
      LinearModel model = ParamValues.settings(this).fitPath(rows).models().getFirst();
      if (!model.convergence().converged()) {
        log().warn("Lariat did not converge: {}", model.convergence());
      }
      return copyValues(new ElasticNetModel(uid, model), ParamMap.empty()).setParent(this);
    }
  }

  @Override
  public StructType transformSchema(StructType schema) {
    return ParamValues.withOutputs(this, schema);
  }

  @Override
  public ElasticNetEstimator copy(ParamMap extra) {
    return defaultCopy(extra);
  }
}
