package io.lariat.cli;

import io.lariat.formats.DataReader;
import io.lariat.formats.Dataset;
import io.lariat.formats.SavedModel;
import io.lariat.model.ElasticNet;
import io.lariat.model.RegularizationPath;
import java.io.IOException;
import java.util.Optional;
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
final class FitCommand implements Callable<Integer> {
  @ParentCommand private Lariat lariat;
  @Mixin private ModelOptions options;

  @Option(
      names = "--coefficients",
      paramLabel = "FILE",
      description = "Write the path as CSV; - for standard output.")
  private @Nullable String coefficients;

  @Option(names = "--model", paramLabel = "FILE", description = "Save the path for predict.")
  private @Nullable String modelFile;

  @Option(
      names = "--plot",
      paramLabel = "FILE",
      description = "Draw the coefficients, as .svg or .png.")
  private @Nullable String plot;

  @Override
  public Integer call() throws IOException {
    var outputs =
        new Outputs(
            lariat.terminal, options.inputs(), coefficients, modelFile, Pictures.checked(plot));
    ElasticNet model = options.singleModel();
    try (Dataset data = options.read(DataReader.create(), lariat.terminal)) {
      RegularizationPath path;
      try (var bar = new ProgressBar(lariat.terminal)) {
        path = model.progress(bar).fitPath(data.x(), data.response());
      }
      PathReport.noticeFindings(path, data.schema(), lariat.terminal);
      outputs.write(coefficients, PathReport.coefficients(path, data.schema()));
      outputs.write(
          modelFile, out -> new SavedModel(data.schema(), path, Optional.empty()).write(out));
      outputs.write(
          plot, out -> Pictures.write(Charts.path(path, data.schema().features()), plot, out));
      outputs.summarise(() -> PathReport.table(path, data));
      return lariat.terminal.exitCode(path.status());
    }
  }
}
