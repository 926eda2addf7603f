package io.lariat.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.lariat.Samples;
import io.lariat.matrix.DenseMatrix;
import io.lariat.matrix.internal.linalg.Cholesky;
import io.lariat.matrix.internal.linalg.SquareMatrices;
import io.lariat.solver.Convergence;
import io.lariat.solver.Status;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class GraphicalLassoTest {
  static List<GraphicalLasso> methods() {
    return List.of(GraphicalLasso.blockDescent(), GraphicalLasso.admm());
  }

  private static double[] flat(PrecisionMatrix theta) {
    return Stream.of(theta.toArray()).flatMapToDouble(Arrays::stream).toArray();
  }

  @ParameterizedTest
  @MethodSource("methods")
  void twoVariablesHaveAClosedForm(GraphicalLasso method) {
    GraphicalLasso tight = method.tolerance(1e-12);
    double[][] s = {{6, 2}, {2, 1}};
    assertArrayEquals(
        new double[] {1 / 2.39, -1.9 / 2.39, -1.9 / 2.39, 6 / 2.39}, flat(tight.fit(s, 0.1)), 1e-5);
    assertArrayEquals(
        new double[] {1 / 9.0, 0, 0, 1 / 4.0}, flat(tight.penalizeDiagonal(true).fit(s, 3)), 1e-15);
    // Indefinite, but within λ of a definite matrix.
    assertEquals(-0.9 / 0.19, tight.fit(new double[][] {{1, 1.2}, {1.2, 1}}, 0.3).get(0, 1), 1e-4);
  }

  @ParameterizedTest
  @MethodSource("methods")
  void aSingularCovarianceMeetsTheOptimalityConditions(GraphicalLasso method) {
    double[][] s =
        SquareMatrices.shifted(1 / 8.0, Samples.gram(Samples.normals(new Random(1), 8, 20)), 0);
    for (PrecisionMatrix theta : method.tolerance(1e-11).fitPath(s, 0.02, 0.6, 0.2)) {
      assertEquals(Status.CONVERGED, theta.convergence().status());
      assertThat(theta.toArray()).isDeepEqualTo(Samples.transpose(theta.toArray()));
      assertThat(theta.edges().size()).isBetween(1, 189);
      Cholesky factor = Cholesky.of(theta.toArray());
      for (int i = 0; i < 20; i++) {
        double[] w = new double[20];
        w[i] = 1;
        factor.solve(w);
        for (int j = 0; j < 20; j++) {
          assertEquals(
              i == j ? 0 : theta.lambda() * Math.signum(theta.get(i, j)),
              w[j] - s[i][j],
              1e-4 + (theta.get(i, j) == 0 ? theta.lambda() : 0));
        }
      }
    }
  }

  @Test
  void anIndefiniteCovarianceIsSolvedWhenItCanBe() {
    // Shrinking in proportion leaves this indefinite: the 0 must grow.
    double[][] s = {{1, 1.1, 0.75}, {1.1, 1, 0.0}, {0.75, 0.0, 1}};
    assertEquals(
        Status.CONVERGED, GraphicalLasso.blockDescent().fit(s, 0.2).convergence().status());
  }

  @Test
  void dataAreReducedToTheirCorrelationOrCovariance() {
    try (var x = DenseMatrix.copyOfColumns(new double[][] {{2, -2, 2, -2}, {7, -1, 1, -7}})) {
      GraphicalLasso method = GraphicalLasso.blockDescent().tolerance(1e-12);
      assertEquals(0.7, method.fit(x, 0.1).edges().getFirst().partialCorrelation(), 1e-6);
      assertEquals(-7 / 51.0, method.standardize(false).fit(x, 1).get(0, 1), 1e-6);
    }
  }

  @ParameterizedTest
  @MethodSource("methods")
  void aProblemWithNoSolutionIsRefused(GraphicalLasso method) {
    assertThatThrownBy(() -> method.fit(new double[][] {{96, 12}, {12, -61}}, 0.1))
        .hasMessageContaining("no solution");
    assertThatThrownBy(() -> method.fit(new double[][] {{1, 2}, {2, 1}}, 0.1))
        .hasMessageContaining("no solution");
    assertThatThrownBy(() -> method.fit(new double[][] {{1, 1}, {1, 1}}, 0))
        .hasMessageContaining("no solution");
    assertThatThrownBy(() -> method.fit(new double[][] {{1, 0.5}, {0, 1}}, 0.1))
        .hasMessageContaining("not symmetric");
  }

  /** With all correlations 1, W has 1 − λ off its diagonal, and the optimum is p + log det W. */
  @ParameterizedTest
  @CsvSource({"2, 1e-7", "2, 1e-9", "5, 1e-6", "12, 1e-4"})
  void theObjectiveAndGapOfTwinVariablesAreTrue(int p, double lambda) {
    double[][] s = new double[p][];
    Arrays.setAll(s, _ -> Samples.map(p, _ -> 1));
    double optimum = p + (p - 1) * Math.log(lambda) + Math.log(p - (p - 1) * lambda);
    Convergence result = GraphicalLasso.blockDescent().tolerance(1e-5).fit(s, lambda).convergence();
    assertEquals(Status.CONVERGED, result.status());
    assertEquals(optimum, result.objective(), result.gap());
  }

  @Property(tries = 30, seed = "15", shrinking = ShrinkingMode.OFF)
  void aSingularCovarianceIsSolvedAtASmallLambda(@ForAll long seed) {
    var random = new Random(seed);
    int n = 2 + random.nextInt(6);
    double[][] s =
        SquareMatrices.shifted(
            1.0 / n, Samples.gram(Samples.normals(random, n, n + 1 + random.nextInt(8))), 0);
    double lambda = Math.pow(10, -4 - random.nextInt(4));
    PrecisionMatrix theta = GraphicalLasso.blockDescent().fit(s, lambda);
    assertEquals(Status.CONVERGED, theta.convergence().status());
    // At the optimum, scaling Θ gains nothing, so the terms that are linear in it sum to p.
    double linear = 0;
    for (int i = 0; i < s.length; i++) {
      for (int j = 0; j < s.length; j++) {
        linear += s[i][j] * theta.get(i, j) + (i == j ? 0 : lambda * Math.abs(theta.get(i, j)));
      }
    }
    assertEquals(s.length, linear, 0.02);
  }

  @ParameterizedTest
  @MethodSource("methods")
  void variablesOfVeryDifferentScalesKeepTheirClosedForm(GraphicalLasso method) {
    // Θ is the inverse of S with its one covariance moved λ towards 0.
    PrecisionMatrix theta =
        method.tolerance(1e-12).fit(new double[][] {{1e10, 600}, {600, 1e-4}}, 100);
    assertEquals(Status.CONVERGED, theta.convergence().status());
    assertEquals(1, theta.get(0, 0) / (1e-4 / 75e4), 1e-5);
    assertEquals(1, theta.get(0, 1) / (-500 / 75e4), 1e-5);
    double[][] x = Samples.normals(new Random(3), 40, 9);
    for (double[] row : x) {
      Arrays.setAll(row, j -> row[j] * Math.pow(10, j - 4));
    }
    assertEquals(
        Status.CONVERGED,
        method.fit(SquareMatrices.shifted(0.025, Samples.gram(x), 0), 0.05).convergence().status());
  }

  @ParameterizedTest
  @MethodSource("methods")
  void anInterruptedPathSolvesNoMoreValues(GraphicalLasso method) {
    double[][] s = Samples.gram(Samples.normals(new Random(1), 30, 20));
    Thread.currentThread().interrupt();
    List<PrecisionMatrix> path = method.fitPath(s, 0.5, 0.2, 0.1);
    assertTrue(Thread.interrupted());
    assertThat(path).extracting(PrecisionMatrix::lambda).containsExactly(0.5, 0.2, 0.1);
    assertThat(path)
        .extracting(theta -> theta.convergence().status())
        .containsOnly(Status.CANCELLED);
    // The first may be abandoned before it ends its one iteration.
    assertThat(path.getFirst().convergence().iterations()).isLessThanOrEqualTo(1);
    assertThat(path.subList(1, 3)).allMatch(theta -> theta.convergence().iterations() == 0);
  }
}
