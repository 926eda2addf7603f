package io.lariat.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.lariat.loss.Family;
import io.lariat.loss.Response;
import io.lariat.matrix.DenseMatrix;
import io.lariat.model.Criterion;
import io.lariat.model.CrossValidation;
import io.lariat.model.ElasticNet;
import io.lariat.model.Folds;
import io.lariat.model.LinearModel;
import io.lariat.model.MultiResponseModel;
import io.lariat.model.MultinomialNet;
import io.lariat.model.RegularizationPath;
import io.lariat.model.Validation;
import io.lariat.solver.Status;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.apache.spark.TaskContext;
import org.apache.spark.ml.Pipeline;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.PipelineStage;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.ml.regression.LinearRegression;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@Tag("slow")
class SparkRowsTest {
  private static final AtomicInteger FAILURES = new AtomicInteger();
  private static final AtomicInteger ROWS_READ = new AtomicInteger();
  static SparkSession spark;

  SparkSession.Builder session() {
    return Frames.session("local[2,2]");
  }

  @BeforeAll
  void start() {
    spark = session().getOrCreate();
  }

  @AfterAll
  void stop() {
    spark.stop();
  }

  /**
   * Counts the rows that are read, and fails each first attempt at partition 1 part-way, if asked.
   */
  private static Dataset<Row> watched(Dataset<Row> frame, boolean flaky) {
    ROWS_READ.set(0);
    FAILURES.set(0);
    return spark.createDataFrame(
        frame
            .javaRDD()
            .map(
                row -> {
                  ROWS_READ.incrementAndGet();
                  if (flaky
                      && TaskContext.getPartitionId() == 1
                      && TaskContext.get().attemptNumber() == 0
                      && row.getInt(3) == 3) {
                    throw new IOException("failure " + FAILURES.incrementAndGet());
                  }
                  return row;
                }),
        Frames.SCHEMA);
  }

  @ParameterizedTest
  @EnumSource(Family.class)
  void equalsTheSingleMachineFit(Family family) {
    Frames data = Frames.of(family, 400, 9);
    for (int partitions : new int[] {1, 7}) {
      data.assertSameFit(data.frame(spark, partitions));
    }
    data.assertSameFit(watched(data.frame(spark, 3), true));
    assertThat(FAILURES.get()).isPositive();
    assertThat(spark.sparkContext().getPersistentRDDs().size()).isZero();
  }

  @Test
  void theDriverReceivesOneMatrixHoweverManyPartitionsThereAre() {
    Frames data = Frames.of(Family.GAUSSIAN, 1000, 128);
    data.assertSameFit(data.frame(spark, 64));
  }

  @ParameterizedTest
  @ValueSource(strings = {"binomial", "multinomial"})
  void anEstimatorChoosesLambdaAsOneMachineDoes(String family) {
    Frames real = Frames.of(Family.GAUSSIAN, 300, 5);
    boolean many = family.equals("multinomial");
    int[] classes =
        Arrays.stream(real.y()).mapToInt(y -> y < 0 ? 0 : many && y > 0.5 ? 2 : 1).toArray();
    var data =
        new Frames(
            Family.BINOMIAL, real.x(), Arrays.stream(classes).asDoubleStream().toArray(), real.w());
    Dataset<Row> frame = data.frame(spark, 2);
    var chooser = new ElasticNetEstimator().setFamily(family).setElasticNetParam(1).setNumFolds(10);
    chooser
        .setFoldCol("fold")
        .setWeightCol("weight")
        .setGridSize(4)
        .setGridRatio(0.05)
        .setTol(1e-9);
    PipelineModel fitted = new Pipeline().setStages(new PipelineStage[] {chooser}).fit(frame);
    var model = (ElasticNetModel) fitted.stages()[0];
    try (var local = DenseMatrix.copyOfRows(data.x())) {
      ElasticNet net = data.model().alpha(1).gridSize(4);
      Folds folds = Folds.given(IntStream.range(0, 300).map(i -> i % 4).toArray());
      Validation<?> expected =
          many
              ? MultinomialNet.ungrouped().like(net).crossValidate(local, classes, data.w(), folds)
              : net.validate(
                  local, Response.of(data.y()).weights(data.w()), folds, Criterion.DEVIANCE);
      assertEquals(expected.minimum().lambda(), model.summary().lambda(), 1e-9);
      assertEquals(
          expected.scores().getLast().mean(), model.summary().scores().getLast().mean(), 1e-4);
      double[] probabilities =
          expected.minimum() instanceof MultiResponseModel kinds
              ? kinds.response(data.x()[0])
              : new double[] {0, ((LinearModel) expected.minimum()).response(data.x()[0])};
      assertEquals(
          probabilities[1],
          fitted.transform(frame).first().<Vector>getAs("probability").apply(1),
          1e-3);
      assertEquals(
          expected.minimum().predictors().getLast().coefficient(1),
          model.coefficientMatrix().apply(many ? 2 : 0, 1),
          1e-3);
    }
  }

  @Test
  void emptyPartitionsAreFine() {
    Frames data = Frames.of(Family.GAUSSIAN, 9, 2);
    data.assertSameFit(data.frame(spark, 12));
  }

  @Test
  void leastSquaresAndItsCrossValidationReadTheRowsOnce() {
    Frames data = Frames.of(Family.GAUSSIAN, 400, 9);
    Dataset<Row> frame = watched(data.frame(spark, 3), false);
    try (var rows = SparkRows.of(frame, "features", "label")) {
      RegularizationPath path = ElasticNet.gaussian().fitPath(rows);
      CrossValidation cv = ElasticNet.gaussian().crossValidate(rows.foldSummaries(10, 42));
      assertEquals(2 * 400, ROWS_READ.get());
      assertArrayEquals(path.lambdas(), cv.path().lambdas(), 1e-12);
    }
    try (var local = DenseMatrix.copyOfRows(data.x());
        var rows = SparkRows.of(frame, "features", "label", "weight")) {
      CrossValidation expected =
          data.model()
              .crossValidate(
                  local,
                  Response.of(data.y()).weights(data.w()),
                  Folds.given(IntStream.range(0, 400).map(i -> i % 4).toArray()));
      assertEquals(
          expected.scores().getLast().mean(),
          data.model().crossValidate(rows.foldSummaries("fold")).scores().getLast().mean(),
          1e-7);
    }
  }

  @Test
  void badRowsNameTheirColumn() {
    Vector good = Vectors.dense(1, 2);
    BiConsumer<Row, String> refused =
        (bad, message) -> {
          for (int partitions = 1; partitions <= 2; partitions++) {
            Dataset<Row> frame =
                Frames.frame(spark, List.of(RowFactory.create(good, 0.0, 1.0, 0), bad), partitions);
            assertThatThrownBy(
                    () ->
                        ElasticNet.binomial()
                            .fitPath(SparkRows.of(frame, "features", "label", "weight")))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining(message);
          }
        };
    refused.accept(RowFactory.create(null, 1.0, 1.0, 0), "'features' holds a null");
    refused.accept(
        RowFactory.create(Vectors.dense(1, Double.NaN), 1.0, 1.0, 0),
        "'features' holds a vector with NaN");
    refused.accept(
        RowFactory.create(Vectors.dense(1, 2, 3), 1.0, 1.0, 0),
        "'features' holds a vector of length");
    refused.accept(RowFactory.create(good, null, 1.0, 0), "'label' holds a null");
    refused.accept(RowFactory.create(good, 2.0, 1.0, 0), "'label', y[");
    refused.accept(RowFactory.create(good, 1.0, Double.NaN, 0), "'weight' holds NaN");
    Dataset<Row> wide =
        Frames.frame(spark, List.of(RowFactory.create(Vectors.zeros(5000), 0.0, 1.0, 0)), 1);
    assertThatThrownBy(() -> SparkRows.of(wide, "features", "label").foldSummaries(2, 1))
        .hasMessageContaining("1 to 4096");
    assertThatThrownBy(() -> new ElasticNetEstimator().fit(wide.limit(0)))
        .hasMessageContaining("no rows");
    assertThatThrownBy(() -> SparkRows.of(wide, "label", "label"))
        .hasMessageContaining("'label' must hold vectors");
  }

  @Test
  void theParametersMeanWhatTheyDoInMllib() {
    Dataset<Row> frame = Frames.of(Family.GAUSSIAN, 400, 9).frame(spark, 2);
    Vector theirs =
        new LinearRegression()
            .setRegParam(0.05)
            .setElasticNetParam(0.5)
            .setTol(1e-12)
            .fit(frame)
            .coefficients();
    assertArrayEquals(
        theirs.toArray(),
        new ElasticNetEstimator()
            .setRegParam(0.05)
            .setElasticNetParam(0.5)
            .fit(frame)
            .coefficients()
            .toArray(),
        1e-5);
  }

  @Test
  void aPipelineIsSavedAndLoaded(@TempDir Path folder) throws IOException {
    Frames data = Frames.of(Family.BINOMIAL, 200, 4);
    Dataset<Row> frame = data.frame(spark, 2);
    var lasso =
        new ElasticNetEstimator().setFamily("binomial").setRegParam(0.01).setElasticNetParam(1);
    Pipeline pipeline = new Pipeline().setStages(new PipelineStage[] {lasso});
    pipeline.save(folder.resolve("pipeline").toString());
    PipelineModel fitted = Pipeline.load(folder.resolve("pipeline").toString()).fit(frame);
    fitted.save(folder.resolve("model").toString());
    PipelineModel loaded = PipelineModel.load(folder.resolve("model").toString());
    assertEquals(
        ((ElasticNetModel) fitted.stages()[0]).convergence(),
        ((ElasticNetModel) loaded.stages()[0]).convergence());
    assertEquals(
        ((ElasticNetModel) fitted.stages()[0]).coefficients(),
        ((ElasticNetModel) loaded.stages()[0]).coefficients());
    try (var local = DenseMatrix.copyOfRows(data.x())) {
      LinearModel expected = ElasticNet.binomial().fit(local, data.y(), 0.01);
      List<Row> scored =
          loaded.transform(frame).select("probability", "prediction").collectAsList();
      assertArrayEquals(
          expected.response(local),
          scored.stream().mapToDouble(row -> row.<Vector>getAs(0).apply(1)).toArray(),
          1e-3);
      assertArrayEquals(
          expected.classify(local),
          scored.stream().mapToInt(row -> (int) row.getDouble(1)).toArray());
    }
  }

  /** Saved by the first release, from separable classes whose coefficient at λ = 0.1 is log 9. */
  @Test
  void stagesThatAReleaseSavedStillLoad() {
    ElasticNetModel model = ElasticNetModel.load("src/test/resources/stored/model-1");
    assertEquals(Math.log(9), model.coefficients().apply(0), 1e-9);
    assertEquals(Status.CONVERGED, model.convergence().status());
    Dataset<Row> rows =
        Frames.frame(
            spark,
            List.of(
                RowFactory.create(Vectors.dense(-1), 0.0, 1.0, 0),
                RowFactory.create(Vectors.dense(1), 1.0, 1.0, 0)),
            1);
    assertThat(model.transform(rows).select("guess").collectAsList())
        .containsExactly(RowFactory.create(0.0), RowFactory.create(1.0));
    ElasticNetModel again =
        ElasticNetEstimator.load("src/test/resources/stored/estimator-1").fit(rows);
    assertEquals(Math.log(9), again.coefficients().apply(0), 1e-5);
  }
}
