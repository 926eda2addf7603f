package io.lariat.cli;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** The options of every command that fits something, whether or not it has a response. */
final class FittingOptions {
  @Option(
      names = "--ignore",
      split = ",",
      paramLabel = "NAME",
      description = "Columns to leave out.")
  List<String> ignored = new ArrayList<>();

  @Option(names = "--threads", paramLabel = "N", description = "Default: every processor.")
  int threads = Runtime.getRuntime().availableProcessors();
}
