package io.lariat.cli;

import io.lariat.model.CrossValidation;
import io.lariat.model.LinearModel;
import io.lariat.model.RegularizationPath;
import io.lariat.solver.Solution;
import java.awt.BasicStroke;
import java.awt.Color;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** The three kinds of plot. */
final class Charts {
  /** Colours that people with colour blindness can tell apart. */
  private static final List<Color> COLOURS =
      IntStream.of(0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x56b4e9, 0x332288, 0x000000)
          .mapToObj(Color::new)
          .toList();

  private static final Color GREY = new Color(0xc4c4c4);
  private static final int MOST_LINES = 300;
  private static final int MOST_POINTS = 2000;

  private Charts() {}

  /** Coefficients against log λ, with those that are largest anywhere named. */
  static XYChart path(RegularizationPath path, List<String> names) {
    XYChart chart = chart("Coefficient path", "log(lambda)", "coefficient");
    double[] x = logLambdas(path);
    var peaks = new HashMap<Integer, Double>();
    path.models()
        .forEach(
            model ->
                Arrays.stream(model.support())
                    .forEach(j -> peaks.merge(j, Math.abs(model.coefficient(j)), Math::max)));
    List<Integer> ranked =
        peaks.entrySet().stream()
            .sorted(Map.Entry.<Integer, Double>comparingByValue().reversed())
            .limit(MOST_LINES)
            .map(Map.Entry::getKey)
            .toList();
    line(chart, "zero", x, new double[x.length], GREY, 1).setShowInLegend(false);
    // The named lines come last, so that they lie on top.
    for (int turn = 0; turn < ranked.size(); turn++) {
      int rank = (turn + Math.min(COLOURS.size(), ranked.size())) % ranked.size();
      int j = ranked.get(rank);
      boolean named = rank < COLOURS.size();
      double[] y = path.models().stream().mapToDouble(model -> model.coefficient(j)).toArray();
      String name = Words.printable(names.get(j));
      line(chart, "feature " + j, x, y, named ? COLOURS.get(rank) : GREY, named ? 2 : 1)
          .setShowInLegend(named)
          .setLabel(
              name.length() > 30
                  ? name.substring(0, name.offsetByCodePoints(0, 14))
                      + "..."
                      + name.substring(name.offsetByCodePoints(name.length(), -13))
                  : name);
    }
    return chart;
  }

  /** Held-out scores against log λ, with error bars and both choices. */
  static XYChart curve(CrossValidation cv) {
    XYChart chart =
        chart("Cross-validation, alpha " + cv.alpha(), "log(lambda)", Words.of(cv.measure()));
    double[] x = logLambdas(cv.path());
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
      LinearModel model = cv.path().models().get(choices[c]);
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
  static XYChart race(Map<String, Solution> runs, double optimum) {
    XYChart chart = chart("Distance to the optimum", "iteration", "F - F*");
    chart
        .getStyler()
        .setYAxisLogarithmic(true)
        .setYAxisDecimalPattern("0E0")
        .setXAxisTickMarkSpacingHint(120);
    double floor = Math.max(1e-15 * Math.abs(optimum), 1e-30);
    runs.forEach(
        (name, run) -> {
          double[] values = run.trace();
          int stride = values.length / MOST_POINTS + 1;
          int[] shown =
              IntStream.range(0, values.length)
                  .filter(k -> k % stride == 0 || k == values.length - 1)
                  .toArray();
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
  private static double[] logLambdas(RegularizationPath path) {
    double least = Arrays.stream(path.lambdas()).filter(lambda -> lambda > 0).min().orElse(1);
    return Arrays.stream(path.lambdas())
        .map(lambda -> lambda > 0 ? Math.log(lambda) : Math.log(least) - 1)
        .toArray();
  }

  private static XYChart chart(String title, String xTitle, String yTitle) {
    var chart = new XYChart(900, 520);
    chart.setTitle(title);
    chart.setXAxisTitle(xTitle);
    chart.setYAxisTitle(yTitle);
    chart
        .getStyler()
        .setPlotGridLinesColor(new Color(0xeeeeee))
        .setLocale(Locale.ROOT)
        .setChartBackgroundColor(Color.WHITE)
        .setLegendBorderColor(Color.WHITE);
    return chart;
  }

  private static XYSeries line(
      XYChart chart, String name, double[] x, double[] y, Color colour, float width) {
    XYSeries series = chart.addSeries(name, x, y);
    series
        .setMarker(x.length == 1 ? SeriesMarkers.CIRCLE : SeriesMarkers.NONE)
        .setMarkerColor(colour)
        .setLineColor(colour)
        .setLineStyle(new BasicStroke(width, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
    return series;
  }
}
