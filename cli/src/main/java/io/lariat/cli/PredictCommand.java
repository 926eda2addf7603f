package io.lariat.cli;

import io.lariat.formats.DataReader;
import io.lariat.formats.Dataset;
import io.lariat.formats.SavedModel;
import io.lariat.kernel.Kernels;
import io.lariat.loss.Loss;
import io.lariat.model.CrossValidation;
import io.lariat.model.LinearModel;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

/** {@code lariat predict}. */
@Command(
    name = "predict",
    description = "Score rows with a saved model, matching columns by name.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footer = {
      "  lariat predict model.json new.csv",
      "  lariat predict model.json new.csv --lambda min --type class --output out.csv"
    })
final class PredictCommand implements Callable<Integer> {
  /** A λ copied from a printed table, which shows six digits, still matches. */
  private static final double LAMBDA_MATCH = 1e-5;

  enum Type {
    LINK,
    RESPONSE,
    CLASS
  }

  @ParentCommand private Lariat lariat;

  @Parameters(index = "0", paramLabel = "MODEL", description = "A file that --model wrote.")
  private Path modelFile;

  @Parameters(index = "1", paramLabel = "DATA", description = "The rows; - for standard input.")
  private String data;

  @Option(
      names = "--lambda",
      paramLabel = "min|1se|VALUE",
      description = "Default: 1se after cv, or the only lambda.")
  private @Nullable String lambda;

  @Option(
      names = "--type",
      paramLabel = "T",
      description = "response (the default: a mean, probability, count or margin), link or class.")
  private Type type = Type.RESPONSE;

  @Option(
      names = "--output",
      paramLabel = "FILE",
      description = "Write CSV here. Default: standard output.")
  private String output = "-";

  @Mixin private InputOptions input;

  @Override
  public Integer call() throws IOException {
    var outputs = new Outputs(lariat.terminal, List.of(modelFile.toString(), data), output);
    SavedModel saved = SavedModel.read(modelFile);
    LinearModel model = choose(saved);
    List<String> classes = saved.schema().classes();
    if (type == Type.CLASS && classes.isEmpty()) {
      throw new IllegalArgumentException(modelFile + " has no classes to predict");
    }
    if (!classes.isEmpty()) {
      lariat.terminal.notice("the positive class is '" + classes.getLast() + "'");
    }
    try (Dataset rows =
        input.read(DataReader.create().matching(saved.schema()), data, lariat.terminal)) {
      double[] eta = model.link(rows.x());
      rows.response().offset().ifPresent(offset -> Kernels.axpy(1, offset, eta));
      int[] dropped = rows.droppedRows();
      Stream<String> header =
          classes.isEmpty()
              ? Stream.of("row", "prediction")
              : Stream.of("row", "class", "prediction");
      outputs.write(
          output,
          Csv.of(
              header,
              IntStream.range(0, eta.length + dropped.length)
                  .mapToObj(
                      i -> {
                        int earlier = -Arrays.binarySearch(dropped, i) - 1;
                        return cells(
                            i, earlier < 0 ? Double.NaN : eta[i - earlier], model.loss(), classes);
                      })));
    }
    return Lariat.DONE;
  }

  /** One row of output. A dropped row, whose η is NaN, has empty cells. */
  private Stream<Object> cells(int row, double eta, Loss loss, List<String> classes) {
    String label = Double.isNaN(eta) || classes.isEmpty() ? "" : classes.get(eta > 0 ? 1 : 0);
    Object prediction =
        Double.isNaN(eta) || type == Type.CLASS
            ? label
            : (Object) (type == Type.LINK ? eta : loss.response(eta));
    return classes.isEmpty()
        ? Stream.of(row + 1, prediction)
        : Stream.of(row + 1, label, prediction);
  }

  private LinearModel choose(SavedModel saved) {
    List<LinearModel> models = saved.path().models();
    String range =
        modelFile
            + " holds "
            + models.size()
            + " value(s) of lambda, from "
            + models.getFirst().lambda()
            + " to "
            + models.getLast().lambda();
    if (lambda == null && models.size() == 1) {
      return models.getFirst();
    }
    if (lambda == null || lambda.equals("min") || lambda.equals("1se")) {
      CrossValidation cv =
          saved
              .crossValidation()
              .orElseThrow(
                  () ->
                      new IllegalArgumentException(
                          range + ", and was not cross-validated; choose one with --lambda VALUE"));
      return "min".equals(lambda) ? cv.minimum() : cv.oneStandardError();
    }
    double wanted = Words.number(lambda);
    LinearModel nearest =
        Collections.min(
            models, Comparator.comparingDouble(model -> Math.abs(model.lambda() - wanted)));
    if (!(Math.abs(nearest.lambda() - wanted) <= LAMBDA_MATCH * nearest.lambda())) {
      throw new IllegalArgumentException(
          "lambda "
              + lambda
              + " is not on the path: "
              + range
              + ", and the nearest is "
              + nearest.lambda());
    }
    return nearest;
  }
}
