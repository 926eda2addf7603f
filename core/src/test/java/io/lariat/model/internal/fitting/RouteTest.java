package io.lariat.model.internal.fitting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.lariat.Layout;
import io.lariat.Samples;
import io.lariat.loss.Families;
import io.lariat.loss.Family;
import io.lariat.loss.Response;
import io.lariat.loss.likelihood.RiskSetBuilder;
import io.lariat.matrix.DenseMatrix;
import io.lariat.matrix.Matrix;
import io.lariat.matrix.internal.design.Design;
import io.lariat.matrix.internal.design.Scaling;
import io.lariat.matrix.internal.parallel.Workers;
import io.lariat.matrix.internal.storage.Columns;
import io.lariat.model.ElasticNet;
import io.lariat.model.LinearModel;
import io.lariat.model.Model;
import io.lariat.model.RegularizationPath;
import io.lariat.model.internal.outcome.ClassOutcome;
import io.lariat.model.internal.outcome.Observations;
import io.lariat.model.internal.outcome.Outcome;
import io.lariat.model.internal.outcome.ResponsesOutcome;
import io.lariat.model.internal.outcome.SingleOutcome;
import io.lariat.model.internal.outcome.SurvivalOutcome;
import io.lariat.model.internal.settings.PenaltyChoice;
import io.lariat.model.internal.settings.Settings;
import io.lariat.model.internal.source.Source;
import io.lariat.solver.Convergence;
import io.lariat.solver.Status;
import io.lariat.solver.path.PathSolver;
import io.lariat.solver.path.tuning.Tuning;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The route that typical shapes take, and what it costs in passes over the rows. */
class RouteTest {
  private final Random random = new Random(16);

  private static Settings settings(double alpha) {
    return new Settings().with(s -> s.alpha = alpha);
  }

  private static Training<LinearModel> training(
      Family family, Settings settings, Matrix x, double[] y) {
    var outcome = new SingleOutcome(family);
    return new Training<>(
        settings, outcome, Source.of(outcome, x, Observations.of(Response.of(y)), new Workers(2)));
  }

  private static PathSolver.Work work(Family family, Settings settings, Matrix x, double[] y) {
    try (x;
        PathSolver solver = training(family, settings, x, y).solver(settings)) {
      double[] grid = settings.grid(solver.lambdaMax(), x.rows() < x.columns());
      assertThat(solver.solve(grid, _ -> true, (_, point) -> point.convergence().status()))
          .containsOnly(Status.CONVERGED);
      return solver.work();
    }
  }

  private PathSolver.Work dense(Family family, Settings settings, int n, int p) {
    double[][] rows = Samples.normals(random, n, p);
    for (double[] row : rows) {
      Arrays.setAll(row, j -> row[j] + (j == 0 ? 0 : 0.8 * row[j - 1]));
    }
    return work(
        family, settings, DenseMatrix.copyOfRows(rows), Samples.response(random, family, rows));
  }

  /** Each row has one of 20 levels, and one of 280. */
  private double[][] indicators() {
    double[][] rows = new double[3000][300];
    for (double[] row : rows) {
      row[random.nextInt(20)] = 1;
      row[20 + random.nextInt(280)] = 1;
    }
    return rows;
  }

  private double[][] words() {
    double[][] rows = new double[400][];
    Arrays.setAll(rows, _ -> Samples.map(600, j -> random.nextDouble() < 8 / (j + 20.0) ? 1 : 0));
    return rows;
  }

  @Test
  void aTallLassoExpandsOnceAndUpdatesOneFactor() {
    PathSolver.Work work = dense(Family.GAUSSIAN, settings(1), 500, 80);
    assertEquals(1, work.passes());
    assertThat(work.methods()).containsOnlyKeys("CholeskyFactor");
  }

  @Test
  void aLogisticPathTakesAboutOnePassForEachLambdaAndFewHessians() {
    PathSolver.Work work = dense(Family.BINOMIAL, settings(1), 2000, 80);
    assertThat(work.passes()).isLessThan(130);
    assertThat(work.hessians()).isLessThan(20);
  }

  @Test
  void theElasticNetAndGroupsReuseAnOldFactor() {
    Settings grouped =
        settings(1).with(s -> s.groups = IntStream.range(0, 150).map(j -> j / 5).toArray());
    for (Settings settings : List.of(settings(0.5), grouped)) {
      assertThat(dense(Family.GAUSSIAN, settings, 600, 150).methods().get("StaleFactor"))
          .isGreaterThan(40);
    }
  }

  @Test
  void ridgeSolvesMostLambdasFromEarlierSolutions() {
    Map<String, Integer> methods =
        new HashMap<>(dense(Family.GAUSSIAN, settings(0), 600, 150).methods());
    assertThat(methods.remove("RecycledSubspace")).isGreaterThanOrEqualTo(100);
    assertThat(methods.values().stream().mapToInt(count -> count).sum()).isLessThan(35);
  }

  @Test
  void wordCountsAreSolvedThroughTheirColumns() {
    double[][] rows = words();
    assertThat(
            work(
                    Family.BINOMIAL,
                    settings(1),
                    Samples.sparse(rows),
                    Samples.response(random, Family.BINOMIAL, rows))
                .methods())
        .containsKey("ColumnDescent");
  }

  @Test
  void indicatorsHaveASparseHessianAndWordCountsDoNot() {
    for (double[][] rows : List.of(indicators(), words())) {
      try (Matrix x = Samples.sparse(rows)) {
        Design design =
            Columns.of(x).design(Scaling.none(x.columns()), new double[x.rows()], new Workers(1));
        assertEquals(
            x.columns() == 300,
            design
                .sparseGram(
                    IntStream.rangeClosed(0, x.columns()).toArray(),
                    new double[x.rows()],
                    Tuning.SHORT_ROW)
                .isPresent());
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"0, 1, 400, true", "0, 1e-13, 400, false", "0.1, 1, 400, false", "0, 1, 40, false"})
  void onlyAWideRidgeWithDigitsToSpareIsSolvedInTheRowSpace(
      double alpha, double lambda, int p, boolean expected) {
    double[][] rows = Samples.normals(random, 30, p);
    rows[1] = rows[0];
    Settings settings = settings(alpha).with(s -> s.lambdas = new double[] {lambda});
    try (Matrix x = DenseMatrix.copyOfRows(rows)) {
      var training = training(Family.GAUSSIAN, settings, x, Samples.normals(random, 30));
      assertEquals(
          expected,
          WideRidge.of(settings, training).flatMap(route -> route.fit(_ -> true)).isPresent());
    }
  }

  /**
   * Each special route against the same rows held another way, at a tight tolerance. The objective
   * is computed here, from the coefficients.
   */
  @Property(tries = 16, seed = "16", shrinking = ShrinkingMode.OFF)
  void everyRouteReportsItsObjectiveAndAGapThatCoversItsExcess(@ForAll long seed) {
    random.setSeed(seed);
    Family family =
        List.of(Family.GAUSSIAN, Family.BINOMIAL, Family.POISSON).get(random.nextInt(3));
    int shape = random.nextInt(4);
    double[][] rows =
        switch (shape) {
          case 0 -> Arrays.copyOf(indicators(), 1500);
          case 1 -> Samples.normals(random, 40, 300);
          case 2 -> Samples.normals(random, 60, 900);
          default ->
              Stream.generate(() -> Samples.map(60, _ -> Math.pow(random.nextGaussian(), 3)))
                  .limit(500)
                  .toArray(double[][]::new);
        };
    double alpha = shape == 1 ? 0 : random.nextInt(3) / 2.0;
    double[] y = Samples.response(random, family, rows);
    ElasticNet model =
        ElasticNet.of(family)
            .alpha(alpha)
            .standardize(false)
            .scaleResponse(false)
            .gridSize(30)
            .gridRatio(alpha == 0 ? 1e-4 : 0.02);
    try (Matrix special =
            shape == 0
                ? Samples.sparse(rows)
                : shape == 2 ? Layout.ROWS.store(rows) : DenseMatrix.copyOfRows(rows);
        Matrix other =
            shape == 0 || shape == 2 ? DenseMatrix.copyOfRows(rows) : Samples.sparse(rows)) {
      RegularizationPath path = model.fitPath(special, y);
      List<LinearModel> best =
          model.lambdas(path.lambdas()).tolerance(1e-11).fitPath(other, y).models();
      assertEquals(Status.CONVERGED, path.status());
      for (int k = 0; k < best.size(); k += 4) {
        Convergence result = path.models().get(k).convergence();
        double objective = objective(path.models().get(k), family, alpha, rows, y);
        assertEquals(objective, result.objective(), 1e-9 * objective);
        assertThat(objective - objective(best.get(k), family, alpha, rows, y))
            .isBetween(-1e-10, result.gap() + 1e-14);
      }
    }
  }

  private static double objective(
      LinearModel model, Family family, double alpha, double[][] rows, double[] y) {
    double loss =
        Arrays.stream(Samples.map(y.length, i -> Samples.loss(family, y[i], model.link(rows[i]))))
            .sum();
    return loss / y.length
        + model.lambda()
            * Arrays.stream(model.coefficients())
                .map(b -> alpha * Math.abs(b) + (1 - alpha) * b * b / 2)
                .sum();
  }

  @Test
  void classesAndSurvivalTakeNewtonStepsOnAMatrix() {
    double[][] rows = Samples.normals(random, 300, 20);
    var classes = Observations.of(Response.of(Samples.map(300, i -> i % 3)));
    var events = Observations.of(Response.of(Samples.map(300, i -> i % 2)));
    boolean[] died = new boolean[300];
    for (int i = 1; i < 300; i += 2) {
      died[i] = true;
    }
    var spells =
        new RiskSetBuilder.Spells(
            new double[300], Samples.map(300, i -> 1 + i % 40), died, new int[300]);
    for (PathSolver.Work work :
        List.of(
            work(new ClassOutcome(false, 3), settings(1), rows, classes),
            work(new SurvivalOutcome(spells, true), settings(1), rows, events))) {
      assertThat(work.methods()).containsKey("CholeskyFactor").doesNotContainKey("ColumnDescent");
    }
  }

  private static <M extends Model> PathSolver.Work work(
      Outcome<M> outcome, Settings settings, double[][] rows, Observations observed) {
    try (Matrix x = DenseMatrix.copyOfRows(rows);
        PathSolver solver =
            new Training<>(settings, outcome, Source.of(outcome, x, observed, new Workers(2)))
                .solver(settings)) {
      double[] grid = settings.grid(solver.lambdaMax(), true);
      assertThat(solver.solve(grid, _ -> true, (_, point) -> point.convergence().status()))
          .containsOnly(Status.CONVERGED);
      return solver.work();
    }
  }

  private Observations responses(int count, int n) {
    return new Observations(Samples.normals(random, count, n), null, new double[0][]);
  }

  @ParameterizedTest
  @CsvSource({"400, 120, 1", "40, 700, 1", "40, 700, 0.5"})
  void responsesAreReweighted(int n, int p, double alpha) {
    Map<String, Integer> methods =
        work(
                new ResponsesOutcome(6),
                settings(alpha),
                Samples.normals(random, n, p),
                responses(6, n))
            .methods();
    assertThat(methods.get("Reweighting")).isGreaterThan(70);
    assertThat(methods).doesNotContainKeys("CholeskyFactor", "ColumnDescent");
  }

  @Test
  void manySlotsOfResponsesDescendOnTheirGramMatrix() {
    assertThat(
            work(
                    new ResponsesOutcome(3),
                    settings(1),
                    Samples.normals(random, 900, 350),
                    responses(3, 900))
                .methods())
        .containsKey("ColumnDescent")
        .doesNotContainKey("Reweighting");
  }

  @ParameterizedTest
  @CsvSource({"400, 120", "40, 300"})
  void boundedResponsesShareOneGramMatrix(int n, int p) {
    Settings bounded = settings(1).with(s -> s.lower = new double[] {-10});
    assertThat(
            work(new ResponsesOutcome(6), bounded, Samples.normals(random, n, p), responses(6, n))
                .methods())
        .containsKey("WoodburyFactor")
        .doesNotContainKeys("CholeskyFactor", "ColumnDescent", "Reweighting");
  }

  /** Of few features all are shared, and of many only some. */
  @ParameterizedTest
  @CsvSource({"12, false", "60, false", "12, true"})
  void manyClassesDescendOnTheirOwnBlocks(int p, boolean grouped) {
    var classes = Observations.of(Response.of(Samples.map(300, i -> i % 50)));
    Settings settings =
        settings(1)
            .with(s -> s.lambdas = p == 12 ? new double[] {2e-3, 1e-3} : new double[] {8e-3, 7e-3});
    assertThat(
            work(new ClassOutcome(grouped, 50), settings, Samples.normals(random, 300, p), classes)
                .methods())
        .containsKey("ClassBlocks");
  }

  @Test
  void slopeWorksOnFewOfManyFeatures() {
    PathSolver.Work work =
        dense(
            Family.BINOMIAL,
            settings(1).with(s -> s.penalty = new PenaltyChoice.Slope(0.1)),
            40,
            3000);
    assertThat(work.positions()).isBetween(10, 400);
  }

  @Test
  void hubersLossKeepsItsHessianOverSeveralSteps() {
    double[][] rows = Samples.normals(random, 3000, 150);
    var observed = Observations.of(Response.of(Samples.response(random, Family.GAUSSIAN, rows)));
    PathSolver.Work work = work(new SingleOutcome(Families.huber(1)), settings(1), rows, observed);
    assertThat(2 * work.hessians()).isLessThan(work.passes());
  }
}
