package io.lariat.formats.internal.dataset;

import io.lariat.formats.FormatException;
import io.lariat.formats.internal.input.Input;
import io.lariat.formats.internal.table.Cells;
import io.lariat.formats.internal.table.ReadOptions;
import io.lariat.formats.internal.table.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * The tables that a data set is read from. They are one and the same, unless there is a response
 * file.
 *
 * @param features the data file
 * @param outcomes where the weights, offsets and other roles are
 * @param responses where y is
 * @param targets its columns there
 */
public record Sources(Table features, Table outcomes, Table responses, int[] targets)
    implements AutoCloseable {
  /**
   * A response file of one column is y. One of several holds every role, and leaves only features
   * to the data.
   */
  public static Sources read(Input input, ReadOptions options) throws IOException {
    Path file = options.responseFile;
    if (file == null) {
      Table table = Readers.read(input, options);
      return new Sources(table, table, table, table.roles().targets);
    }
    Table other = read(file, options.forOutcomes());
    Table table = null;
    try {
      int[] whole = other.roles().features;
      if (whole.length > 1) {
        throw new FormatException(
            file
                + " has "
                + whole.length
                + " columns, and a response has 1; name it with --target");
      }
      table =
          Readers.read(
              input,
              whole.length == 0 ? options.withoutOutcomes() : besideResponse(other, options));
      other = whole.length == 0 ? other : withRightHeader(other, file, table, options);
      if (other.rows() != table.rows() && table.rows() > 0) {
        throw new FormatException(
            file
                + " has "
                + other.rows()
                + " rows, but a response for "
                + table.source()
                + " needs "
                + table.rows());
      }
      return whole.length == 0
          ? new Sources(table, other, other, other.roles().targets)
          : new Sources(table, table, other, whole);
    } catch (IOException | RuntimeException | Error e) {
      other.close();
      if (table != null) {
        table.close();
      }
      throw e;
    }
  }

  /**
   * A target that is the response file's own column, or a model's, is not looked for in the data.
   */
  private static ReadOptions besideResponse(Table response, ReadOptions options) {
    String name = response.roles().name(response.roles().features[0]);
    if (options.targets.size() == 1
        && (options.labelled || name.equalsIgnoreCase(options.targets.getFirst()))) {
      return options.with(o -> o.targets = List.of());
    }
    if (!options.targets.isEmpty()) {
      options.notices.accept(
          "the response is the one column of "
              + response.source()
              + ", and not "
              + Cells.some(options.targets));
    }
    return options;
  }

  /** A first row of 0 may be pandas' header or a response, and the number of rows tells which. */
  private static Table withRightHeader(Table first, Path file, Table data, ReadOptions options)
      throws IOException {
    if (Math.abs(first.rows() - data.rows()) != 1 || !Files.isRegularFile(file)) {
      return first;
    }
    double[] values = new double[first.rows()];
    first.read(first.roles().features[0], values);
    boolean header = first.rows() > data.rows();
    if (header
        ? values[0] != 0
            || !first.levels(first.roles().features[0]).isEmpty()
            || !first.roles().names.equals(List.of("V1"))
        : !first.roles().names.equals(List.of("0"))) {
      return first;
    }
    options.notices.accept(
        file
            + ": the first row, '0', is read as "
            + (header ? "a header" : "data")
            + ", which leaves a response for each row of "
            + data.source());
    Table second = read(file, options.forOutcomes().with(o -> o.header = header));
    first.close();
    return second;
  }

  private static Table read(Path file, ReadOptions options) throws IOException {
    try (var input = Readers.open(file)) {
      return Readers.read(input, options);
    }
  }

  @Override
  public void close() {
    Stream.of(features, responses).distinct().forEach(Table::close);
  }
}
