package io.lariat.formats.internal.input;

import io.lariat.formats.FormatException;
import java.util.Map;
import java.util.regex.Pattern;

/** The formats that a file's first bytes give away. */
public enum Signature {
  NPY,
  ZIP,
  PARQUET,
  MATRIX_MARKET,
  NONE;

  /** Formats that are not read, by the pattern of their start. */
  private static final Map<String, String> OTHERS =
      Map.ofEntries(
          Map.entry("\\xd0\\xcf\\x11\\xe0", "an .xls or encrypted Excel workbook"),
          Map.entry("X\n\0|RD[XA][23]\n", "an R data file (.rds or .RData)"),
          Map.entry("\\x89HDF", "an HDF5 file"),
          Map.entry("(ARROW1|FEA1)\0|\\xff{4}", "an Arrow or Feather file"),
          Map.entry("\\x80[\\x02-\\x05]", "a Python pickle"),
          Map.entry("SQLite format 3\0", "an SQLite database"),
          Map.entry("<stata_dta>|[n-s][\\x01\\x02]\\x01\0", "a Stata file"),
          Map.entry("\\$FL[23]@", "an SPSS file"),
          Map.entry("\0{12}\\xc2\\xea\\x81|HEADER RECORD\\*{7}", "a SAS file"),
          Map.entry("MATLAB \\d\\.\\d MAT", "a MATLAB file"),
          Map.entry("ORC.*\0", "an ORC file"),
          Map.entry("Obj\\x01", "an Avro file"),
          Map.entry("%PDF-", "a PDF document"),
          Map.entry("BZh\\d1AY", "compressed with bzip2"),
          Map.entry("\\xfd7zXZ", "compressed with xz"),
          Map.entry("\\(\\xb5/\\xfd", "compressed with Zstandard"),
          Map.entry("7z\\xbc\\xaf", "a 7-Zip archive"),
          Map.entry(".{257}ustar[\0 ]", "a tar archive"),
          Map.entry("\\s*+(\\[\\s*+)?(\\{\\s*+\"[^\"]*+\"\\s*+:|\\[\\s*+\\[)", "JSON"),
          Map.entry("(?i)\\s*+<(\\?xml|!doctype|html|table)", "XML or HTML"),
          Map.entry("(?im)(\\s*+%.*^)?\\s*+@relation\\s", "a Weka ARFF file"));

  /** From the first bytes, one to a character. A format that is known and not read is refused. */
  static Signature of(Input input, String start) throws FormatException {
    if (start.startsWith("\u0093NUMPY")) {
      return NPY;
    } else if (start.startsWith("PK\3\4")) {
      return ZIP;
    } else if (start.startsWith("PAR1\u0015") || start.matches("(?s)PAR[1E].*\0.*")) {
      return PARQUET;
    } else if (start.regionMatches(true, 0, "%%MatrixMarket", 0, 14)) {
      return MATRIX_MARKET;
    }
    for (Map.Entry<String, String> other : OTHERS.entrySet()) {
      if (Pattern.compile(other.getKey(), Pattern.DOTALL).matcher(start).lookingAt()) {
        throw refusal(input, other.getValue());
      }
    }
    return NONE;
  }

  public static FormatException refusal(Input input, String format) {
    return input.error(
        "is " + format + ", which Lariat does not read; save the table as CSV, .xlsx or Parquet");
  }
}
