package io.lariat.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.lariat.Samples;
import io.lariat.matrix.DenseMatrix;
import io.lariat.prox.Mcp;
import io.lariat.prox.Scad;
import io.lariat.prox.Separable;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** MCP and SCAD against their definitions, and against a search of a fine grid. */
class FoldedPenaltyTest {
  private static double mcp(double size, double lambda) {
    return size < 3 * lambda ? lambda * size - size * size / 6 : 1.5 * lambda * lambda;
  }

  private static double scad(double size, double lambda) {
    return size <= lambda
        ? lambda * size
        : size < 3.7 * lambda
            ? (7.4 * lambda * size - size * size - lambda * lambda) / 5.4
            : 2.35 * lambda * lambda;
  }

  private static DoubleStream grid(double step) {
    return DoubleStream.iterate(-4, b -> b <= 4, b -> b + step);
  }

  @Property(tries = 60, seed = "5")
  void noPointOfAGridBeatsTheProx(@ForAll long seed, @ForAll boolean isMcp) {
    var random = new Random(seed);
    DoubleBinaryOperator penalty = isMcp ? FoldedPenaltyTest::mcp : FoldedPenaltyTest::scad;
    Separable g = isMcp ? new Mcp(0.6, 3) : new Scad(0.6, 3.7);
    double x = random.nextDouble(-3.5, 3.5);
    double step = Math.exp(random.nextDouble(-2, 2));
    DoubleUnaryOperator objective =
        b -> penalty.applyAsDouble(Math.abs(b), 0.6) + (b - x) * (b - x) / (2 * step);
    assertEquals(penalty.applyAsDouble(Math.abs(x), 0.6), g.value(new double[] {x}), 1e-14);
    assertThat(objective.applyAsDouble(g.prox(0, x, step)))
        .isLessThan(grid(1 / 1024.0).map(objective).min().orElseThrow() + 1e-12);
  }

  /**
   * The columns' correlation is low enough for the objective to be convex, so the minimum is
   * global.
   */
  @Property(tries = 20, seed = "6")
  void noPointOfAGridBeatsAFitOfTwoFeatures(@ForAll long seed, @ForAll boolean isMcp) {
    var random = new Random(seed);
    DoubleBinaryOperator penalty = isMcp ? FoldedPenaltyTest::mcp : FoldedPenaltyTest::scad;
    double[][] rows = {{1, 1}, {1, 1}, {-1, -1}, {-1, -1}, {1, -1}, {-1, 1}};
    double[] y = Samples.map(6, _ -> random.nextDouble(-2, 2));
    double lambda = random.nextDouble(0.05, 0.5);
    DoubleBinaryOperator objective =
        (a, b) -> {
          double sum =
              penalty.applyAsDouble(Math.abs(a), lambda)
                  + penalty.applyAsDouble(Math.abs(b), lambda);
          for (int i = 0; i < 6; i++) {
            sum += Math.pow(y[i] - a * rows[i][0] - b * rows[i][1], 2) / 12;
          }
          return sum;
        };
    ElasticNet net = ElasticNet.gaussian().intercept(false).tolerance(1e-10);
    try (var x = DenseMatrix.copyOfRows(rows)) {
      LinearModel model = (isMcp ? net.mcp(3) : net.scad(3.7)).fit(x, y, lambda);
      double ours = objective.applyAsDouble(model.coefficient(0), model.coefficient(1));
      assertEquals(ours, model.convergence().objective(), 1e-9);
      assertThat(ours)
          .isLessThan(
              grid(1 / 32.0)
                      .flatMap(a -> grid(1 / 32.0).map(b -> objective.applyAsDouble(a, b)))
                      .min()
                      .orElseThrow()
                  + 1e-9);
      assertThat(model.convergence().gap()).isInfinite();
      assertThat(model.convergence().gradientMappingNorm()).isLessThan(1e-6);
    }
  }
}
