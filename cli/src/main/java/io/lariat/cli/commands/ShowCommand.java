package io.lariat.cli.commands;

import io.lariat.cli.options.SavedChoice;
import io.lariat.cli.reports.Effects;
import io.lariat.cli.reports.PathReport;
import io.lariat.cli.terminal.Csv;
import io.lariat.cli.terminal.Outputs;
import io.lariat.cli.terminal.Program;
import io.lariat.cli.terminal.Terminal;
import io.lariat.cli.terminal.Topic;
import io.lariat.cli.terminal.Words;
import io.lariat.formats.ModelFile;
import io.lariat.model.CoxModel;
import io.lariat.model.LinearModel;
import io.lariat.model.Model;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

/** {@code lariat show}. */
@Command(
    name = "show",
    description = "List a saved model's coefficients by name.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footer = {"  lariat show model.json", "  lariat show model.json --lambda min --coefficients -"})
@Topic(Topic.Heading.OUTPUT)
public final class ShowCommand implements Callable<Integer> {
  @ParentCommand private Program program;
  @Mixin private SavedChoice choice;

  @Option(
      names = "--coefficients",
      paramLabel = "FILE",
      description =
          "Write the intercept and every coefficient that is not 0 as CSV. Give - for standard"
              + " output.")
  private @Nullable String coefficients;

  @Option(
      names = "--ratios",
      paramLabel = "FILE",
      description = "Write their exponentials as CSV: hazard, odds or rate ratios.")
  private @Nullable String ratios;

  @Override
  public Integer call() throws IOException {
    var outputs =
        new Outputs(program.terminal(), List.of(choice.file.toString()), coefficients, ratios);
    ModelFile saved = ModelFile.read(choice.file);
    Model model = choice.choose(saved);
    Words.refuseIf(
        ratios != null && Effects.ratio(model).isEmpty(),
        "--ratios needs a Cox or binomial model, or one with a log link");
    var effects = Effects.of(saved);
    outputs.write(
        ratios, Csv.of(Stream.of("feature", "ratio"), rows(model, 0, effects, Math::exp)));
    outputs.write(
        coefficients,
        Csv.of(
            effects.responses().isEmpty()
                ? Stream.of("feature", "coefficient")
                : Stream.of("response", "feature", "coefficient"),
            IntStream.range(0, model.predictors().size())
                .boxed()
                .flatMap(k -> rows(model, k, effects, DoubleUnaryOperator.identity()))));
    outputs.summarise(() -> heading(saved, model) + effects.table(model, Integer.MAX_VALUE));
    return Terminal.DONE;
  }

  private static Stream<Stream<Object>> rows(
      Model model, int k, Effects effects, DoubleUnaryOperator scale) {
    LinearModel predictor = model.predictors().get(k);
    Stream<Stream<Object>> intercept =
        model instanceof CoxModel
            ? Stream.empty()
            : Stream.of(Stream.of("(intercept)", scale.applyAsDouble(predictor.intercept())));
    return Stream.concat(
            intercept,
            Arrays.stream(predictor.support())
                .mapToObj(
                    j ->
                        Stream.<Object>of(
                            effects.features().get(j),
                            scale.applyAsDouble(predictor.coefficient(j)))))
        .map(cells -> Stream.concat(effects.responses().stream().skip(k).limit(1), cells));
  }

  private static String heading(ModelFile saved, Model model) {
    String explained = PathReport.explained(model);
    String penalty =
        saved.penalty().entrySet().stream()
                .map(
                    entry ->
                        entry.getKey().equals("name")
                            ? entry.getValue()
                            : entry.getKey() + " " + entry.getValue())
                .collect(Collectors.joining(", "))
            + (saved.path().gamma() < 1 ? ", relaxed by gamma " + saved.path().gamma() : "");
    return String.format(
        Locale.ROOT,
        "lambda %.6g%s: %d of %d features%s%n%s%n%n",
        model.lambda(),
        penalty.isEmpty() ? "" : " (" + Words.printable(penalty) + ")",
        model.nonZeros(),
        model.features(),
        explained.isEmpty() ? "" : ", " + explained + " of the deviance explained",
        saved.deviations().isPresent()
            ? "The strongest effects come first. A standardised size is the change for one standard"
                + " deviation."
            : "The largest come first. This file holds no deviations to standardise them by.");
  }
}
