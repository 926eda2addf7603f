package io.lariat.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs the two commands of docs/spark.md as they are typed, so that Spark gets our jars only by
 * {@code --jars}.
 */
@Tag("slow")
class SubmitTest {
  private static final Path ROOT = Path.of("..").toAbsolutePath().normalize();

  /**
   * Spark's jars come without its scripts, whose work is to run the command that its launcher
   * prints.
   */
  private static final String SCRIPT =
      """
      #!/usr/bin/env bash
      mapfile -d '' -t words < <("$JAVA_HOME/bin/java" -cp "$SPARK_HOME/jars/*" \\
        org.apache.spark.launcher.Main org.apache.spark.deploy.SparkSubmit "$@" | tail -n +2)
      exec "${words[@]}"
      """;

  private static final String DEFAULTS =
      """
      spark.ui.enabled false
      spark.driver.host 127.0.0.1
      spark.driver.bindAddress 127.0.0.1
      spark.log.level ERROR
      """;

  @TempDir private Path folder;

  @Test
  void theManualsCommandsBuildAndSubmitAnApplication() throws IOException, InterruptedException {
    List<String> commands =
        Files.readAllLines(ROOT.resolve("docs/spark.md")).stream()
            .filter(line -> line.matches(" {4}(mvn|spark-submit) .*"))
            .toList();
    assertThat(commands).hasSize(2);
    installSpark();
    installLariat();
    copy(Path.of("src/test/resources/application"), folder.resolve("application"));
    run(commands.getFirst());
    for (String master : List.of("local[2]", "local-cluster[2,1,1024]")) {
      Files.writeString(
          folder.resolve("spark/conf/spark-defaults.conf"),
          DEFAULTS + "spark.master " + master + "\n");
      assertThat(run(commands.getLast()))
          .contains(
              "slope 0.5000, 600 right, Seen[rows=800, fast=true, elsewhere="
                  + master.contains("cluster")
                  + "]");
    }
  }

  /** From this test's own class path, without Lariat and what it brings. */
  private void installSpark() throws IOException {
    Path home = folder.resolve("spark");
    for (String name : List.of("jars", "bin", "conf")) {
      Files.createDirectories(home.resolve(name));
    }
    int count = 0;
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      Path jar = Path.of(entry);
      if (Files.isRegularFile(jar)
          && !jar.getFileName().toString().matches("(lariat|openblas|javacpp)-.*")) {
        Files.createSymbolicLink(
            home.resolve("jars/" + count++ + "-" + jar.getFileName()), jar.toAbsolutePath());
      }
    }
    assertTrue(
        Files.writeString(home.resolve("bin/spark-submit"), SCRIPT).toFile().setExecutable(true));
  }

  /**
   * As {@code mvn install} would, but into a repository that only links to the user's for all else.
   */
  private void installLariat() throws IOException {
    Path real = Path.of(System.getProperty("localRepository"));
    Path own = folder.resolve("repository");
    linkAllBut(real, own, "io");
    linkAllBut(real.resolve("io"), own.resolve("io"), "lariat");
    for (String module : List.of("parent", "native-bindings", "core", "spark")) {
      Path source = module.equals("parent") ? ROOT : ROOT.resolve(module);
      Path stem =
          Files.createDirectories(own.resolve("io/lariat/lariat-" + module + "/0.1.0"))
              .resolve("lariat-" + module + "-0.1.0");
      Files.copy(source.resolve("pom.xml"), Path.of(stem + ".pom"));
      if (!module.equals("parent")) {
        assertEquals(
            0,
            ToolProvider.findFirst("jar")
                .orElseThrow()
                .run(
                    System.out,
                    System.err,
                    "-cf",
                    stem + ".jar",
                    "-C",
                    source.resolve("target/classes").toString(),
                    "."));
      }
    }
  }

  private static void linkAllBut(Path from, Path to, String name) throws IOException {
    Files.createDirectories(to);
    try (Stream<Path> entries = Files.list(from)) {
      for (Path entry : entries.filter(each -> !each.endsWith(name)).toList()) {
        Files.createSymbolicLink(to.resolve(entry.getFileName()), entry);
      }
    }
  }

  private static void copy(Path from, Path to) throws IOException {
    try (Stream<Path> files = Files.walk(from)) {
      for (Path file : files.toList()) {
        Files.copy(file, to.resolve(from.relativize(file)));
      }
    }
  }

  private String run(String command) throws IOException, InterruptedException {
    Path log = folder.resolve("log");
    var builder =
        new ProcessBuilder("bash", "-c", command)
            .directory(folder.resolve("application").toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    Map<String, String> environment = builder.environment();
    environment.put("JAVA_HOME", System.getProperty("java.home"));
    environment.put("SPARK_HOME", folder.resolve("spark").toString());
    environment.put(
        "PATH", folder.resolve("spark/bin") + File.pathSeparator + System.getenv("PATH"));
    environment.merge(
        "MAVEN_OPTS",
        "-Dmaven.repo.local=" + folder.resolve("repository"),
        (old, added) -> old + " " + added);
    environment.remove("MAVEN_PROJECTBASEDIR");
    Process process = builder.start();
    boolean ended = process.waitFor(10, TimeUnit.MINUTES);
    process.descendants().forEach(ProcessHandle::destroyForcibly);
    process.destroyForcibly();
    String output = Files.readString(log);
    assertTrue(ended && process.exitValue() == 0, output);
    return output;
  }
}
