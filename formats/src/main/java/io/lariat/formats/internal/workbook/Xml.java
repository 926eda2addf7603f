package io.lariat.formats.internal.workbook;

import io.lariat.formats.FormatException;
import io.lariat.formats.internal.input.Input;
import io.lariat.formats.internal.input.Limits;
import io.lariat.formats.internal.table.Cells;
import java.io.FilterReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.MissingResourceException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/**
 * One XML part of a workbook, read as it streams, with entities off. Names are matched without
 * their namespaces, which differ between the strict and the transitional format.
 */
final class Xml implements AutoCloseable {
  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

  private static final Pattern BREAK = Pattern.compile("\\R|\\x00");

  private final Input input;
  private final String part;
  private final Reader characters;
  private final XMLStreamReader reader;
  private final StringBuilder text = new StringBuilder();
  private int depth;

  /** How many characters the parser has taken since it last gave anything. */
  private long pending;

  Xml(Input input, String part, InputStream bytes) throws IOException {
    this.input = input;
    this.part = part;
    characters =
        new FilterReader(decoded(bytes)) {
          @Override
          public int read(char[] buffer, int from, int length) throws IOException {
            int count = super.read(buffer, from, length);
            pending += count;
            if (pending > Limits.LINE_LENGTH) {
              throw tooLong("a tag", Limits.LINE_LENGTH);
            }
            return count;
          }
        };
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    // With no entities to expand, these would only count each "&amp;" of a large sheet.
    factory.setProperty("jdk.xml.maxGeneralEntitySizeLimit", 0);
    factory.setProperty("jdk.xml.totalEntitySizeLimit", 0);
    try {
      reader = factory.createXMLStreamReader(characters);
    } catch (XMLStreamException e) {
      characters.close();
      throw malformed(e);
    }
  }

  /**
   * A part is UTF-8, or UTF-16 with a byte order mark. The parser's own decoder would print its
   * complaints.
   */
  private static Reader decoded(InputStream bytes) throws IOException {
    var in = new PushbackInputStream(bytes, 3);
    byte[] start = in.readNBytes(3);
    if (!Arrays.equals(start, new byte[] {(byte) 0xef, (byte) 0xbb, (byte) 0xbf})) {
      in.unread(start);
    }
    boolean wide = start.length > 0 && (start[0] == (byte) 0xff || start[0] == (byte) 0xfe);
    return new InputStreamReader(in, wide ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8);
  }

  /** How many elements are open. */
  int depth() {
    return depth;
  }

  /**
   * Moves to the next element inside the one that was opened at some depth, at any level. At 0 that
   * is the document.
   */
  boolean nextWithin(int parent) throws FormatException {
    while (depth >= parent) {
      int event = next();
      if (event == XMLStreamConstants.START_ELEMENT || event == XMLStreamConstants.END_DOCUMENT) {
        return event == XMLStreamConstants.START_ELEMENT;
      }
    }
    return false;
  }

  boolean is(String name) {
    return reader.getLocalName().equals(name);
  }

  /** An attribute of this element, or an empty string. */
  String attribute(String name) {
    for (int k = 0; k < reader.getAttributeCount(); k++) {
      if (reader.getAttributeLocalName(k).equals(name)) {
        return reader.getAttributeValue(k);
      }
    }
    return "";
  }

  boolean isSet(String name) {
    return attribute(name).equals("1") || attribute(name).equals("true");
  }

  int number(String name, int otherwise) throws FormatException {
    String value = attribute(name);
    return value.isEmpty() ? otherwise : whole(value);
  }

  int whole(String value) throws FormatException {
    try {
      return Integer.parseInt(value.strip());
    } catch (NumberFormatException _) {
      throw damaged("has " + Cells.quoted(value) + " for a whole number");
    }
  }

  /** Reads this element's text, to its end. */
  String text() throws FormatException {
    text.setLength(0);
    append();
    return text.toString();
  }

  /** Reads a string item to its end: its runs of text, without their phonetic guides. */
  String item() throws FormatException {
    text.setLength(0);
    for (int item = depth; nextWithin(item); ) {
      if (is("t")) {
        append();
      } else if (is("rPh")) {
        skip();
      }
    }
    return plain(text.toString());
  }

  /** Reads to the end of this element. */
  void skip() throws FormatException {
    for (int element = depth; depth >= element; ) {
      next();
    }
  }

  /** A cell's text on one line, with escapes such as _x000D_ decoded. */
  static String plain(String raw) {
    String decoded =
        raw.contains("_x")
            ? ESCAPE
                .matcher(raw)
                .replaceAll(
                    match ->
                        Matcher.quoteReplacement(
                            Character.toString(Integer.parseInt(match.group(1), 16))))
            : raw;
    return Input.tidy(BREAK.matcher(decoded).replaceAll(" "));
  }

  private void append() throws FormatException {
    for (int element = depth; depth >= element; ) {
      int event = next();
      if (event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA) {
        text.append(reader.getTextCharacters(), reader.getTextStart(), reader.getTextLength());
      }
      if (text.length() > Limits.FIELD_LENGTH) {
        throw tooLong("a cell", Limits.FIELD_LENGTH);
      }
    }
  }

  private int next() throws FormatException {
    try {
      int event = reader.next();
      pending = 0;
      depth +=
          event == XMLStreamConstants.START_ELEMENT
              ? 1
              : event == XMLStreamConstants.END_ELEMENT ? -1 : 0;
      if (event == XMLStreamConstants.DTD) {
        throw damaged("declares a document type, which no workbook may");
      }
      return event;
    } catch (XMLStreamException | MissingResourceException e) {
      // The parser has no message for some faults in a document type, and fails to look one up.
      throw malformed(e);
    }
  }

  private FormatException tooLong(String what, int limit) {
    return input.error(
        "has "
            + what
            + " in "
            + part
            + " that is longer than the limit of "
            + limit
            + " characters");
  }

  private FormatException malformed(Exception e) {
    return e instanceof XMLStreamException parsing
            && parsing.getNestedException() instanceof FormatException known
        ? known
        : new FormatException(
            input.name + " is a damaged workbook: " + part + " is not well-formed XML", e);
  }

  FormatException damaged(String predicate) {
    return input.error("is a damaged workbook: " + part + " " + predicate);
  }

  @Override
  public void close() throws IOException {
    characters.close();
  }
}
