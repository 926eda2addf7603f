package io.lariat.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;

/** From a saved model to its coefficients and predictions, for every kind of family. */
class ScoringTest extends CommandLineUser {
  /** y is 2x, plus 4 where the flag is set. The shop has no effect. */
  private static final String SALES =
      """
      x,flag,shop,y
      1,TRUE,a,6
      -1,TRUE,a,2
      1,FALSE,a,2
      -1,FALSE,a,-2
      1,TRUE,b,6
      -1,TRUE,b,2
      1,FALSE,b,2
      -1,FALSE,b,-2
      """;

  private static final String STORED = "../formats/src/test/resources/model-";

  private void saveSales() {
    assertEquals(0, run("fit - --target y --lambda 0.5 --model @m", SALES).code());
  }

  @Test
  void onlyTheColumnsInUseAreNeededAndLevelsMatchInAnyCase() {
    saveSales();
    Result result = run("predict @m - --id key", "key,x,flag,shop\nk1,1,True,new\nk2,0,false,\n");
    assertEquals(List.of("row", "key", "prediction"), result.cells(0));
    assertEquals("k1", result.cells(1).get(1));
    assertEquals(5, result.number(1, 2), 1e-6);
    assertEquals(0.5, result.number(2, 2), 1e-6);
    assertEquals(5, run("predict @m -", "x,flag\n1,true\n").number(1, 1), 1e-6);
  }

  @Test
  void aNewLevelNamesTheOptionThatScoresTheOtherRows() {
    saveSales();
    String rows = "x,flag\n1,maybe\n1,TRUE\n";
    assertThat(run("predict @m -", rows).err()).contains("maybe", "--unseen");
    Result result = run("predict @m - --unseen empty", rows);
    assertEquals(List.of("1", ""), result.cells(1));
    assertEquals(5, result.number(2, 1), 1e-6);
  }

  @Test
  void showRanksByStandardisedSize() {
    run(
        "fit - --target y --lambda 0.001 --model @m",
        "tiny,huge,y\n0.01,100,4\n-0.01,100,2\n0.01,-100,-2\n-0.01,-100,-4\n");
    assertThat(run("show @m", "").out()).containsSubsequence("huge", "tiny");
  }

  @Test
  void boundsAndFactorsAreGivenByName() {
    Result result =
        run(
            "fit - --target y --lambda 0.5 --upper x=1 --penalty-factors flag=0 --coefficients -",
            SALES);
    assertEquals(1, result.number(1, 3), 1e-6);
    assertEquals(4, result.number(1, 4), 1e-6);
  }

  @Test
  void threeClassesSuggestMultinomialWhoseNullModelPredictsTheirShares() {
    String rows = "x,y\n1,a\n2,a\n3,b\n4,c\n";
    assertThat(run("fit - --target y", rows).err()).contains("multinomial");
    run("fit - --target y --family multinomial --lambda 10 --model @m", rows);
    Result result = run("predict @m -", "x\n1\n");
    assertEquals(0.5, result.number(1, result.cells(0).indexOf("probability:a")), 1e-6);
  }

  @Test
  void aNullCoxModelPredictsTheNelsonAalenCurve() {
    run(
        "fit - --target t --event died --family cox --lambda 10 --model @m",
        "x,t,died\n1,1,1\n2,2,0\n0,3,1\n5,4,1\n");
    Result result = run("predict @m - --times 3", "x\n1\n");
    assertEquals(
        Math.exp(-0.25 - 0.5), result.number(1, result.cells(0).indexOf("survival:3")), 1e-9);
  }

  @Test
  void storedMultinomialAndCoxFilesStillScore() {
    Result classes = run("predict " + STORED + "multinomial.json -", "x\n1\n");
    assertEquals(0.5, classes.number(1, classes.cells(0).indexOf("probability:a")), 1e-6);
    Result times = run("predict " + STORED + "cox.json - --times 3", "x\n1\n");
    assertEquals(Math.exp(-0.75), times.number(1, times.cells(0).indexOf("survival:3")), 1e-9);
  }

  @Test
  void noticesTellOfAShortGridAConstantColumnAndAMissingGap() {
    assertThat(run("cv ../data/diabetes.csv --target y --grid-ratio 0.5", "").err())
        .contains("--grid-ratio");
    assertThat(run("fit - --target y --no-intercept", "one,x,y\n1,1,2\n1,2,3\n1,4,4\n").err())
        .contains("one", "constant");
    assertThat(run("fit - --target y --penalty mcp", SALES).err()).contains("gap");
  }
}
