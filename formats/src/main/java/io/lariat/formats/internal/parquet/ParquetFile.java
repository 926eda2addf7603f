package io.lariat.formats.internal.parquet;

import dev.hardwood.HardwoodContext;
import dev.hardwood.InputFile;
import dev.hardwood.metadata.RepetitionType;
import dev.hardwood.reader.ColumnReaders;
import dev.hardwood.reader.ParquetFileReader;
import dev.hardwood.schema.ColumnProjection;
import dev.hardwood.schema.SchemaNode;
import io.lariat.formats.FormatException;
import io.lariat.formats.internal.input.Input;
import io.lariat.formats.internal.input.Limits;
import io.lariat.formats.internal.table.TypedColumn;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One open Parquet file, whose faults come out in plain words. */
final class ParquetFile implements AutoCloseable {
  private static final Set<String> CODECS = Set.of("UNCOMPRESSED", "SNAPPY", "GZIP", "ZSTD");

  private final String name;
  private final ParquetFileReader reader;
  private final Map<String, SchemaNode> fields = new HashMap<>();
  private final Set<String> nestedNames = new HashSet<>();

  /** Refuses an empty read, which the library repeats for ever when a page overruns its column. */
  private record Checked(InputFile file) implements InputFile {
    @Override
    public ByteBuffer readRange(long offset, int length) throws IOException {
      if (length <= 0) {
        throw new EOFException();
      }
      return file.readRange(offset, length);
    }

    @Override
    public void open() throws IOException {
      file.open();
    }

    @Override
    public long length() throws IOException {
      return file.length();
    }

    @Override
    public String name() {
      return file.name();
    }

    @Override
    public void close() throws IOException {
      file.close();
    }
  }

  /** The name is for messages. The context holds the threads, which a folder's parts share. */
  ParquetFile(Path file, String name, HardwoodContext context) throws IOException {
    this.name = name;
    String ending = ending(file);
    if (!ending.equals("PAR1")) {
      throw new FormatException(
          name
              + (ending.equals("PARE")
                  ? " is an encrypted Parquet file; save it without encryption"
                  : " is damaged or cut short: it does not end as a Parquet file does"));
    }
    try {
      reader = ParquetFileReader.open(new Checked(InputFile.of(file)), context);
    } catch (IOException | RuntimeException e) {
      throw unreadable("its metadata", e);
    }
    try {
      index();
    } catch (RuntimeException e) {
      reader.close();
      throw unreadable("its columns' names", e);
    }
    if (fields.isEmpty()) {
      reader.close();
      throw new FormatException(name + " has no columns");
    }
  }

  private void index() {
    reader
        .getFileSchema()
        .getRootNode()
        .children()
        .forEach(field -> fields.put(Input.tidy(field.name()), field));
    reader.getFileSchema().getColumns().stream()
        .filter(column -> column.fieldPath().elements().size() > 1)
        .forEach(column -> nestedNames.add(Input.tidy(column.name())));
  }

  private static String ending(Path file) throws IOException {
    try (var channel = FileChannel.open(file)) {
      return new String(
          Channels.newInputStream(channel.position(Math.max(channel.size() - 4, 0))).readNBytes(4),
          StandardCharsets.ISO_8859_1);
    }
  }

  List<String> names() {
    return reader.getFileSchema().getRootNode().children().stream()
        .map(field -> Input.tidy(field.name()))
        .toList();
  }

  long rows() {
    return Math.max(reader.getFileMetaData().numRows(), 0);
  }

  boolean holdsNumbers() {
    return reader.getFileSchema().getColumns().stream()
        .anyMatch(
            column ->
                !column.name().startsWith("__index_level_") && ParquetValues.areNumbers(column));
  }

  PandasNotes pandasNotes() {
    String json = reader.getFileMetaData().keyValueMetadata().get("pandas");
    return json == null ? new PandasNotes(List.of(), List.of()) : PandasNotes.parse(json);
  }

  /**
   * Whether a column can be had only by decoding every one. The library splits a name at its dots,
   * and takes a record's field for a column of the same name.
   */
  boolean needsAll(String column) {
    return column.contains(".") || nestedNames.contains(column);
  }

  /**
   * Stores some columns' cells, from some row on. They are one column, or else those that {@link
   * #needsAll}.
   */
  void read(Map<String, TypedColumn> columns, int from, Input input) throws FormatException {
    String first = columns.keySet().iterator().next();
    boolean all = columns.size() > 1 || needsAll(first);
    var places = new HashMap<Integer, TypedColumn>();
    for (var column : columns.entrySet()) {
      int place = field(column.getKey()).columnIndex();
      places.put(all ? place : 0, column.getValue());
    }
    try {
      for (int place :
          all
              ? IntStream.range(0, reader.getFileSchema().getColumnCount()).toArray()
              : new int[] {field(first).columnIndex()}) {
        requireDecodable(place);
      }
      if (decode(
              all ? ColumnProjection.all() : ColumnProjection.columns(field(first).name()),
              places,
              from,
              input)
          != rows()) {
        throw new FormatException(
            name
                + " is damaged: column '"
                + first
                + "' does not have the "
                + rows()
                + " rows that the file states");
      }
    } catch (RuntimeException e) {
      throw unreadable("column '" + first + "'", e);
    }
  }

  /** Takes the columns by their places in the projection, and returns how many rows it met. */
  private long decode(
      ColumnProjection projection, Map<Integer, TypedColumn> places, int from, Input input) {
    long count = 0;
    try (ColumnReaders batches = reader.columnReaders(projection)) {
      // Asking for a batch past the last would wait for 10 ms, in every column of every part.
      while (count < rows() && batches.nextBatch()) {
        int row = from + (int) count;
        count += batches.getRecordCount();
        if (count <= rows()) {
          places.forEach(
              (place, into) ->
                  ParquetValues.store(batches.getColumnReader(place), into, row, input));
        }
      }
    }
    return count;
  }

  private SchemaNode.PrimitiveNode field(String column) throws FormatException {
    if (fields.get(column) instanceof SchemaNode.PrimitiveNode field
        && field.repetitionType() != RepetitionType.REPEATED) {
      return field;
    }
    throw new FormatException(
        name
            + (fields.containsKey(column)
                ? " has lists or records in column '"
                : " differs from the other parts, and has no column '")
            + column
            + "'; leave it out with --ignore");
  }

  private void requireDecodable(int column) throws FormatException {
    for (var group : reader.getFileMetaData().rowGroups()) {
      var chunk = group.columns().get(column).metaData();
      if (!CODECS.contains(chunk.codec().name())) {
        throw new FormatException(
            name
                + " is compressed with "
                + chunk.codec()
                + "; save it with Snappy, Zstandard or gzip");
      }
      Limits.requireRoom(
          name + ": unpacking one of its columns", (double) chunk.totalUncompressedSize());
    }
  }

  /** The library does not tell a faulty file from one that uses something which it lacks. */
  private FormatException unreadable(String what, Exception e) {
    boolean encrypted =
        Stream.<Throwable>iterate(e, Objects::nonNull, Throwable::getCause)
            .anyMatch(
                cause ->
                    String.valueOf(cause.getMessage())
                        .toLowerCase(Locale.ROOT)
                        .contains("encrypt"));
    return new FormatException(
        encrypted
            ? name + " is an encrypted Parquet file; save it without encryption"
            : name
                + " is a Parquet file, but Lariat cannot decode "
                + what
                + "; if another program can, save it again from there",
        e);
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }
}
