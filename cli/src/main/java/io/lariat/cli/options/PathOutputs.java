package io.lariat.cli.options;

import io.lariat.cli.reports.PathReport;
import io.lariat.cli.terminal.Outputs;
import io.lariat.cli.terminal.Topic;
import io.lariat.formats.Dataset;
import io.lariat.formats.ModelFile;
import io.lariat.model.ModelPath;
import java.io.IOException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The files that both {@code fit} and {@code cv} can write. */
@Topic(Topic.Heading.OUTPUT)
public final class PathOutputs {
  @Option(
      names = "--coefficients",
      paramLabel = "FILE",
      description = "Write every model's coefficients as CSV. Give - for standard output.")
  public @Nullable String coefficients;

  @Option(
      names = "--statistics",
      paramLabel = "FILE",
      description =
          "Write every model's number of features, deviance explained, AIC and BIC as CSV.")
  public @Nullable String statistics;

  @Option(
      names = "--model",
      paramLabel = "FILE",
      description = "Save the models for show and predict.")
  public @Nullable String modelFile;

  public void write(Outputs outputs, ModelPath<?> path, Dataset data, Supplier<ModelFile> saved)
      throws IOException {
    outputs.write(coefficients, PathReport.coefficients(path, data));
    outputs.write(statistics, PathReport.statistics(path));
    outputs.write(modelFile, out -> saved.get().write(out));
  }
}
