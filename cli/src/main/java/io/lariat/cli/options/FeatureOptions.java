package io.lariat.cli.options;

import io.lariat.cli.terminal.Terminal;
import io.lariat.cli.terminal.Topic;
import io.lariat.cli.terminal.Words;
import io.lariat.formats.DataReader;
import io.lariat.formats.Dataset;
import io.lariat.formats.internal.dataset.FeatureTable;
import io.lariat.model.ElasticNet;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that take a value for each feature, in order, as NAME=VALUE or from a table. */
@Topic(Topic.Heading.FEATURES)
final class FeatureOptions {
  @Option(
      names = "--penalty-factors",
      split = ",",
      paramLabel = "V",
      description =
          "Multiply each feature's penalty: 0 leaves it unpenalised, and inf leaves it out. Give"
              + " one for each, or NAME=V for some.")
  private List<String> factors = new ArrayList<>();

  @Option(
      names = "--groups",
      split = ",",
      paramLabel = "G",
      description = "Select features in groups. Give a label for each, or NAME=LABEL for some.")
  private List<String> groups = new ArrayList<>();

  @Option(
      names = "--group-indicators",
      description =
          "Make the indicators of each text column one group, and so the products of each"
              + " interaction.")
  private boolean groupIndicators;

  @Option(
      names = "--group-weights",
      split = ",",
      paramLabel = "V",
      description =
          "Multiply each group's penalty: 0 leaves it unpenalised. Give one for each, in the order"
              + " in which they appear, or NAME=V for some. The default is the root of its size.")
  private List<String> groupWeights = new ArrayList<>();

  @Option(
      names = "--lower",
      split = ",",
      paramLabel = "B",
      description =
          "Keep the coefficients above a bound of at most 0. Give one for all, one for each, or"
              + " NAME=B for some.")
  private List<String> lower = new ArrayList<>();

  @Option(
      names = "--upper",
      split = ",",
      paramLabel = "B",
      description = "Keep the coefficients below a bound of at least 0, given in the same way.")
  private List<String> upper = new ArrayList<>();

  @Option(
      names = "--features",
      paramLabel = "FILE",
      description =
          "Take these from a table with a row for each feature: name, and any of factor, group,"
              + " lower and upper. It also names nameless features, in order.")
  @Nullable Path file;

  private FeatureTable table = FeatureTable.NONE;
  private List<String> ignored = List.of();

  /** Reads the table, if there is one. Its rows for ignored columns are passed over. */
  DataReader read(DataReader reader, List<String> ignored, Terminal terminal) throws IOException {
    this.ignored = ignored;
    table = file == null ? FeatureTable.NONE : FeatureTable.read(file, terminal::notice);
    // V1, V2 and so on are the names that nameless columns have already.
    return table.names().stream().allMatch(name -> name.matches("V\\d+"))
        ? reader
        : reader.featureNames(table.names());
  }

  ElasticNet apply(ElasticNet given, Dataset data) {
    if (file == null && !isGrouped() && Stream.of(factors, lower, upper).allMatch(List::isEmpty)) {
      return given;
    }
    var names = new FeatureNames(data);
    table.names().stream()
        .filter(name -> !ignored.contains(name))
        .forEach(name -> names.require(table.source(), name));
    ElasticNet model =
        numbers("--lower", lower, "lower", names, "-inf").map(given::lower).orElse(given);
    model = numbers("--upper", upper, "upper", names, "inf").map(model::upper).orElse(model);
    Optional<double[]> multipliers = numbers("--penalty-factors", factors, "factor", names, "1");
    if (!isGrouped()) {
      return multipliers.map(model::penaltyFactors).orElse(model);
    }
    Groups found = groups(names);
    double[] weights = found.weights(groupWeights, names);
    if (multipliers.isPresent()) {
      requireOneEach("--penalty-factors", multipliers.get().length, names);
      found.scale(weights, multipliers.get());
    }
    return model.groups(found.labels(), weights);
  }

  boolean isGrouped() {
    return !groups.isEmpty()
        || groupIndicators
        || !groupWeights.isEmpty()
        || table.columns().getOrDefault("group", List.of()).stream()
            .anyMatch(label -> !label.isEmpty());
  }

  Optional<Groups> groups(Dataset data) {
    return isGrouped() ? Optional.of(groups(new FeatureNames(data))) : Optional.empty();
  }

  private Groups groups(FeatureNames names) {
    // A label may itself hold an equals sign, as a feature's name does.
    boolean inOrder =
        (!groups.isEmpty() && !Assignment.isAny(groups))
            || (groups.size() == names.features.size()
                && groups.stream()
                    .anyMatch(
                        word ->
                            names
                                .find(word.substring(0, Math.max(word.lastIndexOf('='), 0)).strip())
                                .isEmpty()));
    List<Optional<String>> labels =
        inOrder
            ? groups.stream().map(Optional::of).toList()
            : byName("--groups", groups, "group", names);
    requireOneEach("--groups", labels.size(), names);
    return Groups.of(labels, names, groupIndicators);
  }

  private static void requireOneEach(String option, int count, FeatureNames names) {
    Words.refuseIf(
        count != names.features.size(),
        option
            + " has "
            + count
            + " value(s), and there are "
            + names.features.size()
            + " feature(s)");
  }

  private Optional<double[]> numbers(
      String option, List<String> words, String column, FeatureNames names, String otherwise) {
    if (words.isEmpty() && !table.columns().containsKey(column)) {
      return Optional.empty();
    }
    Stream<String> each =
        words.isEmpty() || Assignment.isAny(words)
            ? byName(option, words, column, names).stream().map(word -> word.orElse(otherwise))
            : words.stream();
    return Optional.of(each.mapToDouble(Words::number).toArray());
  }

  /** Each feature's value from an option, or else from a column of the table, if it has one. */
  private List<Optional<String>> byName(
      String option, List<String> words, String column, FeatureNames names) {
    List<Optional<String>> values =
        new ArrayList<>(Collections.nCopies(names.features.size(), Optional.empty()));
    List<String> cells = table.columns().getOrDefault(column, List.of());
    for (int row = 0; row < cells.size(); row++) {
      String cell = cells.get(row);
      if (!cell.isEmpty()) {
        names.find(table.names().get(row)).forEach(j -> values.set(j, Optional.of(cell)));
      }
    }
    for (Assignment each : Assignment.parse(option, words)) {
      names
          .require(option, each.name())
          .forEach(j -> values.set(j, Optional.of(each.value()).filter(value -> !value.isEmpty())));
    }
    return values;
  }
}
