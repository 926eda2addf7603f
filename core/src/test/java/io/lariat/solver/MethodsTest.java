package io.lariat.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.lariat.Samples;
import io.lariat.loss.EmpiricalLoss;
import io.lariat.loss.Family;
import io.lariat.loss.Quadratic;
import io.lariat.loss.SmoothFunction;
import io.lariat.matrix.DenseMatrix;
import io.lariat.prox.Box;
import io.lariat.prox.ElasticNetPenalty;
import io.lariat.prox.L1Norm;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class MethodsTest {
  // A diagonal quadratic, whose lasso solution is known in closed form.
  private static final int P = 20;
  private static final double[] D = Samples.map(P, j -> Math.pow(0.7, j));
  private static final double[] Q = Samples.map(P, j -> D[j] * (j % 5 - 2));
  private static final L1Norm PENALTY = new L1Norm(0.002);
  private static final double[] BEST =
      Samples.map(P, j -> Math.signum(Q[j]) * Math.max(Math.abs(Q[j]) - 0.002, 0) / D[j]);
  private final SmoothFunction f =
      new Quadratic(
          IntStream.range(0, P)
              .mapToObj(i -> Samples.map(P, j -> i == j ? D[j] : 0))
              .toArray(double[][]::new),
          Q,
          0);
  private final double optimum = f.value(BEST) + PENALTY.value(BEST);

  static Stream<Method<?>> methods() {
    Stream<Method<?>> proximal =
        Stream.of(
                ProximalGradient.ista(),
                ProximalGradient.heavyBall(0.5),
                ProximalGradient.fista(),
                ProximalGradient.nesterov())
            .flatMap(
                m ->
                    Stream.of(
                        m,
                        m.step(Step.backtracking(10)),
                        m.restart(ProximalGradient.Restart.GRADIENT),
                        m.restart(ProximalGradient.Restart.OBJECTIVE)));
    return Stream.concat(proximal, Stream.of(CoordinateDescent.cyclic()));
  }

  @ParameterizedTest
  @MethodSource("methods")
  void findsTheClosedForm(Method<?> method) {
    for (Stop stop : List.of(Stop.step(1e-8), Stop.kkt(1e-8))) {
      Solution solution = method.stop(stop).minimize(f, PENALTY);
      assertEquals(Status.CONVERGED, solution.convergence().status());
      assertArrayEquals(BEST, solution.x(), 1e-4);
    }
  }

  @ParameterizedTest
  @MethodSource("methods")
  void leavesTheInterceptUnpenalised(Method<?> method) {
    try (var x = DenseMatrix.copyOfColumns(new double[][] {{1, -1, 1, -1}})) {
      SmoothFunction counts =
          EmpiricalLoss.of(Family.POISSON, x, new double[] {1, 2, 3, 6}).withIntercept();
      Solution solution = method.stop(Stop.gap(1e-10)).minimize(counts, new L1Norm(5));
      assertEquals(Status.CONVERGED, solution.convergence().status());
      assertArrayEquals(new double[] {0, Math.log(3)}, solution.x(), 1e-4);
    }
  }

  @Test
  void istaAndFistaStayUnderTheirBounds() {
    double distance = Samples.dot(BEST, BEST);
    double[] ista =
        ProximalGradient.ista().step(Step.fixed(1)).traced().minimize(f, PENALTY).trace();
    double[] fista =
        ProximalGradient.fista().step(Step.fixed(1)).traced().minimize(f, PENALTY).trace();
    assertThat(fista.length).isGreaterThan(100);
    for (int k = 1; k < ista.length; k++) {
      assertThat(ista[k] - optimum).isLessThanOrEqualTo(distance / (2 * k));
    }
    for (int k = 1; k < fista.length; k++) {
      assertThat(fista[k] - optimum).isLessThanOrEqualTo(2 * distance / Math.pow(k + 1, 2));
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"GRADIENT", "OBJECTIVE"})
  void restartBeatsPlainFistaWhenStronglyConvex(ProximalGradient.Restart restart) {
    ProximalGradient plain = ProximalGradient.fista();
    assertThat(2 * plain.restart(restart).minimize(f, PENALTY).convergence().iterations())
        .isLessThan(plain.minimize(f, PENALTY).convergence().iterations());
  }

  @Test
  void momentumRulesFollowTheirFormulas() {
    // On x² / 2 with step 1/2, from 1.
    var square = new Quadratic(new double[][] {{1}}, new double[1], 0);
    ToDoubleFunction<ProximalGradient> third =
        m ->
            Math.sqrt(
                2
                    * m.step(Step.fixed(0.5))
                        .maxIterations(3)
                        .traced()
                        .minimize(square, new L1Norm(0), new double[] {1})
                        .trace()[3]);
    assertEquals(0.125, third.applyAsDouble(ProximalGradient.ista()), 1e-14);
    assertEquals(
        0.2 / 2 + 0.1 * (0.2 - 0.5), third.applyAsDouble(ProximalGradient.heavyBall(0.1)), 1e-14);
    assertEquals(
        (0.25 + (0.25 - 0.5) / 4) / 2, third.applyAsDouble(ProximalGradient.nesterov()), 1e-14);
  }

  @Test
  void subgradientKeepsItsBestPointInsideTheDomain() {
    Solution solution =
        Subgradient.of(Rate.inverseRoot(1)).maxIterations(3000).traced().minimize(f, PENALTY);
    assertEquals(
        Arrays.stream(solution.trace()).min().orElseThrow(), solution.convergence().objective());
    assertEquals(optimum, solution.convergence().objective(), 0.05);
    assertEquals(
        -0.5, Subgradient.of(Rate.constant(1)).minimize(f, new Box(-0.5, 0.5)).x()[0], 1e-12);
  }

  @Test
  void tooLargeAStepDivergesToAFinitePoint() {
    for (double step : new double[] {2.5, 1e300}) {
      for (Method<?> method :
          List.of(
              ProximalGradient.ista().step(Step.fixed(step)),
              ProximalGradient.fista().step(Step.fixed(step)).stop(Stop.objective(1e-12)),
              Subgradient.of(Rate.constant(step)))) {
        Solution solution = method.minimize(f, PENALTY);
        assertEquals(Status.DIVERGED, solution.convergence().status());
        assertThat(f.value(solution.x()) + PENALTY.value(solution.x())).isLessThanOrEqualTo(0);
      }
    }
  }

  @Test
  void aListenerOrAnInterruptCancels() {
    Convergence heard =
        ProximalGradient.ista().listener((k, _) -> k < 7).minimize(f, PENALTY).convergence();
    assertEquals(Status.CANCELLED, heard.status());
    assertEquals(7, heard.iterations());
    Thread.currentThread().interrupt();
    Status status = ProximalGradient.ista().minimize(f, PENALTY).convergence().status();
    assertThat(Thread.interrupted()).isTrue();
    assertEquals(Status.CANCELLED, status);
  }

  @Test
  void anyPointCanBeChecked() {
    assertEquals(0, Optimality.violation(f, PENALTY, BEST), 1e-15);
    assertEquals(2 - 0.002, Optimality.violation(f, PENALTY, new double[P]), 1e-15);
    assertEquals(
        2 - 0.002, Optimality.violation(f, new ElasticNetPenalty(0.002, 0), new double[P]), 1e-9);
    assertEquals(
        0,
        ProximalGradient.fista()
            .stop(Stop.kkt(1e-12))
            .minimize(f, PENALTY, BEST)
            .convergence()
            .iterations());
  }
}
