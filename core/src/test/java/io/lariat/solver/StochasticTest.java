package io.lariat.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.lariat.Samples;
import io.lariat.loss.EmpiricalLoss;
import io.lariat.loss.Family;
import io.lariat.loss.LeastSquares;
import io.lariat.loss.SmoothFunction;
import io.lariat.matrix.DenseMatrix;
import io.lariat.prox.GroupLasso;
import io.lariat.prox.L1Norm;
import io.lariat.prox.L2Norm;
import io.lariat.prox.ProximalOperator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class StochasticTest {
  /** Two full-batch steps on (x − 3)² / 2 + λ|x| from 0, so that the first gradient is −3. */
  private static double twoSteps(StochasticGradient method, ProximalOperator g) {
    try (var x = DenseMatrix.copyOfRows(new double[][] {{1}})) {
      return method.maxIterations(2).minimize(LeastSquares.of(x, new double[] {3}), g).x()[0];
    }
  }

  @Test
  void eachUpdateFollowsItsFormula() {
    var none = new L1Norm(0);
    Rate rate = Rate.constant(0.1);
    assertEquals(
        0.3 + 0.1 * (0.5 * 3 + 2.7), twoSteps(StochasticGradient.sgd(rate, 0.5), none), 1e-14);
    assertEquals(
        0.75 + 2.25 / 5, twoSteps(StochasticGradient.sgd(Rate.inverse(1, 4), 0), none), 1e-14);
    assertEquals(
        0.1 + 0.1 * 2.9 / Math.sqrt(9 + 2.9 * 2.9),
        twoSteps(StochasticGradient.adaGrad(rate), none),
        1e-8);
    assertEquals(
        0.2 + 0.1 * 2.8 / Math.sqrt(0.75 * 2.25 + 0.25 * 2.8 * 2.8),
        twoSteps(StochasticGradient.rmsProp(rate, 0.75), none),
        1e-8);
    double mean = (0.9 * 0.3 + 0.1 * 2.9) / (1 - 0.81);
    double square = (0.999 * 0.009 + 0.001 * 2.9 * 2.9) / (1 - 0.999 * 0.999);
    assertEquals(
        0.1 + 0.1 * mean / Math.sqrt(square), twoSteps(StochasticGradient.adam(rate), none), 1e-8);
  }

  @Test
  void theProxUsesTheMethodsMetric() {
    double first = 0.1 * (3 - 1) / 3;
    double second = first + 0.1 * (3 - first - 1) / Math.sqrt(9 + Math.pow(3 - first, 2));
    assertEquals(
        second, twoSteps(StochasticGradient.adaGrad(Rate.constant(0.1)), new L1Norm(1)), 1e-8);
    assertEquals(
        second, twoSteps(StochasticGradient.adaGrad(Rate.constant(0.1)), new L2Norm(1)), 1e-8);
  }

  @Test
  void miniBatchesApproachTheOptimum() {
    var random = new Random(1);
    double[][] rows = Samples.normals(random, 1003, 6);
    double[] y = Samples.response(random, Family.BINOMIAL, rows);
    Rate rate = Rate.inverse(20, 400);
    try (var dense = DenseMatrix.copyOfRows(rows);
        var sparse = Samples.sparse(rows)) {
      SmoothFunction f = EmpiricalLoss.of(Family.BINOMIAL, dense, y).withIntercept();
      for (ProximalOperator g :
          List.of(new L1Norm(0.02), new GroupLasso(0.02, 6, new int[][] {{0, 1, 2}, {3, 4, 5}}))) {
        double optimum = ProximalGradient.fista().minimize(f, g).convergence().objective();
        for (StochasticGradient method :
            List.of(
                StochasticGradient.sgd(rate, 0.5),
                StochasticGradient.adaGrad(Rate.constant(0.2)),
                StochasticGradient.rmsProp(rate, 0.99),
                StochasticGradient.adam(rate))) {
          StochasticGradient seeded = method.batchSize(50).seed(7).maxIterations(100);
          Solution solution = seeded.minimize(f, g);
          assertEquals(optimum, solution.convergence().objective(), 1e-3);
          assertArrayEquals(
              solution.x(),
              seeded.minimize(EmpiricalLoss.of(Family.BINOMIAL, sparse, y).withIntercept(), g).x(),
              1e-8);
        }
      }
    }
  }

  @Property(tries = 100, seed = "5")
  void anEpochVisitsEachRowOnce(
      @ForAll @IntRange(min = 1, max = 900) int rows,
      @ForAll @IntRange(min = 1, max = 700) int size) {
    var batches = new Batches(rows, size, 1);
    int[] visits = new int[rows];
    int count = 0;
    for (batches.beginEpoch(); batches.next(); count++) {
      for (int r = 0; r < batches.runCount; r++) {
        IntStream.range(batches.runs[2 * r], batches.runs[2 * r + 1]).forEach(i -> visits[i]++);
      }
    }
    assertThat(visits).containsOnly(1);
    assertEquals(Math.ceilDiv(rows, size), count);
  }
}
