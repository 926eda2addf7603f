package io.lariat.spark;

import org.apache.spark.ml.param.BooleanParam;
import org.apache.spark.ml.param.DoubleParam;
import org.apache.spark.ml.param.IntParam;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamValidators;
import org.apache.spark.ml.param.Params;

/** The parameters that the estimator and its model share, under MLlib's names and defaults. */
public interface ElasticNetParams extends Params {
  /** The vector column: "features" by default. */
  default Param<String> featuresCol() {
    return new Param<>(this, "featuresCol", "the vector column");
  }

  /** The label column: "label" by default. */
  default Param<String> labelCol() {
    return new Param<>(this, "labelCol", "the label column");
  }

  /** The weight column: none by default. */
  default Param<String> weightCol() {
    return new Param<>(this, "weightCol", "the weight column, or empty");
  }

  /** The output column for the mean, the count or the class: "prediction" by default. */
  default Param<String> predictionCol() {
    return new Param<>(this, "predictionCol", "the output column");
  }

  /** A classifier's output column for (−η, η): "rawPrediction" by default. */
  default Param<String> rawPredictionCol() {
    return new Param<>(this, "rawPredictionCol", "the output column for each class's margin");
  }

  /** The binomial family's output column for both probabilities: "probability" by default. */
  default Param<String> probabilityCol() {
    return new Param<>(this, "probabilityCol", "the output column for each class's probability");
  }

  /** gaussian (the default), binomial, poisson or squared-hinge. */
  default Param<String> family() {
    return new Param<>(
        this,
        "family",
        "the loss",
        ParamValidators.inArray(new String[] {"gaussian", "binomial", "poisson", "squared-hinge"}));
  }

  /** λ: 0 by default. */
  default DoubleParam regParam() {
    return new DoubleParam(this, "regParam", "lambda", ParamValidators.gtEq(0));
  }

  /** α: 0, which is ridge, by default. */
  default DoubleParam elasticNetParam() {
    return new DoubleParam(this, "elasticNetParam", "alpha", ParamValidators.inRange(0, 1));
  }

  /** Whether to fit an intercept, as by default. */
  default BooleanParam fitIntercept() {
    return new BooleanParam(this, "fitIntercept", "whether to fit an intercept");
  }

  /** Whether the penalty sees standardised features, as by default. */
  default BooleanParam standardization() {
    return new BooleanParam(this, "standardization", "whether to standardise the features");
  }

  /** The duality gap to reach, as a share of the null objective: 10⁻⁶ by default. */
  default DoubleParam tol() {
    return new DoubleParam(this, "tol", "the relative duality gap", ParamValidators.gt(0));
  }

  /** The limit on Newton steps: 100 by default. */
  default IntParam maxIter() {
    return new IntParam(this, "maxIter", "the limit on Newton steps", ParamValidators.gt(0));
  }
}
