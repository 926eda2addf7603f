package io.lariat.cli.commands;

import io.lariat.cli.options.FoldOptions;
import io.lariat.cli.options.ModelOptions;
import io.lariat.cli.options.PathOutputs;
import io.lariat.cli.reports.Charts;
import io.lariat.cli.reports.Effects;
import io.lariat.cli.reports.Notices;
import io.lariat.cli.reports.Pictures;
import io.lariat.cli.reports.ValidationReport;
import io.lariat.cli.reports.Verdict;
import io.lariat.cli.terminal.Outputs;
import io.lariat.cli.terminal.Program;
import io.lariat.cli.terminal.ProgressBar;
import io.lariat.cli.terminal.Topic;
import io.lariat.formats.DataReader;
import io.lariat.formats.Dataset;
import io.lariat.formats.ModelFile;
import io.lariat.model.Criterion;
import io.lariat.model.ElasticNet;
import io.lariat.model.Validation;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

/** {@code lariat cv}. */
@Command(
    name = "cv",
    description = "Choose lambda, and alpha or gamma too, by cross-validation.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footer = {
      "  lariat cv data/diabetes.csv --target y --model model.json --plot cv.png",
      "  lariat cv heart.csv --target ill --family binomial --measure auc",
      "  lariat cv data/diabetes.csv --target y --alpha 0.1,0.5,1"
    })
@Topic(Topic.Heading.OUTPUT)
public final class CvCommand implements Callable<Integer> {
  @ParentCommand private Program program;
  @Mixin private ModelOptions options;

  @Mixin private FoldOptions folds;

  @Topic(Topic.Heading.FOLDS)
  @Option(
      names = "--measure",
      paramLabel = "M",
      description =
          "Score held-out rows by deviance (the default), mean-squared-error, absolute-error,"
              + " misclassification, auc or concordance.")
  private Criterion criterion = Criterion.DEVIANCE;

  @Option(
      names = "--curve",
      paramLabel = "FILE",
      description = "Write the best alpha's scores as CSV. Give - for standard output.")
  private @Nullable String curve;

  @Option(
      names = "--held-out",
      paramLabel = "FILE",
      description = "Write each row's held-out linear predictor, at min and at 1se, as CSV.")
  private @Nullable String heldOut;

  @Mixin private PathOutputs files;

  @Option(names = "--plot", paramLabel = "FILE", description = "Draw the scores, as .svg or .png.")
  private @Nullable String plot;

  @Override
  public Integer call() throws IOException {
    DataReader reader = folds.reader();
    var outputs =
        new Outputs(
            program.terminal(),
            options.inputs(),
            curve,
            heldOut,
            files.coefficients,
            files.statistics,
            files.modelFile,
            Pictures.checked(plot));

    try (Dataset data = options.read(reader, program.terminal())) {
      List<? extends Validation<?>> all;
      try (var bar = new ProgressBar(program.terminal())) {
        ElasticNet model = options.model(data).progress(bar).keepHeldOut(heldOut != null);
        all =
            options.family.validate(
                model,
                options.start(data),
                data,
                folds.folds(data, program.terminal()),
                criterion,
                options.alphas);
      }
      Validation<?> best = Validation.best(all);
      notice(all, best);
      Notices.ofPath(best.path(), data.schema(), program.terminal());
      outputs.write(curve, ValidationReport.curve(best));
      outputs.write(heldOut, out -> ValidationReport.heldOut(best, data).writeTo(out));
      files.write(
          outputs,
          best.path(),
          data,
          () -> ModelFile.of(data, best).withPenalty(options.describe(best.alpha(), data)));
      outputs.write(
          plot,
          out ->
              Pictures.write(
                  Charts.curve(best, options.title(best.alpha(), best.path().gamma())), plot, out));
      outputs.summarise(() -> ValidationReport.summary(all, best, Effects.of(data, best.path())));
      return new Verdict(program.terminal(), options.penalty.isConvex()).of(all, best);
    }
  }

  private void notice(List<? extends Validation<?>> all, Validation<?> best) {
    if (options.alphas.length > 1) {
      program.terminal().notice("the best alpha is " + best.alpha());
    }
    if (all.size() > options.alphas.length) {
      program.terminal().notice("the best gamma is " + best.path().gamma());
    }
    if (options.penalty.isSlope()) {
      program
          .terminal()
          .notice(
              "slope's false discovery rate does not hold at a lambda that cross-validation"
                  + " chooses, which usually lets in more features");
    }
    if (best.isBestAtEndOfGrid()) {
      program
          .terminal()
          .notice(
              "the best lambda is the last of the grid, so a smaller one may do better; go further"
                  + " with --grid-ratio or --lambda");
    }
  }
}
