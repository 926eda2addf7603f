package io.lariat.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.lariat.cli.commands.TraceCommand;
import io.lariat.cli.terminal.ProgressBar;
import io.lariat.cli.terminal.Terminal;
import io.lariat.cli.terminal.Words;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LariatTest extends CommandLineUser {
  /** x has deviation 1 and covariance 2 with y, so the lasso's coefficient is 2 − λ. */
  private static final String LINE = "x,y\n1,7\n-1,1\n1,6\n-1,2\n1,5\n-1,3\n";

  private static final String DIABETES = "../data/diabetes.csv --target y";

  @Test
  void fitWritesOnlyCsvToStandardOutput() {
    Result result = run("fit - --target y --lambda 0.5,3 --coefficients -", LINE);
    assertEquals(List.of("lambda", "gap", "intercept", "x"), result.cells(0));
    assertEquals(0, result.number(1, 3));
    assertEquals(1.5, result.number(2, 3), 1e-9);
    assertEquals(3, result.out().lines().count());
    assertEquals(new Result(0, result.out(), ""), result);
  }

  @Test
  void aSavedModelPredictsByColumnName() {
    assertEquals(0, run("fit - --target y --lambda 0.5,1 --model @m.json", LINE).code());
    Result result =
        run("predict @m.json - --lambda 0.5 --missing drop", "note,X\na,2\nb,NA\nc,0\n");
    assertEquals(7, result.number(1, 1), 1e-9);
    assertEquals(List.of("2", ""), result.cells(2));
    assertEquals(4, result.number(3, 1), 1e-9);
    assertThat(run("predict @m.json - --lambda 0.6", LINE).err())
        .contains("not on the path", "nearest is 0.5");
    assertThat(run("predict @m.json - --lambda min", LINE).err()).contains("not cross-validated");
    assertThat(run("predict @m.json - --lambda 1", "z\n1\n").err()).contains("no column 'x'");
  }

  @Test
  void crossValidationRemembersClassesAndChoices() {
    Result cv =
        run(
            "cv - --target y --family binomial --folds 3 --lambda 1,0.1 --alpha 0.5,1 --curve -"
                + " --model @m",
            "x,y\n" + "1,well\n-1,ill\n".repeat(6));
    assertEquals(List.of("1", "min 1se"), cv.cells(2).subList(3, 5));
    assertEquals(-2 * Math.log(0.9), cv.number(2, 1), 1e-4);
    assertThat(cv.err()).contains("positive class is 'well'", "best alpha is 1.0");
    assertEquals(0.1, run("predict @m -", "x\n-1\n").number(1, 2), 1e-4);
    assertEquals(List.of("1", "ill", "ill"), run("predict @m - --type class", "x\n-1\n").cells(1));
  }

  @Test
  void traceRacesEveryMethod() {
    String all =
        Stream.of(TraceCommand.Name.values()).map(Words::of).collect(Collectors.joining(","));
    Result result =
        run(
            "trace - --target y --lambda 0.5 --step 0.2 --max-iterations 2000 --tol 1e-3 --trace -"
                + " --method "
                + all,
            LINE);
    var last = new HashMap<String, Double>();
    result
        .out()
        .lines()
        .skip(1)
        .map(line -> line.split(",", -1))
        .forEach(cells -> last.put(cells[0], Double.parseDouble(cells[2])));
    assertThat(last.values())
        .hasSize(12)
        .allSatisfy(value -> assertEquals(14 / 6.0 - 1.5 * 1.5 / 2, value, 0.02));
    assertEquals(3, run("trace - --target y --lambda 0.5 --step 9", LINE).code());
  }

  @Test
  void glassoNamesItsMatrixAndEdges() {
    String data = "a,b\n2,7\n-2,-1\n2,1\n-2,-7\n";
    assertEquals(-0.7 / 0.51, run("glasso - --tol 1e-12 --precision -", data).number(1, 1), 1e-5);
    assertEquals(List.of("a", "b"), run("glasso - --admm --edges -", data).cells(1).subList(0, 2));
  }

  @Test
  void noOptimumExitsWithThreeAndStillWrites() {
    Result result =
        run("fit - --target y --family binomial --lambda 0 --coefficients -", "x,y\n-1,0\n1,1\n");
    assertEquals(3, result.code());
    assertThat(result.err()).contains("no optimum");
    assertThat(result.number(1, 3)).isGreaterThan(5);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "fit - --target y --alpha 2 | alpha must be in",
            "fit - --target y --lambda -1 | lambda must be", "fit - | --target",
        "fit - --target y --lamda 1 | --lambda", "fit @absent --target y | no such file",
            "fit - --target y --weights x | no column left",
        "fit - --target y --family normal | squared-hinge",
            "fit - --target y --plot @p.gif | .svg or .png",
            "fit - --target y --model @no/m | folder",
        "fit - --target y --model - --coefficients - | two outputs", "cv - --target y | 10 folds",
            "cv - --target y --measure auc | binomial",
        "trace - --target y | --lambda", "trace - --target y --lambda 1 --method newton | fista",
            "fitt | fit"
      })
  void badUsageExitsWithTwoAndNoStackTrace(String line, String message) {
    Result result = run(line, LINE);
    assertEquals(2, result.code());
    assertThat(result.err()).contains(message).doesNotContain("\tat ");
    assertThat(result.out()).isEmpty();
  }

  @Test
  void anInputIsNeverOverwritten() throws IOException {
    Path data = Files.writeString(folder.resolve("d.csv"), LINE);
    Files.createLink(folder.resolve("same.csv"), data);
    assertThat(run("fit @d.csv --target y --coefficients @same.csv", "").err())
        .contains("is an input");
    assertEquals(LINE, Files.readString(data));
  }

  @Test
  void namesStayText() throws Exception {
    String name = "=cmd|<b>&\u0001";
    Result result = run("fit - --target y --coefficients - --plot @p.svg", LINE.replace("x", name));
    assertEquals("'" + name, result.cells(0).get(3));
    assertThat(Files.readString(folder.resolve("p.svg"))).doesNotContain("DOCTYPE");
    var svg =
        DocumentBuilderFactory.newDefaultInstance()
            .newDocumentBuilder()
            .parse(folder.resolve("p.svg").toFile());
    assertEquals(0, svg.getElementsByTagName("b").getLength());
    assertThat(svg.getElementsByTagName("path").getLength()).isPositive();
  }

  @ParameterizedTest
  @ValueSource(strings = {"fit", "fit --lambda 0", "fit --lambda 1000", "cv", "trace --lambda 1"})
  void everyKindOfPlotIsDrawn(String command) throws IOException {
    assertEquals(0, run(command + " " + DIABETES + " --plot @p.png", "").code());
    assertEquals(900, ImageIO.read(folder.resolve("p.png").toFile()).getWidth());
  }

  @Test
  void progressShowsOnlyOnATerminal() {
    for (boolean interactive : new boolean[] {false, true}) {
      var err = new ByteArrayOutputStream();
      try (var bar =
          new ProgressBar(
              new Terminal(
                  InputStream.nullInputStream(),
                  OutputStream.nullOutputStream(),
                  new PrintStream(err, true, UTF_8),
                  interactive),
              0)) {
        assertThat(bar.proceed(1, 2)).isTrue();
      }
      assertEquals(interactive, err.toString(UTF_8).contains("1/2"));
    }
  }

  @Test
  void everyReleasedOptionStillExists() throws IOException {
    List<String> released = Files.readAllLines(Path.of("../api/cli.txt"));
    assertThat(released)
        .isNotEmpty()
        .allSatisfy(
            line -> {
              String[] words = line.split(" ", -1);
              String help = run(words[0] + " --help", "").out();
              assertThat(help).contains("Examples:");
              assertThat(
                      Pattern.compile("--[a-z0-9-]+")
                          .matcher(help)
                          .results()
                          .map(match -> match.group()))
                  .contains(Arrays.copyOfRange(words, 1, words.length));
            });
  }

  @Test
  void theHelpGroupsTheOptionsByTopic() {
    assertThat(run("cv --help", "").out())
        .containsSubsequence(
            "Columns:",
            "--target=",
            "Survival data:",
            "--strata=",
            "Making features:",
            "--all-levels",
            "Cross-validation:",
            "--repeats=",
            "Output:",
            "--curve=");
  }

  @Test
  void twoSharesAreLabelsUnlessTheUserSaysOtherwise() {
    String rows = "x,y\n0,0.2\n1,0.7\n0,0.2\n1,0.7\n";
    String fit = "fit - --target y --family binomial --lambda 10 --coefficients -";
    Result labels = run(fit, rows);
    assertEquals(0, labels.number(1, 2), 1e-9);
    assertThat(labels.err()).contains("class labels", "--shares");
    assertEquals(Math.log(0.45 / 0.55), run(fit + " --shares", rows).number(1, 2), 1e-9);
    Result three = run(fit, rows + "1,0.2\n0,1\n");
    assertEquals(0, three.number(1, 2), 1e-9);
    assertThat(three.err()).contains("read as shares");
  }

  @ParameterizedTest
  @CsvSource({"gamma, 0, positive", "tweedie --power 1.5, -1, negative", "binomial, 1.5, share"})
  void aResponseOutsideTheDomainIsNamedByItsRow(String family, String value, String reason) {
    Result result =
        run(
            "fit - --target y --missing drop --family " + family,
            "x,y\n1,0.5\nNA,1\n2,0.25\n3," + value + "\n");
    assertEquals(2, result.code());
    assertThat(result.err()).contains("row 4", reason);
  }

  /** With one indicator and no penalty, each family predicts the mean of the row's own cell. */
  @ParameterizedTest
  @ValueSource(
      strings = {"gamma", "tweedie --power 1.5", "negative-binomial --theta 2", "huber --delta 9"})
  void everyFamilyIsValidatedSavedAndScored(String family) {
    assertEquals(
        0,
        run(
                "cv - --target y --folds 3 --lambda 1,0 --tol 1e-12 --model @m --family " + family,
                LINE)
            .code());
    Result result = run("predict @m - --lambda 0", "x\n1\n-1\n");
    assertEquals(6, result.number(1, 1), 1e-5);
    assertEquals(2, result.number(2, 1), 1e-5);
  }

  @Test
  void aliasedAndSeparatingColumnsAreNamed() {
    assertThat(
            run("fit - --target y --lambda 0", "a,b,sum,y\n1,0,1,1\n0,1,1,3\n2,2,4,2\n1,3,4,7\n")
                .err())
        .containsPattern("aliased.*: sum");
    assertThat(
            run(
                    "fit - --target y --family poisson --lambda 0",
                    "a,rare,y\n1,0,1\n0,0,3\n2,0,2\n1,1,0\n")
                .err())
        .containsPattern("separate.*: rare");
  }
}
