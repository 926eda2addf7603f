package io.lariat.cli.reports;

import io.lariat.cli.terminal.Terminal;
import io.lariat.cli.terminal.Words;
import io.lariat.formats.Dataset;
import io.lariat.formats.Schema;
import io.lariat.model.CoxModel;
import io.lariat.model.LinearModel;
import io.lariat.model.Model;
import io.lariat.model.ModelPath;
import io.lariat.model.MultiResponseModel;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What a user should hear about the data and the fit, though neither is wrong. */
public final class Notices {
  private static final Set<String> HEADINGS = Set.of("lambda", "gap", "response", "intercept");

  private Notices() {}

  public static void ofData(Dataset data, Terminal terminal) {
    List<String> names = data.schema().features();
    say(
        terminal,
        "constant, and so given no coefficient, even without an intercept: ",
        Arrays.stream(data.constantFeatures()).mapToObj(names::get));
    say(
        terminal,
        "the header of --coefficients has its own columns with the names of these features, so read"
            + " it by position: ",
        names.stream().filter(HEADINGS::contains));
  }

  public static void ofPath(ModelPath<?> path, Schema schema, Terminal terminal) {
    say(
        terminal,
        "aliased, and left at 0, because other unpenalised features reproduce them: ",
        found(path, schema, LinearModel::aliased));
    say(
        terminal,
        "these separate some rows, so their coefficients have no finite best value: ",
        found(path, schema, LinearModel::separating));
    String reason =
        switch (path.ending()) {
          case COMPLETE -> "";
          case MAX_FEATURES -> "the next model has more features than --max-features";
          case DEVIANCE_PLATEAU -> "the deviance explained has stopped rising";
          case SATURATED -> "nearly all the deviance is explained";
        };
    if (!reason.isEmpty()) {
      terminal.notice(
          "the path ends after " + path.models().size() + " value(s) of lambda, because " + reason);
    }
  }

  /** A relative risk is against a row of zeros, which may be far from any real one. */
  public static void ofOverflow(Model model, double[] eta, FileRows rows, Terminal terminal) {
    DoublePredicate overflows =
        switch (model) {
          case CoxModel _ ->
              link -> Math.exp(link) < Double.MIN_NORMAL || Double.isInfinite(Math.exp(link));
          case LinearModel one -> link -> Double.isInfinite(one.loss().response(link));
          case MultiResponseModel _ -> _ -> false;
        };
    IntStream.range(0, eta.length)
        .filter(i -> overflows.test(eta[i]))
        .findFirst()
        .ifPresent(
            i ->
                terminal.notice(
                    String.format(
                            Locale.ROOT,
                            "the prediction for row %d is exp(%.4g), which no number can hold;"
                                + " --type link gives its logarithm",
                            rows.number(i),
                            eta[i])
                        + (model instanceof CoxModel
                            ? ". A risk is relative to a row of zeros, so a column far from 0, such"
                                + " as a calendar year, causes this; survival curves are not"
                                + " affected"
                            : "")));
  }

  public static void ofSubjects(List<Curves.Named> subjects, double[] times, Terminal terminal) {
    say(
        terminal,
        "a time past the end of a subject's rows gets an empty cell; lengthen the last row to"
            + " assume that its features hold: ",
        subjects.stream()
            .filter(subject -> Arrays.stream(times).anyMatch(subject::endsBefore))
            .map(Curves.Named::name));
  }

  private static Stream<String> found(
      ModelPath<?> path, Schema schema, Function<LinearModel, int[]> finding) {
    return path.models().stream()
        .flatMap(model -> model.predictors().stream())
        .flatMapToInt(each -> Arrays.stream(finding.apply(each)))
        .distinct()
        .sorted()
        .mapToObj(schema.features()::get);
  }

  private static void say(Terminal terminal, String opening, Stream<String> names) {
    List<String> list = names.toList();
    if (!list.isEmpty()) {
      terminal.notice(opening + Words.some(list));
    }
  }
}
