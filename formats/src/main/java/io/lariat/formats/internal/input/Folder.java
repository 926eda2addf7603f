package io.lariat.formats.internal.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.lariat.formats.FormatException;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A folder of files that are one table, as Spark, Hive and Arrow write it. */
public final class Folder {
  /** Tables with a log keep files that are no longer part of them. */
  private static final Map<String, String> LOGS =
      Map.of(
          "_delta_log",
          "a Delta Lake table",
          ".hoodie",
          "a Hudi table",
          "_temporary",
          "still being written, or left by a job that failed");

  private static final Pattern DIGITS = Pattern.compile("\\d{1,18}");

  /**
   * One file.
   *
   * @param name what messages call it
   * @param keys the columns that the folders above it give, as {@code year=2024} does
   */
  public record Part(Path file, String name, Map<String, String> keys) {}

  private Folder() {}

  /** The parts in the order of their names, without markers, checksums and empty files. */
  public static List<Part> parts(Path folder) throws IOException {
    for (var log : LOGS.entrySet()) {
      if (Files.exists(folder.resolve(log.getKey()))) {
        throw new FormatException(
            folder
                + " is "
                + log.getValue()
                + ", so its files are not simply its rows; write it as plain Parquet");
      }
    }
    var parts = new ArrayList<Part>();
    collect(folder, Map.of(), parts);
    if (parts.isEmpty()) {
      throw new FormatException(folder + " is a folder with no part files in it");
    }
    for (Part part : parts) {
      if (!part.keys.keySet().equals(parts.getFirst().keys.keySet())) {
        throw new FormatException(
            part.name
                + " and "
                + parts.getFirst().name
                + " are not partitioned by the same columns");
      }
    }
    return parts;
  }

  private static void collect(Path folder, Map<String, String> keys, List<Part> parts)
      throws IOException {
    List<Path> entries;
    try (Stream<Path> listed = Files.list(folder)) {
      entries = listed.sorted(Comparator.comparing(Folder::sortKey)).toList();
    }
    for (Path entry : entries) {
      String name = String.valueOf(entry.getFileName());
      int sign = name.indexOf('=');
      if (name.startsWith(".") || (name.startsWith("_") && sign < 0)) {
        continue;
      }
      if (!Files.isDirectory(entry)) {
        if (Files.size(entry) > 0) {
          parts.add(new Part(entry, entry.toString(), keys));
        }
        continue;
      }
      var inner = new LinkedHashMap<>(keys);
      if (sign <= 0
          || inner.put(decoded(name.substring(0, sign)), decoded(name.substring(sign + 1)))
              != null) {
        throw new FormatException(
            folder
                + " is a folder, and no table of part files: "
                + name
                + " is not a partition such as year=2024");
      }
      collect(entry, inner, parts);
    }
  }

  /** Part 9 comes before part 10. */
  private static String sortKey(Path path) {
    return DIGITS
        .matcher(String.valueOf(path.getFileName()))
        .replaceAll(digits -> "0".repeat(18 - digits.group().length()) + digits.group());
  }

  /** A null is an empty string. A plus sign stands for itself. */
  private static String decoded(String escaped) {
    String safe = escaped.replaceAll("%(?!\\p{XDigit}{2})", "%25").replace("+", "%2B");
    return escaped.equals("__HIVE_DEFAULT_PARTITION__")
        ? ""
        : Input.tidy(URLDecoder.decode(safe, UTF_8));
  }
}
