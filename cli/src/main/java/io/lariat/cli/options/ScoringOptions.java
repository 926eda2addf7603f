package io.lariat.cli.options;

import io.lariat.cli.terminal.Terminal;
import io.lariat.cli.terminal.Topic;
import io.lariat.cli.terminal.Words;
import io.lariat.formats.DataReader;
import io.lariat.formats.Dataset;
import io.lariat.model.CoxModel;
import io.lariat.model.Model;
import io.lariat.model.MultiResponseModel;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The rows that a saved model is to score, and how to read them. */
@Topic(Topic.Heading.SCORING)
public final class ScoringOptions {
  @Parameters(
      index = "0+",
      paramLabel = "DATA",
      description =
          "The rows. Of the features, they need only the columns that the model uses. Give - for"
              + " standard input.")
  private String data;

  @Mixin private ResponseOptions response;

  @Option(
      names = "--unseen",
      paramLabel = "error|empty|baseline",
      description =
          "Stop at a row with a new category or stratum (the default), leave it unscored, or score"
              + " it as the reference category or the first stratum.")
  private DataReader.Unseen unseen = DataReader.Unseen.ERROR;

  @Option(
      names = "--no-offset",
      description = "Take the offset as 0 and the exposure as 1, which gives rates.")
  private boolean noOffset;

  @Mixin private InputOptions input;

  /** The files that are read: the model's first, and the response's last. */
  public List<String> inputs(Path model) {
    return Stream.concat(Stream.of(model.toString()), response.inputs(data).stream()).toList();
  }

  public boolean namesStart() {
    return response.start != null;
  }

  /** These options take the place of what the reader has from the model. */
  public Dataset read(DataReader given, Model model, Terminal terminal) throws IOException {
    Words.refuseIf(namesStart() && !(model instanceof CoxModel), "--start needs a Cox model");
    boolean severalTargets = model instanceof MultiResponseModel many && !many.isMultinomial();
    DataReader reader = response.apply(given, severalTargets).unseen(unseen);
    return input.read(noOffset ? reader.noOffset() : reader, data, terminal);
  }
}
