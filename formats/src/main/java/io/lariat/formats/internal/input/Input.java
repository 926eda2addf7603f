package io.lariat.formats.internal.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.lariat.formats.FormatException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.SequenceInputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/** An open source of bytes, unzipped, whose start has been looked at to learn its format. */
public final class Input implements AutoCloseable {
  /** How much of the start is looked at, unless its lines are so long that this holds too few. */
  private static final int SAMPLE = 1 << 17;

  private static final Charset WINDOWS = Charset.forName("windows-1252");

  public final String name;

  /** The file, if its bytes can be used as they are. */
  public final @Nullable Path file;

  /** The Parquet files that it stands for, if it is a folder of those. */
  private List<Folder.Part> parts = List.of();

  private final InputStream rest;
  private final byte[] start;
  private final boolean whole;
  private final Charset charset;
  private final int mark;
  private volatile boolean readAsWindows;

  /** What messages call a line. */
  public String lineWord = "line";

  private Input(InputStream stream, String name, @Nullable Path file) throws IOException {
    this.name = name;
    byte[] head = stream.readNBytes(2);
    boolean zipped = startsWith(head, 0x1f, 0x8b);
    InputStream all = new SequenceInputStream(new ByteArrayInputStream(head), stream);
    this.file = zipped ? null : file;
    rest = zipped ? new GZIPInputStream(all, 1 << 16) : all;
    var sample = new ByteArrayOutputStream();
    int lineEnds = 0;
    byte[] piece;
    do {
      piece = rest.readNBytes(SAMPLE);
      sample.write(piece);
      for (byte b : piece) {
        lineEnds += b == '\n' || b == '\r' ? 1 : 0;
      }
    } while (piece.length == SAMPLE
        && lineEnds < 24
        && sample.size() < Limits.LINE_LENGTH + SAMPLE
        && !startsWith(piece, 0x93));
    start = sample.toByteArray();
    whole = piece.length < SAMPLE;
    boolean marked = startsWith(start, 0xff, 0xfe) || startsWith(start, 0xfe, 0xff);
    mark = marked ? 2 : startsWith(start, 0xef, 0xbb, 0xbf) ? 3 : 0;
    // Single bytes are passed through as they are, and only text cells are decoded, by text().
    charset =
        startsWith(start, 0xfe, 0xff) || startsWith(start, 0)
            ? UTF_16BE
            : marked || (start.length > 1 && start[1] == 0) ? UTF_16LE : ISO_8859_1;
  }

  public static Input open(Path file) throws IOException {
    if (Files.isDirectory(file)) {
      throw new FormatException(file + " is a folder, not a file");
    }
    return open(
        Files.newInputStream(file), file.toString(), Files.isRegularFile(file) ? file : null);
  }

  /** A folder of Parquet files, whose start is that of the first. */
  public static Input open(Path folder, List<Folder.Part> parts) throws IOException {
    Input input =
        open(
            Files.newInputStream(parts.getFirst().file()),
            folder.toString(),
            parts.getFirst().file());
    input.parts = parts;
    return input;
  }

  /** Its parts, or else the one file that holds it. */
  public List<Folder.Part> parts(Path whole) {
    return parts.isEmpty() ? List.of(new Folder.Part(whole, name, Map.of())) : parts;
  }

  public static Input open(InputStream stream, String name) throws IOException {
    return open(stream, name, null);
  }

  private static Input open(InputStream stream, String name, @Nullable Path file)
      throws IOException {
    try {
      return new Input(stream, name, file);
    } catch (IOException e) {
      stream.close();
      throw unreadable(name, e);
    }
  }

  public static FormatException unreadable(String name, IOException cause) {
    return cause instanceof FormatException known
        ? known
        : new FormatException(name + " is cut short or unreadable: " + cause.getMessage(), cause);
  }

  /** The format that its first bytes give away. */
  public Signature signature() throws FormatException {
    return Signature.of(
        this, new String(start, mark, Math.min(start.length - mark, 4096), ISO_8859_1));
  }

  /** Whether any cell that {@link #text} was given was not UTF-8. */
  public boolean wasReadAsWindows() {
    return readAsWindows;
  }

  /** All the bytes. Call it, or {@link #characters}, once. */
  public InputStream bytes() {
    return new SequenceInputStream(
        new ByteArrayInputStream(start, mark, start.length - mark), rest);
  }

  /** Whether {@link #characters} has one for each byte. */
  public boolean isSingleByte() {
    return charset.equals(ISO_8859_1);
  }

  /** The length of the byte order mark, which is left out of {@link #bytes}. */
  public int markLength() {
    return mark;
  }

  public Reader characters() {
    return new InputStreamReader(bytes(), charset);
  }

  /** A cell's text: UTF-8 if it is valid as that, and otherwise Windows-1252. */
  public String text(String cell) {
    return charset.equals(ISO_8859_1) && !cell.chars().allMatch(c -> c < 128)
        ? text(cell.getBytes(ISO_8859_1))
        : tidy(cell);
  }

  /** The same from its bytes. */
  public String text(byte[] bytes) {
    String unicode = new String(bytes, UTF_8);
    boolean valid = unicode.indexOf('\ufffd') < 0 || Arrays.equals(unicode.getBytes(UTF_8), bytes);
    if (!valid) {
      readAsWindows = true;
    }
    return tidy(valid ? unicode : new String(bytes, WINDOWS));
  }

  public static String tidy(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFC).replace('\u00a0', ' ').strip();
  }

  public FormatException error(String predicate) {
    return new FormatException(name + " " + predicate);
  }

  public FormatException error(long line, String problem) {
    return new FormatException(name + ", " + place(line) + ": " + problem);
  }

  public String place(long line) {
    return lineWord + " " + line;
  }

  /**
   * Reads it as a file, which for a stream or a gzipped file is a temporary copy of limited size.
   */
  public <T> T fromFile(long limit, FileReader<T> reader) throws IOException {
    if (file != null) {
      return reader.read(file);
    }
    Path copy = Files.createTempFile("lariat", ".tmp");
    try (var out = FileChannel.open(copy, StandardOpenOption.WRITE)) {
      if (out.transferFrom(Channels.newChannel(bytes()), 0, limit + 1) > limit) {
        throw error("unpacks to more than the limit of " + limit + " bytes");
      }
      return reader.read(copy);
    } finally {
      Files.deleteIfExists(copy);
    }
  }

  /** Reads the whole of a file. */
  @FunctionalInterface
  public interface FileReader<T> {
    T read(Path file) throws IOException;
  }

  /** The whole lines at the start. */
  public String sample() throws FormatException {
    String text = new String(start, mark, start.length - mark, charset);
    int end = Math.max(text.lastIndexOf('\n'), text.lastIndexOf('\r'));
    if (!whole && end < 0) {
      throw error(1, "the line is longer than the limit of " + Limits.LINE_LENGTH + " characters");
    }
    return whole ? text : text.substring(0, end + 1);
  }

  private static boolean startsWith(byte[] bytes, int... prefix) {
    return bytes.length >= prefix.length
        && IntStream.range(0, prefix.length).allMatch(i -> bytes[i] == (byte) prefix[i]);
  }

  @Override
  public void close() throws IOException {
    rest.close();
  }
}
