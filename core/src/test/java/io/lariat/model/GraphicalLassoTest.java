package io.lariat.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.lariat.Samples;
import io.lariat.matrix.DenseMatrix;
import io.lariat.matrix.internal.linalg.Cholesky;
import io.lariat.matrix.internal.linalg.Squares;
import io.lariat.solver.Status;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class GraphicalLassoTest {
  static List<GraphicalLasso> methods() {
    return Samples.HAS_LAPACK
        ? List.of(GraphicalLasso.blockDescent(), GraphicalLasso.admm())
        : List.of(GraphicalLasso.blockDescent());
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
    double[][] s = Squares.shifted(1 / 8.0, Samples.gram(Samples.normals(new Random(1), 8, 20)), 0);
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
}
