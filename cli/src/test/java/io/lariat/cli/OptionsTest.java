package io.lariat.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.lariat.cli.reports.Charts;
import io.lariat.cli.reports.Effects;
import io.lariat.formats.DataReader;
import io.lariat.formats.Dataset;
import io.lariat.model.ElasticNet;
import io.lariat.model.ModelPath;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.knowm.xchart.XYSeries;

/** Each option, on rows whose answer has a closed form. */
class OptionsTest extends CommandLineUser {
  /** a, b and c are orthonormal, and y = 10 + 3a + 2b − c. */
  private static final String CUBE =
      """
      a,b,c,y
      1,1,1,14
      1,1,-1,16
      1,-1,1,10
      1,-1,-1,12
      -1,1,1,8
      -1,1,-1,10
      -1,-1,1,4
      -1,-1,-1,6
      """;

  /** The odds of b against a are 1 where x is 0, and 3 where it is 1. Those of c are 2 and 1. */
  private static final String CLASSES = "x,y\n0,a\n0,b\n0,c\n0,c\n1,a\n1,b\n1,b\n1,b\n1,c\n";

  private static final String COX = "--family cox --target t --event died";

  /** The last model's coefficients. */
  private double[] fit(String options, String rows) {
    Result result = run("fit - --tol 1e-12 --coefficients - " + options, rows);
    assertEquals(0, result.code(), result.err());
    return result.cells((int) result.out().lines().count() - 1).stream()
        .skip(result.cells(0).indexOf("intercept") + 1L)
        .mapToDouble(Double::parseDouble)
        .toArray();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--lambda 0.5 --threads 1 --float32 | 2.5 | 1.5 | -0.5",
        "--lambda 0.5 --lower 0 | 2.5 | 1.5 | 0",
        "--lambda 1 --alpha 0 --no-scale-response | 1.5 | 1 | -0.5",
        "--lambda 1.5 --relax 0.5 | 2.25 | 1.25 | 0",
        "--lambda 0.5 --penalty mcp --concavity 4 | 3 | 2 | -0.666667",
        "--lambda 0.5 --penalty fused --fusion 0.5 | 2.5 | 1.75 | -0.5",
        // The normal quantiles of 0.95, 0.9 and 0.85 are 1.644854, 1.281552 and 1.036433.
        "--lambda 0.5 --penalty slope --fdr 0.3 | 2.177573 | 1.359224 | -0.481783",
        // The first group's length is √13.
        "--lambda 1 --groups g,g,h --group-weights 1,0.5 | 2.167950 | 1.445300 | -0.5",
        "--lambda 1 --groups g,g,h --sparse-group 1 | 2 | 1 | 0",
        "--grid-size 3 --grid-ratio 0.25 | 2.25 | 1.25 | -0.25",
        "--lambda 2.5,1.5,0.5 --max-features 2 | 1.5 | 0.5 | 0"
      })
  void aPenaltyHasItsClosedForm(String options, double a, double b, double c) {
    assertArrayEquals(new double[] {a, b, c}, fit("--target y " + options, CUBE), 1e-5);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--target y --no-standardize | x,y/2,6/-2,2 | 0.875",
        "--target y --ignore z | x,z,y/1,5,6/-1,3,2 | 1.5",
        "--target y --offset z | x,z,y/1,2,6/-1,0,2 | 0.5",
        "--target y --categorical x | x,y/3,2/7,6 | 3",
        "--target y --separator : --decimal comma | x:y/1,0:6/-1,0:2 | 1.5",
        "--target V2 --header no | 1,6/-1,2 | 1.5",
        "--target y --na -9 --missing drop | x,y/1,6/-9,0/-1,2 | 1.5",
        "--target y --family squared-hinge --positive no | x,y/1,no/-1,yes | 0.5"
      })
  void aColumnIsReadAsTheOptionsSay(String options, String rows, double coefficient) {
    assertArrayEquals(
        new double[] {coefficient}, fit("--lambda 0.5 " + options, rows.replace('/', '\n')), 1e-6);
  }

  @Test
  void theResponseOrTheTableMayComeFromElsewhere() throws IOException {
    Files.writeString(folder.resolve("y.csv"), "y\n6\n2\n");
    assertArrayEquals(new double[] {1.5}, fit("--lambda 0.5 --y @y.csv", "x\n1\n-1\n"), 1e-9);
    String sparse = "6 1:1\n2 1:-1\n";
    assertArrayEquals(new double[] {0, 1.5}, fit("--lambda 0.5 --first-index 0", sparse), 1e-9);
    String book = "glasso ../formats/src/test/resources/table.xlsx --missing drop --sheet ";
    assertEquals(run(book + "plain", "").out(), run(book + "titled", "").out());
    assertThat(run(book + "absent", "").err()).contains("absent", "plain", "titled");
  }

  @Test
  void theIndicatorsOfAColumnEnterTogether() {
    String rows = "zone,y\na,0\nb,9\nc,3\na,0\nb,9\nc,3\n";
    assertThat(fit("--target y --lambda 2", rows)).contains(0);
    assertThat(fit("--target y --lambda 2 --group-indicators", rows)).doesNotContain(0);
  }

  @Test
  void aPathHasStatisticsStopsEarlyAndStartsAnother() {
    Result whole = run("fit - --target y --lambda 2.5 --statistics - --model @m", CUBE);
    assertEquals(1 - (2.5 * 2.5 + 5) / 14, whole.number(1, 2), 1e-9);
    Result early = run("fit - --target y --stop-early --statistics -", CUBE);
    int last = (int) early.out().lines().count() - 1;
    assertThat(early.number(last, 2)).isGreaterThan(0.999);
    assertThat(early.number(last - 1, 2)).isLessThan(0.999);
    assertArrayEquals(
        new double[] {1.5, 0.5, 0}, fit("--target y --lambda 1.5 --warm-start @m", CUBE), 1e-6);
  }

  /** At so large a λ, a fold is predicted by the mean of its training rows. */
  @Test
  void foldsAreGivenForwardOrShuffled() {
    String rows = "x,f,y\n1,p,0\n2,p,2\n1,q,4\n2,q,6\n1,r,8\n2,r,16\n";
    String cv = "cv - --target y --lambda 1000 --held-out - ";
    Result given = run(cv + "--fold-column f", rows);
    assertEquals(8.5, given.number(1, 1), 1e-9);
    assertEquals(3, given.number(6, 1), 1e-9);
    Result forward = run(cv + "--ignore f --folds 2 --forward", rows);
    assertEquals("", forward.cells(1).get(1));
    assertEquals(1, forward.number(3, 1), 1e-9);
    String shuffled = cv + "--ignore f --folds 3 --seed ";
    assertThat(run(shuffled + 1, rows).out())
        .isEqualTo(run(shuffled + 1, rows).out())
        .isNotEqualTo(run(shuffled + 2, rows).out());
  }

  @Test
  void aSavedMultinomialModelGivesEachCellsShares() {
    run("fit - --target y --family multinomial --lambda 0 --tol 1e-12 --model @m", CLASSES);
    Result result = run("predict @m -", "x\n0\n1\n");
    assertEquals(0.5, result.number(1, result.cells(0).indexOf("probability:c")), 1e-5);
    assertEquals(0.6, result.number(2, result.cells(0).indexOf("probability:b")), 1e-5);
    assertEquals("b", result.cells(2).getLast());
    String sparse = "fit - --target y --family multinomial --lambda 0.15 --coefficients -";
    assertEquals(0, run(sparse, CLASSES).number(1, 4));
    assertThat(run(sparse + " --grouped", CLASSES).number(1, 4)).isNegative();
  }

  /** Each stratum is a pair, and the exposed row dies first in two of three: a risk of 2. */
  @Test
  void aSavedCoxModelGivesRisksAndCurvesByStratum() {
    String pairs = "x,pair,t,died\n1,p,1,1\n0,p,2,0\n1,q,1,1\n0,q,2,0\n0,r,1,1\n1,r,2,0\n";
    run("fit - " + COX + " --strata pair --lambda 0 --tol 1e-12 --model @m", pairs);
    Result result = run("predict @m - --times 1", "x,pair\n1,r\n");
    assertEquals(Math.exp(-2.0 / 3), result.number(1, 1), 1e-5);
    assertEquals(2, result.number(1, 2), 1e-5);
    String spells = "x,from,t,died\n1,0,1,1\n0,0,1,0\n1,1,2,1\n0,1,2,0\n0,2,3,1\n1,2,3,0\n";
    assertEquals(Math.log(2), fit(COX + " --start from --lambda 0", spells)[0], 1e-5);
  }

  /** The likelihood of a risk r is r / (r + 2)² by Breslow, and r / (r + 2)(r + 3) by Efron. */
  @ParameterizedTest
  @CsvSource({"breslow, 4", "efron, 6"})
  void tiesAreTakenEitherWay(String ties, double squaredRisk) {
    String rows = "x,t,died\n1,1,1\n0,1,1\n0,2,0\n";
    assertEquals(Math.log(squaredRisk) / 2, fit(COX + " --lambda 0 --ties " + ties, rows)[0], 1e-5);
  }

  @Test
  void glassoTakesTheCovarianceAndPenalisesTheDiagonal() {
    String glasso = "glasso - --covariance --lambda 1 --precision -";
    String rows = "a,b\n2,1\n2,-1\n-2,1\n-2,-1\n";
    assertEquals(1 / 4.0, run(glasso, rows).number(1, 0), 1e-6);
    assertEquals(1 / 5.0, run(glasso + " --penalize-diagonal", rows).number(1, 0), 1e-6);
  }

  /** The first step of 1 solves the problem, and the second is of length 0. */
  @Test
  void aTraceEndsByTheRuleThatIsNamed() {
    String trace = "trace - --target y --lambda 0.5 --method ista --step 1 --trace - --stop ";
    assertThat(run(trace + "step", CUBE).out().lines().count())
        .isLessThan(run(trace + "gap", CUBE).out().lines().count());
    assertThat(run("--version", "").out()).containsIgnoringCase("lariat");
  }

  @Test
  void aPathsChartDrawsEachStandardisedCoefficient() throws IOException {
    try (Dataset data =
        DataReader.create().target("y").read(new ByteArrayInputStream(CUBE.getBytes(UTF_8)), "")) {
      ModelPath<?> path =
          ElasticNet.gaussian().lambdas(2.5, 0.5).fitPath(data.x(), data.response()).asModelPath();
      Map<String, XYSeries> lines =
          Charts.path(path, Effects.of(data, path), List.of(), "lasso").getSeriesMap();
      assertEquals("a", lines.get("feature 0").getLabel());
      assertArrayEquals(new double[] {0.5, 2.5}, lines.get("feature 0").getYData(), 1e-6);
      assertArrayEquals(new double[] {0, -0.5}, lines.get("feature 2").getYData(), 1e-6);
    }
  }
}
