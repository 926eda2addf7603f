package io.lariat.cli.options;

import io.lariat.cli.terminal.Topic;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** The options of every command that fits something, whether or not it has a response. */
@Topic(Topic.Heading.COLUMNS)
public final class FittingOptions {
  @Option(
      names = "--ignore",
      split = ",",
      paramLabel = "NAME",
      description = "Leave these columns out.")
  public List<String> ignored = new ArrayList<>();

  @Topic(Topic.Heading.SOLVER)
  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Use at most this many threads. The default is every processor.")
  public int threads = Runtime.getRuntime().availableProcessors();
}
