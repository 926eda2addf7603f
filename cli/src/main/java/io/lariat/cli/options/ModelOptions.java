package io.lariat.cli.options;

import io.lariat.cli.terminal.Terminal;
import io.lariat.cli.terminal.Topic;
import io.lariat.cli.terminal.Words;
import io.lariat.formats.DataReader;
import io.lariat.formats.Dataset;
import io.lariat.formats.ModelFile;
import io.lariat.model.ElasticNet;
import io.lariat.model.Model;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The data and the model, as {@code fit}, {@code cv} and {@code trace} take them. */
@Topic(Topic.Heading.PATH)
public final class ModelOptions {
  @Mixin private DataOptions data;
  public @Mixin FamilyOptions family;

  @Topic(Topic.Heading.PENALTY)
  @Option(
      names = "--alpha",
      split = ",",
      paramLabel = "A",
      description = "Mix ridge (0) with the lasso (1, the default). cv chooses among several.")
  public double[] alphas = {1};

  @Option(
      names = "--lambda",
      split = ",",
      paramLabel = "L",
      description =
          "The strengths of the penalty. The default is a grid, from the largest that matters"
              + " down.")
  public double @Nullable [] lambdas;

  @Option(
      names = "--grid-size",
      paramLabel = "N",
      description = "How many values that grid has. The default is 100.")
  private @Nullable Integer gridSize;

  @Option(
      names = "--grid-ratio",
      paramLabel = "R",
      description =
          "Its last value over its first. The default is 1e-4, or 1e-2 with fewer rows than"
              + " features.")
  private @Nullable Double gridRatio;

  @Option(
      names = "--max-features",
      paramLabel = "N",
      description = "End the path before a model has more features than this.")
  private int maxFeatures = Integer.MAX_VALUE;

  @Option(
      names = "--stop-early",
      description = "End the path once the deviance explained stops rising, as glmnet does.")
  private boolean stopEarly;

  @Topic(Topic.Heading.SOLVER)
  @Option(
      names = "--warm-start",
      paramLabel = "MODEL",
      description =
          "Start from the nearest model in this file. The result is an optimum to the same"
              + " tolerance. Folds, mcp and scad ignore it.")
  private @Nullable Path warmStart;

  public @Mixin PenaltyOptions penalty;
  @Mixin private FeatureOptions features;

  @Topic(Topic.Heading.SOLVER)
  @Option(
      names = "--tol",
      paramLabel = "T",
      description =
          "Stop once the proven error is this share of the null objective. The default is 1e-6.")
  public double tolerance = 1e-6;

  @Topic(Topic.Heading.SOLVER)
  @Option(
      names = "--max-iterations",
      paramLabel = "N",
      description = "Give up on a lambda or a method after this many steps.")
  public @Nullable Integer maxIterations;

  @Topic(Topic.Heading.PENALTY)
  @Option(
      names = "--no-standardize",
      description = "Penalise coefficients in the data's own units.")
  private boolean noStandardize;

  @Topic(Topic.Heading.FAMILY)
  @Option(names = "--no-intercept", description = "Fit no intercept.")
  private boolean noIntercept;

  @Topic(Topic.Heading.PENALTY)
  @Option(
      names = "--no-scale-response",
      description = "Use scikit-learn's ridge term rather than glmnet's.")
  private boolean noScaleResponse;

  public List<String> inputs() {
    return Stream.concat(
            data.inputs().stream(),
            Stream.of(warmStart, features.file).filter(Objects::nonNull).map(String::valueOf))
        .toList();
  }

  /** Checks the options that do not depend on the data, and then reads it. */
  public Dataset read(DataReader reader, Terminal terminal) throws IOException {
    var _ = settings();
    if (!penalty.isConvex()) {
      terminal.notice(
          "this penalty is not convex, so each fit is a stationary point and has no duality gap");
    }
    return data.read(features.read(reader, data.fitting.ignored, terminal), family, terminal);
  }

  public void requireOneAlpha() {
    Words.refuseIf(alphas.length != 1, "only cv takes several values of --alpha");
  }

  /** The settings for some data, with the last α. */
  public ElasticNet model(Dataset rows) {
    return features.apply(settings(), rows);
  }

  /** By feature, the name of its group; or none, if there are no groups. */
  public List<String> groupNames(Dataset rows) {
    return features.groups(rows).map(Groups::nameByFeature).orElse(List.of());
  }

  /** The penalty, for the model file. */
  public Map<String, String> describe(double alpha, Dataset rows) {
    return penalty.describe(
        alpha, features.groups(rows).map(groups -> groups.names().size()).orElse(0));
  }

  /** The penalty, for the title of a plot. */
  public String title(double alpha, double gamma) {
    return penalty.title(alpha, features.isGrouped())
        + (gamma < 1 ? ", relaxed by gamma " + gamma : "");
  }

  /** The saved model that is nearest the first λ, if there is one to start from. */
  public Optional<Model> start(Dataset rows) throws IOException {
    if (warmStart == null) {
      return Optional.empty();
    }
    double first = lambdas == null ? Double.MAX_VALUE : Arrays.stream(lambdas).max().orElseThrow();
    return Optional.of(WarmStart.of(ModelFile.read(warmStart), first, family.kind(), rows));
  }

  private ElasticNet settings() {
    Words.refuseIf(
        lambdas != null && (gridSize != null || gridRatio != null),
        "--lambda takes the place of --grid-size and --grid-ratio");
    ElasticNet model =
        penalty
            // The other families take only its settings.
            .apply(family.rowLoss().map(ElasticNet::of).orElseGet(ElasticNet::gaussian))
            .tolerance(tolerance)
            .threads(data.fitting.threads)
            .standardize(!noStandardize)
            .intercept(!noIntercept)
            .scaleResponse(!noScaleResponse)
            .maxFeatures(maxFeatures)
            .stopEarly(stopEarly);
    for (double alpha : alphas) {
      model = model.alpha(alpha);
    }
    model = lambdas == null ? model : model.lambdas(lambdas);
    model = gridSize == null ? model : model.gridSize(gridSize);
    model = gridRatio == null ? model : model.gridRatio(gridRatio);
    return maxIterations == null ? model : model.maxIterations(maxIterations);
  }
}
