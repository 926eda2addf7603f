package io.lariat.cli.commands;

import io.lariat.cli.options.LabelOptions;
import io.lariat.cli.options.Observed;
import io.lariat.cli.options.SavedChoice;
import io.lariat.cli.options.ScoringOptions;
import io.lariat.cli.reports.AssessmentReport;
import io.lariat.cli.reports.Charts;
import io.lariat.cli.reports.Pictures;
import io.lariat.cli.reports.Predictions;
import io.lariat.cli.reports.ScoreCharts;
import io.lariat.cli.terminal.Outputs;
import io.lariat.cli.terminal.Program;
import io.lariat.cli.terminal.Terminal;
import io.lariat.cli.terminal.Topic;
import io.lariat.cli.terminal.Words;
import io.lariat.formats.DataReader;
import io.lariat.formats.Dataset;
import io.lariat.formats.ModelFile;
import io.lariat.loss.Families;
import io.lariat.model.Assessment;
import io.lariat.model.CoxModel;
import io.lariat.model.Criterion;
import io.lariat.model.LinearModel;
import io.lariat.model.Model;
import io.lariat.model.MultiResponseModel;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.knowm.xchart.XYChart;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

/** {@code lariat assess}. */
@Command(
    name = "assess",
    description =
        "Score a saved model on labelled rows, by every measure that suits its family. The columns'"
            + " roles are those of the fit, unless options say otherwise.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footer = {
      "  lariat assess model.json test.csv",
      "  lariat assess heart.json test.csv --lambda min --confusion - --plot roc.svg",
      "  lariat assess model.json test.csv --lambda all --scores scores.csv"
    })
@Topic(Topic.Heading.OUTPUT)
public final class AssessCommand implements Callable<Integer> {
  @ParentCommand private Program program;
  @Mixin private SavedChoice choice;
  @Mixin private ScoringOptions input;
  @Mixin private LabelOptions labels;

  @Topic(Topic.Heading.COLUMNS)
  @Option(names = "--no-weights", description = "Count each row once, though the fit had weights.")
  private boolean noWeights;

  @Option(
      names = "--scores",
      paramLabel = "FILE",
      description = "Write the scores as CSV. Give - for standard output.")
  private @Nullable String scores;

  @Option(
      names = "--confusion",
      paramLabel = "FILE",
      description = "Write how many rows of each class are put in each class, as CSV.")
  private @Nullable String confusion;

  @Option(
      names = "--roc",
      paramLabel = "FILE",
      description = "Write the ROC curve of two classes as CSV.")
  private @Nullable String roc;

  @Option(
      names = "--plot",
      paramLabel = "FILE",
      description =
          "Draw the ROC curve, survival by thirds of risk, or the response by tenths of its"
              + " prediction; or for a path, the deviance. Give .svg or .png.")
  private @Nullable String plot;

  @Override
  public Integer call() throws IOException {
    Terminal terminal = program.terminal();
    var outputs =
        new Outputs(
            terminal, input.inputs(choice.file), scores, confusion, roc, Pictures.checked(plot));
    ModelFile saved = ModelFile.read(choice.file);
    List<? extends Model> models = choice.chooseSome(saved);
    Model first = models.getFirst();
    check(saved, models);
    DataReader reader = labels.apply(saved.labelledReader(models));
    try (Dataset data = input.read(noWeights ? reader.noWeights() : reader, first, terminal)) {
      Assessment test = Observed.assessment(data, first, input.inputs(choice.file).getLast());
      var report = new AssessmentReport(test, models, saved.schema().classes());
      if (report.lacksRanking()) {
        terminal.notice(
            "the rows hold one class, or no event with a row that outlives it, so there is no auc"
                + " or concordance");
      }
      // Whatever may be refused comes before any file is written.
      Optional<XYChart> chart =
          plot == null ? Optional.empty() : Optional.of(chart(test, report, models, data));
      outputs.write(roc, out -> report.roc().writeTo(out));
      outputs.write(scores, report.scores());
      outputs.write(confusion, out -> report.confusion().writeTo(out));
      outputs.write(plot, out -> Pictures.write(chart.orElseThrow(), plot, out));
      outputs.summarise(() -> report.summary(data.x().rows() - data.unseenRows().length));
    }
    return Terminal.DONE;
  }

  private void check(ModelFile saved, List<? extends Model> models) {
    Model model = models.getFirst();
    boolean cox = model instanceof CoxModel;
    boolean multinomial = model instanceof MultiResponseModel many && many.isMultinomial();
    Words.refuseIf(noWeights && labels.weights != null, "give --weights or --no-weights, not both");
    Words.refuseIf(
        !cox && (labels.event != null || labels.positive != null),
        "--event and --positive need a Cox model; classes keep the codes of the fit");
    Words.refuseIf(
        cox && labels.event == null && saved.eventColumn().isEmpty(),
        choice.file + " does not name its column of events; give --event NAME");
    Words.refuseIf(
        confusion != null && !multinomial && !hasTwoClasses(model),
        "--confusion needs a model of classes");
    Words.refuseIf(
        roc != null && !hasTwoClasses(model), "--roc needs a binomial or squared-hinge model");
    Words.refuseIf(
        plot != null && models.size() == 1 && model instanceof MultiResponseModel,
        "for several classes or responses, --plot needs --lambda all and a path");
  }

  private static boolean hasTwoClasses(Model model) {
    return model instanceof LinearModel one && Families.classifies(one.loss());
  }

  private static XYChart chart(
      Assessment test, AssessmentReport report, List<? extends Model> models, Dataset data) {
    Model model = models.getFirst();
    if (models.size() > 1) {
      return Charts.scores(models, report.each(Criterion.DEVIANCE));
    } else if (hasTwoClasses(model)) {
      return ScoreCharts.roc(test.roc(model), report.each(Criterion.AUC)[0]);
    }
    double[] eta = Predictions.links(model, data)[0];
    return model instanceof LinearModel one
        ? ScoreCharts.calibration(
            Arrays.stream(eta).map(one.loss()::response).toArray(),
            data.response().y(),
            Observed.weights(data))
        : ScoreCharts.byRisk(eta, data.survival(), Observed.weights(data));
  }
}
