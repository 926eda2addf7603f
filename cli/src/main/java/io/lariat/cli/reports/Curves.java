package io.lariat.cli.reports;

import io.lariat.cli.terminal.Csv;
import io.lariat.formats.Dataset;
import io.lariat.formats.ModelFile;
import io.lariat.formats.internal.AtomicFile;
import io.lariat.model.BaselineHazard;
import io.lariat.model.Model;
import io.lariat.model.SurvivalCurve;
import io.lariat.model.internal.shared.Times;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A Cox model's survival curves for some rows: one for each row, or for each subject. */
public final class Curves {
  /** A subject has no curve if any of its rows has no prediction. */
  public record Named(String name, Optional<SurvivalCurve> curve) {
    /** Whether it has a curve, and that stops short of the time. */
    boolean endsBefore(double time) {
      return curve.filter(known -> !Times.isAtMost(time, known.end())).isPresent();
    }
  }

  private final Dataset data;
  private final FileRows rows;
  private final double[] eta;
  private final BaselineHazard[] hazards;

  /** The rows must have been read with their strata. */
  public Curves(ModelFile saved, Model model, Dataset data, double[] eta) {
    this.data = data;
    this.eta = eta;
    rows = FileRows.of(data);
    var byStratum = new HashMap<String, BaselineHazard>();
    Function<String, BaselineHazard> find =
        stratum ->
            saved
                .hazard(model, stratum)
                .orElseThrow(
                    () ->
                        new IllegalArgumentException(
                            "the model has no baseline hazard for the stratum '" + stratum + "'"));
    hazards =
        IntStream.range(0, eta.length)
            .mapToObj(i -> byStratum.computeIfAbsent(data.stratum(i), find))
            .toArray(BaselineHazard[]::new);
  }

  /** Each row's chance of surviving past each time. */
  public Stream<Predictions.Column> columns(double[] times) {
    return Arrays.stream(times)
        .mapToObj(
            time -> new Predictions.Column(heading(time), i -> hazards[i].survival(eta[i], time)));
  }

  /** Each row is named by its id, if there are ids. */
  public Stream<Named> ofRows() {
    return IntStream.range(0, rows.count())
        .mapToObj(
            i ->
                new Named(
                    data.ids().isEmpty() ? "row " + (i + 1) : data.ids().get(i),
                    Optional.of(rows.scored(i))
                        .filter(row -> row >= 0)
                        .map(row -> hazards[row].curve(eta[row]))));
  }

  /**
   * The ids name the subjects, which are in the order of their first rows. The response is the time
   * at which a row stops.
   */
  public List<Named> ofSubjects() {
    var members = new LinkedHashMap<String, List<Integer>>();
    for (int i = 0; i < rows.count(); i++) {
      members.computeIfAbsent(data.ids().get(i), _ -> new ArrayList<>()).add(rows.scored(i));
    }
    double[] starts = data.starts().orElseThrow();
    double[] stops = data.response().y();
    var subjects = new ArrayList<Named>();
    members.forEach(
        (name, own) ->
            subjects.add(
                new Named(
                    name, own.contains(-1) ? Optional.empty() : joined(name, own, starts, stops))));
    return subjects;
  }

  private Optional<SurvivalCurve> joined(
      String subject, List<Integer> own, double[] starts, double[] stops) {
    try {
      return own.stream()
          .sorted(Comparator.comparingDouble(i -> starts[i]))
          .map(i -> hazards[i].curve(eta[i], starts[i], stops[i]))
          .reduce(SurvivalCurve::then);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          "in the rows of subject '" + subject + "', " + e.getMessage(), e);
    }
  }

  /**
   * A row for each subject. A time past the end of its rows gets an empty cell, since its features
   * are not known then.
   */
  public static AtomicFile.Content table(String column, List<Named> subjects, double[] times) {
    return Csv.of(
        Stream.concat(Stream.of(column), Arrays.stream(times).mapToObj(Curves::heading)),
        subjects.stream()
            .map(
                subject ->
                    Stream.concat(
                        Stream.of(subject.name),
                        Arrays.stream(times).mapToObj(time -> cell(subject, time)))));
  }

  private static Object cell(Named subject, double time) {
    return subject.endsBefore(time)
        ? ""
        : subject.curve.<Object>map(curve -> curve.at(time)).orElse("");
  }

  private static String heading(double time) {
    return "survival:" + BigDecimal.valueOf(time).stripTrailingZeros().toPlainString();
  }
}
