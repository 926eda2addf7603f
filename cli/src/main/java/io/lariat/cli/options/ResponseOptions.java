package io.lariat.cli.options;

import io.lariat.cli.terminal.Topic;
import io.lariat.formats.DataReader;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/**
 * Where the response is, or the times of survival data. A saved model has its own defaults for
 * these.
 */
@Topic(Topic.Heading.COLUMNS)
final class ResponseOptions {
  @Option(
      names = "--target",
      paramLabel = "NAME",
      description =
          "The column to predict. Give several for mgaussian, as A,B, and the time for cox.")
  private @Nullable String target;

  @Option(
      names = "--y",
      paramLabel = "FILE",
      description =
          "Read the response from a file of its own. If that has several columns, --target,"
              + " --weights and the other roles name those.")
  @Nullable Path file;

  @Topic(Topic.Heading.SURVIVAL)
  @Option(
      names = "--start",
      paramLabel = "NAME",
      description = "For cox, the column of the times at which the rows start to be at risk.")
  @Nullable String start;

  List<String> inputs(String data) {
    return file == null ? List.of(data) : List.of(data, file.toString());
  }

  DataReader apply(DataReader given, boolean severalTargets) {
    DataReader reader =
        target == null
            ? given
            : given.targets(severalTargets ? List.of(target.split(",", -1)) : List.of(target));
    reader = file == null ? reader : reader.responseFile(file);
    return start == null ? reader : reader.start(start);
  }
}
