package io.lariat.formats.internal.workbook;

import io.lariat.formats.internal.input.Input;
import io.lariat.formats.internal.input.Limits;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;

/**
 * What a workbook's sheets share.
 *
 * @param sheets in the order of their tabs
 * @param strings the shared strings
 * @param recalculates whether it asks to be calculated when it is opened, as one does that a
 *     program wrote
 */
record Book(
    Parts parts, List<Sheet> sheets, List<String> strings, Dates dates, boolean recalculates) {
  /** What a string takes on the heap, beside its characters. */
  private static final int STRING_BYTES = 64;

  /** A tab. One that has no cells is a chart, a dialog or a macro. */
  record Sheet(String name, String part, boolean hasCells, boolean hidden) {}

  static Book read(Input input, Parts parts, String main) throws IOException {
    List<Parts.Link> links = parts.links(main);
    var byId = new HashMap<String, Parts.Link>();
    links.forEach(link -> byId.put(link.id(), link));
    var sheets = new ArrayList<Sheet>();
    boolean from1904 = false;
    boolean recalculates = false;
    try (Xml xml = parts.open(main)) {
      while (xml.nextWithin(0)) {
        if (xml.is("sheet")) {
          // A module of old macros has a tab but no part.
          Parts.Link link =
              byId.getOrDefault(
                  xml.attribute("id"),
                  new Parts.Link("", xml.attribute("id").isEmpty() ? "module" : "worksheet", ""));
          sheets.add(
              new Sheet(
                  Xml.plain(xml.attribute("name")),
                  link.target(),
                  link.kind().equals("worksheet"),
                  xml.attribute("state").matches("hidden|veryHidden")));
        }
        from1904 |= xml.is("workbookPr") && xml.isSet("date1904");
        recalculates |= xml.is("calcPr") && xml.isSet("fullCalcOnLoad");
      }
    }
    Dates dates = new Dates(dateStyles(parts, part(links, "styles")), from1904);
    List<String> strings = sharedStrings(input, parts, part(links, "sharedStrings"));
    return new Book(parts, sheets, strings, dates, recalculates);
  }

  /** Where the links say that a kind of part is, or else its usual place. */
  private static String part(List<Parts.Link> links, String kind) {
    return links.stream()
        .filter(link -> link.kind().equals(kind))
        .map(Parts.Link::target)
        .findFirst()
        .orElse("xl/" + kind + ".xml");
  }

  private static BitSet dateStyles(Parts parts, String part) throws IOException {
    if (!parts.has(part)) {
      return new BitSet();
    }
    try (Xml xml = parts.open(part)) {
      return Dates.styles(xml);
    }
  }

  private static List<String> sharedStrings(Input input, Parts parts, String part)
      throws IOException {
    if (!parts.has(part)) {
      return List.of();
    }
    var strings = new ArrayList<String>();
    String cause = input.name + ": its shared strings";
    double bytes = 0;
    try (Xml xml = parts.open(part)) {
      while (xml.nextWithin(0)) {
        // The beta of Excel 2007 wrote the longer name.
        if (xml.is("si") || xml.is("sstItem")) {
          strings.add(xml.item());
          bytes += STRING_BYTES + 2.0 * strings.getLast().length();
          Limits.requireRoom(cause, 2 * bytes);
        }
      }
    }
    return strings;
  }
}
