package io.lariat.formats.internal.workbook;

import io.lariat.formats.internal.input.Input;
import io.lariat.formats.internal.table.Cells;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** The parts of an Office package, and the relationships that lead from one to another. */
final class Parts {
  /**
   * A relationship.
   *
   * @param kind the last word of its type, such as "worksheet"
   * @param target the name of the part that it leads to
   */
  record Link(String id, String kind, String target) {}

  private final Input input;
  private final ZipFile zip;
  private final Map<String, ZipEntry> entries = new HashMap<>();

  Parts(Input input, ZipFile zip) {
    this.input = input;
    this.zip = zip;
    zip.stream().forEach(entry -> entries.putIfAbsent(key(entry.getName()), entry));
  }

  /** Names match whatever their case, and some programs write them as Windows does. */
  private static String key(String name) {
    return name.replace('\\', '/').replaceFirst("^/", "").toLowerCase(Locale.ROOT);
  }

  boolean has(String part) {
    return entries.containsKey(key(part));
  }

  Xml open(String part) throws IOException {
    ZipEntry entry = entries.get(key(part));
    if (entry == null) {
      throw input.error("is a damaged workbook: it has no part " + Cells.quoted(part));
    }
    return new Xml(input, part, zip.getInputStream(entry));
  }

  /** Those of a part, or for an empty name those of the package. */
  List<Link> links(String part) throws IOException {
    String folder = part.substring(0, part.lastIndexOf('/') + 1);
    String list = folder + "_rels/" + part.substring(folder.length()) + ".rels";
    var links = new ArrayList<Link>();
    if (has(list)) {
      try (Xml xml = open(list)) {
        while (xml.nextWithin(0)) {
          String type = xml.attribute("Type");
          if (xml.is("Relationship")) {
            links.add(
                new Link(
                    xml.attribute("Id"),
                    type.substring(type.lastIndexOf('/') + 1),
                    resolve(folder, xml.attribute("Target"))));
          }
        }
      }
    }
    return links;
  }

  private static String resolve(String folder, String target) {
    String path = target.replace('\\', '/');
    var steps = new ArrayList<String>();
    for (String step : (path.startsWith("/") ? path : folder + path).split("/", -1)) {
      if (step.equals("..") && !steps.isEmpty()) {
        steps.removeLast();
      } else if (!step.isEmpty() && !step.equals(".")) {
        steps.add(step);
      }
    }
    return String.join("/", steps);
  }
}
