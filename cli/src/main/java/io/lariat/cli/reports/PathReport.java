package io.lariat.cli.reports;

import io.lariat.cli.terminal.Csv;
import io.lariat.formats.Dataset;
import io.lariat.formats.internal.AtomicFile;
import io.lariat.model.LinearModel;
import io.lariat.model.Model;
import io.lariat.model.ModelPath;
import io.lariat.solver.Convergence;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A path as CSV, and as text for a person. */
public final class PathReport {

  private static final int NAMED = 3;

  private PathReport() {}

  public static AtomicFile.Content coefficients(ModelPath<?> path, Dataset data) {
    List<String> responses = Effects.responses(path, data.schema(), data.targets());
    Stream<String> lead =
        responses.isEmpty()
            ? Stream.of("lambda", "gap", "intercept")
            : Stream.of("lambda", "gap", "response", "intercept");
    return out ->
        Csv.of(
                Stream.concat(lead, data.schema().features().stream()),
                path.models().stream()
                    .flatMap(
                        model ->
                            IntStream.range(0, model.predictors().size())
                                .mapToObj(
                                    k ->
                                        row(
                                            model.predictors().get(k),
                                            responses.stream().skip(k).limit(1)))))
            .writeTo(out);
  }

  private static Stream<Object> row(LinearModel m, Stream<String> response) {
    return Stream.of(
            Stream.of(m.lambda(), m.convergence().gap()),
            response,
            Stream.of(m.intercept()),
            Arrays.stream(m.coefficients()).boxed())
        .flatMap(cells -> cells);
  }

  /** What is not known, or does not apply, is an empty cell. */
  public static AtomicFile.Content statistics(ModelPath<?> path) {
    return Csv.of(
        Stream.of("lambda", "nonzero", "deviance_explained", "aic", "bic", "iterations"),
        path.models().stream()
            .map(
                m ->
                    Stream.of(
                        m.lambda(),
                        m.nonZeros(),
                        cell(m.statistics().devianceExplained()),
                        cell(m.statistics().aic()),
                        cell(m.statistics().bic()),
                        m.convergence().iterations())));
  }

  private static Object cell(OptionalDouble value) {
    return value.isPresent() ? (Object) value.getAsDouble() : "";
  }

  /** Evenly spaced rows of the path, with the last. */
  public static String table(ModelPath<?> path, Dataset data, boolean convex) {
    List<? extends Model> models = path.models();
    var effects = Effects.of(data, path);

    var text =
        new StringBuilder(
            String.format(
                Locale.ROOT,
                "%,d rows, %,d features, %d value(s) of lambda%s%n%n%12s %8s %18s %12s %12s  %s%n",
                data.x().rows(),
                data.x().columns(),
                models.size(),
                Spacing.tableRemark(models.size()),
                "lambda",
                "nonzero",
                "deviance explained",
                "objective",
                convex ? "gap" : "stationarity",
                "strongest effects"));
    for (int m : Spacing.tableRows(models.size())) {
      Model model = models.get(m);
      String strongest =
          Arrays.stream(effects.ranked(model))
                  .limit(NAMED)
                  .mapToObj(
                      j ->
                          effects.name(j)
                              + (model.predictors().size() > 1
                                  ? ""
                                  : String.format(
                                      Locale.ROOT,
                                      " %.3g",
                                      model.predictors().getFirst().coefficient(j))))
                  .collect(Collectors.joining(", "))
              + (model.nonZeros() > NAMED ? ", ..." : "");
      Convergence c = model.convergence();
      text.append(
              String.format(
                      Locale.ROOT,
                      "%12.6g %8d %18s %12.6g %12.1e  %s",
                      model.lambda(),
                      model.nonZeros(),
                      explained(model),
                      c.objective(),
                      convex ? c.gap() : c.gradientMappingNorm(),
                      strongest)
                  .stripTrailing())
          .append('\n');
    }
    return text.toString();
  }

  public static String explained(Model model) {
    OptionalDouble share = model.statistics().devianceExplained();
    return share.isEmpty()
        ? ""
        : String.format(Locale.ROOT, "%.2f%%", Math.round(1e4 * share.getAsDouble()) / 100.0);
  }
}
