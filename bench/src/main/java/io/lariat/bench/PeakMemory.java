package io.lariat.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The process's peak resident memory, where Linux reports it. */
final class PeakMemory {
  private static final Path STATUS = Path.of("/proc/self/status");
  private static final Path RESET = Path.of("/proc/self/clear_refs");

  private PeakMemory() {}

  static double megabytes() throws IOException {
    return (Files.exists(STATUS) ? Files.readAllLines(STATUS) : List.<String>of())
        .stream()
            .filter(line -> line.startsWith("VmHWM"))
            .mapToDouble(line -> Long.parseLong(line.replaceAll("\\D", "")) * 1024 / 1e6)
            .findFirst()
            .orElse(Double.NaN);
  }

  /** Collects the garbage, and measures from what is resident then. */
  static void reset() throws IOException {
    System.gc();
    if (Files.isWritable(RESET)) {
      Files.writeString(RESET, "5");
    }
  }
}
