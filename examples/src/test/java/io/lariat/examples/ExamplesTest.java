package io.lariat.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExamplesTest {
  private static final Pattern SNIPPET = Pattern.compile("(?s)```java\n(.*?)```");

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "LassoPath | features: [0, 7]",
        "DiabetesRace | 0.01 34",
        "LogisticMethods | squared l2: F - F*",
        "SparseSvm | non-negative lambda",
        "BestElasticNet | status=CONVERGED",
        "Extending | coefficients 2.00 and 2.00",
        "NonNegative | coefficients 3.0 and 0.0",
        "OwnPenalty | CONVERGED [0, 1, 2, 3, 4]",
        "ClassesAndSurvival | features: [0, 1] [0, 1]",
        "Denoising | CONVERGED: the error falls from 0.15 to 0.03",
        "Deblurring | CONVERGED: the error falls from 0.06 to 0.01",
        "RobustPca | rank 2 is 0.000",
        "Portfolio | sum to 1.0000, the largest is 0.10",
        "Scoring | probability 1.0",
        "TestSet | AUC 0.9, from 0.5 with no features",
        "Streaming | 50000 rows, first coefficient 2.00"
      })
  void anExampleRuns(String name, String expected) throws ReflectiveOperationException {
    PrintStream console = System.out;
    var printed = new ByteArrayOutputStream();
    System.setOut(new PrintStream(printed, true, UTF_8));
    try {
      var main = Class.forName(name).getMethod("main", String[].class);
      main.setAccessible(true);
      main.invoke(null, (Object) new String[0]);
    } finally {
      System.setOut(console);
    }
    assertThat(printed.toString(UTF_8).replaceAll(" +", " "))
        .contains(expected)
        .doesNotContain("NaN");
  }

  @Test
  void everyJavaSnippetInTheManualIsCodeThatTheBuildRuns() throws IOException {
    String code =
        (contents("examples", ".java") + contents("spark/src/test/java/io/lariat/spark", ".java"))
            .replaceAll("\\s", "");
    List<String> snippets =
        SNIPPET
            .matcher(contents(".", ".md") + contents("docs", ".md"))
            .results()
            .map(match -> match.group(1))
            .toList();
    assertThat(snippets)
        .isNotEmpty()
        .allMatch(snippet -> code.contains(snippet.replaceAll("\\s", "")));
  }

  private static String contents(String folder, String suffix) throws IOException {
    var text = new StringBuilder();
    try (var files = Files.newDirectoryStream(Path.of(folder), "*" + suffix)) {
      for (Path file : files) {
        text.append(Files.readString(file));
      }
    }
    return text.toString().replace("\r", "");
  }
}
