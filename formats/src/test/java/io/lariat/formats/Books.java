package io.lariat.formats;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes a workbook from its XML, so that a test can say exactly what a file holds. */
final class Books {
  private final Map<String, String> parts = new TreeMap<>();
  private final StringBuilder sheets = new StringBuilder();
  private final StringBuilder links = new StringBuilder();
  private String settings = "";
  private int count;

  /**
   * Rows with a slash between them, and cells with a bar. A cell is a number, XML, nothing, or
   * text; an apostrophe makes it text.
   */
  static String rows(String table) {
    var xml = new StringBuilder();
    for (String row : table.split(" / ", -1)) {
      xml.append("<row>");
      for (String cell : row.split("\\|", -1)) {
        xml.append(
            cell.startsWith("<")
                ? cell
                : cell.isEmpty()
                    ? "<c/>"
                    : cell.matches("-?[\\d.]+")
                        ? "<c><v>" + cell + "</v></c>"
                        : "<c t='inlineStr'><is><t>"
                            + cell.replaceFirst("^'", "")
                            + "</t></is></c>");
      }
      xml.append("</row>");
    }
    return xml.toString();
  }

  static Books of(String table) {
    return new Books().sheet("data", "visible", table);
  }

  Books sheet(String name, String state, String table) {
    return tab(name, state, "worksheet")
        .part(
            "xl/sheets/" + count + ".xml",
            "<worksheet xmlns='urn:any'><sheetData>" + rows(table) + "</sheetData></worksheet>");
  }

  Books tab(String name, String state, String kind) {
    count++;
    sheets.append(String.format("<sheet name='%s' state='%s' r:id='r%d'/>", name, state, count));
    links.append(
        String.format(
            "<Relationship Id='r%d' Type='any/%s' Target='/xl/Sheets/%d.xml'/>",
            count, kind, count));
    return this;
  }

  Books part(String name, String xml) {
    parts.put(name, xml);
    return this;
  }

  Books settings(String xml) {
    settings = xml;
    return this;
  }

  /** Style k has format k, which is a built-in number or else a code. */
  Books formats(String... formats) {
    var custom = new StringBuilder();
    var styles = new StringBuilder();
    for (int k = 0; k < formats.length; k++) {
      boolean builtIn = formats[k].matches("\\d+");
      custom.append(
          builtIn ? "" : "<numFmt numFmtId='" + (200 + k) + "' formatCode='" + formats[k] + "'/>");
      styles
          .append("<xf numFmtId='")
          .append(builtIn ? formats[k] : Integer.toString(200 + k))
          .append("'/>");
    }
    return part(
        "xl/styles.xml",
        "<styleSheet><numFmts>"
            + custom
            + "</numFmts><cellStyleXfs><xf numFmtId='14'/></cellStyleXfs><cellXfs>"
            + styles
            + "</cellXfs></styleSheet>");
  }

  /** The first sheet has a table over this range, whose last row holds totals. */
  Books totals(String range) {
    return part(
            "xl/sheets/_rels/1.xml.rels",
            "<Relationships><Relationship Id='t' Type='any/table'"
                + " Target='../tables/t.xml'/></Relationships>")
        .part("xl/tables/t.xml", "<table ref='" + range + "' totalsRowCount='1'/>");
  }

  byte[] bytes() throws IOException {
    part(
        "xl/workbook.xml",
        "<workbook xmlns:r='urn:links'>" + settings + "<sheets>" + sheets + "</sheets></workbook>");
    part("xl/_rels/workbook.xml.rels", "<Relationships>" + links + "</Relationships>");
    var packed = new ByteArrayOutputStream();
    try (var zip = new ZipOutputStream(packed)) {
      for (var part : parts.entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getValue().getBytes(UTF_8));
      }
    }
    return packed.toByteArray();
  }
}
