package io.lariat.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.lariat.Samples;
import io.lariat.loss.Family;
import io.lariat.loss.LeastSquares;
import io.lariat.loss.Response;
import io.lariat.matrix.DenseMatrix;
import io.lariat.matrix.Matrix;
import io.lariat.solver.Status;
import java.util.Arrays;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GaussianTest {
  private static final double[] SIGNS = {1, -1, 1, -1, 1, -1};
  private static final double[] Y = {7, 1, 6, 2, 5, 3};

  /** Dense data go through a summary, and sparse data through the rows. */
  private static void onBothRoutes(double[][] columns, Consumer<Matrix> check) {
    try (Matrix dense = DenseMatrix.copyOfColumns(columns);
        Matrix sparse = Samples.sparse(Samples.transpose(columns))) {
      check.accept(dense);
      check.accept(sparse);
    }
  }

  @ParameterizedTest
  @CsvSource({"0, 1", "1e9, 1", "0, 1e-13", "0, 1e100"})
  void oneColumnIsSoftThresholded(double mean, double scale) {
    onBothRoutes(
        new double[][] {Samples.map(6, i -> mean + scale * SIGNS[i])},
        x -> {
          for (double lambda : new double[] {0, 0.5, 2, 3}) {
            LinearModel model = ElasticNet.gaussian().tolerance(1e-11).fit(x, Y, lambda);
            assertEquals(Math.max(2 - lambda, 0), model.coefficient(0) * scale, 1e-9);
            assertEquals(lambda < 2 ? 1 : 0, model.support().length);
            assertEquals(4, model.link(new double[] {mean}), 1e-6);
            assertEquals(Status.CONVERGED, model.convergence().status());
          }
          assertEquals(
              1,
              ElasticNet.gaussian().alpha(0).scaleResponse(false).fit(x, Y, 1).coefficient(0)
                  * scale,
              1e-3);
        });
  }

  @Test
  void constantDuplicateAndExcludedColumnsAreHarmless() {
    onBothRoutes(
        new double[][] {SIGNS, Samples.map(6, _ -> 0.1), SIGNS, new double[6], Y},
        x -> {
          for (LinearModel model :
              ElasticNet.gaussian()
                  .penaltyFactors(1, 1, 1, 1, Double.POSITIVE_INFINITY)
                  .lambdas(0, 0.5)
                  .fitPath(x, Y)
                  .models()) {
            assertEquals(2 - model.lambda(), model.coefficient(0) + model.coefficient(2), 1e-6);
            assertThat(model.support()).doesNotContain(1, 3, 4);
            assertEquals(Status.CONVERGED, model.convergence().status());
          }
        });
  }

  @Test
  void aConstantResponseGivesItsValue() {
    onBothRoutes(
        new double[][] {SIGNS, Y},
        x -> {
          RegularizationPath path =
              ElasticNet.gaussian().alpha(0.5).fitPath(x, Samples.map(6, _ -> 0.1));
          assertEquals(Status.CONVERGED, path.status());
          assertThat(path.models())
              .hasSize(100)
              .allMatch(model -> model.intercept() == 0.1 && model.support().length == 0);
        });
  }

  @Test
  void theDefaultGridStartsWhereTheFirstFeatureEnters() {
    onBothRoutes(
        new double[][] {SIGNS},
        x -> {
          RegularizationPath path = ElasticNet.gaussian().alpha(0.5).fitPath(x, Y);
          assertArrayEquals(
              Samples.map(100, k -> 4 * Math.pow(1e-4, k / 99.0)), path.lambdas(), 1e-13);
          assertThat(path.models().getFirst().support()).isEmpty();
        });
  }

  @ParameterizedTest
  @CsvSource({"3000, 70, 1", "60, 1500, 1", "60, 1500, 0.3", "25, 1700, 0"})
  void pathsMeetTheOptimalityConditions(int n, int p, double alpha) {
    var random = new Random(p);
    double[][] rows = Samples.normals(random, n, p);
    double[] y = Samples.response(random, Family.GAUSSIAN, rows);
    double[][] columns = Samples.transpose(rows);
    try (var x = DenseMatrix.copyOfRows(rows)) {
      for (LinearModel model :
          ElasticNet.gaussian()
              .alpha(alpha)
              .standardize(false)
              .scaleResponse(false)
              .tolerance(1e-12)
              .gridSize(40)
              .fitPath(x, y)
              .models()) {
        double[] beta = model.coefficients();
        double[] residual = Samples.map(n, i -> (y[i] - model.link(rows[i])) / n);
        for (int j = 0; j < p; j++) {
          double pull = Samples.dot(columns[j], residual) / model.lambda() - (1 - alpha) * beta[j];
          assertEquals(alpha * Math.signum(beta[j]), pull, 1e-5 + (beta[j] == 0 ? alpha : 0));
        }
      }
    }
  }

  @Test
  void mergedBatchesEqualAllTheRows() {
    var random = new Random(2);
    double[][] rows =
        Stream.of(Samples.normals(random, 90, 4))
            .map(r -> new double[] {r[0], 1e9 + r[1], 7, (float) r[3]})
            .toArray(double[][]::new);
    double[] y = Samples.response(random, Family.GAUSSIAN, rows);
    int[] cuts = {0, 1, 40, 90};
    GaussianSummary summary =
        IntStream.range(0, 3)
            .mapToObj(
                k -> {
                  try (var batch =
                      DenseMatrix.copyOfRows(Arrays.copyOfRange(rows, cuts[k], cuts[k + 1]))) {
                    return GaussianSummary.of(batch, Arrays.copyOfRange(y, cuts[k], cuts[k + 1]));
                  }
                })
            .reduce(GaussianSummary::merge)
            .orElseThrow();
    try (var x = Samples.sparse(rows)) {
      ElasticNet model = ElasticNet.gaussian().lambdas(0.01).tolerance(1e-12);
      assertArrayEquals(
          model.fit(x, y, 0.01).coefficients(),
          model.fitPath(summary).models().getFirst().coefficients(),
          1e-9);
      assertEquals(90, summary.rows());
    }
  }

  @Test
  void badInputNamesItsCause() {
    ElasticNet model = ElasticNet.gaussian();
    for (double bad : new double[] {Double.NaN, Double.POSITIVE_INFINITY}) {
      try (var x = DenseMatrix.copyOfColumns(new double[][] {SIGNS, {1, 2, 3, 4, bad, 6}})) {
        assertThatThrownBy(() -> model.fitPath(x, Y)).hasMessageContaining("row 4, column 1");
        assertThatThrownBy(() -> ElasticNet.poisson().fitPath(x, Y))
            .hasMessageContaining("row 4, column 1");
        assertThatThrownBy(() -> LeastSquares.of(x, Y)).hasMessageContaining("row 4, column 1");
      }
      assertThatThrownBy(() -> Response.of(new double[] {1, bad})).hasMessageContaining("y[1]");
    }
    onBothRoutes(
        new double[][] {SIGNS},
        x -> {
          assertThatThrownBy(() -> model.fitPath(x, new double[5]))
              .hasMessageContaining("y has 5 values, not 6");
          assertThatThrownBy(() -> model.fitPath(x, Response.of(Y).weights(SIGNS)))
              .hasMessageContaining("weights[1]");
          assertThatThrownBy(() -> model.fitPath(x, Response.of(Y).weights(new double[6])))
              .hasMessageContaining("weights are 0");
          assertThatThrownBy(() -> model.penaltyFactors(1, 2).fitPath(x, Y))
              .hasMessageContaining("penalty factors has 2");
          x.close();
          assertThatThrownBy(() -> model.fitPath(x, Y))
              .isInstanceOf(IllegalStateException.class)
              .hasMessageContaining("closed");
        });
    onBothRoutes(
        new double[][] {Samples.map(6, i -> 1e-200 * i)},
        x -> assertThatThrownBy(() -> model.fitPath(x, Y)).hasMessageContaining("rescale"));
    assertThatThrownBy(() -> model.lambdas(-1)).hasMessageContaining("lambda");
    assertThatThrownBy(() -> model.alpha(1.5)).hasMessageContaining("alpha");
  }

  @Test
  void aSummaryTooLargeForMemoryIsRefusedWithItsSize() {
    try (var x = DenseMatrix.zeros(1, 1_000_000, DenseMatrix.Precision.FLOAT32)) {
      assertThatThrownBy(() -> GaussianSummary.of(x, new double[1]))
          .hasMessageContaining("8,000,016 MB");
    }
  }

  @Test
  void aCancelledPathSaysWhichValuesWereSolved() {
    onBothRoutes(
        new double[][] {SIGNS},
        x -> {
          RegularizationPath path =
              ElasticNet.gaussian().progress((done, _) -> done < 10).fitPath(x, Y);
          assertEquals(Status.CANCELLED, path.status());
          assertEquals(
              10,
              path.models().stream().filter(model -> model.convergence().isCertified()).count());
        });
  }
}
