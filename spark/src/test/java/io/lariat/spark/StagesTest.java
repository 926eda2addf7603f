package io.lariat.spark;

import static org.apache.spark.sql.functions.col;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.lariat.loss.Family;
import io.lariat.loss.Response;
import io.lariat.matrix.DenseMatrix;
import io.lariat.matrix.SparseMatrix;
import io.lariat.model.ElasticNet;
import io.lariat.model.LinearModel;
import io.lariat.model.RegularizationPath;
import io.lariat.solver.Convergence;
import io.lariat.solver.Status;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.apache.spark.ml.attribute.Attribute;
import org.apache.spark.ml.attribute.AttributeGroup;
import org.apache.spark.ml.attribute.NominalAttribute;
import org.apache.spark.ml.feature.HashingTF;
import org.apache.spark.ml.feature.Tokenizer;
import org.apache.spark.ml.linalg.SparseVector;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.regression.LinearRegression;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The estimator and its model, against Spark ML's conventions and fits on one machine. */
@Tag("slow")
class StagesTest {
  private static SparkSession spark;

  @BeforeAll
  static void start() {
    spark = Frames.session("local[2]").config("spark.driver.maxResultSize", "1g").getOrCreate();
  }

  @AfterAll
  static void stop() {
    spark.stop();
  }

  @Test
  void outputsCanBeOmittedAreNeverOverwrittenAndHaveMetadata() {
    Frames data = Frames.of(Family.BINOMIAL, 100, 3);
    Dataset<Row> frame = data.frame(spark, 1);
    var estimator = new ElasticNetEstimator().setFamily("binomial").setRegParam(0.1);
    assertThatThrownBy(() -> estimator.transformSchema(frame.drop("label").schema()))
        .hasMessageContaining("no column 'label'");
    assertThatThrownBy(() -> estimator.fit(frame.withColumn("Prediction", col("label"))))
        .hasMessageContaining("as 'Prediction'");

    ElasticNetModel model =
        estimator.fit(frame).setRawPredictionCol("").setPredictionCol("guess").setThreshold(0.7);
    Dataset<Row> scored = model.transform(frame.select("features"));
    assertThat(scored.columns()).containsExactly("features", "probability", "guess");
    assertEquals(model.transformSchema(frame.select("features").schema()), scored.schema());
    assertEquals(2, AttributeGroup.fromStructField(scored.schema().apply("probability")).size());
    assertEquals(
        2,
        ((NominalAttribute) Attribute.fromStructField(scored.schema().apply("guess")))
            .getNumValues()
            .get());
    assertEquals(3, model.numFeatures());
    for (Row row : scored.collectAsList()) {
      assertEquals(row.<Vector>getAs(1).apply(1) > 0.7 ? 1 : 0, row.getDouble(2));
      assertEquals(row.getDouble(2), model.predict(row.getAs(0)));
    }
  }

  @Test
  void mllibsScaleOfTheResponseIsAChoice() {
    Dataset<Row> frame = Frames.of(Family.POISSON, 400, 5).frame(spark, 2);
    double[] theirs =
        new LinearRegression()
            .setFitIntercept(false)
            .setRegParam(0.5)
            .setTol(1e-12)
            .fit(frame)
            .coefficients()
            .toArray();
    var ours = new ElasticNetEstimator().setFitIntercept(false).setRegParam(0.5).setTol(1e-12);
    assertThat(Math.abs(ours.fit(frame).coefficients().apply(0) - theirs[0])).isGreaterThan(1e-3);
    assertArrayEquals(
        theirs, ours.setResponseScale("deviation").fit(frame).coefficients().toArray(), 1e-6);
  }

  @ParameterizedTest
  @ValueSource(strings = {"gaussian", "gamma", "tweedie", "negative-binomial", "huber"})
  void aFamilyTakesOffsetsAndFactors(String family) {
    Frames counts = Frames.of(Family.POISSON, 200, 3);
    var data =
        new Frames(
            Family.POISSON,
            counts.x(),
            Arrays.stream(counts.y()).map(y -> y + 1).toArray(),
            counts.w());
    Dataset<Row> frame = data.frame(spark, 2);
    double[] factors = {0, 1, 5};
    var estimator =
        new ElasticNetEstimator()
            .setFamily(family)
            .setOffsetCol("weight")
            .setPenaltyFactors(factors)
            .setRegParam(0.02)
            .setElasticNetParam(1)
            .setTol(1e-10);
    try (var local = DenseMatrix.copyOfRows(data.x())) {
      LinearModel expected =
          ElasticNet.of(ParamValues.rowLoss(estimator).orElseThrow())
              .penaltyFactors(factors)
              .tolerance(1e-10)
              .fit(local, Response.of(data.y()).offset(data.w()), 0.02);
      ElasticNetModel model = estimator.fit(frame);
      assertArrayEquals(expected.coefficients(), model.coefficients().toArray(), 1e-4);
      assertEquals(
          expected.loss().response(expected.link(data.x()[1]) + data.w()[1]),
          model.transform(frame).takeAsList(2).getLast().<Double>getAs("prediction"),
          1e-3);
    }
  }

  @Test
  void aPathOnHashedTextIsThatOfOneMachine() {
    var random = new Random(3);
    var texts = new ArrayList<Row>();
    for (int i = 0; i < 2000; i++) {
      int[] words = random.doubles(30).mapToInt(u -> (int) Math.pow(50_000, u)).toArray();
      double tone =
          Arrays.stream(words).filter(word -> word < 30).map(word -> word % 3 - 1).sum()
              + random.nextGaussian();
      texts.add(
          RowFactory.create(
              Arrays.stream(words).mapToObj(word -> "w" + word).collect(Collectors.joining(" ")),
              tone > 0 ? 1.0 : 0.0));
    }
    Dataset<Row> text =
        spark.createDataFrame(texts, new StructType().add("text", "string").add("label", "double"));
    Dataset<Row> frame =
        new HashingTF()
            .setInputCol("words")
            .setOutputCol("features")
            .transform(new Tokenizer().setInputCol("text").setOutputCol("words").transform(text))
            .select("features", "label");
    List<Row> all = frame.collectAsList();
    List<SparseVector> vectors = all.stream().map(row -> row.<SparseVector>getAs(0)).toList();
    int[] starts = new int[all.size() + 1];
    Arrays.setAll(starts, i -> i == 0 ? 0 : starts[i - 1] + vectors.get(i - 1).numActives());
    ElasticNet net = ElasticNet.binomial().gridSize(6).gridRatio(0.1);
    try (var rows = SparkRows.of(frame, "features", "label");
        var local =
            SparseMatrix.copyOfRows(
                262_144,
                starts,
                vectors.stream().flatMapToInt(v -> Arrays.stream(v.indices())).toArray(),
                vectors.stream().flatMapToDouble(v -> Arrays.stream(v.values())).toArray())) {
      List<LinearModel> expected =
          net.fitPath(local, all.stream().mapToDouble(row -> row.getDouble(1)).toArray()).models();
      RegularizationPath actual = net.fitPath(rows);
      assertEquals(Status.CONVERGED, actual.status());
      assertThat(actual.models().getLast().nonZeros()).isGreaterThan(20);
      for (int k = 0; k < expected.size(); k++) {
        Convergence a = expected.get(k).convergence();
        Convergence b = actual.models().get(k).convergence();
        assertEquals(a.objective(), b.objective(), Math.max(a.gap(), b.gap()) + 1e-9);
      }
      assertThatThrownBy(() -> net.alpha(0).fitPath(rows))
          .isInstanceOf(IllegalArgumentException.class)
          .hasMessageContainingAll("working set", "4096");
    }
  }
}
