package io.lariat.model.internal.fitting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.lariat.Samples;
import io.lariat.SparseSamples;
import io.lariat.kernel.internal.Dispatch;
import io.lariat.loss.Families;
import io.lariat.loss.Family;
import io.lariat.loss.Response;
import io.lariat.loss.likelihood.RiskSetBuilder;
import io.lariat.matrix.DenseMatrix;
import io.lariat.matrix.Matrix;
import io.lariat.matrix.internal.parallel.Workers;
import io.lariat.model.CrossValidation;
import io.lariat.model.ElasticNet;
import io.lariat.model.Folds;
import io.lariat.model.Model;
import io.lariat.model.RegularizationPath;
import io.lariat.model.internal.outcome.ClassOutcome;
import io.lariat.model.internal.outcome.Observations;
import io.lariat.model.internal.outcome.Outcome;
import io.lariat.model.internal.outcome.ResponsesOutcome;
import io.lariat.model.internal.outcome.SingleOutcome;
import io.lariat.model.internal.outcome.SurvivalOutcome;
import io.lariat.model.internal.settings.Settings;
import io.lariat.model.internal.source.Source;
import io.lariat.solver.Convergence;
import io.lariat.solver.Status;
import io.lariat.solver.path.PathRun;
import io.lariat.solver.path.PathSolver;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The routes of sparse data, each against the optimum of the same rows held dense. */
@Tag("slow")
class SparseRouteTest {
  /** The one dense factor that is the intercept's. */
  private static final int NULL_FIT = 1;

  private final Random random = new Random(28);
  private final double[][] words = SparseSamples.words(random, 500, 300);

  @BeforeAll
  static void lanesAreCompiled() {
    Assumptions.assumeTrue(Dispatch.lanesAreReady(0, Long.MAX_VALUE));
  }

  private double[] response(Family family, double[][] rows, double noise) {
    double[] signal = SparseSamples.signal(random, rows);
    return Samples.map(
        rows.length,
        i -> {
          double eta = signal[i] + noise * random.nextGaussian();
          return switch (family) {
            case GAUSSIAN -> eta;
            case POISSON -> Math.floor(Math.exp(eta));
            default -> eta > 0 ? 1 : 0;
          };
        });
  }

  private static <M extends Model> Training<M> training(
      Outcome<M> outcome, Settings settings, Matrix x, Observations rows, int threads) {
    return new Training<>(settings, outcome, Source.of(outcome, x, rows, new Workers(threads)));
  }

  /** The methods that a sparse path used, once its gaps have been checked. */
  private static <M extends Model> Map<String, Integer> methods(
      Outcome<M> outcome, Settings settings, double[][] rows, Observations observed, int threads) {
    try (Matrix sparse = Samples.sparse(rows);
        Matrix dense = DenseMatrix.copyOfRows(rows);
        PathSolver solver =
            training(outcome, settings, sparse, observed, threads).solver(settings)) {
      double[] grid = settings.grid(solver.lambdaMax(), true);
      List<Convergence> found = solver.solve(grid, _ -> true, (_, point) -> point.convergence());
      Settings tight =
          settings.with(
              s -> {
                s.lambdas = new double[] {grid[grid.length / 2], grid[grid.length - 1]};
                s.tolerance = 1e-10;
              });
      try (PathSolver exact = training(outcome, tight, dense, observed, 1).solver(tight)) {
        List<Convergence> best =
            exact.solve(tight.lambdas, _ -> true, (_, point) -> point.convergence());
        assertCovers(found.get(grid.length / 2), best.getFirst());
        assertCovers(found.getLast(), best.getLast());
      }
      assertThat(found).hasSize(grid.length).allMatch(Convergence::converged);
      return solver.work().methods();
    }
  }

  private static Map<String, Integer> methods(
      Family family, Settings settings, double[][] rows, double[] y) {
    return methods(new SingleOutcome(family), settings, rows, Observations.of(Response.of(y)), 2);
  }

  private static void assertCovers(Convergence found, Convergence best) {
    assertThat(found.objective() - best.objective()).isBetween(-best.gap() - 1e-12, found.gap());
  }

  @ParameterizedTest
  @CsvSource({
    "GAUSSIAN, 1, 1",
    "GAUSSIAN, 0.5, 2",
    "BINOMIAL, 1, 2",
    "BINOMIAL, 0.2, 1",
    "POISSON, 1, 2"
  })
  void mostOfAPathOnWordsIsSolvedInLanes(Family family, double alpha, int threads) {
    Response response =
        Response.of(response(family, words, 0.5))
            .weights(Samples.map(500, i -> i % 4))
            .offset(Samples.map(500, i -> i % 3 / 5.0));
    Settings settings =
        new Settings()
            .with(
                s -> {
                  s.alpha = alpha;
                  s.penaltyFactors =
                      Samples.map(300, j -> j == 9 ? Double.POSITIVE_INFINITY : 1 + j % 2);
                });
    assertThat(
            methods(new SingleOutcome(family), settings, words, Observations.of(response), threads)
                .get("Pack"))
        .isGreaterThan(60);
  }

  @Test
  void boundsAndGroupsStayInTheEngineAndHaveTheirDualPointsRepaired() {
    double[] y = response(Family.BINOMIAL, words, 0.5);
    for (Settings settings :
        List.of(
            new Settings().with(s -> s.lower = new double[] {-0.5}),
            new Settings()
                .with(s -> s.groups = IntStream.range(0, 300).map(j -> j / 2).toArray()))) {
      assertThat(methods(Family.BINOMIAL, settings, words, y))
          .containsKey("DualRepair")
          .doesNotContainKey("Pack");
    }
  }

  @Test
  void aLossWhoseConjugateIsOnlyBoundedIsSolvedInLanesToo() {
    double[] y = response(Family.POISSON, words, 0.5);
    assertThat(
            methods(
                    new SingleOutcome(Families.tweedie(1.5)),
                    new Settings(),
                    words,
                    Observations.of(Response.of(y)),
                    2)
                .get("Pack"))
        .isGreaterThan(60);
  }

  /** Eleven classes fill one band of lanes, and part of a second. Bounds leave the tiles. */
  @ParameterizedTest
  @CsvSource({
    "3, false, 1, -Infinity",
    "11, false, 1, -Infinity",
    "10, true, 1, -Infinity",
    "4, false, 0.5, -Infinity",
    "3, false, 1, -1"
  })
  void classesDescendByTilesAndHaveTheirDualPointsRepaired(
      int count, boolean grouped, double alpha, double lower) {
    double[] signal = SparseSamples.signal(random, words);
    double[] classes =
        Samples.map(
            500,
            i -> Math.floorMod(Math.round((signal[i] + random.nextGaussian()) * count / 3), count));
    Settings settings =
        new Settings()
            .with(
                s -> {
                  s.gridSize = 8;
                  s.alpha = alpha;
                  s.lower = new double[] {lower};
                });
    Map<String, Integer> methods =
        methods(
            new ClassOutcome(grouped, count),
            settings,
            words,
            Observations.of(Response.of(classes)),
            2);
    assertEquals(Double.isInfinite(lower), methods.containsKey("TileCycle"));
    assertEquals(alpha == 1, methods.containsKey("DualRepair"));
  }

  @Test
  void responsesDescendByTilesInAnyUnits() {
    double[][] y = new double[3][];
    Arrays.setAll(
        y,
        _ ->
            Arrays.stream(response(Family.GAUSSIAN, words, 0.5))
                .map(value -> 1e-45 * value)
                .toArray());
    assertThat(
            methods(
                    new ResponsesOutcome(3),
                    new Settings().with(s -> s.gridSize = 20),
                    words,
                    new Observations(y, null, new double[0][]),
                    2)
                .get("TileCycle"))
        .isGreaterThan(15);
  }

  @Test
  void coxDescendsOnADiagonalMajorant() {
    double[] signal = SparseSamples.signal(random, words);
    boolean[] died = new boolean[500];
    IntStream.range(0, 500).forEach(i -> died[i] = i % 5 > 0);
    var spells =
        new RiskSetBuilder.Spells(
            new double[500],
            Samples.map(500, i -> random.nextExponential() * Math.exp(signal[i])),
            died,
            new int[500]);
    var events = Observations.of(Response.of(Samples.map(500, i -> died[i] ? 1 : 0)));
    assertThat(
            methods(
                    new SurvivalOutcome(spells, true),
                    new Settings().with(s -> s.gridSize = 20),
                    words,
                    events,
                    2)
                .get("RiskDiagonal"))
        .isGreaterThan(15);
  }

  /** The gap that a descent aims at must not follow the fall in the objective down to 0. */
  @Test
  void aResponseThatIsNearlyExplainedIsNotSolvedToTheLastDigit() {
    double[][] rows = new double[2000][];
    Arrays.setAll(rows, _ -> Samples.map(300, _ -> random.nextInt(12) == 0 ? 1 : 0));
    try (Matrix x = Samples.sparse(rows)) {
      RegularizationPath path =
          ElasticNet.gaussian().lower(-1e6).fitPath(x, response(Family.GAUSSIAN, rows, 0.3));
      assertThat(path.models().subList(40, 60))
          .allMatch(model -> model.convergence().gap() > 1e-9 * path.nullObjective());
    }
  }

  @ParameterizedTest
  @CsvSource({"GAUSSIAN, 1", "GAUSSIAN, 0.9", "BINOMIAL, 1"})
  void nestedFactorsGetASparseFactor(Family family, double alpha) {
    double[][] rows = SparseSamples.nested(random, 4000, 400);
    Settings settings =
        new Settings()
            .with(
                s -> {
                  s.alpha = alpha;
                  s.gridSize = 30;
                });
    assertThat(methods(family, settings, rows, response(family, rows, 1)))
        .containsKey("SparseFactor")
        .containsEntry("CholeskyFactor", NULL_FIT);
  }

  /**
   * Without an intercept, columns with large means are all but equal, and descent stalls on them.
   */
  @Test
  void aDescentThatStallsGivesWayToAMatrix() {
    double[][] rows = SparseSamples.nested(random, 700, 230);
    double[] y = response(Family.BINOMIAL, rows, 1);
    for (double[] row : rows) {
      Arrays.setAll(row, j -> j < 3 ? row[j] + 1e5 : row[j]);
    }
    try (Matrix x = Samples.sparse(rows)) {
      assertEquals(
          Status.CONVERGED,
          ElasticNet.binomial().alpha(0.5).intercept(false).gridSize(20).fitPath(x, y).status());
    }
  }

  @Test
  void ofIdenticalColumnsTheLassoTakesOneAndTheElasticNetBoth() {
    for (double[] row : words) {
      row[298] = row[0];
      row[299] = row[2];
    }
    double[] y = Samples.map(500, i -> words[i][0] - words[i][2] + random.nextGaussian());
    ElasticNet model = ElasticNet.gaussian().penaltyFactors(Samples.map(300, j -> j == 2 ? 2 : 1));
    try (Matrix x = Samples.sparse(words)) {
      assertThat(model.fitPath(x, y).models().subList(40, 100))
          .allSatisfy(each -> assertThat(each.support()).contains(0, 299).doesNotContain(2, 298));
      assertThat(model.alpha(0.5).fitPath(x, y).models().getLast().support()).contains(0, 298);
    }
  }

  /** One path on so coarse a grid would have nothing for the other lanes to do. */
  @Test
  void foldsShareTheLanes() {
    Observations all = Observations.of(Response.of(response(Family.BINOMIAL, words, 0.5)));
    Settings settings = new Settings();
    double[] grid = Samples.map(6, k -> 0.03 * Math.pow(0.4, k));
    try (Matrix x = Samples.sparse(words)) {
      var solvers = new ArrayList<PathSolver>();
      var runs = new ArrayList<PathRun<Status>>();
      for (int fold = 0; fold < 5; fold++) {
        int out = fold;
        Observations kept = all.withWeights(Samples.map(500, i -> i % 5 == out ? 0 : 1));
        solvers.add(
            training(new SingleOutcome(Family.BINOMIAL), settings, x, kept, 1).solver(settings));
        runs.add(
            solvers
                .getLast()
                .begin(
                    grid, _ -> true, (_, point) -> point.convergence().status(), Optional.empty()));
      }
      assertThat(PathRun.solve(runs))
          .allSatisfy(path -> assertThat(path).hasSize(6).containsOnly(Status.CONVERGED));
      assertThat(solvers).allMatch(solver -> solver.work().methods().containsKey("Pack"));
      solvers.forEach(PathSolver::close);
    }
  }

  @ParameterizedTest
  @CsvSource({"GAUSSIAN, 3, 1", "BINOMIAL, 10, 2", "POISSON, 19, 2"})
  void foldsInLanesScoreAsDenseOnesDo(Family family, int count, int threads) {
    double[] y = response(family, words, 0.5);
    ElasticNet model =
        ElasticNet.of(family)
            .alpha(0.9)
            .gridSize(15)
            .gridRatio(0.05)
            .tolerance(1e-9)
            .threads(threads);
    try (Matrix sparse = Samples.sparse(words);
        Matrix dense = DenseMatrix.copyOfRows(words)) {
      CrossValidation found = model.crossValidate(sparse, y, Folds.random(count, 1));
      CrossValidation expected = model.crossValidate(dense, y, Folds.random(count, 1));
      assertEquals(Status.CONVERGED, found.status());
      for (int k = 0; k < 15; k++) {
        double mean = expected.scores().get(k).mean();
        assertEquals(mean, found.scores().get(k).mean(), 1e-4 * mean);
      }
    }
  }

  @Test
  void aPathInLanesEndsWhereItIsToldTo() {
    double[] y = response(Family.GAUSSIAN, words, 0.5);
    ElasticNet model = ElasticNet.gaussian().alpha(0.9).threads(2);
    try (Matrix sparse = Samples.sparse(words);
        Matrix dense = DenseMatrix.copyOfRows(words)) {
      assertArrayEquals(
          model.maxFeatures(150).fitPath(dense, y).lambdas(),
          model.maxFeatures(150).fitPath(sparse, y).lambdas(),
          1e-12);
      List<Status> statuses =
          model.progress((done, _) -> done < 50).fitPath(sparse, y).models().stream()
              .map(each -> each.convergence().status())
              .toList();
      assertThat(statuses.subList(0, 50)).containsOnly(Status.CONVERGED);
      assertThat(statuses.subList(50, 100)).containsOnly(Status.CANCELLED);
    }
  }
}
