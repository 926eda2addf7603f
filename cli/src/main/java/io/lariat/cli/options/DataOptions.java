package io.lariat.cli.options;

import io.lariat.cli.reports.Notices;
import io.lariat.cli.terminal.Terminal;
import io.lariat.cli.terminal.Topic;
import io.lariat.cli.terminal.Words;
import io.lariat.formats.DataReader;
import io.lariat.formats.Dataset;
import io.lariat.loss.Families;
import io.lariat.loss.Loss;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The data file, and what its columns are for. */
@Topic(Topic.Heading.COLUMNS)
final class DataOptions {
  @Parameters(
      paramLabel = "DATA",
      description =
          "The rows, as CSV, TSV, .xlsx, Parquet, LIBSVM, Matrix Market, .npy or sparse .npz. Give"
              + " - for standard input.")
  private String data;

  @Mixin private ResponseOptions response;
  @Mixin private LabelOptions labels;
  @Mixin FittingOptions fitting;
  @Mixin private DesignOptions design;

  @Option(
      names = "--offset",
      paramLabel = "NAME",
      description =
          "The column that is added to the linear predictor as it is. Give one for each class, in"
              + " sort order, or for each response, as A,B.")
  private @Nullable String offset;

  @Option(
      names = "--exposure",
      paramLabel = "NAME",
      description = "The column whose logarithm is added to the offset, such as the years at risk.")
  private @Nullable String exposure;

  @Topic(Topic.Heading.SURVIVAL)
  @Option(
      names = "--strata",
      paramLabel = "NAME",
      description =
          "For cox, the column whose values each get their own baseline hazard. Give several as"
              + " A,B.")
  private List<String> strata = new ArrayList<>();

  @Option(
      names = "--shares",
      description = "Read a binomial response as shares of trials, even if it has just two values.")
  private boolean shares;

  @Mixin private InputOptions input;

  List<String> inputs() {
    return response.inputs(data);
  }

  Dataset read(DataReader given, FamilyOptions family, Terminal terminal) throws IOException {
    Optional<Loss> loss = family.rowLoss();
    FamilyOptions.Kind kind = family.kind();
    boolean cox = kind == FamilyOptions.Kind.COX;
    boolean takesShares = loss.filter(Families::predictsProbability).isPresent();
    Words.refuseIf(
        exposure != null && kind.hasSeveralPredictors(),
        "--exposure needs a family with one response");
    Words.refuseIf(
        shares && (!takesShares || labels.positive != null),
        "--shares needs --family binomial, and no --positive");
    Words.refuseIf(
        cox && labels.event == null,
        "the cox family needs --event NAME, beside the time as --target");
    Words.refuseIf(
        !cox && (labels.event != null || response.start != null || !strata.isEmpty()),
        "--event, --start and --strata need --family cox");
    DataReader reader =
        design
            .apply(labels.apply(response.apply(given, kind == FamilyOptions.Kind.MGAUSSIAN)))
            .ignore(fitting.ignored)
            .classes(loss.filter(Families::classifies).isPresent() && !shares)
            .manyClasses(kind == FamilyOptions.Kind.MULTINOMIAL)
            .shares(takesShares);
    reader = exposure == null ? reader : reader.exposure(exposure);
    if (offset != null) {
      reader =
          kind.hasSeveralPredictors()
              ? reader.offsets(List.of(offset.split(",", -1)))
              : reader.offset(offset);
    }
    reader = strata.isEmpty() ? reader : reader.strata(String.join(",", strata));
    Dataset dataset = input.read(reader, data, terminal);
    try {
      Observed.require(dataset, loss, cox, inputs().getLast());
      if (offset != null && kind.hasSeveralPredictors()) {
        pairOffsets(
            List.of(offset.split(",", -1)),
            kind.predictors(dataset.schema(), dataset.targets()),
            terminal);
      }
    } catch (IllegalArgumentException e) {
      dataset.close();
      throw e;
    }
    Notices.ofData(dataset, terminal);
    return dataset;
  }

  private static void pairOffsets(
      List<String> columns, List<String> predictors, Terminal terminal) {
    String names = String.join(", ", predictors);
    Words.refuseIf(
        columns.size() != predictors.size(),
        "--offset needs a column for each class or response, in the order " + names);
    terminal.notice("the offsets " + String.join(", ", columns) + " are those of " + names);
  }
}
