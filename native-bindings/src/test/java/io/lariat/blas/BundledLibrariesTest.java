package io.lariat.blas;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BundledLibrariesTest {
  @TempDir Path cache;

  static final class Load {
    public static void main(String[] args) {
      System.out.print(OpenBlas.failure().orElseGet(OpenBlas::configuration));
    }
  }

  private static Process start(String property) throws IOException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    return new ProcessBuilder(
            java,
            "--enable-native-access=ALL-UNNAMED",
            property,
            "-cp",
            System.getProperty("java.class.path"),
            Load.class.getName())
        .start();
  }

  private static String output(Process process) throws IOException {
    return new String(process.getInputStream().readAllBytes(), UTF_8);
  }

  @Test
  void jvmsThatStartTogetherShareOneCache() throws IOException {
    String property = "-Dlariat.cache=" + cache;
    for (Process process : List.of(start(property), start(property), start(property))) {
      assertThat(output(process)).startsWith("OpenBLAS 0.3.31");
    }
    try (var files = Files.walk(cache)) {
      assertThat(files.map(Path::toString)).isNotEmpty().noneMatch(name -> name.endsWith(".tmp"));
    }
  }

  @Test
  void mendsATruncatedFile() throws IOException {
    Path library = BundledLibraries.unpack(Platform.current(), cache).getLast();
    long size = Files.size(library);
    Files.write(library, new byte[10]);
    assertThat(BundledLibraries.unpack(Platform.current(), cache).getLast()).hasSize(size);
  }

  @Test
  void aPropertySelectsAnotherLibrary() throws IOException {
    Path library = BundledLibraries.unpack(Platform.current(), cache).getLast();
    assertThat(output(start("-Dlariat.openblas.library=" + library))).startsWith("OpenBLAS");
    assertThat(output(start("-Dlariat.openblas.library=libabsent.so"))).contains("libabsent.so");
  }

  @Test
  void namesAnUnknownPlatform() {
    assertThatThrownBy(() -> Platform.of("Linux", "riscv64")).hasMessageContaining("riscv64");
  }
}
