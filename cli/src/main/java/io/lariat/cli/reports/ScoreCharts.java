package io.lariat.cli.reports;

import static io.lariat.cli.reports.Style.COLOURS;
import static io.lariat.cli.reports.Style.GREY;
import static io.lariat.cli.reports.Style.HEIGHT;
import static io.lariat.cli.reports.Style.MOST_LINES;
import static io.lariat.cli.reports.Style.WIDTH;
import static io.lariat.cli.reports.Style.line;
import static io.lariat.cli.reports.Style.styled;

import io.lariat.cli.terminal.Words;
import io.lariat.kernel.Kernels;
import io.lariat.model.RocCurve;
import io.lariat.model.Survival;
import io.lariat.model.SurvivalCurve;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** Plots of one model's predictions. */
public final class ScoreCharts {
  private static final int MOST_POINTS = 1000;
  private static final List<String> THIRDS = List.of("low risk", "middle risk", "high risk");

  private ScoreCharts() {}

  public static XYChart roc(RocCurve curve, double area) {
    XYChart chart =
        styled(
            new XYChart(HEIGHT + 140, HEIGHT),
            "ROC curve",
            "false positive rate",
            "true positive rate");
    chart.getStyler().setXAxisMin(0.0).setXAxisMax(1.0).setYAxisMin(0.0).setYAxisMax(1.0);
    line(chart, "chance", new double[] {0, 1}, new double[] {0, 1}, GREY, 1);
    line(
        chart,
        String.format(Locale.ROOT, "AUC %.3f", area),
        thinned(curve.falsePositiveRates()),
        thinned(curve.truePositiveRates()),
        COLOURS.getFirst(),
        2);
    return chart;
  }

  /** The first few curves are named, and lie on top. */
  public static XYChart survival(String title, Stream<Curves.Named> all) {
    List<Curves.Named> curves =
        all.filter(each -> each.curve().isPresent()).limit(MOST_LINES).toList();
    Words.refuseIf(curves.isEmpty(), "no row has a survival curve to plot");
    XYChart chart = styled(new XYChart(WIDTH, HEIGHT), title, "time", "survival");
    chart.getStyler().setYAxisMin(0.0).setYAxisMax(1.0);
    for (int turn = 0; turn < curves.size(); turn++) {
      int k = (turn + Math.min(COLOURS.size(), curves.size())) % curves.size();
      SurvivalCurve curve = curves.get(k).curve().orElseThrow();
      double[] steps = thinned(curve.times());
      double origin = steps.length == 0 || steps[0] > 0 ? 0 : Math.nextDown(steps[0]);
      double[] x =
          DoubleStream.concat(DoubleStream.of(origin, curve.end()), Arrays.stream(steps))
              .filter(Double::isFinite)
              .sorted()
              .toArray();
      boolean named = k < COLOURS.size();
      line(
              chart,
              "curve " + k,
              x,
              Arrays.stream(x).map(curve::at).toArray(),
              named ? COLOURS.get(k) : GREY,
              named ? 2 : 1)
          .setXYSeriesRenderStyle(XYSeries.XYSeriesRenderStyle.Step)
          .setShowInLegend(named)
          .setLabel(Style.label(curves.get(k).name()));
    }
    return chart;
  }

  /** What happened to the rows in each third of the predicted risks. */
  public static XYChart byRisk(double[] eta, Survival survival, double[] weights) {
    List<double[]> thirds = bands(eta, weights, THIRDS.size());
    return survival(
        "Kaplan-Meier survival, by thirds of predicted risk",
        IntStream.range(0, thirds.size())
            .filter(k -> Kernels.l1Norm(thirds.get(k)) > 0)
            .mapToObj(
                k ->
                    new Curves.Named(
                        THIRDS.get(k),
                        Optional.of(SurvivalCurve.kaplanMeier(survival.weights(thirds.get(k)))))));
  }

  /** The mean response against the mean prediction, in each tenth of the predictions. */
  public static XYChart calibration(double[] predicted, double[] y, double[] weights) {
    Words.refuseIf(
        !Arrays.stream(predicted).allMatch(Double::isFinite), "a prediction is too large to plot");
    List<double[]> tenths =
        bands(predicted, weights, 10).stream().filter(band -> Kernels.l1Norm(band) > 0).toList();
    double[] x =
        tenths.stream()
            .mapToDouble(band -> Kernels.dot(band, predicted) / Kernels.l1Norm(band))
            .toArray();
    double[] observed =
        tenths.stream().mapToDouble(band -> Kernels.dot(band, y) / Kernels.l1Norm(band)).toArray();
    XYChart chart =
        styled(
            new XYChart(HEIGHT + 140, HEIGHT),
            "Response by tenths of its prediction",
            "mean prediction",
            "mean response");
    double[] ends = {x[0], x[x.length - 1]};
    line(chart, "equal", ends, ends, GREY, 1);
    line(chart, "observed", x, observed, COLOURS.getFirst(), 2).setMarker(SeriesMarkers.CIRCLE);
    return chart;
  }

  /**
   * For each of some bands of about equal weight, from the lowest values up, its rows' weights.
   * Equal values stay together.
   */
  private static List<double[]> bands(double[] values, double[] weights, int count) {
    var byValue = new TreeMap<Double, List<Integer>>();
    for (int i = 0; i < values.length; i++) {
      byValue.computeIfAbsent(values[i], _ -> new ArrayList<>()).add(i);
    }
    double[][] bands = new double[count][values.length];
    double total = Kernels.l1Norm(weights);
    double below = 0;
    for (List<Integer> rows : byValue.values()) {
      double weight = rows.stream().mapToDouble(i -> weights[i]).sum();
      double[] band = bands[Math.min((int) (count * (below + weight / 2) / total), count - 1)];
      rows.forEach(i -> band[i] = weights[i]);
      below += weight;
    }
    return List.of(bands);
  }

  private static double[] thinned(double[] values) {
    return IntStream.of(Spacing.evenly(values.length, MOST_POINTS))
        .mapToDouble(k -> values[k])
        .toArray();
  }
}
