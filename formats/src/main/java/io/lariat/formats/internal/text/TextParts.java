package io.lariat.formats.internal.text;

import io.lariat.formats.FormatException;
import io.lariat.formats.internal.input.Amount;
import io.lariat.formats.internal.input.Folder;
import io.lariat.formats.internal.input.Input;
import io.lariat.formats.internal.input.Signature;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A folder's parts of CSV or LIBSVM text, one after another. A header that each repeats is given
 * once.
 */
public final class TextParts extends InputStream {
  private final Iterator<Folder.Part> parts;
  private final String header;
  private @Nullable Input open;
  private InputStream current = InputStream.nullInputStream();

  private TextParts(List<Folder.Part> parts, String header) {
    this.parts = parts.iterator();
    this.header = header;
  }

  /**
   * Only files that are named as parts are taken, since any folder may hold a few unrelated tables.
   */
  public static Input open(Path folder, List<Folder.Part> parts) throws IOException {
    for (Folder.Part part : parts) {
      if (!String.valueOf(part.file().getFileName()).startsWith("part")) {
        throw new FormatException(
            folder
                + " is a folder, and no table of part files: "
                + part.file().getFileName()
                + " is neither Parquet nor named part-...");
      } else if (!part.keys().isEmpty()) {
        throw new FormatException(
            folder
                + " is partitioned by "
                + String.join(", ", part.keys().keySet())
                + ", which is read only of Parquet files");
      }
    }
    try (var first = Input.open(parts.getFirst().file())) {
      String line = firstLine(first);
      boolean words = Stream.of(line.split("[,;\\t| ]", -1)).noneMatch(Amount::isNumber);
      return Input.open(new TextParts(parts, words ? line : ""), folder.toString());
    }
  }

  private static String firstLine(Input part) throws FormatException {
    return part.sample().lines().findFirst().orElse("");
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
  }

  @Override
  public int read(byte[] buffer, int from, int length) throws IOException {
    int count = current.read(buffer, from, length);
    while (count < 0 && parts.hasNext()) {
      advance();
      count = current.read(buffer, from, length);
    }
    return count;
  }

  private void advance() throws IOException {
    boolean later = open != null;
    close();
    Input next = Input.open(parts.next().file());
    open = next;
    if (next.signature() != Signature.NONE || !next.isSingleByte()) {
      throw next.error("is not UTF-8 text, as the parts of a table that is not Parquet must be");
    }
    // A part need not end its last line.
    InputStream bytes = next.bytes();
    bytes.skipNBytes(later && firstLine(next).equals(header) ? header.length() : 0);
    current = new SequenceInputStream(bytes, new ByteArrayInputStream(new byte[] {'\n'}));
  }

  @Override
  public void close() throws IOException {
    if (open != null) {
      open.close();
    }
  }
}
