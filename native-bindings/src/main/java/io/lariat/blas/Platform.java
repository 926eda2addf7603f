package io.lariat.blas;

import java.io.IOException;
import java.util.List;

/**
 * What bytedeco's jar holds for one operating system and processor.
 *
 * @param classifier the jar's Maven classifier
 * @param companions the libraries that OpenBLAS needs, in loading order; a jar may lack some
 * @param library the file name of OpenBLAS itself
 */
record Platform(String classifier, List<String> companions, String library) {
  private static final String REMEDY = "; name a system library with -Dlariat.openblas.library";

  boolean isLinux() {
    return classifier.startsWith("linux");
  }

  static Platform current() throws IOException {
    return of(System.getProperty("os.name"), System.getProperty("os.arch"));
  }

  static Platform of(String system, String architecture) throws IOException {
    String processor =
        switch (architecture) {
          case "amd64", "x86_64" -> "x86_64";
          case "aarch64" -> "arm64";
          default -> throw new IOException("no OpenBLAS is bundled for " + architecture + REMEDY);
        };
    if (system.startsWith("Linux")) {
      var companions = List.of("libgcc_s.so.1", "libquadmath.so.0", "libgfortran.so.5");
      return new Platform("linux-" + processor, companions, "libopenblas.so.0");
    }
    if (system.startsWith("Mac")) {
      var companions =
          List.of(
              "libgcc_s.1.1.dylib",
              "libgcc_s.1.dylib",
              "libquadmath.0.dylib",
              "libgfortran.5.dylib",
              "libgfortran.dylib");
      return new Platform("macosx-" + processor, companions, "libopenblas.0.dylib");
    }
    if (system.startsWith("Windows")) {
      return new Platform("windows-" + processor, List.of(), "libopenblas.dll");
    }
    throw new IOException("no OpenBLAS is bundled for " + system + REMEDY);
  }
}
