package io.lariat.cli.commands;

import io.lariat.cli.options.FittingOptions;
import io.lariat.cli.options.InputOptions;
import io.lariat.cli.reports.Verdict;
import io.lariat.cli.terminal.Csv;
import io.lariat.cli.terminal.Outputs;
import io.lariat.cli.terminal.Program;
import io.lariat.cli.terminal.Topic;
import io.lariat.cli.terminal.Words;
import io.lariat.formats.DataReader;
import io.lariat.formats.Dataset;
import io.lariat.model.GraphicalLasso;
import io.lariat.model.PrecisionMatrix;
import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

/** {@code lariat glasso}. */
@Command(
    name = "glasso",
    description = "Estimate a sparse precision matrix of the columns, by the graphical lasso.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footer = {"  lariat glasso proteins.csv --lambda 0.1 --edges edges.csv"})
@Topic(Topic.Heading.PENALTY)
public final class GlassoCommand implements Callable<Integer> {
  @ParentCommand private Program program;

  @Parameters(paramLabel = "DATA", description = "The rows. Give - for standard input.")
  private String data;

  @Option(
      names = "--lambda",
      paramLabel = "L",
      description = "The strength of the penalty. The default is 0.1.")
  private double lambda = 0.1;

  @Option(
      names = "--covariance",
      description = "Use the covariance matrix rather than the correlation.")
  private boolean covariance;

  @Option(names = "--penalize-diagonal", description = "Penalise the diagonal too.")
  private boolean penalizeDiagonal;

  @Topic(Topic.Heading.SOLVER)
  @Option(names = "--admm", description = "Solve by ADMM rather than block coordinate descent.")
  private boolean admm;

  @Topic(Topic.Heading.SOLVER)
  @Option(
      names = "--tol",
      paramLabel = "T",
      description =
          "Stop once the proven error is this much for each variable. The default is 1e-6.")
  private double tolerance = 1e-6;

  @Topic(Topic.Heading.SOLVER)
  @Option(
      names = "--max-iterations",
      paramLabel = "N",
      description = "Give up after this many iterations.")
  private @Nullable Integer maxIterations;

  @Topic(Topic.Heading.OUTPUT)
  @Option(
      names = "--precision",
      paramLabel = "FILE",
      description = "Write the matrix as CSV. Give - for standard output.")
  private @Nullable String precision;

  @Topic(Topic.Heading.OUTPUT)
  @Option(names = "--edges", paramLabel = "FILE", description = "Write its non-zero pairs as CSV.")
  private @Nullable String edges;

  @Mixin private FittingOptions fitting;
  @Mixin private InputOptions input;

  @Override
  public Integer call() throws IOException {
    var outputs = new Outputs(program.terminal(), List.of(data), precision, edges);
    GraphicalLasso model =
        (admm ? GraphicalLasso.admm() : GraphicalLasso.blockDescent())
            .standardize(!covariance)
            .penalizeDiagonal(penalizeDiagonal)
            .tolerance(tolerance)
            .threads(fitting.threads);
    try (Dataset rows =
        input.read(DataReader.create().ignore(fitting.ignored), data, program.terminal())) {
      PrecisionMatrix theta =
          (maxIterations == null ? model : model.maxIterations(maxIterations))
              .fit(rows.x(), lambda);
      List<String> names = rows.schema().features();
      outputs.write(
          precision,
          Csv.of(
              names.stream(),
              Arrays.stream(theta.toArray()).map(row -> Arrays.stream(row).boxed())));
      outputs.write(
          edges,
          Csv.of(
              Stream.of("first", "second", "precision", "partial_correlation"),
              theta.edges().stream()
                  .map(
                      e ->
                          Stream.<Object>of(
                              names.get(e.first()),
                              names.get(e.second()),
                              e.precision(),
                              e.partialCorrelation()))));
      outputs.summarise(() -> summary(theta, names));
      return program
          .terminal()
          .exitCode(
              Verdict.faultOf(
                  theta.convergence(),
                  Math.max(Math.abs(theta.convergence().objective()), names.size())));
    }
  }

  private static String summary(PrecisionMatrix theta, List<String> names) {
    List<PrecisionMatrix.Edge> all = theta.edges();
    return all.stream()
        .sorted(Comparator.comparingDouble(edge -> -Math.abs(edge.partialCorrelation())))
        .limit(10)
        .map(
            e ->
                String.format(
                    Locale.ROOT,
                    "%8.3f  %s, %s%n",
                    e.partialCorrelation(),
                    Words.printable(names.get(e.first())),
                    Words.printable(names.get(e.second()))))
        .collect(
            Collectors.joining(
                "",
                String.format(
                    Locale.ROOT,
                    "%d variables, %d edges, objective %.8g, gap %.1e%n%nThe strongest partial"
                        + " correlations:%n",
                    theta.size(),
                    all.size(),
                    theta.convergence().objective(),
                    theta.convergence().gap()),
                ""));
  }
}
