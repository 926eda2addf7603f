package io.lariat.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import io.lariat.Samples;
import io.lariat.kernel.Kernels;
import io.lariat.loss.Family;
import io.lariat.loss.Response;
import io.lariat.matrix.DenseMatrix;
import io.lariat.matrix.Matrix;
import io.lariat.solver.Convergence;
import io.lariat.solver.Status;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Ordinary data on which a gap, a status or a grid is easy to get wrong. */
class AwkwardDataTest {
  private final Random random = new Random(15);

  private static RegularizationPath fit(
      ElasticNet model, double[][] rows, Response y, boolean sparse) {
    try (Matrix x = sparse ? Samples.sparse(rows) : DenseMatrix.copyOfRows(rows)) {
      return model.fitPath(x, y);
    }
  }

  private static LinearModel last(ElasticNet model, double[][] rows, double[] y, boolean sparse) {
    return fit(model, rows, Response.of(y), sparse).models().getLast();
  }

  private static double[][] columns(double[][] x, int from, int to) {
    return Stream.of(x).map(row -> Arrays.copyOfRange(row, from, to)).toArray(double[][]::new);
  }

  @ParameterizedTest
  @CsvSource({"GAUSSIAN, false", "GAUSSIAN, true", "BINOMIAL, false", "POISSON, true"})
  void aRoundedTotalIsAliasedAndTheRestAreFittedWithoutIt(Family family, boolean sparse) {
    double[][] x = Samples.normals(random, 60, 3);
    for (double[] row : x) {
      row[2] = Math.rint(1e9 * (row[0] + row[1])) / 1e9;
    }
    double[] y = Samples.response(random, family, x);
    ElasticNet model = ElasticNet.of(family).lambdas(0).tolerance(1e-12);
    LinearModel with = last(model, x, y, sparse);
    assertEquals(Status.CONVERGED, with.convergence().status());
    assertThat(with.aliased()).containsExactly(2);
    assertArrayEquals(
        Arrays.copyOf(last(model, columns(x, 0, 2), y, sparse).coefficients(), 3),
        with.coefficients(),
        1e-5);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e4, 1e5, 1e6})
  void largeMeansWithoutAnInterceptReachTheExactFit(double mean) {
    double[][] x = Samples.normals(random, 30, 3);
    for (double[] row : x) {
      Arrays.setAll(row, j -> Math.rint(64 * row[j]) / 64 + mean);
    }
    double[] truth = {1, -2, 1};
    LinearModel model =
        last(ElasticNet.gaussian().intercept(false).lambdas(0), x, Samples.times(x, truth), false);
    assertEquals(Status.CONVERGED, model.convergence().status());
    assertArrayEquals(truth, model.coefficients(), 1e-6);
  }

  @ParameterizedTest
  @CsvSource({"BINOMIAL, false", "BINOMIAL, true", "POISSON, false", "POISSON, true"})
  void aSeparatingIndicatorIsNamedAndTheOtherRowsAreFitted(Family family, boolean sparse) {
    double[][] x = Samples.normals(random, 80, 3);
    double[] y = Samples.response(random, family, x);
    for (int i = 0; i < 80; i++) {
      x[i][2] = i < 76 ? 0 : 1;
      y[i] = i < 76 ? y[i] : 0;
    }
    ElasticNet model = ElasticNet.of(family).standardize(false).tolerance(1e-11);
    LinearModel all = last(model.penaltyFactors(1, 1, 0).lambdas(0.01), x, y, sparse);
    assertEquals(Status.NO_OPTIMUM, all.convergence().status());
    assertThat(all.separating()).containsExactly(2);
    // The four rows drop out of the loss, but still count in its mean. The factors become 1.5.
    LinearModel rest =
        last(
            model.lambdas(0.015 * 80 / 76),
            columns(Arrays.copyOf(x, 76), 0, 2),
            Arrays.copyOf(y, 76),
            sparse);
    assertThat(rest.support()).isNotEmpty();
    assertArrayEquals(rest.coefficients(), Arrays.copyOf(all.coefficients(), 2), 1e-4);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void offsetsFarApartHaveAnOptimum(boolean sparse) {
    double[][] x = Samples.normals(random, 40, 2);
    double[] y = Samples.response(random, Family.POISSON, x);
    double[] offset = Samples.map(40, i -> 40 * (i % 2));
    RegularizationPath path = fit(ElasticNet.poisson(), x, Response.of(y).offset(offset), sparse);
    assertEquals(Status.CONVERGED, path.status());
    double exposure = Arrays.stream(offset).map(Math::exp).sum();
    assertEquals(
        Math.log(Arrays.stream(y).sum() / exposure), path.models().getFirst().intercept(), 1e-6);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e6, 1e9, 1e12})
  void hugeCountsConvergeToTheirCellMeans(double size) {
    double[][] x = {{0}, {0}, {1}, {1}};
    LinearModel model =
        last(
            ElasticNet.poisson().lambdas(0),
            x,
            new double[] {size - 50, size + 50, 3 * size - 9, 3 * size + 9},
            false);
    assertEquals(Status.CONVERGED, model.convergence().status());
    assertEquals(Math.log(size), model.intercept(), 1e-6);
    assertEquals(Math.log(3), model.coefficient(0), 1e-6);
  }

  @Test
  void aHugeNullObjectiveDoesNotHideAPoorFit() {
    double[][] x = Samples.normals(random, 100, 300);
    double[] y =
        Samples.map(100, i -> Math.rint(Math.exp(8 + 4 * x[i][0] + 0.001 * random.nextGaussian())));
    RegularizationPath path = fit(ElasticNet.poisson().lambdas(20), x, Response.of(y), false);
    Convergence result = path.models().getFirst().convergence();
    assertThat(path.nullObjective()).isGreaterThan(1e4 * result.objective());
    assertEquals(Status.CONVERGED, result.status());
    assertThat(result.gap()).isLessThanOrEqualTo(1e-3 * result.objective());
  }

  @ParameterizedTest
  @EnumSource(Family.class)
  void theObjectiveIsTheModelsEvenAtALooseTolerance(Family family) {
    double[][] x = Samples.normals(random, 50, 6);
    double[] y = Samples.response(random, family, x);
    for (LinearModel model :
        fit(
                ElasticNet.of(family).standardize(false).tolerance(0.1).gridSize(8),
                x,
                Response.of(y),
                false)
            .models()) {
      double loss =
          Arrays.stream(Samples.map(50, i -> Samples.loss(family, y[i], model.link(x[i])))).sum()
              / 50;
      assertEquals(
          loss + model.lambda() * Kernels.l1Norm(model.coefficients()),
          model.convergence().objective(),
          1e-8);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 250})
  void theGridStartsWhereAFeatureCanEnterWithinItsBounds(int p) {
    double[][] x = new double[4][p];
    for (int i = 0; i < 4; i++) {
      x[i][0] = i < 2 ? 1 : -1;
      x[i][1] = i % 2 == 0 ? 1 : -1;
    }
    double[] y = Samples.map(4, i -> -1e5 * x[i][0] + 2 * x[i][1]);
    List<LinearModel> models =
        fit(ElasticNet.gaussian().lower(0), x, Response.of(y), p > 2).models();
    assertEquals(2, models.getFirst().lambda(), 1e-9);
    assertThat(models.getLast().support()).containsExactly(1);
  }

  @ParameterizedTest
  @CsvSource({"GAUSSIAN, false", "GAUSSIAN, true", "BINOMIAL, false", "POISSON, true"})
  void aDuplicateDoesNotEnterOnRoundingError(Family family, boolean sparse) {
    double[][] x = Samples.normals(random, 60, 6);
    for (double[] row : x) {
      row[5] = 3 * row[0];
    }
    for (LinearModel model :
        fit(ElasticNet.of(family), x, Response.of(Samples.response(random, family, x)), sparse)
            .models()) {
      assertEquals(0, model.coefficient(0) * model.coefficient(5));
    }
  }

  @Test
  void aRowThatOverflowsIsRefused() {
    LinearModel model =
        last(
            ElasticNet.gaussian().lambdas(0),
            new double[][] {{0, 0}, {1, 0}, {0, 1}},
            new double[] {0, 9, -9},
            false);
    double[] row = {1e308, 1e308};
    assertThatThrownBy(() -> model.link(row)).hasMessageContaining("overflows");
    try (var x = DenseMatrix.copyOfRows(new double[][] {{1, 1}, row})) {
      assertThatThrownBy(() -> model.link(x)).hasMessageContaining("row 1");
    }
  }

  @Test
  void aListenerThatThrowsStopsTheOtherFolds() {
    double[][] rows = Samples.normals(random, 200, 10);
    double[] y = Samples.response(random, Family.BINOMIAL, rows);
    var calls = new AtomicInteger();
    ElasticNet model =
        ElasticNet.binomial()
            .threads(4)
            .progress(
                (_, _) -> {
                  if (calls.incrementAndGet() == 150) {
                    throw new IllegalStateException("from the listener");
                  }
                  return true;
                });
    try (var x = DenseMatrix.copyOfRows(rows)) {
      assertThatThrownBy(() -> model.crossValidate(x, y, Folds.random(10, 1)))
          .hasMessage("from the listener");
    }
    assertThat(calls.get()).isBetween(150, 153);
  }

  @Test
  void aPathThatCannotFitTheHeapIsRefusedBeforeItStarts() {
    double[][] x = Samples.normals(random, 3, 200_000);
    int models = (int) (Runtime.getRuntime().maxMemory() / 2_000_000);
    var started = new AtomicBoolean();
    ElasticNet ridge =
        ElasticNet.gaussian()
            .alpha(0)
            .gridSize(models)
            .progress((done, _) -> !started.compareAndSet(false, done > 0));
    assertThatThrownBy(() -> last(ridge, x, new double[] {1, 2, 4}, false))
        .hasMessageContaining("200000 features")
        .hasMessageContaining("B");
    assertFalse(started.get());
  }
}
