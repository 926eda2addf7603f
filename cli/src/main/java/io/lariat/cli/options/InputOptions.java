package io.lariat.cli.options;

import io.lariat.cli.terminal.Terminal;
import io.lariat.cli.terminal.Topic;
import io.lariat.formats.DataReader;
import io.lariat.formats.Dataset;
import io.lariat.matrix.DenseMatrix;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how to parse a data file. */
@Topic(Topic.Heading.READING)
public final class InputOptions {

  enum Missing {
    ERROR,
    DROP,
    IMPUTE
  }

  enum Decimal {
    POINT,
    COMMA
  }

  enum Answer {
    YES,
    NO
  }

  @Option(
      names = "--missing",
      paramLabel = "error|drop|impute",
      description =
          "Stop at a row that has a missing value (the default), leave it out, or give a feature"
              + " its training mean or the level (missing). A model that was fitted with impute"
              + " goes on imputing.")
  private @Nullable Missing missing;

  @Option(
      names = "--na",
      split = ",",
      paramLabel = "WORD",
      description =
          "Take these words as missing values, in place of NA, NULL, NaN and the like. An empty"
              + " cell always is one.")
  private @Nullable List<String> missingWords;

  @Option(
      names = "--sheet",
      paramLabel = "SHEET",
      description =
          "Read this sheet of a workbook, by its name or number. The default is the first.")
  private @Nullable String sheet;

  @Option(
      names = "--separator",
      paramLabel = "S",
      description =
          "What separates the fields, if the guess is wrong: comma, semicolon, tab, space, or one"
              + " character.")
  private @Nullable String separator;

  @Option(
      names = "--decimal",
      paramLabel = "point|comma",
      description = "The decimal mark, if it cannot be told from the file.")
  private @Nullable Decimal decimal;

  @Option(
      names = "--header",
      paramLabel = "yes|no",
      description =
          "Whether the first row names the columns, if the guess is wrong. Without names they are"
              + " V1, V2 and so on.")
  private @Nullable Answer header;

  @Option(
      names = "--first-index",
      paramLabel = "0|1",
      description = "The index of a LIBSVM file's first feature, if the guess is wrong.")
  private @Nullable Integer firstIndex;

  @Option(names = "--float32", description = "Store the features in half the memory.")
  private boolean floats;

  /** Reads a file, or standard input for "-", with these options added to a reader's. */
  public Dataset read(DataReader given, String data, Terminal terminal) throws IOException {

    DataReader reader = given.notices(terminal::notice);
    // A row with no response cannot be imputed, so it is left out.
    reader =
        missing == null
            ? reader
            : reader.dropMissing(missing != Missing.ERROR).impute(missing == Missing.IMPUTE);
    reader = separator == null ? reader : reader.separator(character(separator));
    reader = missingWords == null ? reader : reader.missingWords(missingWords);
    reader = sheet == null ? reader : reader.sheet(sheet);
    reader = decimal == null ? reader : reader.decimal(decimal == Decimal.COMMA ? ',' : '.');
    reader = header == null ? reader : reader.header(header == Answer.YES);
    reader = firstIndex == null ? reader : reader.firstIndex(firstIndex);
    reader = floats ? reader.precision(DenseMatrix.Precision.FLOAT32) : reader;
    return data.equals("-")
        ? reader.read(terminal.in(), "standard input")
        : reader.read(Path.of(data));
  }

  private static char character(String name) {
    return switch (name) {
      case "comma" -> ',';
      case "semicolon" -> ';';
      case "tab", "\\t" -> '\t';
      case "space" -> ' ';
      case String one when one.length() == 1 -> one.charAt(0);
      default ->
          throw new IllegalArgumentException(
              "--separator takes comma, semicolon, tab, space, or one character");
    };
  }
}
