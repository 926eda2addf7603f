package io.lariat.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.lariat.cli.terminal.Terminal;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;

/** Runs commands in a folder of their own. */
abstract class CommandLineUser {
  @TempDir Path folder;

  record Result(int code, String out, String err) {
    List<String> cells(int row) {
      return List.of(out.lines().toList().get(row).split(",", -1));
    }

    double number(int row, int column) {
      return Double.parseDouble(cells(row).get(column));
    }
  }

  /** Runs a command line that must succeed, on rows with a slash between them. */
  Result succeed(String line, String rows) {
    Result result = run(line, rows.replace('/', '\n'));
    assertEquals(0, result.code(), result.err());
    return result;
  }

  void assertRefused(String line, String rows, String... words) {
    Result result = run(line, rows.replace('/', '\n'));
    assertEquals(2, result.code(), result.err());
    assertThat(result.err()).contains(words);
  }

  void write(String name, String rows) throws IOException {
    Files.writeString(folder.resolve(name), rows.replace('/', '\n'));
  }

  /** Runs a command line in which @ stands for the test's folder. */
  Result run(String line, String input) {
    var out = new ByteArrayOutputStream();
    var err = new ByteArrayOutputStream();
    String[] args =
        Stream.of(line.split(" "))
            .map(word -> word.replace("@", folder + File.separator))
            .toArray(String[]::new);
    int code =
        Lariat.run(
            new Terminal(
                new ByteArrayInputStream(input.getBytes(UTF_8)),
                out,
                new PrintStream(err, true, UTF_8),
                false),
            args);
    return new Result(code, out.toString(UTF_8), err.toString(UTF_8));
  }
}
