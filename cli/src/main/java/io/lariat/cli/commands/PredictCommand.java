package io.lariat.cli.commands;

import io.lariat.cli.options.SavedChoice;
import io.lariat.cli.options.ScoringOptions;
import io.lariat.cli.reports.Curves;
import io.lariat.cli.reports.FileRows;
import io.lariat.cli.reports.Notices;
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
import io.lariat.model.CoxModel;
import io.lariat.model.LinearModel;
import io.lariat.model.Model;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

/** {@code lariat predict}. */
@Command(
    name = "predict",
    description = "Score rows with a saved model, matching columns by name.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footer = {
      "  lariat predict model.json new.csv",
      "  lariat predict model.json new.csv --lambda min --type class --output out.csv",
      "  lariat predict cox.json visits.csv --times 1,5 --subject patient --plot curves.svg"
    })
@Topic(Topic.Heading.OUTPUT)
public final class PredictCommand implements Callable<Integer> {
  @ParentCommand private Program program;
  @Mixin private SavedChoice choice;

  @Mixin private ScoringOptions input;

  @Topic(Topic.Heading.SCORING)
  @Option(
      names = "--type",
      paramLabel = "T",
      description =
          "What to predict: response (the default: a mean, probability, count, margin or relative"
              + " risk), link or class.")
  private Predictions.Type type = Predictions.Type.RESPONSE;

  @Topic(Topic.Heading.SURVIVAL)
  @Option(
      names = "--times",
      split = ",",
      paramLabel = "T",
      description = "For a Cox model, also give each row's chance of surviving past these times.")
  private double[] times = {};

  @Topic(Topic.Heading.SURVIVAL)
  @Option(
      names = "--subject",
      paramLabel = "NAME",
      description = "Give one curve for each value of this column, from its (start, stop] rows.")
  private @Nullable String subject;

  @Option(names = "--id", paramLabel = "NAME", description = "Copy this column to the output.")
  private @Nullable String id;

  @Option(
      names = "--output",
      paramLabel = "FILE",
      description = "Write the predictions to this file as CSV. The default is standard output.")
  private String output = "-";

  @Option(
      names = "--plot",
      paramLabel = "FILE",
      description = "Draw a Cox model's survival curves, as .svg or .png.")
  private @Nullable String plot;

  @Override
  public Integer call() throws IOException {
    Terminal terminal = program.terminal();
    var outputs = new Outputs(terminal, input.inputs(choice.file), output, Pictures.checked(plot));
    ModelFile saved = ModelFile.read(choice.file);
    Model model = choice.choose(saved);
    check(saved, model);
    if (!saved.schema().classes().isEmpty() && model instanceof LinearModel) {
      terminal.notice("the positive class is '" + saved.schema().classes().getLast() + "'");
    }
    try (Dataset rows = input.read(reader(saved, model), model, terminal)) {
      double[][] eta = Predictions.links(model, rows);
      if (subject != null) {
        List<Curves.Named> subjects = new Curves(saved, model, rows, eta[0]).ofSubjects();
        Notices.ofSubjects(subjects, times, terminal);
        outputs.write(output, Curves.table(subject, subjects, times));
        draw(outputs, subjects.stream());
        return Terminal.DONE;
      }
      var columns = new ArrayList<>(Predictions.of(saved, model, eta, type));
      Optional<Curves> curves =
          wantsCurves() ? Optional.of(new Curves(saved, model, rows, eta[0])) : Optional.empty();
      curves.ifPresent(each -> columns.addAll(0, each.columns(times).toList()));
      if (curves.isPresent() && saved.startColumn().isPresent()) {
        terminal.notice(
            "each row's curve assumes that its features hold at all times; --subject joins a"
                + " subject's (start, stop] rows into one curve");
      }
      if (type == Predictions.Type.RESPONSE) {
        Notices.ofOverflow(model, eta[0], FileRows.of(rows), terminal);
      }
      outputs.write(output, Predictions.table(rows, id, columns));
      draw(outputs, curves.stream().flatMap(Curves::ofRows));
    }
    return Terminal.DONE;
  }

  private boolean wantsCurves() {
    return times.length > 0 || plot != null;
  }

  private void check(ModelFile saved, Model model) {
    Words.refuseIf(
        type == Predictions.Type.CLASS && saved.schema().classes().isEmpty(),
        choice.file + " has no classes to predict");
    Words.refuseIf(
        wantsCurves() && !(model instanceof CoxModel),
        (plot == null ? "--times" : "--plot") + " needs a Cox model");
    Words.refuseIf(!Arrays.stream(times).allMatch(Double::isFinite), "--times must be finite");
    if (subject != null) {
      Words.refuseIf(!wantsCurves(), "--subject needs --times or --plot");
      Words.refuseIf(id != null, "--subject names the rows of the output, so it takes no --id");
      Words.refuseIf(
          saved.startColumn().isEmpty() && !input.namesStart(),
          "--subject needs (start, stop] rows; name the column of starts with --start");
    }
  }

  private DataReader reader(ModelFile saved, Model model) {
    DataReader reader = id == null ? saved.reader(model) : saved.reader(model).id(id);
    reader = wantsCurves() ? saved.strataColumn().map(reader::strata).orElse(reader) : reader;
    if (subject == null) {
      return reader;
    }
    return saved
        .startColumn()
        .map(reader::start)
        .orElse(reader)
        .targets(saved.targets())
        .groups(subject);
  }

  private void draw(Outputs outputs, Stream<Curves.Named> curves) throws IOException {
    outputs.write(
        plot, out -> Pictures.write(ScoreCharts.survival("Predicted survival", curves), plot, out));
  }
}
