package io.lariat.formats.internal.dataset;

import io.lariat.formats.FormatException;
import io.lariat.formats.internal.input.Numbers;
import io.lariat.formats.internal.table.Levels;
import io.lariat.formats.internal.table.ReadOptions;
import io.lariat.formats.internal.table.Roles;
import io.lariat.formats.internal.table.Table;
import io.lariat.loss.Response;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What the rows of a data set are fitted to.
 *
 * @param values each response, with classes as their codes
 * @param classes the label of each class, or none
 * @param response the first of them, or else zeros, with the weights and offsets
 * @param offsets those of each class or response, if each has its own
 * @param events whether each row ends in an event, or null
 * @param starts when each starts to be at risk, or null
 * @param strata each row's stratum and their labels, or null
 * @param labelling where all of these were found
 */
public record Outcomes(
    double[][] values,
    List<String> classes,
    Response response,
    double[][] offsets,
    boolean @Nullable [] events,
    double @Nullable [] starts,
    @Nullable Labels strata,
    Labelling labelling) {
  /** The responses may come from a table of their own. */
  static Outcomes read(
      Table table, Table responses, int[] targets, KeptRows rows, ReadOptions options)
      throws FormatException {
    Roles roles = table.roles();
    Labels first =
        targets.length == 0
            ? new Labels(new double[rows.count()], List.of())
            : labels(responses, targets[0], rows, options);
    double[][] values = new double[targets.length][];
    for (int k = 0; k < targets.length; k++) {
      values[k] = k == 0 ? first.y() : rows.numbers(responses, targets[k], "");
    }
    Response response =
        roles.offset < 0 && roles.exposure < 0
            ? Response.of(first.y())
            : Response.of(first.y()).offset(offset(table, rows));
    double[][] offsets = new double[roles.offsets.length][];
    for (int k = 0; k < offsets.length; k++) {
      offsets[k] = rows.numbers(table, roles.offsets[k], "");
    }
    Events events = roles.event < 0 ? null : Events.read(table, rows, options);
    double[] starts = roles.start < 0 ? null : rows.numbers(table, roles.start, "");
    if (events != null && targets.length > 0) {
      reportNegative(responses, targets[0], first.y(), rows, options);
    }
    if (starts != null) {
      reportNegative(table, roles.start, starts, rows, options);
    }
    return new Outcomes(
        values,
        first.classes(),
        roles.weights < 0 ? response : response.weights(weights(table, rows)),
        offsets,
        events == null ? null : events.happened(),
        starts,
        roles.strata.length == 0 ? null : Strata.read(table, rows, options),
        new Labelling(
            IntStream.of(targets).mapToObj(responses.roles()::name).toList(),
            targets.length > 0 && responses.roles().targets.length == 0,
            roles.name(roles.weights),
            IntStream.of(roles.offsets).mapToObj(roles::name).toList(),
            roles.name(roles.event),
            events == null ? List.of() : events.labels(),
            roles.name(roles.start),
            IntStream.of(roles.strata).mapToObj(roles::name).collect(Collectors.joining(","))));
  }

  private static Labels labels(Table from, int column, KeptRows rows, ReadOptions options)
      throws FormatException {
    String place = KeptRows.place(from, column);
    List<String> words = from.levels(column);
    if (options.schema != null && options.labelled && !options.schema.classes().isEmpty()) {
      return Labels.ofKnown(from, column, rows, options.schema.classes());
    } else if (options.manyClasses) {
      Labels many = Labels.ofMany(place, rows.values(from, column), words);
      Levels.reportCaseTwins(place, many.classes(), options.notices);
      return many;
    } else if (!options.classes) {
      return new Labels(
          rows.numbers(
              from,
              column,
              words.size() > 2
                  ? "; for more than two classes, give --family multinomial"
                  : "; for two classes, give --family binomial"),
          List.of());
    }
    double[] values = rows.values(from, column);
    boolean fractions =
        options.shares
            && words.isEmpty()
            && Arrays.stream(values).anyMatch(value -> value != Math.rint(value));
    if (fractions
        && options.positive == null
        && Arrays.stream(values).distinct().limit(3).count() > 2) {
      options.notices.accept(
          place + " is read as shares; --weights gives each row's number of trials");
      return new Labels(values, List.of());
    }
    boolean couldBeShares =
        fractions && Arrays.stream(values).allMatch(value -> value >= 0 && value <= 1);
    Labels labels = Labels.of(place, values, words, options.positive);
    options.notices.accept(
        "the positive class is '"
            + labels.classes().getLast()
            + "', and the other is '"
            + labels.classes().getFirst()
            + "'"
            + (couldBeShares
                ? "; these two values are read as class labels, so give --shares if they are shares"
                : ""));
    return labels;
  }

  private static double[] weights(Table table, KeptRows rows) throws FormatException {
    double[] weights = rows.numbers(table, table.roles().weights, "");
    for (int i = 0; i < weights.length; i++) {
      if (weights[i] < 0) {
        throw KeptRows.error(
            table,
            rows.tableRow(i),
            table.roles().weights,
            "holds " + weights[i] + ", but a weight cannot be negative");
      }
    }
    return weights;
  }

  /** The offset, plus the logarithm of the exposure. */
  private static double[] offset(Table table, KeptRows rows) throws FormatException {
    Roles roles = table.roles();
    double[] sums =
        roles.offset < 0 ? new double[rows.count()] : rows.numbers(table, roles.offset, "");
    double[] exposures =
        roles.exposure < 0 ? new double[0] : rows.numbers(table, roles.exposure, "");
    for (int i = 0; i < exposures.length; i++) {
      if (exposures[i] <= 0) {
        throw KeptRows.error(
            table,
            rows.tableRow(i),
            roles.exposure,
            "holds " + Numbers.plain(exposures[i]) + ", but an exposure must be above 0");
      }
      sums[i] += Math.log(exposures[i]);
    }
    return sums;
  }

  /**
   * Only the order of the times matters to a Cox model, so a code such as −999 would pass unseen.
   */
  private static void reportNegative(
      Table from, int column, double[] times, KeptRows rows, ReadOptions options) {
    int[] negative = IntStream.range(0, times.length).filter(i -> times[i] < 0).toArray();
    if (negative.length > 0) {
      options.notices.accept(
          KeptRows.place(from, rows.tableRow(negative[0]), column)
              + " holds the negative time "
              + Numbers.plain(times[negative[0]])
              + (negative.length > 1 ? ", the first of " + negative.length : "")
              + "; if it is a code for a missing one, give it to --na, with --missing drop");
    }
  }
}
