package io.lariat.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.lariat.Samples;
import io.lariat.loss.Family;
import io.lariat.loss.Loss;
import io.lariat.loss.Response;
import io.lariat.matrix.DenseMatrix;
import io.lariat.matrix.Matrix;
import io.lariat.solver.Status;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class FamiliesTest {
  private static final double[] CLASSES = Samples.map(20, i -> i < 10 ? 0 : 1);

  @Test
  void separableClassesHaveAClosedFormUntilLambdaIsZero() {
    try (var x =
        DenseMatrix.copyOfColumns(new double[][] {Samples.map(20, i -> 2 * CLASSES[i] - 1)})) {
      for (double lambda : new double[] {0.4, 0.1, 1e-5}) {
        assertEquals(
            Math.log((1 - lambda) / lambda),
            ElasticNet.binomial().tolerance(1e-13).fit(x, CLASSES, lambda).coefficient(0),
            1e-4);
      }
      assertEquals(
          Status.NO_OPTIMUM, ElasticNet.binomial().fit(x, CLASSES, 0).convergence().status());
      assertEquals(
          Status.NO_OPTIMUM, ElasticNet.binomial().penaltyFactors(0).fitPath(x, CLASSES).status());
      assertEquals(2, ElasticNet.binomial().upper(2).fit(x, CLASSES, 0).coefficient(0));
    }
  }

  @Test
  void aHugeLambdaLeavesTheNullIntercept() {
    double[] y = Samples.map(100, i -> i < 90 ? 1 : 0);
    try (var x = DenseMatrix.copyOfRows(Samples.normals(new Random(1), 100, 3))) {
      LinearModel logistic = ElasticNet.binomial().fit(x, y, 1e6);
      assertEquals(Math.log(9), logistic.intercept(), 1e-9);
      assertEquals(0.9, logistic.response(new double[3]), 1e-9);
      assertEquals(0.9, logistic.response(x)[7], 1e-9);
      assertEquals(1, logistic.classify(new double[3]));
      assertThat(logistic.classify(x)).containsOnly(1);
      assertEquals(0.8, ElasticNet.squaredHinge().fit(x, y, 1e6).intercept(), 1e-9);
      assertEquals(
          Math.log(0.9) - 30,
          ElasticNet.poisson()
              .fit(x, Response.of(y).offset(Samples.map(100, _ -> 30)), 1e6)
              .intercept(),
          1e-9);
    }
  }

  @Property(tries = 64, seed = "7")
  void weightsRepeatRowsAndSparseEqualsDense(
      @ForAll Family family,
      @ForAll boolean weighted,
      @ForAll boolean intercept,
      @ForAll boolean standardize) {
    var random = new Random(3);
    double[][] rows =
        Stream.of(Samples.normals(random, 60, 4))
            .map(r -> new double[] {r[0], Math.max(r[1], 0), 5, 9 + r[2], r[3] > 1 ? 1 : 0})
            .toArray(double[][]::new);
    double[] y = Samples.response(random, family, rows);
    double[] w = Samples.map(60, i -> weighted ? (i + 1) % 4 : 1);
    int[] repeated =
        IntStream.range(0, 60)
            .flatMap(i -> IntStream.generate(() -> i).limit((long) w[i]))
            .toArray();
    ElasticNet model =
        ElasticNet.of(family).intercept(intercept).standardize(standardize).tolerance(1e-12);
    try (var copies =
            DenseMatrix.copyOfRows(
                IntStream.of(repeated).mapToObj(i -> rows[i]).toArray(double[][]::new));
        var dense = DenseMatrix.copyOfRows(rows);
        var sparse = Samples.sparse(rows)) {
      LinearModel expected =
          model.fit(copies, Samples.map(repeated.length, k -> y[repeated[k]]), 0.01);
      for (Matrix x : List.of(dense, sparse)) {
        LinearModel actual = model.fit(x, Response.of(y).weights(w), 0.01);
        assertArrayEquals(expected.coefficients(), actual.coefficients(), 1e-5);
        assertEquals(expected.intercept(), actual.intercept(), 1e-4);
        assertEquals(0, actual.coefficient(2));
      }
    }
  }

  @ParameterizedTest
  @EnumSource(Family.class)
  void oneSmallLambdaConvergesFromColdWithRarePositives(Family family) {
    try (var x = DenseMatrix.copyOfRows(Samples.normals(new Random(4), 150, 400))) {
      assertEquals(
          Status.CONVERGED,
          ElasticNet.of(family)
              .fit(x, Samples.map(150, i -> i < 3 ? 1 : 0), 1e-4)
              .convergence()
              .status());
    }
  }

  @Test
  void theNullHingeIsCertifiedOnManySortedRows() {
    double[] y = Samples.map(4601, i -> i < 1813 ? 1 : 0);
    try (var x = DenseMatrix.copyOfColumns(new double[][] {Samples.map(4601, Math::sin)})) {
      LinearModel model = ElasticNet.squaredHinge().fit(x, y, 10);
      assertEquals(Status.CONVERGED, model.convergence().status());
      assertEquals(2 * 1813 / 4601.0 - 1, model.intercept(), 1e-12);
    }
  }

  @Test
  void groupsMayBeZeroOrCollinear() {
    double[] column = Samples.map(20, i -> 2 * CLASSES[i] - 1);
    try (var x =
        DenseMatrix.copyOfColumns(
            new double[][] {column, new double[20], column, new double[20]})) {
      // The twins share their effect b, so the penalty is λ √2 ‖(b/2, b/2)‖ = λ b.
      ElasticNet model = ElasticNet.binomial().tolerance(1e-12);
      double half = Math.log(9) / 2;
      assertArrayEquals(
          new double[] {half, 0, half, 0},
          model.groups(5, -1, 5, -1).fit(x, CLASSES, 0.1).coefficients(),
          1e-5);
      assertEquals(
          half,
          model
              .groups(new int[] {5, -1, 5, -1}, new double[] {9, Math.sqrt(8)})
              .fit(x, CLASSES, 0.05)
              .coefficient(0),
          1e-5);
    }
  }

  @Test
  void aUsersLossIsFittedWithoutAGap() {
    Loss doubled =
        new Loss() {
          @Override
          public double value(double y, double eta) {
            return 2 * Family.BINOMIAL.value(y, eta) - 5;
          }

          @Override
          public double derivative(double y, double eta) {
            return 2 * Family.BINOMIAL.derivative(y, eta);
          }

          @Override
          public double curvature(double y, double eta) {
            return 2 * Family.BINOMIAL.curvature(y, eta);
          }
        };
    try (var x =
        DenseMatrix.copyOfColumns(new double[][] {Samples.map(20, i -> 2 * CLASSES[i] - 1)})) {
      LinearModel model = ElasticNet.of(doubled).fit(x, CLASSES, 0.2);
      assertEquals(Math.log(9), model.coefficient(0), 1e-4);
      assertEquals(Status.CONVERGED, model.convergence().status());
      assertThat(model.convergence().isCertified()).isFalse();
      assertThat(model.convergence().gradientMappingNorm()).isLessThan(1e-5);
    }
  }

  @Test
  void impossibleResponsesAreRefused() {
    try (var x = DenseMatrix.copyOfColumns(new double[][] {{1, 2}})) {
      assertThatThrownBy(() -> ElasticNet.binomial().fitPath(x, new double[] {1, 1}))
          .hasMessageContaining("two classes");
      assertThatThrownBy(
              () -> ElasticNet.squaredHinge().crossValidate(x, new double[2], Folds.random(2, 0)))
          .hasMessageContaining("two classes");
      assertThatThrownBy(() -> ElasticNet.binomial().fitPath(x, new double[] {1, -1}))
          .hasMessageContaining("y[1] is -1");
      assertThatThrownBy(() -> ElasticNet.poisson().fitPath(x, new double[] {1, -1}))
          .hasMessageContaining("negative");
      assertThatThrownBy(() -> ElasticNet.poisson().fitPath(x, new double[2]))
          .hasMessageContaining("every count is 0");
    }
  }

  @ParameterizedTest
  @CsvSource({"1, 1e-6, ITERATION_LIMIT", "200, 1e-30, STALLED"})
  void aFitThatEndsEarlySaysWhyAndItsGapStillHolds(int limit, double tolerance, Status status) {
    try (var x =
        DenseMatrix.copyOfColumns(new double[][] {Samples.map(20, i -> 2 * CLASSES[i] - 1)})) {
      LinearModel model =
          ElasticNet.binomial().maxIterations(limit).tolerance(tolerance).fit(x, CLASSES, 0.01);
      double b = model.coefficient(0);
      double objective =
          (Samples.loss(Family.BINOMIAL, 1, model.intercept() + b)
                      + Samples.loss(Family.BINOMIAL, 0, model.intercept() - b))
                  / 2
              + 0.01 * b;
      double optimum = -Math.log(0.99) + 0.01 * Math.log(99);
      assertEquals(status, model.convergence().status());
      assertThat(objective - optimum).isBetween(-1e-15, model.convergence().gap());
    }
  }
}
