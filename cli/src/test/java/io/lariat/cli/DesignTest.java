package io.lariat.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The options that make features, and that weigh them by name. */
class DesignTest extends CommandLineUser {
  private static final String FIT = "fit - --target y --tol 1e-13 --coefficients - ";

  /** a, b and c are orthonormal, and y = 10 + 3a + 2b − c. */
  private static final String CUBE =
      "a,b,c,y/1,1,1,14/1,1,-1,16/1,-1,1,10/1,-1,-1,12/-1,1,1,8/-1,1,-1,10/-1,-1,1,4/-1,-1,-1,6";

  private double[] fit(String options, String rows) {
    return succeed(FIT + options, rows).cells(1).stream()
        .skip(3)
        .mapToDouble(Double::parseDouble)
        .toArray();
  }

  @Test
  void aReferenceLevelMayHoldCommasAndEqualsSigns() {
    String rows = "age,y/\"(18,25]\",5/>=65,3/adult,1/adult,1";
    assertArrayEquals(new double[] {-2, -4}, fit("--lambda 0 --reference age=(18,25]", rows), 1e-6);
    assertArrayEquals(new double[] {2, -2}, fit("--lambda 0 --reference age=>=65", rows), 1e-6);
    assertArrayEquals(
        new double[] {-4}, fit("--lambda 0 --reference zone=30", "zone,y/10,1/30,5"), 1e-6);
    assertRefused(FIT + "--reference adult", rows, "NAME=LEVEL");
  }

  @Test
  void aDeclaredCategoryMayBeReadAsNumbers() {
    String fit =
        "fit ../formats/src/test/resources/declared.parquet --target y --ignore price --lambda 1"
            + " --coefficients -";
    assertThat(succeed(fit, "").cells(0)).contains("grade=2").doesNotContain("row");
    assertThat(succeed(fit + " --numeric grade,row", "").cells(0)).contains("grade", "row");
  }

  @Test
  void withAllLevelsTheirSpellingChangesNothing() {
    String rows = "g,y/a,9/b,3/c,2/d,1/a,8/b,2/c,3/d,2";
    double[] first = fit("--lambda 0.3 --all-levels", rows);
    assertArrayEquals(
        new double[] {first[1], first[2], first[3], first[0]},
        fit("--lambda 0.3 --all-levels", rows.replace("/a", "/z")),
        1e-5);
    assertThat(succeed(FIT + "--lambda 0.3", rows).err()).contains("--all-levels");
  }

  @Test
  void productsAndImputedValuesAreScoredAsTheyWereFitted() {
    succeed(
        FIT + "--lambda 0 --interactions all --missing impute --model @m",
        "g,x,y/a,1,2/a,3,4/a,NA,3/b,1,7/b,3,15/b,5,NA");
    Result result = succeed("predict @m -", "x,g/10,b/NA,b");
    assertEquals(43, result.number(1, 1), 1e-5);
    assertEquals(11, result.number(2, 1), 1e-5);
    assertEquals("", succeed("predict @m - --missing drop", "x,g/10,b/NA,b").cells(2).getLast());
    assertRefused(FIT + "--interactions g", "g,x,y/a,1,2", "A:B");
  }

  @ParameterizedTest
  @ValueSource(strings = {"--group-weights c=0", "--penalty-factors c=0", "--features @f"})
  void aGroupIsLeftUnpenalisedByName(String option) throws IOException {
    write("f", "name,factor/c,0");
    double shrunk = 1 - Math.sqrt(2 / 13.0);
    assertArrayEquals(
        new double[] {3 * shrunk, 2 * shrunk, -1},
        fit("--lambda 1 --groups a=g,b=g " + option, CUBE),
        1e-5);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "name,upper,lower/a,0.5,/c,NA,-0.25",
        "Name;Upper;Lower;note/a;0,5;-inf;x/b;inf;;y/c;;-0,25;z",
        "\"\",name,upper,lower/1,c,inf,-0.25/2,a,0.5,-Inf"
      })
  void aTableOfFeaturesIsReadHoweverItWasSaved(String table) throws IOException {
    write("f", table);
    assertArrayEquals(
        new double[] {0.5, 1.5, -0.25}, fit("--lambda 0.5 --features @f", CUBE), 1e-6);
    assertArrayEquals(
        new double[] {1, 1.5, -0.25}, fit("--lambda 0.5 --features @f --upper a=1", CUBE), 1e-6);
  }

  @Test
  void aTableNamesNamelessFeaturesAndItsFaultsAreNamed() throws IOException {
    write("f", "name/gene A/NA");
    assertThat(succeed("fit - --lambda 1 --features @f --coefficients -", "6 1:1/2 2:1").cells(0))
        .endsWith("gene A", "NA");
    assertRefused(FIT + "--features @f", CUBE, "no feature or column called 'gene A'");
    assertRefused(FIT + "--features @f --model @f", CUBE, "is an input");
    write("f", "name,group/a,g/b,g/a,h");
    assertRefused(FIT + "--features @f", CUBE, "line 4", "second time");
    write("f", "name,factor/a,1/b,much");
    assertRefused(FIT + "--features @f", CUBE, "line 3", "'much'");
    write("f", "name,factor,group/a,1,g/b,2,g");
    assertRefused(FIT + "--features @f", CUBE, "'g'", "same factor");
    write("f", "gene,factor/a,1");
    assertRefused(FIT + "--features @f", CUBE, "'name'");
  }

  @Test
  void aSavedModelSaysThatItsPenaltyHadGroups() {
    succeed(FIT + "--lambda 1 --groups a=g,b=g --model @m", CUBE);
    assertThat(succeed("show @m", "").out()).contains("(elastic-net, alpha 1.0, groups 2)");
  }

  @Test
  void aPlotNamesItsPenaltyAndItsGroups() {
    String rows = "g,x,y/a,1,2/a,2,3/b,1,7/b,2,11/c,1,0/c,3,-5/c,2,-2";
    succeed(
        "fit - --target y --interactions g:x --group-indicators --relax 0.5 --grid-size 5 --plot"
            + " @p.svg",
        rows);
    assertThat(folder.resolve("p.svg"))
        .content()
        .contains("group lasso, relaxed by gamma 0.5")
        .containsOnlyOnce("g:x")
        .doesNotContain("g=b");
    Result slope =
        succeed("cv - --target y --penalty slope --folds 2 --grid-size 5 --plot @p.svg", CUBE);
    assertThat(folder.resolve("p.svg")).content().contains("SLOPE, fdr 0.1");
    assertThat(slope.err()).contains("false discovery rate does not hold");
  }

  @ParameterizedTest
  @CsvSource({"1, poisson", "2, gamma"})
  void aTweediePowerAtEitherEndPointsToItsFamily(int power, String family) {
    assertRefused(FIT + "--family tweedie --power " + power, CUBE, "the " + family + " family");
  }
}
