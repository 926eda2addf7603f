package io.lariat.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** {@code lariat assess}, on models whose predictions have a closed form. */
class AssessTest extends CommandLineUser {
  private static final String EXACT = " --lambda 0 --tol 1e-13 --model @m";

  /** The chance of "ill" is 1/4 where x is 0, and 3/4 where it is 1. */
  private static final String PATIENTS = "x,w,y/0,1,ill/0,3,well/1,3,ill/1,1,well";

  private static final String BINOMIAL =
      "fit - --target y --family binomial --positive ill --weights w";

  private Map<String, Double> scores(String options, String rows) {
    return succeed("assess @m - --scores -" + options, rows)
        .out()
        .lines()
        .skip(1)
        .collect(
            Collectors.toMap(
                line -> line.substring(0, line.indexOf(',')),
                line -> Double.valueOf(line.substring(line.indexOf(',') + 1))));
  }

  @Test
  void twoClassesKeepTheirCodesAndWeights() {
    succeed(BINOMIAL + EXACT, PATIENTS);
    Map<String, Double> scores = scores("", PATIENTS);
    assertThat(scores)
        .containsOnlyKeys(
            "deviance", "mean-squared-error", "absolute-error", "misclassification", "auc");
    assertEquals(
        -2 * (0.25 * Math.log(0.25) + 0.75 * Math.log(0.75)), scores.get("deviance"), 1e-9);
    assertEquals(0.75, scores.get("auc"));
    assertEquals(0.5, scores(" --no-weights", PATIENTS).get("auc"));
    assertEquals(
        0.75, scores(" --weights v --target z", PATIENTS.replace("w,y", "v,z")).get("auc"));
    assertThat(succeed("assess @m - --confusion -", PATIENTS).out().lines())
        .containsExactly(
            "actual,predicted,count", "well,well,3", "well,ill,1", "ill,well,1", "ill,ill,3");
    Result roc = succeed("assess @m - --roc - --plot @roc.svg", PATIENTS);
    assertArrayEquals(
        new double[] {0.75, 0.25, 0.75},
        new double[] {roc.number(2, 0), roc.number(2, 1), roc.number(2, 2)},
        1e-6);
    assertThat(folder.resolve("roc.svg")).content().contains("AUC 0.750");
  }

  @Test
  void rowsOfOneClassHaveNoAucAndLeaveNoFile() {
    succeed(BINOMIAL + EXACT, PATIENTS);
    Result result = succeed("assess @m -", "x,y/0,ILL/1,ill");
    assertThat(result.err()).contains("unweighted", "no auc");
    assertThat(result.out()).containsPattern("misclassification +0.5").doesNotContain("auc");
    assertRefused("assess @m - --scores @s --roc @r", "x,y/0,ill", "both classes");
    assertThat(folder.toFile().list()).containsExactly("m");
    assertRefused(
        "assess @m -", "x,y/0,ill/1,dead", "line 3", "'dead'", "none of the model's classes");
  }

  @Test
  void aPathIsScoredAtEachLambda() {
    succeed("fit - --target y --lambda 5,0.5 --model @m", "x,y/1,6/-1,2");
    assertThat(succeed("assess @m - --scores - --plot @p.svg", "x,y/1,6").out().lines())
        .contains("lambda,measure,value", "5.0,absolute-error,2.0", "0.5,absolute-error,0.5");
    assertEquals(
        0.25, scores(" --lambda 0.5 --plot @p.svg", "x,y/1,6").get("mean-squared-error"), 1e-12);
    assertRefused("assess @m - --confusion -", "x,y/1,6", "classes");
    assertRefused("assess @m - --roc -", "x,y/1,6", "binomial");
    assertRefused("assess @m -", "x/1", "no column 'y'");
    assertRefused("show @m --lambda all", "", "assess");
  }

  @Test
  void aTestSetNeedNotHoldEveryClass() {
    succeed(
        "fit - --target y --family multinomial --offset o,o,o" + EXACT,
        "x,o,y/0,0,a/0,0,b/0,0,c/0,0,c/1,0,a/1,0,b/1,0,b/1,0,c");
    assertEquals(-Math.log(0.25 * 0.5), scores("", "x,o,y/0,0,a/1,0,b").get("deviance"), 1e-5);
    assertThat(succeed("assess @m - --confusion -", "x,o,y/0,0,a/1,0,b").out().lines())
        .hasSize(10)
        .contains("a,c,1", "b,b,1", "c,c,0");
  }

  @Test
  void severalResponsesAddUpAndNewCategoriesMayBeLeftOut() {
    succeed("fit - --target u,v --family mgaussian" + EXACT, "g,u,v/a,1,2/b,3,7/a,1,2/b,3,7");
    String rows = "g,v,u/a,4,2/z,50,50";
    assertEquals(5, scores(" --unseen empty", rows).get("mean-squared-error"), 1e-9);
    assertRefused("assess @m -", rows, "--unseen");
  }

  @Test
  void aResponseOutsideItsFamilyIsRefusedByItsRow() {
    succeed("fit - --target y --family poisson --exposure t" + EXACT, "x,t,y/0,2,2/1,2,8");
    assertEquals(0, scores("", "x,t,y/1,3,12").get("absolute-error"), 1e-5);
    assertEquals(8, scores(" --no-offset", "x,y/1,12").get("absolute-error"), 1e-5);
    assertRefused("assess @m - --missing drop", "x,t,y/NA,1,1/1,1,-1", "row 2", "negative");
  }

  @Test
  void labelsMayComeFromAFileOfTheirOwn() throws IOException {
    write("y", "6,5/2,5");
    succeed("fit - --y @y" + EXACT, "1/-1");
    assertEquals(0, scores(" --y @y", "1/-1").get("absolute-error"), 1e-9);
    assertRefused("assess @m -", "1/-1", "--y");
    write("table", "y,w/6,1/2,3");
    succeed("fit - --y @table --target y --weights w --lambda 9 --model @m", "1/-1");
    assertEquals(1.5, scores(" --y @table", "1/-1").get("absolute-error"), 1e-9);
    succeed("fit - --family binomial" + EXACT, "-1 1:1/1 1:1/1 1:1/-1 1:-1/-1 1:-1/1 1:-1");
    assertEquals(0.5, scores("", "1 1:1/1 1:-1").get("misclassification"));
  }

  @Test
  void aCoxModelKeepsItsEventAndAnOlderFileIsToldIt() throws IOException {
    succeed(
        "fit - --family cox --target t --event s --positive 2" + EXACT,
        "x,t,s/1,1,2/0,2,2/1,3,2/0,4,1/0,5,0");
    String rows = "x,t,s/1,1,2/0,2,1/1,3,1/0,4,1";
    assertEquals(2.5 / 3, scores(" --plot @km.svg", rows).get("concordance"), 1e-12);
    assertThat(folder.resolve("km.svg")).content().contains("low risk", "high risk");
    Files.writeString(
        folder.resolve("m"), Files.readString(folder.resolve("m")).replace("\"event", "\"unknown"));
    assertRefused("assess @m -", rows, "--event");
    assertEquals(2.5 / 3, scores(" --event s --positive 2", rows).get("concordance"), 1e-12);
  }
}
