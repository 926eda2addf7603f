package io.lariat.bench;

import io.lariat.kernel.Backend;
import io.lariat.loss.Families;
import io.lariat.matrix.Matrix;
import io.lariat.model.ElasticNet;
import io.lariat.solver.Status;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Times every family and penalty, dense and sparse, at a usual size and at ten times each of its
 * sides. It flags a step that costs far more than ten times as much, and any time over glmnet's.
 */
public final class Cliffs {
  private static final double STEEPEST = 30;

  /** A model is fitted for this long before it is timed, and then each size for this long. */
  private static final double WARM_UP_SECONDS = 1;

  private static final double TIMED_SECONDS = 0.25;

  /** A fit is cut off after this long, and glmnet's once it has clearly lost. */
  private static final double LONGEST_SECONDS = 30;

  private static final double PEER_START_SECONDS = 2.5;

  private static final List<String> JOINT =
      List.of("multinomial", "multinomial-grouped", "mgaussian");
  private static final List<String> PENALTIES =
      List.of("net", "ridge", "groups", "sparse-group", "mcp", "scad", "fused", "slope");
  private static final Pattern IN_GLMNET =
      Pattern.compile("(gaussian|binomial|poisson|multinomial.*|mgaussian|cox)(/net|/ridge)?");

  private final String rscript;
  private int flagged;

  private Cliffs(String rscript) {
    this.rscript = rscript;
  }

  /**
   * {@code RSCRIPT [MODEL...]}. A model is FAMILY or FAMILY/PENALTY. It exits 1 if it flags any.
   */
  public static void main(String[] args) throws IOException, InterruptedException {
    List<String> families =
        Stream.of(Families.names(), JOINT, List.of("cox")).flatMap(List::stream).toList();
    List<String> models =
        args.length > 1
            ? List.of(args).subList(1, args.length)
            : Stream.concat(
                    families.stream(), PENALTIES.stream().map(penalty -> "binomial/" + penalty))
                .toList();
    for (String model : models) {
      String[] parts = model.split("/", 2);
      if (!families.contains(parts[0]) || (parts.length > 1 && !PENALTIES.contains(parts[1]))) {
        System.err.printf(
            "usage: bench/cliffs [FAMILY[/PENALTY]...]%nfamilies: %s%npenalties: %s%n",
            families, PENALTIES);
        System.exit(2);
      }
    }
    Backend.warmUp();
    var cliffs = new Cliffs(args[0]);
    System.out.printf(
        "%-24s %-7s %-9s %9s %7s %8s %9s%n",
        "model", "data", "size", "seconds", "step", "peak MB", "x glmnet");
    for (String model : models) {
      cliffs.measure(model, false);
      cliffs.measure(model, true);
    }
    System.out.println(cliffs.flagged + " flagged");
    System.exit(Math.min(cliffs.flagged, 1));
  }

  private void measure(String model, boolean sparse) throws IOException, InterruptedException {
    double usual = Double.NaN;
    for (Scale scale : Scale.steps(sparse, JOINT.contains(model.split("/", -1)[0]))) {
      Workload workload = scale.workload(model);
      try (Matrix _ = workload.x()) {
        if (Double.isNaN(usual)) {
          seconds(workload, WARM_UP_SECONDS);
        }
        PeakMemory.reset();
        double seconds = seconds(workload, TIMED_SECONDS);
        double peak = PeakMemory.megabytes();
        usual = scale.isUsual() ? seconds : usual;
        double ratio = IN_GLMNET.matcher(model).matches() ? ratio(workload, seconds) : Double.NaN;
        String flags =
            (seconds > STEEPEST * usual || seconds >= LONGEST_SECONDS ? " STEEP" : "")
                + (ratio < 1 ? " SLOWER" : "");
        flagged += flags.isEmpty() ? 0 : 1;
        System.out.printf(
            Locale.ROOT,
            "%-24s %-7s %-9s %9.4f %7.1f %8.0f %9s%s%n",
            model,
            sparse ? "sparse" : "dense",
            scale.step(),
            seconds,
            seconds / usual,
            peak,
            Double.isNaN(ratio)
                ? ""
                : Double.isInfinite(ratio) ? "over 2" : String.format(Locale.ROOT, "%.2f", ratio),
            flags);
      }
    }
  }

  /**
   * The quickest of the calls that fill some time. A fit that fails to converge counts as cut off.
   */
  private static double seconds(Workload workload, double time) {
    double least = Double.POSITIVE_INFINITY;
    for (double spent = 0; spent < time; ) {
      long start = System.nanoTime();
      ElasticNet model =
          workload.model().progress((_, _) -> System.nanoTime() - start < 1e9 * LONGEST_SECONDS);
      Status status =
          workload
              .specification()
              .fit(model, workload.x(), workload.y(), workload.folds())
              .status();
      double seconds = (System.nanoTime() - start) / 1e9;
      spent += seconds;
      least =
          Math.min(
              least,
              status == Status.CONVERGED || status == Status.NO_OPTIMUM
                  ? seconds
                  : LONGEST_SECONDS);
    }
    return least;
  }

  /** glmnet's time over Lariat's, or +∞ if glmnet was stopped. */
  private double ratio(Workload workload, double seconds) throws IOException, InterruptedException {
    Path folder = Files.createTempDirectory("lariat-cliffs");
    try {
      Exchange.export(workload, folder);
      Path report = folder.resolve("seconds");
      Process peer =
          new ProcessBuilder(rscript, "bench/peers/peer.R", folder.toString(), "" + TIMED_SECONDS)
              .redirectOutput(report.toFile())
              .redirectError(folder.resolve("errors").toFile())
              .start();
      if (!peer.waitFor(
          (long) (1000 * (PEER_START_SECONDS + 2 * (seconds + TIMED_SECONDS))),
          TimeUnit.MILLISECONDS)) {
        peer.destroyForcibly().waitFor();
        return Double.POSITIVE_INFINITY;
      }
      if (peer.exitValue() != 0) {
        throw new IOException("glmnet failed: " + Files.readString(folder.resolve("errors")));
      }
      return Double.parseDouble(Files.readString(report).strip()) / seconds;
    } finally {
      try (Stream<Path> files = Files.list(folder)) {
        for (Path file : files.toList()) {
          Files.delete(file);
        }
      }
      Files.delete(folder);
    }
  }
}
