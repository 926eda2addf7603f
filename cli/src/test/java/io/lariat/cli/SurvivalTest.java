package io.lariat.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Survival data on the command line. */
class SurvivalTest extends CommandLineUser {
  private static final String COX = " - --family cox --target t --event died";
  private static final String FIT = "fit" + COX + " --lambda 0 --tol 1e-13 --model @m";

  /**
   * The exposed row dies first in two of three pairs: a risk of 2, and a baseline hazard of 1/3 in
   * each.
   */
  private static final String SPELLS =
      "x,from,t,died/1,0,1,1/0,0,1,0/1,1,2,1/0,1,2,0/0,2,3,1/1,2,3,0";

  private static final String PAIRS =
      "x,a,b,t,died/1,p,1,1,1/0,p,1,2,0/1,p,2,1,1/0,p,2,2,0/0,q,1,5,1/1,q,1,6,0";

  @Test
  void aSubjectGetsOneCurveFromItsRowsInAnyOrder() {
    succeed(FIT + " --start from", SPELLS);
    String visits = "who,x,from,t/ann,1,1,3/=bo,0,0,2/ann,0,0,1/cy,NA,0,1/cy,1,1,3";
    Result result =
        succeed("predict @m - --times 1,3 --subject who --missing drop --plot @c.svg", visits);
    assertThat(result.cells(0)).containsExactly("who", "survival:1", "survival:3");
    assertEquals(Math.exp(-1.0 / 3), result.number(1, 1), 1e-6);
    assertEquals(Math.exp(-5.0 / 3), result.number(1, 2), 1e-6);
    assertThat(result.cells(2)).startsWith("'=bo").endsWith("");
    assertThat(result.cells(3)).containsExactly("cy", "", "");
    assertThat(result.err()).contains("past the end", "=bo").doesNotContain("assumes");
    assertThat(folder.resolve("c.svg")).content().contains(">ann; =bo<");
    assertThat(succeed("predict @m - --times 1", "x/1").err()).contains("assumes", "--subject");
    assertRefused(
        "predict @m - --times 1 --subject who",
        "who,x,from,t/ann,1,0,2/ann,0,1,3",
        "'ann'",
        "starts before");
    assertRefused("predict @m - --subject who", visits, "--times");
  }

  @Test
  void aModelWithoutStartsIsToldThemAndTakesRolesFromAnotherFile() throws IOException {
    succeed(FIT + " --strata a,b", PAIRS);
    write("y", "who,a,b,in,out/ann,p,1,0,9");
    assertRefused("predict @m - --times 1 --subject who --y @y", "x/1", "--start");
    assertEquals(
        Math.exp(-2.0 / 3),
        succeed("predict @m - --times 1 --subject who --y @y --start in --target out", "x/1")
            .number(1, 1),
        1e-6);
  }

  @Test
  void severalColumnsMakeTheStrataAndUnseenCoversThem() {
    succeed(FIT + " --strata a --strata b", PAIRS);
    String rows = "x,b,a/1,2.0,p/1,2,q/1,1,q";
    Result empty = succeed("predict @m - --times 1 --unseen empty", rows);
    assertEquals(Math.exp(-2.0 / 3), empty.number(1, 1), 1e-6);
    assertThat(empty.cells(2)).containsExactly("2", "", "");
    assertEquals(1, empty.number(3, 1));
    assertEquals(
        Math.exp(-2.0 / 3),
        succeed("predict @m - --times 1 --unseen baseline", rows).number(2, 1),
        1e-6);
    assertRefused("predict @m - --times 1", rows, "line 3", "'q, 2', a stratum", "--unseen");
    assertEquals(2, succeed("predict @m -", rows).number(2, 1), 1e-5);
  }

  @Test
  void aRiskThatOverflowsIsExplainedAndItsCurveIsSound() {
    succeed(FIT + " --start from", SPELLS.replace("/1,", "/2021,").replace("/0,", "/2020,"));
    Result result = succeed("predict @m - --times 1", "x/2021");
    assertThat(result.err()).contains("row 1", "--type link");
    assertEquals(Math.exp(-2.0 / 3), result.number(1, 1), 1e-5);
    assertThat(succeed("predict @m - --type link", "x/2021").err()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--family cox --target t --event died --start from | " + SPELLS + " | hazard ratio | 2",
        "--family binomial --target y | x,y/0,0/0,1/1,0/1,1/1,1/1,1 | odds ratio | 3",
        "--family poisson --target y | x,y/0,2/1,8 | rate ratio | 4"
      })
  void showGivesRatios(String options, String rows, String name, double ratio) {
    succeed("fit - --lambda 0 --tol 1e-13 --model @m " + options, rows);
    assertThat(succeed("show @m", "").out()).contains(name, " " + ratio + "000 ");
    Result table = succeed("show @m --ratios -", "");
    assertEquals(ratio, table.number((int) table.out().lines().count() - 1, 1), 1e-5);
  }

  /**
   * Any two of the pairs give x a positive effect, which ranks the first two rightly and the third
   * wrongly.
   */
  @Test
  void foldsThatWouldSplitASubjectOrASetGetANotice() {
    String sets = "x,set,t,died/2,p,1,1/0,p,2,0/2,q,1,1/0,q,2,0/0,r,1,1/1,r,2,0";
    String cv = "cv" + COX + " --folds 3 --lambda 0.01 --curve - ";
    assertThat(run(cv + "--strata set", sets.replace('/', '\n')).err()).contains("--fold-group");
    Result whole =
        succeed(cv + "--strata set --fold-group set --measure concordance --repeats 2", sets);
    assertEquals(2.0 / 3, whole.number(1, 1), 1e-12);
    assertThat(whole.err()).doesNotContain("--fold-group");
    assertThat(succeed(cv + "--start from", SPELLS).err()).contains("--fold-group");
    assertRefused(
        cv + "--fold-group set", sets.replace("0,r,1", "0,,1"), "line 6", "'set'", "missing");
    assertRefused(cv + "--fold-group set --forward", sets, "random folds");
  }
}
