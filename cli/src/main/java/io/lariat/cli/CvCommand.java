package io.lariat.cli;

import io.lariat.formats.DataReader;
import io.lariat.formats.Dataset;
import io.lariat.formats.SavedModel;
import io.lariat.formats.internal.AtomicFile;
import io.lariat.model.CrossValidation;
import io.lariat.model.ElasticNet;
import io.lariat.model.Folds;
import io.lariat.model.LinearModel;
import io.lariat.model.Measure;
import io.lariat.solver.Status;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

/** {@code lariat cv}. */
@Command(
    name = "cv",
    description = "Choose lambda, and alpha too, by cross-validation.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footer = {
      "  lariat cv data/diabetes.csv --target y --model model.json --plot cv.png",
      "  lariat cv heart.csv --target ill --family binomial --measure auc",
      "  lariat cv data/diabetes.csv --target y --alpha 0.1,0.5,1"
    })
final class CvCommand implements Callable<Integer> {
  @ParentCommand private Lariat lariat;
  @Mixin private ModelOptions options;

  @Option(names = "--folds", paramLabel = "K", description = "Default: 10.")
  private @Nullable Integer folds;

  @Option(names = "--seed", paramLabel = "N", description = "The seed for the folds. Default: 0.")
  private @Nullable Long seed;

  @Option(
      names = "--fold-column",
      paramLabel = "NAME",
      description = "The column that gives each row's fold.")
  private @Nullable String foldColumn;

  @Option(
      names = "--measure",
      paramLabel = "M",
      description = "deviance (the default), absolute-error, misclassification or auc.")
  private Measure measure = Measure.DEVIANCE;

  @Option(
      names = "--curve",
      paramLabel = "FILE",
      description = "Write the best alpha's scores as CSV; - for standard output.")
  private @Nullable String curve;

  @Option(names = "--coefficients", paramLabel = "FILE", description = "Write its path as CSV.")
  private @Nullable String coefficients;

  @Option(
      names = "--model",
      paramLabel = "FILE",
      description = "Save its path and choices for predict.")
  private @Nullable String modelFile;

  @Option(names = "--plot", paramLabel = "FILE", description = "Draw its scores, as .svg or .png.")
  private @Nullable String plot;

  @Override
  public Integer call() throws IOException {
    if (foldColumn != null && (folds != null || seed != null)) {
      throw new IllegalArgumentException("--fold-column takes the place of --folds and --seed");
    }
    var outputs =
        new Outputs(
            lariat.terminal,
            options.inputs(),
            curve,
            coefficients,
            modelFile,
            Pictures.checked(plot));
    ElasticNet model = options.model().measure(measure);
    Folds random =
        Folds.random(Objects.requireNonNullElse(folds, 10), Objects.requireNonNullElse(seed, 0L));
    DataReader reader =
        foldColumn == null ? DataReader.create() : DataReader.create().foldColumn(foldColumn);
    try (Dataset data = options.read(reader, lariat.terminal)) {
      List<CrossValidation> all;
      try (var bar = new ProgressBar(lariat.terminal)) {
        all =
            model
                .progress(bar)
                .crossValidate(
                    data.x(), data.response(), data.folds().orElse(random), options.alphas);
      }
      CrossValidation best = CrossValidation.best(all);
      if (all.size() > 1) {
        lariat.terminal.notice("the best alpha is " + best.alpha());
      }
      PathReport.noticeFindings(best.path(), data.schema(), lariat.terminal);
      outputs.write(curve, curve(best));
      outputs.write(coefficients, PathReport.coefficients(best.path(), data.schema()));
      outputs.write(
          modelFile,
          out -> new SavedModel(data.schema(), best.path(), Optional.of(best)).write(out));
      outputs.write(plot, out -> Pictures.write(Charts.curve(best), plot, out));
      outputs.summarise(() -> summary(all, best, data.schema().features()));
      return lariat.terminal.exitCode(
          all.stream()
              .map(CrossValidation::status)
              .filter(s -> s != Status.CONVERGED)
              .findFirst()
              .orElse(Status.CONVERGED));
    }
  }

  private static AtomicFile.Content curve(CrossValidation cv) {
    int min = cv.minimumIndex();
    int oneError = cv.oneStandardErrorIndex();
    return Csv.of(
        Stream.of("lambda", "mean", "se", "nonzero", "choice"),
        IntStream.range(0, cv.scores().size())
            .mapToObj(
                k -> {
                  LinearModel model = cv.path().models().get(k);
                  String choice = ((k == min ? "min " : "") + (k == oneError ? "1se" : "")).strip();
                  return Stream.<Object>of(
                      model.lambda(),
                      cv.scores().get(k).mean(),
                      cv.scores().get(k).standardError(),
                      model.support().length,
                      choice);
                }));
  }

  private String summary(List<CrossValidation> all, CrossValidation best, List<String> names) {
    var text =
        new StringBuilder(
            String.format(
                "%6s %6s %12s %17s %10s %8s%n",
                "alpha", "choice", "lambda", Words.of(measure), "se", "nonzero"));
    for (CrossValidation cv : all) {
      text.append(line(cv, "min", cv.minimumIndex()))
          .append(line(cv, "1se", cv.oneStandardErrorIndex()));
    }
    LinearModel chosen = best.oneStandardError();
    text.append(
        String.format(
            Locale.ROOT,
            "%nThe 1se model at alpha %s, largest coefficients first:%n%12.5g  (intercept)%n",
            best.alpha(),
            chosen.intercept()));
    PathReport.largest(chosen, 15)
        .forEach(
            j ->
                text.append(
                    String.format(
                        Locale.ROOT,
                        "%12.5g  %s%n",
                        chosen.coefficient(j),
                        Words.printable(names.get(j)))));
    return text.toString();
  }

  private static String line(CrossValidation cv, String choice, int k) {
    LinearModel model = cv.path().models().get(k);
    return String.format(
        Locale.ROOT,
        "%6s %6s %12.6g %17.6g %10.4g %8d%n",
        cv.alpha(),
        choice,
        model.lambda(),
        cv.scores().get(k).mean(),
        cv.scores().get(k).standardError(),
        model.support().length);
  }
}
