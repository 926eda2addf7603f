package io.lariat.model;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.lariat.Layout;
import io.lariat.Samples;
import io.lariat.loss.Family;
import io.lariat.matrix.DenseMatrix;
import io.lariat.matrix.Matrix;
import io.lariat.solver.Convergence;
import io.lariat.solver.Status;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ScorerTest {
  private static final int N = 60;
  private static final int P = 7;
  private final Random random = new Random(1);
  private final double[][] rows =
      Stream.generate(() -> Samples.map(P, _ -> random.nextInt(-4, 5) / 2.0))
          .limit(N)
          .toArray(double[][]::new);
  private final double[] y = Samples.map(N, i -> rows[i][0] - rows[i][3] + random.nextGaussian());

  @ParameterizedTest
  @ValueSource(doubles = {0.001, 0.15})
  void everyKindOfRowOfEveryModelFollowsTheFormula(double lambda) {
    boolean[] events = new boolean[N];
    Arrays.fill(events, true);
    try (var x = DenseMatrix.copyOfRows(rows)) {
      check(ElasticNet.gaussian().fit(x, y, lambda), eta -> eta);
      check(
          ElasticNet.binomial().fit(x, Samples.map(N, i -> y[i] > 0 ? 1 : 0), lambda),
          eta -> new double[] {1 / (1 + Math.exp(-eta[0]))});
      check(
          MultiResponseNet.gaussian().fit(x, new double[][] {y, Samples.column(rows, 1)}, lambda),
          eta -> eta);
      check(
          MultinomialNet.ungrouped()
              .fit(
                  x,
                  IntStream.range(0, N).map(i -> y[i] > 1 ? 2 : y[i] > -1 ? 1 : 0).toArray(),
                  lambda),
          eta -> Samples.map(3, k -> Math.exp(eta[k]) / Arrays.stream(eta).map(Math::exp).sum()));
      check(
          CoxNet.efron().fit(x, Survival.of(Samples.map(N, i -> Math.exp(y[i])), events), lambda),
          eta -> new double[] {Math.exp(eta[0])});
    }
  }

  private void check(Model model, UnaryOperator<double[]> mean) {
    Scorer scorer = Scorer.of(model);
    List<LinearModel> predictors = model.predictors();
    int outputs = predictors.size();
    double[][] links = new double[N][];
    Arrays.setAll(
        links,
        i ->
            Samples.map(
                outputs,
                k ->
                    predictors.get(k).intercept()
                        + Samples.dot(predictors.get(k).coefficients(), rows[i])));
    double[] etas = Stream.of(links).flatMapToDouble(Arrays::stream).toArray();
    double[] means = Stream.of(links).map(mean).flatMapToDouble(Arrays::stream).toArray();

    float[] floats = new float[P];
    IntStream.range(0, P).forEach(j -> floats[j] = (float) rows[0][j]);
    // Backwards, with feature 0 in two halves, and an entry to spare.
    int[] indices = {6, 5, 4, 3, 2, 1, 0, 0, -1};
    double[] values = Samples.map(9, e -> e < 6 ? rows[0][6 - e] : rows[0][0] / 2);
    gives(
        links[0],
        out -> scorer.link(rows[0], out),
        out -> scorer.link(floats, out),
        out -> scorer.link(indices, values, 8, out));
    gives(
        mean.apply(links[0]),
        out -> scorer.response(rows[0], out),
        out -> scorer.response(floats, out),
        out -> scorer.response(indices, values, 8, out));

    int[] starts = IntStream.rangeClosed(0, N).map(i -> P * i).toArray();
    int[] columns = IntStream.range(0, N * P).map(e -> e % P).toArray();
    double[] entries = Samples.map(N * P, e -> rows[e / P][e % P]);
    gives(
        etas, out -> scorer.link(rows, out), out -> scorer.link(starts, columns, entries, N, out));
    gives(
        means,
        out -> scorer.response(rows, out),
        out -> scorer.response(starts, columns, entries, N, out));
    for (Layout layout : Layout.values()) {
      try (Matrix x = layout.store(rows)) {
        gives(etas, out -> scorer.link(x, out));
        gives(means, out -> scorer.response(x, out));
      }
    }
  }

  @SafeVarargs
  private static void gives(double[] expected, Consumer<double[]>... calls) {
    for (Consumer<double[]> call : calls) {
      double[] out = Samples.map(expected.length + 1, _ -> 99);
      call.accept(out);
      assertArrayEquals(expected, Arrays.copyOf(out, expected.length), 1e-12);
      assertEquals(99, out[expected.length]);
    }
  }

  @SuppressWarnings("deprecation") // No fit is needed to have coefficients.
  private static Scorer scorer(int features, int[] support, double... values) {
    return Scorer.of(
        LinearModel.of(
            Family.GAUSSIAN,
            1,
            0.5,
            features,
            support,
            values,
            new Convergence(Status.CONVERGED, 1, 0, 0, 0)));
  }

  @Test
  void aHashedModelNeedsNoTableOfEveryFeature() {
    int features = 1 << 26;
    int[] support = {0, 5, 31, 32, 63, 1000, features - 1};
    Scorer scorer = scorer(features, support, 1, 2, 3, 4, 5, 6, 7);
    double[] out = new double[1];
    for (int j :
        IntStream.concat(IntStream.range(0, 1100), IntStream.of(features - 2, features - 1))
            .toArray()) {
      scorer.link(new int[] {j}, new double[] {2}, 1, out);
      assertEquals(0.5 + 2 * Math.max(Arrays.binarySearch(support, j) + 1, 0), out[0]);
    }
  }

  @Test
  void aBadRowIsRefusedUnlessTheModelIgnoresTheFault() {
    Scorer scorer = scorer(3, new int[] {0, 2}, 1, 2);
    double[] out = new double[1];
    scorer.link(new double[] {1, Double.NaN, 1}, out);
    assertEquals(3.5, out[0]);
    assertThatThrownBy(() -> scorer.link(new double[] {Double.NaN, 0, 0}, out))
        .hasMessageContaining("NaN");
    assertThatThrownBy(() -> scorer.link(new float[2], out))
        .hasMessageContaining("2 values, not 3");
    assertThatThrownBy(() -> scorer.link(new int[] {3}, new double[1], 1, out))
        .hasMessageContaining("index 3");
    assertThatThrownBy(() -> scorer.link(new int[1], new double[1], 2, out))
        .hasMessageContaining("to 2, of 1");
    assertThatThrownBy(() -> scorer.link(new double[2][3], out)).hasMessageContaining("needs 2");
  }
}
