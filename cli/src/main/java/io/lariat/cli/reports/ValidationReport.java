package io.lariat.cli.reports;

import io.lariat.cli.terminal.Csv;
import io.lariat.cli.terminal.Words;
import io.lariat.formats.Dataset;
import io.lariat.formats.internal.AtomicFile;
import io.lariat.model.Model;
import io.lariat.model.Validation;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A cross-validation as CSV, and as text for a person. */
public final class ValidationReport {
  private static final int LISTED = 15;

  private ValidationReport() {}

  public static AtomicFile.Content curve(Validation<?> cv) {
    int min = cv.minimumIndex();
    int oneError = cv.oneStandardErrorIndex();
    return Csv.of(
        Stream.of("lambda", "mean", "se", "nonzero", "choice"),
        IntStream.range(0, cv.scores().size())
            .mapToObj(
                k -> {
                  Model model = cv.path().models().get(k);
                  String choice = ((k == min ? "min " : "") + (k == oneError ? "1se" : "")).strip();
                  return Stream.<Object>of(
                      model.lambda(),
                      cv.scores().get(k).mean(),
                      cv.scores().get(k).standardError(),
                      model.nonZeros(),
                      choice);
                }));
  }

  /** A row for each of the file's. One that was in no fold has empty cells. */
  public static AtomicFile.Content heldOut(Validation<?> cv, Dataset data) {
    List<String> responses = Effects.responses(cv.path(), data.schema(), data.targets());
    Stream<String> names =
        Stream.of("min", "1se")
            .flatMap(
                choice ->
                    responses.isEmpty()
                        ? Stream.of(choice)
                        : responses.stream().map(name -> choice + ":" + name));
    List<double[]> columns =
        Stream.of(cv.heldOut(cv.minimumIndex()), cv.heldOut(cv.oneStandardErrorIndex()))
            .flatMap(Arrays::stream)
            .toList();
    var rows = FileRows.of(data);
    return Csv.of(
        Stream.concat(Stream.of("row"), names),
        IntStream.range(0, rows.count())
            .mapToObj(
                i -> {
                  int row = rows.scored(i);
                  return Stream.<Object>concat(
                      Stream.of(i + 1),
                      columns.stream()
                          .map(eta -> row < 0 || Double.isNaN(eta[row]) ? "" : (Object) eta[row]));
                }));
  }

  public static String summary(
      List<? extends Validation<?>> all, Validation<?> best, Effects effects) {
    boolean relaxed = all.stream().anyMatch(cv -> cv.path().gamma() < 1);
    var text =
        new StringBuilder(
            String.format(
                "%6s %s%6s %12s %18s %10s %8s%n",
                "alpha",
                relaxed ? " gamma " : "",
                "choice",
                "lambda",
                Words.of(best.criterion()),
                "se",
                "nonzero"));
    for (Validation<?> cv : all) {
      String lead =
          String.format("%6s ", cv.alpha())
              + (relaxed ? String.format("%6s ", cv.path().gamma()) : "");
      text.append(lead)
          .append(line(cv, "min", cv.minimumIndex()))
          .append(lead)
          .append(line(cv, "1se", cv.oneStandardErrorIndex()));
    }
    return text
        + String.format("%nThe 1se model at alpha %s, strongest effects first:%n", best.alpha())
        + effects.table(best.oneStandardError(), LISTED);
  }

  private static String line(Validation<?> cv, String choice, int k) {
    Model model = cv.path().models().get(k);
    return String.format(
        Locale.ROOT,
        "%6s %12.6g %18.6g %10.4g %8d%n",
        choice,
        model.lambda(),
        cv.scores().get(k).mean(),
        cv.scores().get(k).standardError(),
        model.nonZeros());
  }
}
