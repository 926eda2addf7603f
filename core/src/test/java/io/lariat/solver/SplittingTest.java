package io.lariat.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.lariat.Samples;
import io.lariat.kernel.Kernels;
import io.lariat.loss.EmpiricalLoss;
import io.lariat.loss.Family;
import io.lariat.loss.LeastSquares;
import io.lariat.loss.MoreauEnvelope;
import io.lariat.loss.Quadratic;
import io.lariat.loss.SmoothFunction;
import io.lariat.matrix.DenseMatrix;
import io.lariat.matrix.LinearOperator;
import io.lariat.prox.Box;
import io.lariat.prox.Cardinality;
import io.lariat.prox.FusedLasso;
import io.lariat.prox.Hyperplane;
import io.lariat.prox.L1Norm;
import io.lariat.prox.L2Ball;
import io.lariat.prox.LinearTerm;
import io.lariat.prox.Operators;
import io.lariat.prox.ProximalOperator;
import io.lariat.prox.Separable;
import io.lariat.prox.SquaredL2Norm;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a splitting method takes, what it reports, and how a run ends. */
class SplittingTest {
  private static final int P = 30;
  private static final double[] C = Samples.normals(new Random(1), P);
  private static final ProximalOperator MISFIT = Operators.translate(new SquaredL2Norm(0.5), C);
  private static final Composite LASSO =
      Composite.ofDimension(P).plus(new L1Norm(0.5)).plus(MISFIT);
  private static final double[] SHRUNK =
      Samples.map(P, j -> Math.signum(C[j]) * Math.max(Math.abs(C[j]) - 0.5, 0));

  static Stream<Splitting> methods() {
    return Stream.of(
        Splitting.douglasRachford(),
        Splitting.davisYin(),
        Splitting.primalDual(),
        Splitting.admm());
  }

  @ParameterizedTest
  @MethodSource("methods")
  void reportsItsIteratesAndAGap(Splitting method) {
    var seen = new ArrayList<Double>();
    Solution solution =
        method
            .traced()
            .listener(
                (_, objective, x) -> {
                  assertEquals(0.5 * Kernels.l1Norm(x) + MISFIT.value(x), objective, 1e-12);
                  Arrays.fill(x, Double.NaN);
                  return seen.add(objective);
                })
            .minimize(LASSO);
    assertArrayEquals(SHRUNK, solution.x(), 1e-6);
    assertThat(solution.convergence().gap()).isLessThan(1e-5);
    assertThat(Arrays.stream(solution.trace()).boxed())
        .hasSize(solution.convergence().iterations() + 1)
        .isEqualTo(seen);
  }

  @ParameterizedTest
  @MethodSource("methods")
  void endsWhenItIsToldTo(Splitting method) {
    Convergence limited = method.tolerance(0).maxIterations(900).minimize(LASSO).convergence();
    assertEquals(
        List.of(Status.ITERATION_LIMIT, 900), List.of(limited.status(), limited.iterations()));
    Convergence heard = method.listener((k, _) -> k < 3).minimize(LASSO).convergence();
    assertEquals(List.of(Status.CANCELLED, 3), List.of(heard.status(), heard.iterations()));
    assertEquals(Status.STALLED, method.tolerance(1e-20).minimize(LASSO).convergence().status());
    Thread.currentThread().interrupt();
    Solution interrupted = method.minimize(LASSO, C);
    assertThat(Thread.interrupted()).isTrue();
    assertEquals(Status.CANCELLED, interrupted.convergence().status());
    assertArrayEquals(C, interrupted.x());
  }

  @ParameterizedTest
  @MethodSource("methods")
  void goesOnFromAnyMethodsSolution(Splitting method) {
    for (Splitting other : methods().toList()) {
      Solution earlier = other.tolerance(1e-12).minimize(LASSO);
      assertEquals(1, method.minimize(LASSO, earlier).convergence().iterations());
    }
  }

  @ParameterizedTest
  @MethodSource("methods")
  void neverConvergesWithoutAnOptimum(Splitting method) {
    Splitting loose = method.tolerance(1e-4).maxIterations(20_000);
    Solution infeasible =
        loose.minimize(Composite.ofDimension(P).plus(new Box(1, 2)).plus(new L2Ball(1)));
    assertEquals(Status.ITERATION_LIMIT, infeasible.convergence().status());
    assertThat(infeasible.explanation()).contains("no duality gap");
    Solution unbounded =
        loose.minimize(Composite.ofDimension(P).plus(new LinearTerm(C)).plus(Box.nonNegative()));
    assertThat(unbounded.convergence().converged()).isFalse();
  }

  @ParameterizedTest
  @MethodSource("methods")
  void aProxThatIsNotFiniteEndsTheRun(Splitting method) {
    var broken =
        new Separable() {
          @Override
          public double value(double[] x) {
            return 0;
          }

          @Override
          public double prox(int index, double x, double step) {
            return Double.NaN;
          }
        };
    Solution solution = method.minimize(Composite.ofDimension(P).plus(MISFIT).plus(broken));
    assertEquals(Status.DIVERGED, solution.convergence().status());
    assertArrayEquals(new double[P], solution.x());
  }

  @ParameterizedTest
  @MethodSource("methods")
  void saysWhenATermIsNotConvex(Splitting method) {
    double[] spikes = Samples.map(P, j -> j < 2 ? 50 : 0.1);
    Solution solution =
        method.minimize(
            Composite.ofDimension(P)
                .plus(new Cardinality(2))
                .plus(Operators.translate(new SquaredL2Norm(0.5), spikes)));
    assertArrayEquals(Samples.map(P, j -> j < 2 ? 50 : 0), solution.x(), 1e-4);
    assertThat(solution.explanation()).contains("not convex");
  }

  @Test
  void aRefusalNamesAMethodThatServes() {
    SmoothFunction huber = new MoreauEnvelope(new L1Norm(1), 1, P);
    assertThatThrownBy(() -> Splitting.douglasRachford().minimize(Composite.of(huber)))
        .hasMessageContaining("use davisYin()");
    assertThatThrownBy(() -> Splitting.admm().minimize(Composite.of(huber)))
        .hasMessageContaining("quadratic")
        .hasMessageContaining("primalDual()");
    assertThatThrownBy(() -> Splitting.davisYin().minimize(LASSO.plus(MISFIT)))
        .hasMessageContaining("use primalDual()");
    assertThatThrownBy(() -> LASSO.plus(MISFIT, LinearOperator.identity(3)))
        .hasMessageContaining("3 columns");
  }

  @Test
  void noTermSeesAnIntercept() {
    try (var x = DenseMatrix.copyOfColumns(new double[][] {{1, -1, 1, -1}})) {
      SmoothFunction counts =
          EmpiricalLoss.of(Family.POISSON, x, new double[] {1, 2, 3, 6}).withIntercept();
      Composite problem =
          Composite.of(counts).plus(new Box(-1, 1)).plus(new L1Norm(5), LinearOperator.identity(1));
      assertArrayEquals(
          new double[] {0, Math.log(3)}, Splitting.primalDual().minimize(problem).x(), 1e-5);
    }
  }

  @Test
  void admmSolvesALargeSystemByConjugateGradients() {
    int n = 1500;
    double[] noisy = Samples.normals(new Random(2), n);
    double[] exact = new double[n];
    new FusedLasso(0, 0.7).prox(noisy, 1, exact);
    Composite problem =
        Composite.of(LeastSquares.of(LinearOperator.identity(n), noisy))
            .plus(new L1Norm(0.7 / n), LinearOperator.differences(n));
    assertArrayEquals(exact, Splitting.admm().tolerance(1e-9).minimize(problem).x(), 1e-6);
  }

  /** The terms suggest a size for x that is wrong by many orders. */
  @ParameterizedTest
  @ValueSource(doubles = {1e-4, 1e-7, 1e-10, 1e-14})
  void aNearlyFlatFunctionDoesNotLoosenTheRule(double curvature) {
    double[][] hessian = new double[P][P];
    IntStream.range(0, P).forEach(j -> hessian[j][j] = curvature);
    LinearOperator same = LinearOperator.identity(P);
    Composite problem =
        Composite.of(new Quadratic(hessian, C, 0))
            .plus(new Box(0, 1), same)
            .plus(new Hyperplane(Samples.map(P, _ -> 1), 1), same);
    double largest = Arrays.stream(C).max().orElseThrow();
    for (Splitting method : List.of(Splitting.primalDual(), Splitting.admm())) {
      assertArrayEquals(
          Samples.map(P, j -> C[j] == largest ? 1 : 0), method.minimize(problem).x(), 1e-5);
    }
  }

  /** Σ exp(40 − x) + Σ |x| is least at 40, and is 10¹⁷ times as steep at 0. */
  @ParameterizedTest
  @ValueSource(doubles = {0, 39, 45})
  void aSteepFunctionIsJudgedByItsSlopeNearby(double start) {
    var steep =
        new SmoothFunction() {
          @Override
          public int dimension() {
            return 2;
          }

          @Override
          public double valueAndGradient(double[] x, double[] gradient) {
            Arrays.setAll(gradient, j -> -Math.exp(40 - x[j]));
            return Kernels.l1Norm(gradient);
          }
        };
    Composite problem = Composite.of(steep).plus(new L1Norm(1)).plus(new Box(-99, 99));
    for (Splitting method : List.of(Splitting.davisYin(), Splitting.primalDual())) {
      Solution solution = method.minimize(problem, new double[] {start, start + 1});
      assertEquals(Status.CONVERGED, solution.convergence().status(), solution.explanation());
      assertArrayEquals(new double[] {40, 40}, solution.x(), 1e-4);
    }
  }
}
