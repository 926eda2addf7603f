package io.lariat.cli.commands;

import io.lariat.cli.options.ModelOptions;
import io.lariat.cli.options.PathOutputs;
import io.lariat.cli.reports.Charts;
import io.lariat.cli.reports.Effects;
import io.lariat.cli.reports.Notices;
import io.lariat.cli.reports.PathReport;
import io.lariat.cli.reports.Pictures;
import io.lariat.cli.reports.Verdict;
import io.lariat.cli.terminal.Outputs;
import io.lariat.cli.terminal.Program;
import io.lariat.cli.terminal.ProgressBar;
import io.lariat.cli.terminal.Topic;
import io.lariat.formats.DataReader;
import io.lariat.formats.Dataset;
import io.lariat.formats.ModelFile;
import io.lariat.model.ModelPath;
import java.io.IOException;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

/** {@code lariat fit}. */
@Command(
    name = "fit",
    description = "Fit a regularisation path, or the given values of lambda.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footer = {
      "  lariat fit data/diabetes.csv --target y --plot path.svg",
      "  lariat fit mail.libsvm --family binomial --lambda 0.01 --model mail.json",
      "  lariat fit x.npy --y y.npy --alpha 0.5 --coefficients -"
    })
@Topic(Topic.Heading.OUTPUT)
public final class FitCommand implements Callable<Integer> {
  @ParentCommand private Program program;
  @Mixin private ModelOptions options;

  @Mixin private PathOutputs files;

  @Option(
      names = "--plot",
      paramLabel = "FILE",
      description = "Draw the coefficients, as .svg or .png.")
  private @Nullable String plot;

  @Override
  public Integer call() throws IOException {
    var outputs =
        new Outputs(
            program.terminal(),
            options.inputs(),
            files.coefficients,
            files.statistics,
            files.modelFile,
            Pictures.checked(plot));
    options.requireOneAlpha();
    try (Dataset data = options.read(DataReader.create(), program.terminal())) {
      ModelPath<?> path;
      try (var bar = new ProgressBar(program.terminal())) {
        path = options.family.fit(options.model(data).progress(bar), options.start(data), data);
      }
      Notices.ofPath(path, data.schema(), program.terminal());
      files.write(
          outputs,
          path,
          data,
          () -> ModelFile.of(data, path).withPenalty(options.describe(options.alphas[0], data)));
      outputs.write(
          plot,
          out ->
              Pictures.write(
                  Charts.path(
                      path,
                      Effects.of(data, path),
                      options.groupNames(data),
                      options.title(options.alphas[0], path.gamma())),
                  plot,
                  out));
      outputs.summarise(() -> PathReport.table(path, data, options.penalty.isConvex()));
      return new Verdict(program.terminal(), options.penalty.isConvex()).of(path);
    }
  }
}
