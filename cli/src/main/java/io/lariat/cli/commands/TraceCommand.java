package io.lariat.cli.commands;

import io.lariat.cli.options.FamilyOptions;
import io.lariat.cli.options.ModelOptions;
import io.lariat.cli.reports.Charts;
import io.lariat.cli.reports.Pictures;
import io.lariat.cli.terminal.Csv;
import io.lariat.cli.terminal.Outputs;
import io.lariat.cli.terminal.Program;
import io.lariat.cli.terminal.ProgressBar;
import io.lariat.cli.terminal.Topic;
import io.lariat.cli.terminal.Words;
import io.lariat.formats.DataReader;
import io.lariat.formats.Dataset;
import io.lariat.loss.SmoothFunction;
import io.lariat.model.ElasticNet;
import io.lariat.model.ModelProblem;
import io.lariat.solver.Convergence;
import io.lariat.solver.CoordinateDescent;
import io.lariat.solver.Method;
import io.lariat.solver.ProximalGradient;
import io.lariat.solver.Rate;
import io.lariat.solver.Solution;
import io.lariat.solver.Step;
import io.lariat.solver.StochasticGradient;
import io.lariat.solver.Stop;
import io.lariat.solver.Subgradient;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

/** {@code lariat trace}. */
@Command(
    name = "trace",
    description = "Race first-order methods on one lambda.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footer = {
      "  lariat trace data/diabetes.csv --target y --lambda 1 --plot race.svg",
      "  lariat trace data/diabetes.csv --target y --lambda 1 --method fista --trace -"
    })
@Topic(Topic.Heading.SOLVER)
public final class TraceCommand implements Callable<Integer> {
  public enum Name {
    SUBGRADIENT,
    ISTA,
    HEAVY_BALL,
    FISTA,
    NESTEROV,
    FISTA_RESTART,
    NESTEROV_RESTART,
    COORDINATE_DESCENT,
    SGD,
    ADAGRAD,
    RMSPROP,
    ADAM
  }

  enum Rule {
    OBJECTIVE,
    GAP,
    KKT,
    STEP
  }

  @ParentCommand private Program program;
  @Mixin private ModelOptions options;

  @Option(
      names = "--method",
      split = ",",
      paramLabel = "M",
      description =
          "The methods to race: subgradient, ista, heavy-ball, fista, nesterov, fista-restart,"
              + " nesterov-restart, coordinate-descent, sgd, adagrad, rmsprop or adam. The default"
              + " is ista,fista,fista-restart.")
  private List<String> methods = List.of("ista", "fista", "fista-restart");

  @Option(
      names = "--step",
      paramLabel = "S",
      description = "The step: a number, lipschitz (the default) or backtracking.")
  private String step = "lipschitz";

  @Option(
      names = "--stop",
      paramLabel = "RULE",
      description = "What --tol applies to: gap (the default), objective, kkt or step.")
  private Rule rule = Rule.GAP;

  @Topic(Topic.Heading.OUTPUT)
  @Option(
      names = "--trace",
      paramLabel = "FILE",
      description = "Write every objective as CSV. Give - for standard output.")
  private @Nullable String trace;

  @Topic(Topic.Heading.OUTPUT)
  @Option(
      names = "--plot",
      paramLabel = "FILE",
      description = "Draw the distance to the optimum, as .svg or .png.")
  private @Nullable String plot;

  @Override
  public Integer call() throws IOException {
    if (options.lambdas == null || options.lambdas.length != 1) {
      throw new IllegalArgumentException("trace needs one value of --lambda");
    }
    double lambda = options.lambdas[0];
    List<Name> names =
        methods.stream().map(method -> Words.parse(Name.class, method)).distinct().toList();
    var outputs = new Outputs(program.terminal(), options.inputs(), trace, Pictures.checked(plot));
    options.requireOneAlpha();
    Words.refuseIf(
        options.family.kind() != FamilyOptions.Kind.ONE_RESPONSE,
        "trace takes the families with one response, and not cox");
    try (Dataset data = options.read(DataReader.create(), program.terminal())) {
      ElasticNet plain = options.model(data);
      ElasticNet model =
          options
              .start(data)
              .map(start -> plain.warmStart(start.predictors().getFirst()))
              .orElse(plain);
      ModelProblem problem = model.problem(data.x(), data.response(), lambda);
      var runs = new LinkedHashMap<String, Solution>();
      try (var bar = new ProgressBar(program.terminal())) {
        for (Name name : names) {
          Method<?> method =
              method(name, problem.loss())
                  .stop(stop())
                  .traced()
                  .listener((_, _) -> bar.proceed(runs.size(), names.size()));
          runs.put(
              Words.of(name),
              (options.maxIterations == null ? method : method.maxIterations(options.maxIterations))
                  .minimize(problem.loss(), problem.penalty()));
        }
      }
      double optimum =
          model
              .tolerance(1e-13)
              .maxIterations(200)
              .fit(data.x(), data.response(), lambda)
              .convergence()
              .objective();
      outputs.write(
          trace,
          Csv.of(
              Stream.of("method", "iteration", "objective"),
              runs.entrySet().stream()
                  .flatMap(
                      run -> {
                        double[] values = run.getValue().trace();
                        return IntStream.range(0, values.length)
                            .mapToObj(k -> Stream.<Object>of(run.getKey(), k, values[k]));
                      })));
      outputs.write(plot, out -> Pictures.write(Charts.race(runs, optimum), plot, out));
      outputs.summarise(() -> summary(runs, optimum));
      return program
          .terminal()
          .exitCode(
              runs.entrySet().stream()
                  .filter(run -> !run.getValue().convergence().converged())
                  .map(run -> "for " + run.getKey() + ", " + run.getValue().explanation())
                  .reduce((first, second) -> first + "; " + second));
    }
  }

  private Method<?> method(Name name, SmoothFunction f) {
    boolean sized = !step.equals("lipschitz") && !step.equals("backtracking");
    Step chosen =
        sized
            ? Step.fixed(Words.number(step))
            : step.equals("lipschitz") ? Step.lipschitz() : Step.backtracking(1);
    double rate =
        sized ? Words.number(step) : Double.isFinite(f.lipschitz()) ? 1 / f.lipschitz() : 0.01;
    return switch (name) {
      case SUBGRADIENT -> Subgradient.of(Rate.inverseRoot(rate));
      case ISTA -> ProximalGradient.ista().step(chosen);
      case HEAVY_BALL -> ProximalGradient.heavyBall(0.8).step(chosen);
      case FISTA -> ProximalGradient.fista().step(chosen);
      case NESTEROV -> ProximalGradient.nesterov().step(chosen);
      case FISTA_RESTART ->
          ProximalGradient.fista().step(chosen).restart(ProximalGradient.Restart.GRADIENT);
      case NESTEROV_RESTART ->
          ProximalGradient.nesterov().step(chosen).restart(ProximalGradient.Restart.GRADIENT);
      case COORDINATE_DESCENT -> CoordinateDescent.cyclic();
      case SGD -> StochasticGradient.sgd(Rate.constant(rate), 0);
      case ADAGRAD -> StochasticGradient.adaGrad(Rate.constant(rate));
      case RMSPROP -> StochasticGradient.rmsProp(Rate.constant(rate), 0.9);
      case ADAM -> StochasticGradient.adam(Rate.constant(rate));
    };
  }

  private Stop stop() {
    return switch (rule) {
      case OBJECTIVE -> Stop.objective(options.tolerance);
      case GAP -> Stop.gap(options.tolerance);
      case KKT -> Stop.kkt(options.tolerance);
      case STEP -> Stop.step(options.tolerance);
    };
  }

  private static String summary(Map<String, Solution> runs, double optimum) {
    var text =
        new StringBuilder(
            String.format(
                "%-18s %10s %18s %9s  %s%n",
                "method", "iterations", "objective", "F - F*", "status"));
    runs.forEach(
        (name, run) -> {
          Convergence c = run.convergence();
          text.append(
              String.format(
                  Locale.ROOT,
                  "%-18s %10d %18.12g %9.1e  %s%n",
                  name,
                  c.iterations(),
                  c.objective(),
                  Math.max(c.objective() - optimum, 0),
                  Words.of(c.status())));
        });
    return text.toString();
  }
}
