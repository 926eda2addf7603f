package io.lariat.spark;

import org.apache.spark.ml.param.BooleanParam;
import org.apache.spark.ml.param.DoubleArrayParam;
import org.apache.spark.ml.param.DoubleParam;
import org.apache.spark.ml.param.IntParam;
import org.apache.spark.ml.param.LongParam;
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

  /** A classifier's output column for (−η, η), or each class's η: "rawPrediction" by default. */
  default Param<String> rawPredictionCol() {
    return new Param<>(this, "rawPredictionCol", "the output column for each class's margin");
  }

  /** The output column for each class's probability: "probability" by default. */
  default Param<String> probabilityCol() {
    return new Param<>(this, "probabilityCol", "the output column for each class's probability");
  }

  /**
   * gaussian (the default), binomial, multinomial, poisson, squared-hinge, gamma, tweedie,
   * negative-binomial or huber.
   */
  default Param<String> family() {
    return new Param<>(
        this,
        "family",
        "the loss",
        ParamValidators.inArray(
            new String[] {
              "gaussian",
              "binomial",
              "multinomial",
              "poisson",
              "squared-hinge",
              "gamma",
              "tweedie",
              "negative-binomial",
              "huber"
            }));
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

  /** The column of known terms of η, which prediction reads too: none by default. */
  default Param<String> offsetCol() {
    return new Param<>(this, "offsetCol", "the offset column, or empty");
  }

  /** Each feature's share of the penalty: equal shares if empty, as by default. */
  default DoubleArrayParam penaltyFactors() {
    return new DoubleArrayParam(this, "penaltyFactors", "a factor for each feature");
  }

  /** The tweedie family's power, in (1, 2): 1.5 by default. */
  default DoubleParam variancePower() {
    return new DoubleParam(
        this,
        "variancePower",
        "the power of the tweedie family",
        ParamValidators.inRange(1, 2, false, false));
  }

  /** The negative-binomial family's θ: 1 by default. */
  default DoubleParam theta() {
    return new DoubleParam(
        this, "theta", "the size of the negative binomial", ParamValidators.gt(0));
  }

  /** Where the huber family's loss turns linear, in the label's units: 1.345 by default. */
  default DoubleParam delta() {
    return new DoubleParam(
        this, "delta", "the threshold of the huber family", ParamValidators.gt(0));
  }

  /**
   * What scales a gaussian ridge part with no intercept: the label's "rms", as by default and in
   * glmnet, or its "deviation", as in MLlib.
   */
  default Param<String> responseScale() {
    return new Param<>(
        this,
        "responseScale",
        "rms or deviation",
        ParamValidators.inArray(new String[] {"rms", "deviation"}));
  }

  /** The probability above which the binomial family predicts 1: 0.5 by default. */
  default DoubleParam threshold() {
    return new DoubleParam(
        this, "threshold", "the threshold on the probability", ParamValidators.inRange(0, 1));
  }

  /**
   * With 2 or more, λ is chosen by cross-validating a path, in place of {@link #regParam}: 0 by
   * default.
   */
  default IntParam numFolds() {
    return new IntParam(
        this,
        "numFolds",
        "the number of random folds, or 0",
        ParamValidators.inRange(0, SparkRows.MOST_FOLDS));
  }

  /** A column of whole numbers that gives the folds, in place of random ones: none by default. */
  default Param<String> foldCol() {
    return new Param<>(this, "foldCol", "the fold column, or empty");
  }

  /** The seed of the random folds: 0 by default. */
  default LongParam seed() {
    return new LongParam(this, "seed", "the seed of the folds");
  }

  /**
   * What cross-validation scores: "deviance", as by default, "mse", "mae" or "misclassification".
   */
  default Param<String> metricName() {
    return new Param<>(
        this,
        "metricName",
        "what the folds are scored by",
        ParamValidators.inArray(new String[] {"deviance", "mse", "mae", "misclassification"}));
  }

  /** Which λ cross-validation chooses: "min", as by default, or "1se". */
  default Param<String> selection() {
    return new Param<>(
        this, "selection", "min or 1se", ParamValidators.inArray(new String[] {"min", "1se"}));
  }

  /** How many values of λ it tries: 100 by default. */
  default IntParam gridSize() {
    return new IntParam(this, "gridSize", "the number of values of lambda", ParamValidators.gt(0));
  }

  /** The last of them over the first, or 0, the default, for the library's choice. */
  default DoubleParam gridRatio() {
    return new DoubleParam(
        this,
        "gridRatio",
        "the last lambda over the first, or 0",
        ParamValidators.inRange(0, 1, true, false));
  }
}
