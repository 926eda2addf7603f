package io.lariat.cli.reports;

import static io.lariat.cli.reports.Style.COLOURS;
import static io.lariat.cli.reports.Style.GREY;
import static io.lariat.cli.reports.Style.HEIGHT;
import static io.lariat.cli.reports.Style.MOST_LINES;
import static io.lariat.cli.reports.Style.WIDTH;
import static io.lariat.cli.reports.Style.line;
import static io.lariat.cli.reports.Style.styled;

import io.lariat.cli.terminal.Words;
import io.lariat.model.CrossValidation;
import io.lariat.model.Model;
import io.lariat.model.ModelPath;
import io.lariat.model.Validation;
import io.lariat.solver.Solution;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** Plots along a path, or along the iterations of a solver. */
public final class Charts {
  private static final int MOST_POINTS = 2000;

  private Charts() {}

  /**
   * Standardised coefficients against log λ. The first features to enter are named, or else the
   * first groups, whose features share a colour.
   *
   * @param groups by feature, the name of its group; or none
   */
  public static XYChart path(
      ModelPath<?> path, Effects effects, List<String> groups, String penalty) {
    XYChart chart =
        overLambda(
            path.models(),
            "Coefficient path: " + penalty,
            effects.responses().isEmpty()
                ? "standardised coefficient"
                : "length of a feature's standardised coefficients");
    double[] x = logLambdas(path.models());
    List<String> names = groups.isEmpty() ? effects.features() : groups;
    // Of those that enter together, the strongest come first.
    List<Integer> entered =
        path.models().stream()
            .flatMapToInt(model -> Arrays.stream(effects.ranked(model)))
            .distinct()
            .boxed()
            .toList();
    List<String> named = entered.stream().map(names::get).distinct().limit(COLOURS.size()).toList();
    // A large group leaves room for one line of each of the others.
    Stream<Integer> leaders =
        named.stream()
            .map(
                name ->
                    entered.stream()
                        .filter(j -> names.get(j).equals(name))
                        .findFirst()
                        .orElseThrow());
    List<Integer> drawn =
        Stream.concat(leaders, entered.stream())
            .distinct()
            .limit(MOST_LINES)
            // The named lines come last, so that they lie on top.
            .sorted(Comparator.comparing(j -> named.contains(names.get(j))))
            .toList();
    line(chart, "zero", x, new double[x.length], GREY, 1).setShowInLegend(false);
    var listed = new HashSet<String>();
    for (int j : drawn) {
      int rank = named.indexOf(names.get(j));
      double[] y =
          path.models().stream().mapToDouble(model -> effects.standardised(model, j)).toArray();
      line(chart, "feature " + j, x, y, rank < 0 ? GREY : COLOURS.get(rank), rank < 0 ? 1 : 2)
          .setShowInLegend(rank >= 0 && listed.add(names.get(j)))
          .setLabel(Style.label(names.get(j)));
    }
    return chart;
  }

  /** The deviance of labelled rows against log λ. */
  public static XYChart scores(List<? extends Model> models, double[] deviances) {
    XYChart chart = overLambda(models, "Deviance of the assessed rows", "deviance");
    line(chart, "deviance", logLambdas(models), deviances, COLOURS.getFirst(), 2);
    return chart;
  }

  /** Held-out scores against log λ, with error bars and both choices. */
  public static XYChart curve(Validation<?> cv, String penalty) {
    XYChart chart =
        overLambda(cv.path().models(), "Cross-validation: " + penalty, Words.of(cv.criterion()));
    double[] x = logLambdas(cv.path().models());
    double[] means = cv.scores().stream().mapToDouble(CrossValidation.Score::mean).toArray();
    double[] errors =
        cv.scores().stream().mapToDouble(CrossValidation.Score::standardError).toArray();
    chart.getStyler().setErrorBarsColor(GREY).setMarkerSize(5);
    chart
        .addSeries("mean and standard error", x, means, errors)
        .setXYSeriesRenderStyle(XYSeries.XYSeriesRenderStyle.Scatter)
        .setMarker(SeriesMarkers.CIRCLE)
        .setMarkerColor(COLOURS.getFirst());
    double[] span = {
      IntStream.range(0, x.length).mapToDouble(k -> means[k] - errors[k]).min().orElseThrow(),
      IntStream.range(0, x.length).mapToDouble(k -> means[k] + errors[k]).max().orElseThrow()
    };
    int[] choices = {cv.minimumIndex(), cv.oneStandardErrorIndex()};
    for (int c = 0; c < choices.length; c++) {
      Model model = cv.path().models().get(choices[c]);
      String name =
          String.format(
              Locale.ROOT,
              "%s: %.3g, %d non-zero",
              c == 0 ? "min" : "1se",
              model.lambda(),
              model.support().length);
      line(chart, name, new double[] {x[choices[c]], x[choices[c]]}, span, COLOURS.get(c + 1), 2);
    }
    return chart;
  }

  /** F − F* on a log scale, down to rounding error. */
  public static XYChart race(Map<String, Solution> runs, double optimum) {
    XYChart chart =
        styled(new XYChart(WIDTH, HEIGHT), "Distance to the optimum", "iteration", "F - F*");
    int longest =
        runs.values().stream().mapToInt(run -> run.trace().length - 1).max().orElseThrow();
    double unit = Math.pow(10, Math.floor(Math.log10(Math.max(longest, 1))));
    chart
        .getStyler()
        .setXAxisMin(0.0)
        .setXAxisMax(unit * Math.ceil(Math.max(longest, 5) / unit))
        .setXAxisDecimalPattern("0");
    chart
        .getStyler()
        .setYAxisLogarithmic(true)
        .setYAxisDecimalPattern("0E0")
        .setXAxisTickMarkSpacingHint(120);
    double floor = Math.max(1e-15 * Math.abs(optimum), 1e-30);
    runs.forEach(
        (name, run) -> {
          double[] values = run.trace();
          int[] shown = Spacing.evenly(values.length, MOST_POINTS);
          int index = chart.getSeriesMap().size();
          line(
              chart,
              name,
              IntStream.of(shown).asDoubleStream().toArray(),
              IntStream.of(shown)
                  .mapToDouble(k -> Math.clamp(values[k] - optimum, floor, 1e300))
                  .toArray(),
              COLOURS.get(index % COLOURS.size()),
              index < COLOURS.size() ? 2 : 1);
        });
    return chart;
  }

  /** λ = 0 is drawn one unit to the left of the smallest other value. */
  private static double[] logLambdas(List<? extends Model> models) {
    double least =
        models.stream().mapToDouble(Model::lambda).filter(lambda -> lambda > 0).min().orElse(1);
    return models.stream()
        .mapToDouble(Model::lambda)
        .map(lambda -> lambda > 0 ? Math.log(lambda) : Math.log(least) - 1)
        .toArray();
  }

  private static XYChart overLambda(List<? extends Model> models, String title, String yTitle) {
    return styled(
        new CountedChart(
            WIDTH, HEIGHT, logLambdas(models), models.stream().mapToInt(Model::nonZeros).toArray()),
        title,
        "log(lambda)",
        yTitle);
  }
}
