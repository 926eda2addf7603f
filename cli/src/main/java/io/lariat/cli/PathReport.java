package io.lariat.cli;

import io.lariat.formats.Dataset;
import io.lariat.formats.Schema;
import io.lariat.formats.internal.AtomicFile;
import io.lariat.model.LinearModel;
import io.lariat.model.RegularizationPath;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A path as CSV, and as text for a person. */
final class PathReport {
  private static final int TABLE_ROWS = 12;
  private static final int NAMED = 3;

  private PathReport() {}

  static AtomicFile.Content coefficients(RegularizationPath path, Schema schema) {
    return out ->
        Csv.of(
                Stream.concat(Stream.of("lambda", "gap", "intercept"), schema.features().stream()),
                path.models().stream()
                    .map(
                        m ->
                            DoubleStream.concat(
                                    DoubleStream.of(
                                        m.lambda(), m.convergence().gap(), m.intercept()),
                                    Arrays.stream(m.coefficients()))
                                .boxed()))
            .writeTo(out);
  }

  /** Evenly spaced rows of the path, with the last. */
  static String table(RegularizationPath path, Dataset data) {
    List<LinearModel> models = path.models();
    List<String> names = data.schema().features();
    var text =
        new StringBuilder(
            String.format(
                Locale.ROOT,
                "%,d rows, %,d features, %d value(s) of lambda%n%n%12s %8s %12s %9s  %s%n",
                data.x().rows(),
                names.size(),
                models.size(),
                "lambda",
                "nonzero",
                "objective",
                "gap",
                "largest coefficients"));
    int shown = Math.min(TABLE_ROWS, models.size());
    for (int row = 0; row < shown; row++) {
      LinearModel model = models.get(shown == 1 ? 0 : row * (models.size() - 1) / (shown - 1));
      String largest =
          largest(model, NAMED)
              .mapToObj(
                  j ->
                      String.format(
                          Locale.ROOT,
                          "%s %.3g",
                          Words.printable(names.get(j)),
                          model.coefficient(j)))
              .collect(Collectors.joining(", "));
      text.append(
              String.format(
                      Locale.ROOT,
                      "%12.6g %8d %12.6g %9.1e  %s",
                      model.lambda(),
                      model.support().length,
                      model.convergence().objective(),
                      model.convergence().gap(),
                      largest)
                  .stripTrailing())
          .append('\n');
    }
    return text.toString();
  }

  /** The features with the largest coefficients, largest first. */
  static IntStream largest(LinearModel model, int count) {
    return Arrays.stream(model.support())
        .boxed()
        .sorted(Comparator.comparingDouble(j -> -Math.abs(model.coefficient(j))))
        .limit(count)
        .mapToInt(j -> j);
  }

  /** Names the features that any model of the path found to be aliased or separating. */
  static void noticeFindings(RegularizationPath path, Schema schema, Terminal terminal) {
    String aliased = names(path, schema, LinearModel::aliased);
    if (!aliased.isEmpty()) {
      terminal.notice(
          "aliased, and left at 0, because other unpenalised features reproduce them: " + aliased);
    }
    String separating = names(path, schema, LinearModel::separating);
    if (!separating.isEmpty()) {
      terminal.notice(
          "these separate some rows, so their coefficients have no finite best value: "
              + separating);
    }
  }

  private static String names(
      RegularizationPath path, Schema schema, Function<LinearModel, int[]> finding) {
    return path.models().stream()
        .flatMapToInt(model -> Arrays.stream(finding.apply(model)))
        .distinct()
        .sorted()
        .mapToObj(schema.features()::get)
        .collect(Collectors.joining(", "));
  }
}
