package io.lariat.formats.internal.dataset;

import io.lariat.formats.internal.binary.Archive;
import io.lariat.formats.internal.binary.NpyTable;
import io.lariat.formats.internal.input.Folder;
import io.lariat.formats.internal.input.Input;
import io.lariat.formats.internal.input.Signature;
import io.lariat.formats.internal.parquet.ParquetReader;
import io.lariat.formats.internal.table.ReadOptions;
import io.lariat.formats.internal.table.Table;
import io.lariat.formats.internal.text.CsvTable;
import io.lariat.formats.internal.text.LibsvmRows;
import io.lariat.formats.internal.text.LibsvmTable;
import io.lariat.formats.internal.text.MatrixMarket;
import io.lariat.formats.internal.text.TextParts;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;

/** Chooses the reader for an input. */
public final class Readers {
  private Readers() {}

  /** Opens a file, or a folder of parts. */
  public static Input open(Path path) throws IOException {
    if (!Files.isDirectory(path)) {
      return Input.open(path);
    }
    List<Folder.Part> parts = Folder.parts(path);
    try (var first = Files.newInputStream(parts.getFirst().file())) {
      return new String(first.readNBytes(4), StandardCharsets.ISO_8859_1).matches("PAR[1E]")
          ? Input.open(path, parts)
          : TextParts.open(path, parts);
    }
  }

  public static Table read(Input input, ReadOptions options) throws IOException {
    try {
      Signature signature = input.signature();
      if (options.sheet != null && signature != Signature.ZIP) {
        throw input.error("is not a workbook, so --sheet does not apply");
      }
      Table table =
          switch (signature) {
            case NPY -> NpyTable.read(input, options);
            case ZIP ->
                input.fromFile(
                    Runtime.getRuntime().maxMemory(), path -> Archive.read(input, path, options));
            case PARQUET ->
                input.fromFile(
                    Runtime.getRuntime().maxMemory(),
                    path -> ParquetReader.read(input, input.parts(path), options));
            case MATRIX_MARKET -> MatrixMarket.read(input, options);
            case NONE -> text(input, options);
          };
      if (input.wasReadAsWindows()) {
        options.notices.accept(input.name + " is not UTF-8, so its text was read as Windows-1252");
      }
      return table;
    } catch (UncheckedIOException e) {
      throw Input.unreadable(input.name, Objects.requireNonNull(e.getCause()));
    } catch (IOException e) {
      throw Input.unreadable(input.name, e);
    }
  }

  private static Table text(Input input, ReadOptions options) throws IOException {
    String sample = input.sample();
    if (sample.indexOf(0) >= 0) {
      throw input.error("is not text, and not of any known format");
    }
    return LibsvmRows.recognises(sample)
        ? LibsvmTable.read(input, options)
        : CsvTable.read(input, sample, options);
  }
}
