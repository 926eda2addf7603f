package io.lariat.spark;

import io.lariat.loss.Families;
import io.lariat.loss.Loss;
import io.lariat.model.ElasticNet;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/** What the shared parameters default to, and what they mean. */
final class ParamValues {
  private ParamValues() {}

  static void setDefaults(ElasticNetParams p) {
    p.setDefault(p.featuresCol(), "features");
    p.setDefault(p.labelCol(), "label");
    p.setDefault(p.weightCol(), "");
    p.setDefault(p.predictionCol(), "prediction");
    p.setDefault(p.rawPredictionCol(), "rawPrediction");
    p.setDefault(p.probabilityCol(), "probability");
    p.setDefault(p.family(), "gaussian");
    p.setDefault(p.regParam(), 0.0);
    p.setDefault(p.elasticNetParam(), 0.0);
    p.setDefault(p.fitIntercept(), true);
    p.setDefault(p.standardization(), true);
    p.setDefault(p.tol(), 1e-6);
    p.setDefault(p.maxIter(), 100);
  }

  static Loss family(ElasticNetParams p) {
    return Families.named(
        p.getOrDefault(p.family()).toLowerCase(Locale.ROOT).replace('_', '-'), Map.of());
  }

  static ElasticNet settings(ElasticNetParams p) {
    return ElasticNet.of(family(p))
        .lambdas((double) p.getOrDefault(p.regParam()))
        .alpha((double) p.getOrDefault(p.elasticNetParam()))
        .intercept((boolean) p.getOrDefault(p.fitIntercept()))
        .standardize((boolean) p.getOrDefault(p.standardization()))
        .tolerance((double) p.getOrDefault(p.tol()))
        .maxIterations((int) p.getOrDefault(p.maxIter()));
  }

  static StructType withOutputs(ElasticNetParams p, StructType schema) {
    SparkRows.requireVectors(schema, p.getOrDefault(p.featuresCol()));
    StructType result = schema;
    if (Families.classifies(family(p))) {
      result = result.add(p.getOrDefault(p.rawPredictionCol()), SQLDataTypes.VectorType());
    }
    if (Families.predictsProbability(family(p))) {
      result = result.add(p.getOrDefault(p.probabilityCol()), SQLDataTypes.VectorType());
    }
    result = result.add(p.getOrDefault(p.predictionCol()), DataTypes.DoubleType);
    List<String> names = List.of(result.fieldNames());
    for (String name : names.subList(schema.size(), names.size())) {
      if (Collections.frequency(names, name) > 1) {
        throw new IllegalArgumentException("the output column '" + name + "' already exists");
      }
    }
    return result;
  }
}
