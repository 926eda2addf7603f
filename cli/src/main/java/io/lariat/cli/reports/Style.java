package io.lariat.cli.reports;

import io.lariat.cli.terminal.Words;
import java.awt.BasicStroke;
import java.awt.Color;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** The look that every chart has. */
final class Style {
  /** Colours that people with colour blindness can tell apart. */
  static final List<Color> COLOURS =
      IntStream.of(0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x56b4e9, 0x332288, 0x000000)
          .mapToObj(Color::new)
          .toList();

  static final Color GREY = new Color(0xc4c4c4);
  static final int WIDTH = 900;
  static final int HEIGHT = 520;
  static final int MOST_LINES = 300;

  private Style() {}

  static XYChart styled(XYChart chart, String title, String xTitle, String yTitle) {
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

  static XYSeries line(
      XYChart chart, String name, double[] x, double[] y, Color colour, float width) {
    XYSeries series = chart.addSeries(name, x, y);
    series
        .setMarker(x.length == 1 ? SeriesMarkers.CIRCLE : SeriesMarkers.NONE)
        .setMarkerColor(colour)
        .setLineColor(colour)
        .setLineStyle(new BasicStroke(width, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
    return series;
  }

  /** A user's name for the legend, shortened in its middle. */
  static String label(String text) {
    String name = Words.printable(text);
    return name.codePointCount(0, name.length()) > 30
        ? name.substring(0, name.offsetByCodePoints(0, 14))
            + "..."
            + name.substring(name.offsetByCodePoints(name.length(), -13))
        : name;
  }
}
