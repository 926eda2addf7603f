package io.lariat.cli.options;

import io.lariat.cli.terminal.Topic;
import io.lariat.cli.terminal.Words;
import io.lariat.formats.Dataset;
import io.lariat.formats.Schema;
import io.lariat.loss.Families;
import io.lariat.loss.Loss;
import io.lariat.matrix.Matrix;
import io.lariat.model.CoxNet;
import io.lariat.model.Criterion;
import io.lariat.model.ElasticNet;
import io.lariat.model.Folds;
import io.lariat.model.Model;
import io.lariat.model.ModelPath;
import io.lariat.model.MultiResponseNet;
import io.lariat.model.MultinomialNet;
import io.lariat.model.NetSettings;
import io.lariat.model.Validation;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that choose the loss. */
@Topic(Topic.Heading.FAMILY)
public final class FamilyOptions {
  /** How a family's rows are read and fitted. */
  public enum Kind {
    ONE_RESPONSE,
    MULTINOMIAL,
    MGAUSSIAN,
    COX;

    boolean hasSeveralPredictors() {
      return this == MULTINOMIAL || this == MGAUSSIAN;
    }

    /** Their names, if it has. */
    List<String> predictors(Schema schema, List<String> targets) {
      return this == MULTINOMIAL ? schema.classes() : targets;
    }
  }

  enum Ties {
    EFRON,
    BRESLOW
  }

  @Option(
      names = "--family",
      paramLabel = "F",
      completionCandidates = Names.class,
      description = "The kind of response: ${COMPLETION-CANDIDATES}. The default is gaussian.")
  private String family = Families.names().getFirst();

  private final Map<String, Double> parameters = new HashMap<>();

  /** The names that the help lists. */
  static final class Names implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Stream.concat(
              Families.names().stream(), Stream.of(Kind.values()).skip(1).map(Words::of))
          .iterator();
    }
  }

  @Option(
      names = "--power",
      paramLabel = "Q",
      description =
          "The variance of the tweedie family grows as the mean to this power, from 1 to 2.")
  void power(double value) {
    parameters.put("power", value);
  }

  @Option(
      names = "--theta",
      paramLabel = "T",
      description = "The variance of the negative-binomial family is mean + mean^2 / T.")
  void theta(double value) {
    parameters.put("theta", value);
  }

  @Option(
      names = "--delta",
      paramLabel = "D",
      description = "The huber family counts a residual beyond this by its size, not its square.")
  void delta(double value) {
    parameters.put("delta", value);
  }

  @Option(
      names = "--grouped",
      description = "Make the classes of a multinomial model share their features.")
  private boolean grouped;

  @Topic(Topic.Heading.SURVIVAL)
  @Option(
      names = "--ties",
      paramLabel = "efron|breslow",
      description = "How a Cox model takes events at the same time. The default is efron.")
  private @Nullable Ties ties;

  private String name() {
    return family.strip().toLowerCase(Locale.ROOT);
  }

  public Kind kind() {
    return Stream.of(Kind.values())
        .skip(1)
        .filter(kind -> Words.of(kind).equals(name()))
        .findAny()
        .orElse(Kind.ONE_RESPONSE);
  }

  /** Checks the options, and gives the loss if it is that of one response. */
  Optional<Loss> rowLoss() {
    Words.refuseIf(
        grouped && kind() != Kind.MULTINOMIAL && kind() != Kind.MGAUSSIAN,
        "--grouped needs --family multinomial");
    Words.refuseIf(ties != null && kind() != Kind.COX, "--ties needs --family cox");
    if (kind() == Kind.ONE_RESPONSE) {
      Words.refuseIf(
          !Families.names().contains(name()),
          "the family '" + family + "' is not one of " + String.join(", ", new Names()));
      return Optional.of(Families.named(name(), parameters));
    }
    Words.refuseIf(
        !parameters.isEmpty(),
        "the " + name() + " family has no " + String.join(" or ", parameters.keySet()));
    return Optional.empty();
  }

  /** The model to start from must have as many predictors as this family's. */
  public ModelPath<?> fit(ElasticNet settings, Optional<Model> start, Dataset data) {
    Matrix x = data.x();
    return switch (kind()) {
      case ONE_RESPONSE -> single(settings, start).fitPath(x, data.response()).asModelPath();
      case MULTINOMIAL -> like(multinomial(), settings, start).fitPath(x, Observed.classes(data));
      case MGAUSSIAN ->
          like(MultiResponseNet.gaussian(), settings, start).fitPath(x, Observed.responses(data));
      case COX -> like(cox(), settings, start).fitPath(x, data.survival());
    };
  }

  /** A result for each α, and within it for each γ. */
  public List<? extends Validation<?>> validate(
      ElasticNet settings,
      Optional<Model> start,
      Dataset data,
      Folds folds,
      Criterion criterion,
      double[] alphas) {
    Matrix x = data.x();
    return switch (kind()) {
      case ONE_RESPONSE ->
          single(settings, start).validate(x, data.response(), folds, criterion, alphas);
      case MULTINOMIAL ->
          like(multinomial(), settings, start)
              .measure(criterion)
              .validate(x, Observed.classes(data), folds, alphas);
      case MGAUSSIAN ->
          like(MultiResponseNet.gaussian(), settings, start)
              .measure(criterion)
              .validate(x, Observed.responses(data), folds, alphas);
      case COX ->
          like(cox(), settings, start)
              .measure(criterion)
              .validate(x, data.survival(), folds, alphas);
    };
  }

  private static ElasticNet single(ElasticNet settings, Optional<Model> start) {
    return start.map(model -> settings.warmStart(model.predictors().getFirst())).orElse(settings);
  }

  private static <N extends NetSettings<N>> N like(
      N family, ElasticNet settings, Optional<Model> start) {
    N net = family.like(settings);
    return start.map(net::warmStart).orElse(net);
  }

  private MultinomialNet multinomial() {
    return grouped ? MultinomialNet.grouped() : MultinomialNet.ungrouped();
  }

  private CoxNet cox() {
    return ties == Ties.BRESLOW ? CoxNet.breslow() : CoxNet.efron();
  }
}
