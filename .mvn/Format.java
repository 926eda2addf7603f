import com.google.googlejavaformat.java.Main;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/**
 * Runs google-java-format on every source file. The Maven plugins for it run on Maven's own JDK,
 * which may be too old to parse Java 25.
 */
final class Format {
  private Format() {}

  public static void main(String[] args) throws IOException {
    Stream<String> options =
        args[0].equals("fix")
            ? Stream.of("--replace")
            : Stream.of("--dry-run", "--set-exit-if-changed");
    try (Stream<Path> files = Files.walk(Path.of("."))) {
      Stream<String> sources =
          files
              .map(Path::toString)
              .filter(name -> name.endsWith(".java") && !name.contains("target"));
      Main.main(Stream.concat(options, sources).toArray(String[]::new));
    }
  }
}
