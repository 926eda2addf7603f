package io.lariat.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.lariat.Samples;
import io.lariat.loss.Families;
import io.lariat.loss.Response;
import io.lariat.matrix.DenseMatrix;
import io.lariat.matrix.Matrix;
import io.lariat.solver.Convergence;
import io.lariat.solver.Status;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Fits on blocks of rows against fits on the whole, with enough features to be screened. */
class PartitionedTest {
  private static final int N = 240;
  private static final int FOLDS = 4;

  /** Each fold is two blocks. */
  private static final class Blocks implements PartitionedData, PartitionedFolds {
    private final double[][] x;
    private final double[] y;
    private final double[] w = Samples.map(N, i -> i % 8 == 7 ? 0 : 1 + i % 3);
    private int passes;

    Blocks(long seed, int p, DoubleUnaryOperator label) {
      var random = new Random(seed);
      x = Samples.normals(random, N, p);
      for (double[] row : x) {
        Arrays.setAll(row, j -> j == 5 ? 3 : j < 2 || random.nextInt(5) == 0 ? row[j] + 1 : 0);
      }
      y = Samples.map(N, i -> label.applyAsDouble(x[i][0] - x[i][1] + random.nextGaussian()));
    }

    @Override
    public int count() {
      return FOLDS;
    }

    @Override
    public <T extends Serializable> T aggregate(Task<T> task) {
      return aggregate(Collections.nCopies(FOLDS, task));
    }

    @Override
    public <T extends Serializable> T aggregate(List<? extends Task<T>> byFold) {
      passes++;
      return IntStream.range(0, 8)
          .mapToObj(
              b -> {
                double[][] rows =
                    IntStream.range(0, N / 8).mapToObj(i -> x[8 * i + b]).toArray(double[][]::new);
                try (Matrix block =
                    b % 2 == 0 ? DenseMatrix.copyOfRows(rows) : Samples.sparse(rows)) {
                  return byFold
                      .get(b % FOLDS)
                      .apply(
                          block,
                          Response.of(Samples.map(N / 8, i -> y[8 * i + b]))
                              .weights(Samples.map(N / 8, i -> w[8 * i + b])));
                }
              })
          .reduce(byFold.getFirst()::merge)
          .orElseThrow();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "gaussian, 8",
    "gaussian, 4200",
    "binomial, 8",
    "binomial, 600",
    "poisson, 600",
    "squared-hinge, 600",
    "multinomial, 8",
    "multinomial, 200"
  })
  void pathsAndScoresAgreeAndTheFoldsSharePasses(String family, int p) {
    boolean many = family.equals("multinomial");
    var data =
        new Blocks(
            p,
            p,
            s ->
                switch (family) {
                  case "gaussian" -> s;
                  case "poisson" -> Math.floor(Math.exp(s / 2));
                  default -> s < 0 ? 0 : many && s > 1 ? 2 : 1;
                });
    ElasticNet net =
        ElasticNet.of(Families.named(many ? "binomial" : family, Map.of()))
            .alpha(0.9)
            .gridSize(8)
            .gridRatio(0.1)
            .tolerance(1e-9);
    MultinomialNet classes = MultinomialNet.ungrouped().like(net);
    Folds folds = Folds.given(IntStream.range(0, N).map(i -> i % FOLDS).toArray());
    try (var x = DenseMatrix.copyOfRows(data.x)) {
      Validation<?> expected =
          many
              ? classes.crossValidate(x, JointGlmnetTest.whole(data.y), data.w, folds)
              : net.validate(x, Response.of(data.y).weights(data.w), folds, Criterion.DEVIANCE);
      ModelPath<?> path = many ? classes.fitPath(data) : net.fitPath(data).asModelPath();
      int onePath = data.passes;
      Validation<?> actual =
          many ? classes.crossValidate(data) : net.validate(data, Criterion.DEVIANCE);
      assertEquals(Status.CONVERGED, actual.status());
      assertThat(data.passes - onePath).isLessThanOrEqualTo(3 * onePath);
      for (int k = 0; k < 8; k++) {
        Convergence a = expected.path().models().get(k).convergence();
        Convergence b = path.models().get(k).convergence();
        assertEquals(a.objective(), b.objective(), Math.max(a.gap(), b.gap()) + 1e-9);
        assertEquals(expected.scores().get(k).mean(), actual.scores().get(k).mean(), 1e-4);
      }
    }
  }

  @Test
  void aFailedPassEndsEveryFoldAndIsThrown() {
    var data = new Blocks(1, 8, s -> s < 0 ? 0 : 1);
    ElasticNet net = ElasticNet.binomial().gridSize(5);
    net.validate(data, Criterion.DEVIANCE);
    int failAt = 2 * data.passes - 3;
    var failing =
        new PartitionedFolds() {
          @Override
          public int count() {
            return FOLDS;
          }

          @Override
          public <T extends Serializable> T aggregate(
              List<? extends PartitionedData.Task<T>> byFold) {
            if (data.passes >= failAt) {
              throw new IllegalStateException("the cluster is lost");
            }
            return data.aggregate(byFold);
          }
        };
    assertThatThrownBy(() -> net.validate(failing, Criterion.DEVIANCE))
        .hasMessage("the cluster is lost");
  }
}
