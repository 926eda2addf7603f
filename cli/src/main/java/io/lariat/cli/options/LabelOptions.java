package io.lariat.cli.options;

import io.lariat.cli.terminal.Topic;
import io.lariat.formats.DataReader;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that fitting and assessment share, beside the {@link ResponseOptions}. */
@Topic(Topic.Heading.COLUMNS)
public final class LabelOptions {
  @Option(
      names = "--weights",
      paramLabel = "NAME",
      description = "The column that holds the rows' weights.")
  public @Nullable String weights;

  @Topic(Topic.Heading.SURVIVAL)
  @Option(
      names = "--event",
      paramLabel = "NAME",
      description = "For cox, the column that says whether a row ends in an event.")
  public @Nullable String event;

  @Option(
      names = "--positive",
      paramLabel = "LABEL",
      description =
          "The positive class, by default the larger or later one. For cox, the status or statuses"
              + " that are events; any other is censored.")
  public @Nullable String positive;

  public DataReader apply(DataReader given) {
    DataReader reader = weights == null ? given : given.weights(weights);
    reader = event == null ? reader : reader.event(event);
    return positive == null ? reader : reader.positive(positive);
  }
}
