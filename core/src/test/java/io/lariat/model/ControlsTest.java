package io.lariat.model;

import static io.lariat.model.GlmnetTest.X;
import static io.lariat.model.GlmnetTest.column;
import static io.lariat.model.GlmnetTest.numbers;
import static io.lariat.model.GlmnetTest.read;
import static io.lariat.model.JointGlmnetTest.MORE;
import static io.lariat.model.JointGlmnetTest.RESPONSES;
import static io.lariat.model.JointGlmnetTest.survival;
import static io.lariat.model.JointGlmnetTest.whole;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.lariat.Samples;
import io.lariat.loss.Families;
import io.lariat.loss.Family;
import io.lariat.loss.Response;
import io.lariat.matrix.DenseMatrix;
import io.lariat.matrix.Matrix;
import io.lariat.solver.Convergence;
import io.lariat.solver.Status;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * The controls of a path and of its cross-validation. glmnet/controls.R stores glmnet's answers.
 */
class ControlsTest {
  private static final Matrix ROWS = DenseMatrix.copyOfRows(X);
  private static final double[] REAL = column("real");
  private static final double[] EVEN = Samples.map(X.length, _ -> 1);
  private static final Map<String, double[]> Y =
      Map.of("gaussian", REAL, "binomial", MORE[3], "poisson", column("count"));

  private static ElasticNet named(String family) {
    return ElasticNet.of(Families.named(family, Map.of())).tolerance(1e-11);
  }

  @Test
  void aPathEndsEarlyWhereGlmnetsDoes() {
    List<String[]> rows = read("ends.csv").stream().skip(1).toList();
    assertThat(rows).hasSize(12);
    for (String[] row : rows) {
      ElasticNet net =
          named(Y.containsKey(row[0]) ? row[0] : "gaussian")
              .alpha(Double.parseDouble(row[1]))
              .stopEarly(true);
      ModelPath<?> path =
          switch (row[0]) {
            case "multinomial" ->
                MultinomialNet.ungrouped().like(net).fitPath(ROWS, whole(MORE[0]));
            case "mgaussian" -> MultiResponseNet.gaussian().like(net).fitPath(ROWS, RESPONSES);
            case "cox" -> CoxNet.efron().like(net).fitPath(ROWS, survival("efron", EVEN));
            default -> net.fitPath(ROWS, Y.get(row[0])).asModelPath();
          };
      Model last = path.models().getLast();
      assertArrayEquals(
          numbers(row, 2, 5),
          new double[] {
            path.models().size(), last.lambda(), last.statistics().devianceExplained().orElseThrow()
          },
          1e-6,
          String.join(" ", row));
      assertEquals(Ending.DEVIANCE_PLATEAU, path.ending());
    }
  }

  @Test
  void relaxedFitsAndTheirScoresAreGlmnets() {
    List<String[]> rows = read("relaxed.csv").stream().skip(1).toList();
    assertThat(rows).hasSize(27);
    for (String[] row : rows) {
      double[] given = numbers(row, 1, 5);
      CrossValidation cv =
          named(row[0])
              .relax(given[0])
              .lambdas(given[1])
              .crossValidate(ROWS, Y.get(row[0]), Folds.given(whole(column("fold"))));
      String place = String.join(" ", row);
      assertArrayEquals(numbers(row, 5, 11), cv.minimum().coefficients(), 5e-5, place);
      assertEquals(given[3], cv.minimum().intercept(), 5e-5, place);
      assertEquals(given[2], cv.scores().getFirst().mean(), 5e-5, place);
    }
  }

  @Test
  void crossValidationChoosesTheGammaOfLeastError() {
    String[] best =
        read("relaxed.csv").stream()
            .filter(row -> row[0].equals("gaussian"))
            .min(Comparator.comparingDouble(row -> Double.parseDouble(row[3])))
            .orElseThrow();
    double[] lambdas =
        read("relaxed.csv").stream()
            .skip(1)
            .limit(3)
            .mapToDouble(row -> Double.parseDouble(row[2]))
            .toArray();
    CrossValidation cv =
        named("gaussian")
            .relax(0, 0.5, 1)
            .lambdas(lambdas)
            .crossValidate(ROWS, REAL, Folds.given(whole(column("fold"))));
    assertArrayEquals(numbers(best, 1, 3), new double[] {cv.path().gamma(), cv.minimum().lambda()});
  }

  @Test
  void aLimitOnFeaturesCutsThePathBeforeItIsPassed() {
    List<LinearModel> whole = ElasticNet.gaussian().fitPath(ROWS, REAL).models();
    RegularizationPath cut = ElasticNet.gaussian().maxFeatures(2).fitPath(ROWS, REAL);
    assertEquals(Ending.MAX_FEATURES, cut.ending());
    assertEquals(
        whole.stream().takeWhile(model -> model.nonZeros() <= 2).count(), cut.models().size());
  }

  @Test
  void statisticsFollowTheirDefinitions() {
    double[] y = MORE[3];
    LinearModel model = named("binomial").fit(ROWS, y, 0.02);
    double[] mu = model.response(ROWS);
    double mean = Arrays.stream(y).average().orElseThrow();
    double deviance =
        -2
            * IntStream.range(0, y.length)
                .mapToDouble(i -> Math.log(y[i] == 1 ? mu[i] : 1 - mu[i]))
                .sum();
    double nullDeviance = -2 * y.length * (mean * Math.log(mean) + (1 - mean) * Math.log(1 - mean));
    Statistics statistics = model.statistics();
    assertEquals(1 - deviance / nullDeviance, statistics.devianceExplained().orElseThrow(), 1e-8);
    assertEquals(deviance + 2 * (model.nonZeros() + 1), statistics.aic().orElseThrow(), 1e-6);
    assertEquals(
        deviance + Math.log(y.length) * (model.nonZeros() + 1),
        statistics.bic().orElseThrow(),
        1e-6);
    assertThat(named("binomial").alpha(0).fit(ROWS, y, 0.02).statistics().aic()).isEmpty();
  }

  @Test
  void aWarmRefitOnMoreRowsTakesAtMostHalfTheSteps() {
    var random = new Random(4);
    double[][] rows = Samples.normals(random, 5050, 40);
    double[] y =
        Samples.map(
            rows.length,
            i ->
                random.nextDouble() < Family.BINOMIAL.response(Arrays.stream(rows[i], 0, 10).sum())
                    ? 1
                    : 0);
    // The last column is constant until the new rows come.
    IntStream.range(0, 5000).forEach(i -> rows[i][39] = 0);
    try (var before = DenseMatrix.copyOfRows(Arrays.copyOf(rows, 5000));
        var after = DenseMatrix.copyOfRows(rows)) {
      LinearModel earlier = ElasticNet.binomial().fit(before, Arrays.copyOf(y, 5000), 1e-4);
      Convergence cold = ElasticNet.binomial().fit(after, y, 1e-4).convergence();
      Convergence warm = ElasticNet.binomial().warmStart(earlier).fit(after, y, 1e-4).convergence();
      assertEquals(cold.objective(), warm.objective(), Math.max(cold.gap(), warm.gap()));
      assertThat(2 * warm.iterations()).isLessThanOrEqualTo(cold.iterations());
    }
  }

  @Test
  void aLambdaOffTheGridIsFittedAndNotInterpolated() {
    RegularizationPath coarse = named("poisson").gridSize(4).fitPath(ROWS, Y.get("poisson"));
    assertArrayEquals(
        named("poisson").fit(ROWS, Y.get("poisson"), 0.0123).coefficients(),
        named("poisson").fit(ROWS, Response.of(Y.get("poisson")), 0.0123, coarse).coefficients(),
        1e-5);
  }

  @Test
  void forwardFoldsPredictEachStretchFromTheRowsBeforeIt() {
    double[] y = {1, 3, 5, 7, 12, 14};
    try (var x = DenseMatrix.copyOfRows(Arrays.copyOf(X, 6))) {
      Validation<LinearModel> cv =
          ElasticNet.gaussian()
              .lambdas(1e6)
              .keepHeldOut(true)
              .validate(x, Response.of(y), Folds.forward(2), Criterion.MEAN_SQUARED_ERROR);
      assertArrayEquals(new double[] {Double.NaN, Double.NaN, 2, 2, 4, 4}, cv.heldOut(0)[0], 1e-12);
      assertEquals((9 + 25 + 64 + 100) / 4.0, cv.scores().getFirst().mean(), 1e-10);
    }
  }

  @Test
  void aGridThatIsTooShortIsFlagged() {
    Folds folds = Folds.random(5, 1);
    assertThat(
            ElasticNet.gaussian()
                .gridRatio(0.5)
                .crossValidate(ROWS, REAL, folds)
                .isBestAtEndOfGrid())
        .isTrue();
    assertThat(
            ElasticNet.gaussian()
                .crossValidate(ROWS, Samples.normals(new Random(1), X.length), folds)
                .isBestAtEndOfGrid())
        .isFalse();
  }

  @Test
  void aClassOfOneRowDoesNotEndCrossValidation() {
    int[] classes = whole(MORE[0]);
    classes[7] = 4;
    Validation<MultiResponseModel> cv =
        MultinomialNet.ungrouped()
            .gridSize(10)
            .gridRatio(0.05)
            .crossValidate(ROWS, classes, Folds.stratified(5, 1));
    assertEquals(Status.CONVERGED, cv.status());
    assertThat(cv.scores()).allMatch(score -> Double.isFinite(score.mean()));
    assertEquals(1, Arrays.stream(cv.minimum().response(X[0])).sum(), 1e-12);
  }

  @Test
  void badSurvivalDataIsRefusedWithItsRow() {
    boolean[] events = {true, false, true};
    assertThatThrownBy(() -> Survival.of(new double[] {1, 2, Double.NaN}, events))
        .hasMessageContaining("y[2]");
    assertThatThrownBy(
            () -> Survival.of(new double[] {5, 6, 7}, events).start(new double[] {0, 6, 0}))
        .hasMessageContainingAll("y[1]", "start");
    assertThatThrownBy(() -> CoxNet.efron().fitPath(ROWS, Survival.of(EVEN, new boolean[X.length])))
        .hasMessageContaining("event");
  }
}
