package io.lariat.cli.reports;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.awt.Dimension;
import java.awt.Font;
import java.awt.font.FontRenderContext;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import java.util.Locale;
import java.util.stream.Collectors;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.batik.svggen.SVGGraphics2D;
import org.jspecify.annotations.Nullable;
import org.knowm.xchart.BitmapEncoder;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.w3c.dom.Element;

/** Writes a chart as SVG or PNG, by its file's name. */
public final class Pictures {
  private Pictures() {}

  /** Returns the name, if it says which format to write. */
  public static @Nullable String checked(@Nullable String name) {
    if (name != null && !name.matches("(?is).*\\.(svg|png)|-")) {
      throw new IllegalArgumentException(
          "--plot needs a name that ends in .svg or .png, not " + name);
    }
    return name;
  }

  public static void write(XYChart chart, @Nullable String name, OutputStream out)
      throws IOException {
    requireFonts();
    if (name != null && name.toLowerCase(Locale.ROOT).endsWith(".png")) {
      BitmapEncoder.saveBitmap(chart, out, BitmapEncoder.BitmapFormat.PNG);
      return;
    }
    try {
      var svg =
          new SVGGraphics2D(
              DocumentBuilderFactory.newDefaultInstance().newDocumentBuilder().newDocument());
      svg.setSVGCanvasSize(new Dimension(chart.getWidth(), chart.getHeight()));
      chart.paint(svg, chart.getWidth(), chart.getHeight());
      var text = new StringWriter();
      // The chart draws its words as outlines, so they are given as text too, for search and for
      // screen readers.
      Element root = svg.getRoot();
      describe(
          root,
          "desc",
          chart.getSeriesMap().values().stream()
              .filter(XYSeries::isShowInLegend)
              .map(XYSeries::getLabel)
              .collect(Collectors.joining("; ")));
      describe(root, "title", chart.getTitle());
      svg.stream(root, text, true, false);
      // The document type would send XML parsers to the network for its definition.
      out.write(text.toString().replaceFirst("<!DOCTYPE[^>]*>\\s*", "").getBytes(UTF_8));
    } catch (ParserConfigurationException e) {
      throw new IllegalStateException(e);
    }
  }

  private static void describe(Element root, String tag, String text) {
    Element element = root.getOwnerDocument().createElementNS(root.getNamespaceURI(), tag);
    element.setTextContent(text);
    root.insertBefore(element, root.getFirstChild());
  }

  private static void requireFonts() throws IOException {
    try {
      new Font(Font.SANS_SERIF, Font.PLAIN, 12)
          .getStringBounds("x", new FontRenderContext(null, true, true));
    } catch (RuntimeException | LinkageError | InternalError e) {
      throw new IOException(
          "a plot needs a font; install fontconfig and one font, such as fonts-dejavu-core", e);
    }
  }
}
