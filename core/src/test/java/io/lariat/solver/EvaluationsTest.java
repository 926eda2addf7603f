package io.lariat.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.lariat.Samples;
import io.lariat.loss.LeastSquares;
import io.lariat.loss.SmoothFunction;
import io.lariat.matrix.LinearOperator;
import io.lariat.prox.L1Norm;
import io.lariat.prox.Operators;
import io.lariat.prox.ProximalOperator;
import io.lariat.prox.Spectral;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** First-order methods on a linear operator, and how often they call a user's code. */
class EvaluationsTest {
  private static final int P = 40;
  private static final double[] D = Samples.map(P, j -> Math.pow(0.93, j));
  private static final double[] Y = Samples.normals(new Random(1), P);
  private static final L1Norm PENALTY = new L1Norm(0.001);
  private static final double[] BEST =
      Samples.map(
          P,
          j -> Math.signum(Y[j]) * Math.max(D[j] * Math.abs(Y[j]) - 0.001 * P, 0) / (D[j] * D[j]));

  private final SmoothFunction f = LeastSquares.of(LinearOperator.diagonal(D), Y);
  private int calls;

  @Test
  void everyMethodWorksThroughAnOperator() {
    assertEquals(1.0 / P, f.lipschitz(), 1e-15);
    for (Method<?> method :
        List.of(ProximalGradient.ista(), ProximalGradient.fista(), CoordinateDescent.cyclic())) {
      assertArrayEquals(BEST, method.minimize(f, PENALTY).x(), 1e-5);
    }
    double optimum = f.value(BEST) + PENALTY.value(BEST);
    for (Method<?> method :
        List.of(
            Subgradient.of(Rate.constant(20)).maxIterations(5000),
            StochasticGradient.sgd(Rate.constant(5), 0).batchSize(10).maxIterations(5000))) {
      assertEquals(optimum, method.minimize(f, PENALTY).convergence().objective(), 0.01);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1.0 / P, Double.POSITIVE_INFINITY})
  void fistaEvaluatesAUsersFunctionAboutOnceAnIteration(double lipschitz) {
    var counted =
        new SmoothFunction() {
          @Override
          public int dimension() {
            return P;
          }

          @Override
          public double valueAndGradient(double[] x, double[] gradient) {
            calls++;
            return f.valueAndGradient(x, gradient);
          }

          @Override
          public double lipschitz() {
            return lipschitz;
          }
        };
    Solution solution = ProximalGradient.fista().minimize(counted, PENALTY);
    assertArrayEquals(BEST, solution.x(), 1e-5);
    assertEquals(
        f.value(solution.x()) + PENALTY.value(solution.x()),
        solution.convergence().objective(),
        1e-15);
    assertThat((double) calls / solution.convergence().iterations()).isLessThan(1.3);
  }

  @Test
  void aSpectralOperatorDecomposesOnceAnIteration() {
    var counted =
        new ProximalOperator() {
          @Override
          public double value(double[] x) {
            calls++;
            return PENALTY.value(x);
          }

          @Override
          public void prox(double[] x, double step, double[] out) {
            proxAndValue(x, step, out);
          }

          @Override
          public double proxAndValue(double[] x, double step, double[] out) {
            calls++;
            return PENALTY.proxAndValue(x, step, out);
          }
        };
    ProximalOperator nuclear = Operators.scale(Spectral.ofSingularValues(counted, 8, 5), 2);
    ProximalGradient.fista()
        .stop(Stop.objective(0))
        .maxIterations(100)
        .traced()
        .minimize(f, nuclear);
    assertThat(calls).isBetween(100, 105);
  }

  @Test
  void aListenerSeesEachIterate() {
    var objectives = new ArrayList<Double>();
    Solution solution =
        ProximalGradient.fista()
            .traced()
            .listener((k, _, x) -> objectives.add(f.value(x) + PENALTY.value(x)) && k < 25)
            .minimize(f, PENALTY);
    assertArrayEquals(solution.trace(), Samples.map(26, objectives::get), 1e-15);
  }
}
