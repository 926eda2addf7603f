package io.lariat.spark;

import io.lariat.model.Validation;
import io.lariat.solver.Status;
import java.io.Serial;
import java.util.List;
import org.apache.spark.ml.Estimator;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.DefaultParamsWritable;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.types.StructType;

/**
 * A pipeline stage that fits one λ, or chooses it by cross-validating a path. For the path itself,
 * or any other setting, use {@link SparkRows}.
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

  /** Sets {@link #offsetCol}. */
  public ElasticNetEstimator setOffsetCol(String value) {
    set(offsetCol(), value);
    return this;
  }

  /** Sets {@link #penaltyFactors}. */
  public ElasticNetEstimator setPenaltyFactors(double[] value) {
    set(penaltyFactors(), value.clone());
    return this;
  }

  /** Sets {@link #variancePower}. */
  public ElasticNetEstimator setVariancePower(double value) {
    set(variancePower(), value);
    return this;
  }

  /** Sets {@link #theta}. */
  public ElasticNetEstimator setTheta(double value) {
    set(theta(), value);
    return this;
  }

  /** Sets {@link #delta}. */
  public ElasticNetEstimator setDelta(double value) {
    set(delta(), value);
    return this;
  }

  /** Sets {@link #responseScale}. */
  public ElasticNetEstimator setResponseScale(String value) {
    set(responseScale(), value);
    return this;
  }

  /** Sets {@link #threshold}. */
  public ElasticNetEstimator setThreshold(double value) {
    set(threshold(), value);
    return this;
  }

  /** Sets {@link #numFolds}. */
  public ElasticNetEstimator setNumFolds(int value) {
    set(numFolds(), value);
    return this;
  }

  /** Sets {@link #foldCol}. */
  public ElasticNetEstimator setFoldCol(String value) {
    set(foldCol(), value);
    return this;
  }

  /** Sets {@link #seed}. */
  public ElasticNetEstimator setSeed(long value) {
    set(seed(), value);
    return this;
  }

  /** Sets {@link #metricName}. */
  public ElasticNetEstimator setMetricName(String value) {
    set(metricName(), value);
    return this;
  }

  /** Sets {@link #selection}. */
  public ElasticNetEstimator setSelection(String value) {
    set(selection(), value);
    return this;
  }

  /** Sets {@link #gridSize}. */
  public ElasticNetEstimator setGridSize(int value) {
    set(gridSize(), value);
    return this;
  }

  /** Sets {@link #gridRatio}. */
  public ElasticNetEstimator setGridRatio(double value) {
    set(gridRatio(), value);
    return this;
  }

  @Override
  public String uid() {
    return uid;
  }

  @Override
  public ElasticNetModel fit(Dataset<?> data) {
    SparkRows.requireClassic(data);
    transformSchema(data.schema());
    try (var rows =
        SparkRows.of(
            data,
            getOrDefault(featuresCol()),
            getOrDefault(labelCol()),
            getOrDefault(weightCol()),
            getOrDefault(offsetCol()))) {
      ElasticNetModel model;
      if (ParamValues.crossValidates(this)) {
        String foldCol = getOrDefault(foldCol());
        Validation<?> cv =
            ParamValues.validate(
                this,
                foldCol.isEmpty()
                    ? rows.folds((int) getOrDefault(numFolds()), (long) getOrDefault(seed()))
                    : rows.folds(foldCol));
        if (cv.status() != Status.CONVERGED || cv.isBestAtEndOfGrid()) {
          log()
              .warn(
                  "Lariat's cross-validation ended as {}, and its best lambda is number {} of {}",
                  cv.status(),
                  cv.minimumIndex() + 1,
                  cv.scores().size());
        }
        model =
            new ElasticNetModel(
                    uid,
                    getOrDefault(selection()).equals("min") ? cv.minimum() : cv.oneStandardError())
                .withCurve(cv);
      } else {
        model = new ElasticNetModel(uid, ParamValues.fit(this, rows));
      }
      if (!model.convergence().converged()) {
        log().warn("Lariat did not converge: {}", model.convergence());
      }
      return copyValues(model, ParamMap.empty()).setParent(this);
    }
  }

  @Override
  public StructType transformSchema(StructType schema) {
    for (Param<String> column : List.of(labelCol(), weightCol(), foldCol())) {
      InputColumns.requireNumbers(schema, getOrDefault(column));
    }
    return OutputColumns.append(this, schema, ParamValues.isMultinomial(this) ? -1 : 2);
  }

  @Override
  public ElasticNetEstimator copy(ParamMap extra) {
    return defaultCopy(extra);
  }
}
