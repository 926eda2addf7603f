package io.lariat.formats.internal.binary;

import io.lariat.formats.internal.input.Input;
import io.lariat.formats.internal.input.Limits;
import io.lariat.formats.internal.input.Signature;
import io.lariat.formats.internal.table.ReadOptions;
import io.lariat.formats.internal.table.Table;
import io.lariat.formats.internal.workbook.Workbook;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Locale;
import java.util.Optional;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** A zip file, which may be a workbook or a sparse matrix of SciPy's. */
public final class Archive {
  private Archive() {}

  public static Table read(Input input, Path file, ReadOptions options) throws IOException {
    try (var zip = new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1)) {
      Optional<Workbook> book = Workbook.in(input, zip);
      if (book.isPresent()) {
        requireWithin(input, zip, Limits.WORKBOOK);
        return book.get().read(options);
      } else if (zip.getEntry("format.npy") != null && options.sheet == null) {
        requireWithin(input, zip, Runtime.getRuntime().maxMemory() / 6);
        return SparseNpz.read(input, zip, options);
      }
      throw Signature.refusal(
          input,
          zip.getEntry("xl/workbook.bin") != null
              ? "an .xlsb workbook"
              : zip.getEntry("content.xml") != null
                  ? "an OpenDocument file (.ods)"
                  : zip.stream().allMatch(entry -> entry.getName().endsWith(".npy"))
                      ? "a NumPy .npz archive with no sparse matrix"
                      : "a zip archive");
    }
  }

  /** The sizes that an archive states may be false, so it is unpacked once to count. */
  private static void requireWithin(Input input, ZipFile zip, long limit) throws IOException {
    double total = zip.stream().mapToDouble(entry -> (double) entry.getSize()).sum();
    byte[] buffer = new byte[1 << 16];
    for (ZipEntry entry : Collections.list(zip.entries())) {
      if (total > limit) {
        throw input.error(
            String.format(
                Locale.ROOT,
                "unpacks to %,.0f MB, and the limit is %,.0f MB",
                total / 1e6,
                limit / 1e6));
      }
      try (InputStream in = zip.getInputStream(entry)) {
        long left = entry.getSize();
        for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
          left -= count;
          if (left < 0) {
            throw input.error("is damaged: it unpacks to more than the size that it states");
          }
        }
      }
    }
  }
}
