package io.lariat.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * Runs the commands of docs/walkthroughs.md. An indented line that is no command is output of the
 * last one.
 */
class WalkthroughsTest extends CommandLineUser {
  private static final Pattern NUMBER = Pattern.compile("-?\\d+\\.\\d+");

  @Test
  void everyCommandRunsAndPrintsWhatIsShown() throws IOException {
    String page =
        Files.readString(Path.of("../docs/walkthroughs.md")).replaceAll("\\\\\\R\\s*", "");
    String printed = "";
    int shown = 0;
    for (String line :
        page.lines().filter(each -> each.startsWith("    ")).map(String::strip).toList()) {
      if (line.startsWith("./lariat ")) {
        printed =
            succeed(
                    line.substring(9)
                        .replaceAll(" (\\w+\\.(json|png|csv))", " @$1")
                        .replace(" data/", " ../data/"),
                    "")
                .out();
      } else {
        assertThat(printed.lines()).as(line).anyMatch(actual -> agree(line, actual));
        shown++;
      }
    }
    assertThat(shown).isGreaterThan(10);
    assertThat(folder.toFile().list())
        .contains("survival.png", "curves.png", "tenths.png", "tariff.csv", "rates.csv");
  }

  /** The last digits may differ from one processor to another. */
  private static boolean agree(String expected, String actual) {
    double[] a = numbers(expected);
    double[] b = numbers(actual);
    return words(expected).equals(words(actual))
        && IntStream.range(0, a.length)
            .allMatch(k -> Math.abs(a[k] - b[k]) <= 0.005 * Math.abs(a[k]));
  }

  private static double[] numbers(String line) {
    return NUMBER
        .matcher(line)
        .results()
        .mapToDouble(match -> Double.parseDouble(match.group()))
        .toArray();
  }

  private static String words(String line) {
    return NUMBER.matcher(line).replaceAll("#").replace(" ", "");
  }
}
