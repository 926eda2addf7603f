package io.lariat.loss;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.lariat.Samples;
import io.lariat.matrix.DenseMatrix;
import io.lariat.matrix.Matrix;
import io.lariat.prox.L1Norm;
import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SmoothFunctionsTest {
  private static void assertGradient(SmoothFunction f, double[] x) {
    double[] gradient = new double[x.length];
    assertEquals(f.value(x), f.valueAndGradient(x, gradient), 1e-13);
    IntFunction<DoubleUnaryOperator> along =
        j -> h -> f.value(Samples.map(x.length, k -> x[k] + (k == j ? h : 0)));
    assertArrayEquals(
        Samples.map(
            x.length,
            j -> (along.apply(j).applyAsDouble(1e-6) - along.apply(j).applyAsDouble(-1e-6)) / 2e-6),
        gradient,
        1e-6);
    double[] paired = new double[x.length];
    double[] zero = new double[x.length];
    assertEquals(f.value(zero), f.valueAndGradient(zero, x, paired), 1e-13);
    assertArrayEquals(gradient, paired, 1e-13);
  }

  @Property(tries = 40, seed = "4")
  void rowLossesMatchTheirDefinitions(
      @ForAll Family family, @ForAll boolean sparse, @ForAll long seed) {
    var random = new Random(seed);
    int n = random.nextInt(4) == 0 ? 20_011 : 3 + random.nextInt(40);
    double[][] rows = Samples.normals(random, n, 5);
    double[] y = Samples.response(random, family, rows);
    double[] w = Samples.map(n, i -> i % 3);
    double[] offset = Samples.map(n, _ -> random.nextDouble());
    double[] beta = Samples.map(6, _ -> random.nextGaussian() / 4);
    try (Matrix x = sparse ? Samples.sparse(rows) : DenseMatrix.copyOfRows(rows)) {
      SmoothFunction f =
          EmpiricalLoss.of(family, x, Response.of(y).weights(w).offset(offset))
              .withIntercept()
              .threads(2);
      double[] losses =
          Samples.map(
              n, i -> Samples.loss(family, y[i], Samples.dot(rows[i], beta) + beta[5] + offset[i]));
      assertEquals(Samples.dot(w, losses) / Arrays.stream(w).sum(), f.value(beta), 1e-12);
      assertGradient(f, beta);
    }
  }

  @Test
  void aUsersLossIsSummedAtThePredictions() {
    Loss cubic =
        new Loss() {
          @Override
          public double value(double y, double eta) {
            return Math.pow(Math.abs(eta - y), 3);
          }

          @Override
          public double derivative(double y, double eta) {
            return 3 * (eta - y) * Math.abs(eta - y);
          }

          @Override
          public double curvature(double y, double eta) {
            return 6 * Math.abs(eta - y);
          }
        };
    try (var x = DenseMatrix.copyOfRows(new double[][] {{1}, {2}})) {
      double[] gradient = new double[1];
      SmoothFunction f = EmpiricalLoss.of(cubic, x, new double[] {0, 1});
      assertEquals((8 + 27) / 2.0, f.valueAndGradient(new double[] {2}, gradient), 1e-12);
      assertEquals((12 + 2 * 27) / 2.0, gradient[0], 1e-12);
    }
  }

  @Test
  void aMatrixTooLargeForTheCacheHasTheSameGradient() {
    var random = new Random(1);
    double[][] rows = Samples.normals(random, 30_011, 70);
    double[] y = Samples.normals(random, rows.length);
    double[] beta = Samples.map(70, j -> j % 3);
    double[] residuals = Samples.map(y.length, i -> (Samples.dot(rows[i], beta) - y[i]) / y.length);
    double[] gradient = new double[70];
    try (var x = DenseMatrix.copyOfRows(rows)) {
      LeastSquares.of(x, y).valueAndGradient(beta, gradient);
    }
    assertArrayEquals(Samples.times(Samples.transpose(rows), residuals), gradient, 1e-11);
  }

  @ParameterizedTest
  @EnumSource(Family.class)
  void familiesHaveTheirOwnDerivatives(Family family) {
    for (double eta : new double[] {-2, 0.3, 2}) {
      assertEquals(Samples.loss(family, 1, eta), family.value(1, eta), 1e-14);
      assertEquals(
          (family.value(1, eta + 1e-6) - family.value(1, eta - 1e-6)) / 2e-6,
          family.derivative(1, eta),
          1e-7);
      assertEquals(
          (family.derivative(1, eta + 1e-6) - family.derivative(1, eta - 1e-6)) / 2e-6,
          family.curvature(1, eta),
          1e-7);
    }
  }

  @Test
  void theEnvelopeOfTheAbsoluteValueIsHubers() {
    var huber = new MoreauEnvelope(new L1Norm(1), 0.5, 2);
    assertEquals(0.2 * 0.2 + (3 - 0.25), huber.value(new double[] {0.2, -3}), 1e-14);
    assertGradient(huber, new double[] {0.2, -3});
  }

  @Test
  void lipschitzEstimatesLieJustAboveTheTruth() {
    // The second difference matrix has crowded eigenvalues, the largest being 2 + 2 cos(π / (n +
    // 1)).
    double[][] p =
        IntStream.range(0, 200)
            .mapToObj(i -> Samples.map(200, j -> i == j ? 2 : Math.abs(i - j) == 1 ? -1 : 0))
            .toArray(double[][]::new);
    var f = new Quadratic(p, Samples.map(200, j -> j / 200.0), 1);
    assertThat(f.lipschitz() / (2 + 2 * Math.cos(Math.PI / 201))).isBetween(1.0, 1.06);
    assertGradient(f, Samples.map(200, Math::sin));
    try (var x = DenseMatrix.copyOfRows(new double[][] {{4, 0}, {0, 2}})) {
      assertThat(EmpiricalLoss.of(Family.BINOMIAL, x, new double[2]).lipschitz())
          .isBetween(2.0, 2.12);
    }
  }
}
