package io.lariat.formats.internal.binary;

import io.lariat.formats.internal.input.Input;
import io.lariat.formats.internal.input.MissingWords;
import io.lariat.formats.internal.table.ReadOptions;
import io.lariat.formats.internal.table.Roles;
import io.lariat.formats.internal.table.Table;
import io.lariat.matrix.DenseMatrix;
import io.lariat.matrix.Matrix;
import java.io.IOException;
import java.io.InputStream;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** A memory-mapped .npy file. A stream is first copied to a temporary file. */
public final class NpyTable implements Table {
  /** A smaller file in row order is copied into column order, which iterative fits read faster. */
  private static final long IN_PLACE_BYTES = 1L << 28;

  private final String source;
  private final NpyHeader header;
  private final Roles roles;
  private final MissingWords missing;
  private final Arena arena;
  private final MemorySegment data;
  private final boolean usableInPlace;
  private boolean taken;

  @SuppressWarnings("MustBeClosedChecker") // The table, or the matrix it hands over, closes it.
  private NpyTable(Input input, NpyHeader header, FileChannel file, long start, ReadOptions options)
      throws IOException {
    if (file.size() - start < header.dataBytes()) {
      throw input.error(
          "is cut short: its header claims "
              + header.dataBytes()
              + " bytes of data, and it holds "
              + (file.size() - start));
    }
    source = input.name;
    this.header = header;
    missing = options.missing;
    roles = new Roles(source, Roles.numbered(header.columns()), false, 0, options);
    if (!roles.categorical.isEmpty()) {
      throw input.error("is a .npy file, which has no text columns");
    }
    usableInPlace =
        header.isNative()
            && !options.dropMissing
            && !options.impute
            && !options.hasProducts()
            && options.missing.chosen == null
            && roles.features.length == header.columns()
            && IntStream.range(0, header.columns())
                .allMatch(j -> roles.features[j] == j || roles.features[j] < 0)
            && options.precision.bytes() >= header.size()
            && (header.byColumns() || header.dataBytes() >= IN_PLACE_BYTES);
    arena = Arena.ofShared();
    data = file.map(FileChannel.MapMode.READ_ONLY, start, header.dataBytes(), arena);
  }

  public static NpyTable read(Input input, ReadOptions options) throws IOException {
    InputStream bytes = input.bytes();
    NpyHeader header = NpyHeader.read(input, bytes);
    if (input.file != null) {
      try (var file = FileChannel.open(input.file)) {
        return new NpyTable(input, header, file, header.length(), options);
      }
    }
    try (var copy =
        FileChannel.open(
            Files.createTempFile("lariat", ".npy"),
            StandardOpenOption.READ,
            StandardOpenOption.WRITE,
            StandardOpenOption.DELETE_ON_CLOSE)) {
      copy.transferFrom(Channels.newChannel(bytes), 0, header.dataBytes());
      return new NpyTable(input, header, copy, 0, options);
    }
  }

  @Override
  public boolean hasMatrix() {
    return usableInPlace;
  }

  @Override
  public boolean checksFeatures() {
    return usableInPlace;
  }

  @Override
  public Matrix takeMatrix(BitSet dropped, double[] means) {
    taken = true;
    DenseMatrix.Order order =
        header.byColumns() ? DenseMatrix.Order.COLUMNS : DenseMatrix.Order.ROWS;
    return DenseMatrix.wrap(
        data,
        rows(),
        header.columns(),
        order,
        holdsFloats() ? DenseMatrix.Precision.FLOAT32 : DenseMatrix.Precision.FLOAT64,
        arena::close);
  }

  @Override
  public boolean holdsFloats() {
    return header.kind() == 'f' && header.size() <= Float.BYTES;
  }

  @Override
  public String source() {
    return source;
  }

  @Override
  public Roles roles() {
    return roles;
  }

  @Override
  public int rows() {
    return header.rows();
  }

  @Override
  public List<String> levels(int column) {
    return List.of();
  }

  @Override
  public void read(int column, double[] out) {
    Arrays.setAll(out, row -> header.entry(data, row, column));
    Arrays.setAll(out, row -> missing.contains(out[row]) ? Double.NaN : out[row]);
  }

  @Override
  public String place(int row) {
    return "row " + (row + 1);
  }

  @Override
  public void close() {
    if (!taken) {
      arena.close();
    }
  }
}
