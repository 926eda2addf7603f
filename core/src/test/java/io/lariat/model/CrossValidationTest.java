package io.lariat.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.lariat.Samples;
import io.lariat.loss.Family;
import io.lariat.loss.Response;
import io.lariat.matrix.DenseMatrix;
import io.lariat.solver.Status;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class CrossValidationTest {
  @ParameterizedTest
  @CsvSource({
    "GAUSSIAN, DEVIANCE",
    "GAUSSIAN, ABSOLUTE_ERROR",
    "POISSON, DEVIANCE",
    "BINOMIAL, DEVIANCE",
    "BINOMIAL, AUC",
    "SQUARED_HINGE, MISCLASSIFICATION"
  })
  void equalsFittingEachFoldByHand(Family family, Measure measure) {
    var random = new Random(8);
    double[][] rows = Samples.normals(random, 61, 5);
    // This column is constant once fold 0 is held out, so subtracting summaries would cancel.
    IntStream.range(0, 61).forEach(i -> rows[i][4] = i % 3 == 0 ? rows[i][4] : 0.1);
    double[] y = Samples.response(random, family, rows);
    double[] w = Samples.map(61, i -> 1 + i % 2);
    ElasticNet model = ElasticNet.of(family).alpha(0.7).tolerance(1e-12);
    double[] errors = new double[3];
    double[] shares = new double[3];
    for (int fold = 0; fold < 3; fold++) {
      int k = fold;
      int[] train = IntStream.range(0, 61).filter(i -> i % 3 != k).toArray();
      int[] held = IntStream.range(0, 61).filter(i -> i % 3 == k).toArray();
      try (var x =
          DenseMatrix.copyOfRows(
              IntStream.of(train).mapToObj(i -> rows[i]).toArray(double[][]::new))) {
        LinearModel fit = model.fit(x, Response.of(pick(y, train)).weights(pick(w, train)), 0.03);
        errors[k] =
            score(
                family,
                measure,
                pick(y, held),
                pick(w, held),
                IntStream.of(held).mapToDouble(i -> fit.link(rows[i])).toArray());
        shares[k] = Arrays.stream(pick(w, held)).sum() / Arrays.stream(w).sum();
      }
    }
    double mean = Samples.dot(shares, errors);
    try (var x = DenseMatrix.copyOfRows(rows)) {
      CrossValidation cv =
          model
              .lambdas(0.03)
              .measure(measure)
              .crossValidate(
                  x,
                  Response.of(y).weights(w),
                  Folds.given(IntStream.range(0, 61).map(i -> i % 3).toArray()));
      assertEquals(mean, cv.scores().getFirst().mean(), 1e-6);
      assertEquals(
          Math.sqrt(Samples.dot(shares, Samples.map(3, k -> Math.pow(errors[k] - mean, 2))) / 2),
          cv.scores().getFirst().standardError(),
          1e-6);
    }
  }

  private static double[] pick(double[] values, int[] rows) {
    return Samples.map(rows.length, k -> values[rows[k]]);
  }

  private static double score(
      Family family, Measure measure, double[] y, double[] w, double[] eta) {
    int n = y.length;
    if (measure == Measure.AUC) {
      double[] pairs = Samples.map(n * n, k -> w[k / n] * y[k / n] * w[k % n] * (1 - y[k % n]));
      return Samples.dot(
              pairs, Samples.map(n * n, k -> (Math.signum(eta[k / n] - eta[k % n]) + 1) / 2))
          / Arrays.stream(pairs).sum();
    }
    return Samples.dot(
            w,
            Samples.map(
                n,
                i ->
                    switch (measure) {
                      case DEVIANCE -> 2 * Samples.loss(family, y[i], eta[i]);
                      case ABSOLUTE_ERROR -> Math.abs(y[i] - eta[i]);
                      default -> (eta[i] > 0) == (y[i] == 1) ? 0 : 1;
                    }))
        / Arrays.stream(w).sum();
  }

  /**
   * At so large a λ each training set predicts its own share of positives, which gives the scores.
   */
  @ParameterizedTest
  @EnumSource(Measure.class)
  void aRareClassDoesNotEndTheRun(Measure measure) {
    try (var x = DenseMatrix.copyOfRows(Samples.normals(new Random(9), 60, 3))) {
      CrossValidation cv =
          ElasticNet.binomial()
              .lambdas(10, 0.01)
              .measure(measure)
              .crossValidate(x, Samples.map(60, i -> i < 1 ? 1 : 0), Folds.stratified(10, 1));
      // Nine folds train on 1 positive in 54. The tenth trains on none, and holds it out among 6.
      double expected =
          switch (measure) {
            case DEVIANCE ->
                -2 * (54 * Math.log(53 / 54.0) + 5 * Math.log1p(-1e-5) + Math.log(1e-5)) / 60;
            case ABSOLUTE_ERROR -> 2 / 60.0;
            case MISCLASSIFICATION -> 1 / 60.0;
            case AUC -> 0.5;
          };
      assertEquals(Status.CONVERGED, cv.status());
      assertEquals(expected, cv.scores().getFirst().mean(), 1e-9);
    }
  }

  @Test
  void aResponseThatIsConstantInOneTrainingSetIsScored() {
    try (var x = DenseMatrix.copyOfColumns(new double[][] {{1, 2, 3, 4}})) {
      CrossValidation cv =
          ElasticNet.gaussian()
              .lambdas(100)
              .crossValidate(x, new double[] {1, 1, 2, 4}, Folds.given(0, 0, 1, 1));
      assertEquals((4 + 5) / 2.0, cv.scores().getFirst().mean(), 1e-12);
    }
  }

  @Test
  void stratifiedFoldsShareEachClassEvenly() {
    List<int[]> folds =
        Folds.stratified(5, 3)
            .divide(Samples.map(50, i -> i < 10 ? 1 : 0), Samples.map(50, _ -> 1), false)
            .parts();
    assertThat(folds)
        .hasSize(5)
        .allMatch(fold -> fold.length == 10 && IntStream.of(fold).filter(i -> i < 10).count() == 2);
  }

  @Test
  void choicesFavourTheLargestLambda() {
    var random = new Random(1);
    double[][] rows = Samples.normals(random, 40, 3);
    try (var x = DenseMatrix.copyOfRows(rows)) {
      List<CrossValidation> all =
          ElasticNet.gaussian()
              .gridSize(4)
              .crossValidate(
                  x,
                  Response.of(Samples.response(random, Family.GAUSSIAN, rows)),
                  Folds.random(4, 1),
                  0.2,
                  1);
      assertThat(all).extracting(CrossValidation::alpha).containsExactly(0.2, 1.0);
      List<CrossValidation.Score> scores =
          DoubleStream.of(0.5, 0.25, 0.125, 0.125)
              .mapToObj(mean -> new CrossValidation.Score(mean, 0.125))
              .toList();
      var low =
          new CrossValidation(all.getFirst().path(), 1, Measure.DEVIANCE, scores, Status.CONVERGED);
      assertEquals(2, low.minimumIndex());
      assertEquals(1, low.oneStandardErrorIndex());
      assertEquals(
          0,
          new CrossValidation(low.path(), 1, Measure.AUC, scores, Status.CONVERGED).minimumIndex());
      assertEquals(low, CrossValidation.best(List.of(all.getFirst(), low, all.getLast())));
    }
  }
}
