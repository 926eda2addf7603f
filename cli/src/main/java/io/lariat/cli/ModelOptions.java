package io.lariat.cli;

import io.lariat.formats.DataReader;
import io.lariat.formats.Dataset;
import io.lariat.loss.Families;
import io.lariat.loss.InvalidResponseException;
import io.lariat.loss.Loss;
import io.lariat.model.ElasticNet;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The data and the model, as {@code fit}, {@code cv} and {@code trace} take them. */
final class ModelOptions {
  @Parameters(
      paramLabel = "DATA",
      description = "A CSV, TSV, LIBSVM or .npy file, gzipped or not; - for standard input.")
  private String data;

  @Option(names = "--target", paramLabel = "NAME", description = "The response's column.")
  private @Nullable String target;

  @Option(names = "--y", paramLabel = "FILE", description = "The response, in a file of its own.")
  private @Nullable Path responseFile;

  @Mixin private FittingOptions fitting;

  @Option(
      names = "--categorical",
      split = ",",
      paramLabel = "NAME",
      description = "Columns to read as categories.")
  private List<String> categorical = new ArrayList<>();

  @Option(names = "--weights", paramLabel = "NAME", description = "The column of row weights.")
  private @Nullable String weights;

  @Option(names = "--offset", paramLabel = "NAME", description = "The column of offsets.")
  private @Nullable String offset;

  @Option(
      names = "--positive",
      paramLabel = "LABEL",
      description = "The positive class. Default: the larger or later label.")
  private @Nullable String positive;

  @Option(
      names = "--shares",
      description =
          "For binomial: the response is a share of trials, even if it has just two values.")
  private boolean shares;

  @Option(
      names = "--family",
      paramLabel = "F",
      completionCandidates = FamilyNames.class,
      description = "One of ${COMPLETION-CANDIDATES}. Default: the first.")
  private String family = Families.names().getFirst();

  private final Map<String, Double> parameters = new HashMap<>();

  /** The names that the help lists. */
  static final class FamilyNames implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Families.names().iterator();
    }
  }

  @Option(
      names = "--power",
      paramLabel = "Q",
      description = "For tweedie: the power of the variance, between 1 and 2.")
  void power(double value) {
    parameters.put("power", value);
  }

  @Option(
      names = "--theta",
      paramLabel = "T",
      description = "For negative-binomial: the variance is mean + mean^2 / T.")
  void theta(double value) {
    parameters.put("theta", value);
  }

  @Option(
      names = "--delta",
      paramLabel = "D",
      description = "For huber: the residual beyond which the loss is linear.")
  void delta(double value) {
    parameters.put("delta", value);
  }

  @Option(
      names = "--alpha",
      split = ",",
      paramLabel = "A",
      description = "From 0 (ridge) to 1 (lasso, the default). cv takes several.")
  double[] alphas = {1};

  @Option(
      names = "--lambda",
      split = ",",
      paramLabel = "L",
      description = "Default: a grid of 100, from the largest that matters.")
  double @Nullable [] lambdas;

  @Option(
      names = "--tol",
      paramLabel = "T",
      description = "The duality gap to reach, as a share of the null objective. Default: 1e-6.")
  double tolerance = 1e-6;

  @Option(
      names = "--max-iterations",
      paramLabel = "N",
      description = "The limit for each lambda or method.")
  @Nullable Integer maxIterations;

  @Option(
      names = "--no-standardize",
      description = "Penalise coefficients in the data's own units.")
  private boolean noStandardize;

  @Option(names = "--no-intercept", description = "Fit no intercept.")
  private boolean noIntercept;

  @Option(
      names = "--no-scale-response",
      description = "Use scikit-learn's ridge term rather than glmnet's.")
  private boolean noScaleResponse;

  @Option(
      names = "--penalty-factors",
      split = ",",
      paramLabel = "V",
      description = "One a feature: 0 is unpenalised, and inf is excluded.")
  private double @Nullable [] penaltyFactors;

  @Option(
      names = "--groups",
      split = ",",
      paramLabel = "G",
      description = "A label a feature, for the group lasso.")
  private List<String> groups = new ArrayList<>();

  @Option(
      names = "--group-weights",
      split = ",",
      paramLabel = "V",
      description = "One a group, in order of first appearance. Default: the root of its size.")
  private double @Nullable [] groupWeights;

  @Option(
      names = "--lower",
      split = ",",
      paramLabel = "B",
      description = "A lower bound, at most 0: one, or one a feature.")
  private double[] lower = {Double.NEGATIVE_INFINITY};

  @Option(
      names = "--upper",
      split = ",",
      paramLabel = "B",
      description = "An upper bound, at least 0: one, or one a feature.")
  private double[] upper = {Double.POSITIVE_INFINITY};

  @Mixin private InputOptions input;

  List<String> inputs() {
    return responseFile == null ? List.of(data) : List.of(data, responseFile.toString());
  }

  Dataset read(DataReader given, Terminal terminal) throws IOException {
    if (target != null && responseFile != null) {
      throw new IllegalArgumentException("give --target or --y, not both");
    }
    boolean takesShares = Families.predictsProbability(loss());
    if (shares && (!takesShares || positive != null)) {
      throw new IllegalArgumentException("--shares needs --family binomial, and no --positive");
    }
    DataReader reader =
        given
            .ignore(fitting.ignored)
            .categorical(categorical)
            .classes(Families.classifies(loss()) && !shares)
            .shares(takesShares);
    reader = target == null ? reader : reader.target(target);
    reader = responseFile == null ? reader : reader.responseFile(responseFile);
    reader = weights == null ? reader : reader.weights(weights);
    reader = offset == null ? reader : reader.offset(offset);
    reader = positive == null ? reader : reader.positive(positive);
    Dataset dataset = input.read(reader, data, terminal);
    try {
      requireResponse(dataset);
    } catch (IllegalArgumentException e) {
      dataset.close();
      throw e;
    }
    return dataset;
  }

  private void requireResponse(Dataset dataset) {
    if (dataset.schema().target().isEmpty()) {
      throw new IllegalArgumentException("name the response with --target NAME or --y FILE");
    }
    double[] y = dataset.response().y();
    try {
      Families.requireDomain(loss(), y);
    } catch (InvalidResponseException e) {
      int row = e.row();
      for (int dropped : dataset.droppedRows()) {
        row += dropped <= row ? 1 : 0;
      }
      throw new IllegalArgumentException(
          inputs().getLast()
              + ": row "
              + (row + 1)
              + " of the data has "
              + dataset.schema().target()
              + " = "
              + y[e.row()]
              + ", but "
              + e.reason(),
          e);
    }
  }

  private Loss loss() {

    return Families.named(family.strip().toLowerCase(Locale.ROOT), parameters);
  }

  /** The model, for a command that takes one α. */
  ElasticNet singleModel() {
    if (alphas.length != 1) {
      throw new IllegalArgumentException("only cv takes several values of --alpha");
    }
    return model();
  }

  /** The model, with the last α. Every α is checked. */
  ElasticNet model() {
    ElasticNet model =
        ElasticNet.of(loss())
            .tolerance(tolerance)
            .threads(fitting.threads)
            .standardize(!noStandardize)
            .intercept(!noIntercept)
            .scaleResponse(!noScaleResponse)
            .lower(lower)
            .upper(upper);
    for (double alpha : alphas) {
      model = model.alpha(alpha);
    }
    model = lambdas == null ? model : model.lambdas(lambdas);
    model = maxIterations == null ? model : model.maxIterations(maxIterations);
    model = penaltyFactors == null ? model : model.penaltyFactors(penaltyFactors);
    var numbers = new HashMap<String, Integer>();
    int[] labels =
        groups.stream()
            .mapToInt(group -> numbers.computeIfAbsent(group.strip(), _ -> numbers.size()))
            .toArray();
    return groupWeights != null
        ? model.groups(labels, groupWeights)
        : groups.isEmpty() ? model : model.groups(labels);
  }
}
