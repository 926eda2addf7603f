package io.lariat.formats.internal.workbook;

import io.lariat.formats.FormatException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.regex.Pattern;

/**
 * Which of a workbook's numbers are dates, and what dates they are.
 *
 * @param styles the cell styles whose number format is that of a date or a time
 * @param from1904 whether days count from 1904, as on early Macs, and not from 1900
 */
record Dates(BitSet styles, boolean from1904) {
  /** Text in quotes or brackets, and escaped characters, are no part of a date's format. */
  private static final Pattern LITERAL =
      Pattern.compile("\"[^\"]*+\"|\\[[^]]*+]|[\\\\_*].|(?i)general|standard");

  /** With an era, a day of the week in Japanese, and the Thai letters. */
  private static final Pattern DATE_PART =
      Pattern.compile("(?i)[ymdh]|g+e|aaa|[\\u0e27\\u0e14\\u0e1b]{2}");

  /** The longest format that Excel takes. */
  private static final int LONGEST_FORMAT = 255;

  /** The day after the year 9999. */
  private static final double END = 2_958_466;

  static BitSet styles(Xml xml) throws FormatException {
    var custom = new HashMap<Integer, Boolean>();
    var formats = new ArrayList<Integer>();
    while (xml.nextWithin(0)) {
      if (xml.is("numFmt")) {
        String code = xml.attribute("formatCode");
        custom.put(
            xml.number("numFmtId", 0),
            code.length() <= 4 * LONGEST_FORMAT
                && DATE_PART.matcher(LITERAL.matcher(code).replaceAll("")).find());
      } else if (xml.is("xf")) {
        formats.add(xml.number("numFmtId", 0));
      } else if (xml.is("cellStyleXfs") || xml.is("dxfs") || xml.is("extLst")) {
        xml.skip();
      }
    }
    var styles = new BitSet();
    for (int style = 0; style < formats.size(); style++) {
      styles.set(style, custom.getOrDefault(formats.get(style), isBuiltIn(formats.get(style))));
    }
    return styles;
  }

  /** The Western ones, then the East Asian, the times, more East Asian and the Thai. */
  private static boolean isBuiltIn(int id) {
    return (id >= 14 && id <= 22)
        || (id >= 27 && id <= 36)
        || (id >= 45 && id <= 47)
        || (id >= 50 && id <= 58)
        || (id >= 71 && id <= 81);
  }

  boolean isDate(int style, double number) {
    return style >= 0 && styles.get(style) && number >= 0 && number < END;
  }

  /** A number of days in ISO form. The 1900 system counts a 29 February that never was. */
  String text(double days) {
    LocalDate origin =
        from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, days < 61 ? 31 : 30);
    return text(origin.atStartOfDay().plus(Math.round(days * 86_400_000), ChronoUnit.MILLIS));
  }

  /** A cell that is stored in ISO form, spelled as one that is stored as a number would be. */
  static String text(String iso) {
    try {
      return text(LocalDateTime.parse(iso.replaceFirst("Z$", "")));
    } catch (DateTimeParseException _) {
      return iso;
    }
  }

  private static String text(LocalDateTime time) {
    return time.toString().replaceFirst("T00:00$", "");
  }
}
