package io.lariat.cli;

import io.lariat.formats.Dataset;
import io.lariat.loss.Families;
import io.lariat.loss.Family;
import io.lariat.loss.Loss;
import io.lariat.model.CoxNet;
import io.lariat.model.Criterion;
import io.lariat.model.ElasticNet;
import io.lariat.model.Folds;
import io.lariat.model.ModelPath;
import io.lariat.model.MultiResponseNet;
import io.lariat.model.MultinomialNet;
import io.lariat.model.Validation;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that choose the loss. */
final class FamilyOptions {
  /** How a family's rows are read and fitted. */
  enum Kind {
    ONE_RESPONSE,
    MULTINOMIAL,
    MGAUSSIAN,
    COX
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

  @Option(
      names = "--ties",
      paramLabel = "efron|breslow",
      description = "How a Cox model takes events at the same time. The default is efron.")
  private @Nullable Ties ties;

  private String name() {
    return family.strip().toLowerCase(Locale.ROOT);
  }

  Kind kind() {
    return Stream.of(Kind.values())
        .skip(1)
        .filter(kind -> Words.of(kind).equals(name()))
        .findAny()
        .orElse(Kind.ONE_RESPONSE);
  }

  /** The loss of one response. The other kinds take only the settings of a model that has it. */
  Loss loss() {
    Words.refuseIf(
        grouped && kind() != Kind.MULTINOMIAL && kind() != Kind.MGAUSSIAN,
        "--grouped needs --family multinomial");
    Words.refuseIf(ties != null && kind() != Kind.COX, "--ties needs --family cox");
    if (kind() == Kind.ONE_RESPONSE) {
      Words.refuseIf(
          !Families.names().contains(name()),
          "the family '" + family + "' is not one of " + String.join(", ", new Names()));
      return Families.named(name(), parameters);
    }
    Words.refuseIf(
        !parameters.isEmpty(),
        "the " + name() + " family has no " + String.join(" or ", parameters.keySet()));
    return Family.GAUSSIAN;
  }

  ModelPath<?> fit(ElasticNet settings, Dataset data) {
    return switch (kind()) {
      case ONE_RESPONSE -> settings.fitPath(data.x(), data.response()).asModelPath();
      case MULTINOMIAL ->
          multinomial().like(settings).fitPath(data.x(), classes(data), weights(data));
      case MGAUSSIAN ->
          MultiResponseNet.gaussian()
              .like(settings)
              .fitPath(data.x(), data.responses(), weights(data));
      case COX -> cox().like(settings).fitPath(data.x(), data.survival());
    };
  }

  /** A result for each α, and within it for each γ. */
  List<? extends Validation<?>> validate(
      ElasticNet settings, Dataset data, Folds folds, Criterion criterion, double[] alphas) {
    Stream<ElasticNet> each = Arrays.stream(alphas).mapToObj(settings::alpha);
    return switch (kind()) {
      case ONE_RESPONSE -> settings.validate(data.x(), data.response(), folds, criterion, alphas);
      case MULTINOMIAL ->
          each.map(
                  net ->
                      multinomial()
                          .like(net)
                          .measure(criterion)
                          .crossValidate(data.x(), classes(data), weights(data), folds))
              .toList();
      case MGAUSSIAN ->
          each.map(
                  net ->
                      MultiResponseNet.gaussian()
                          .like(net)
                          .measure(criterion)
                          .crossValidate(data.x(), data.responses(), weights(data), folds))
              .toList();
      case COX ->
          each.map(
                  net ->
                      cox()
                          .like(net)
                          .measure(criterion)
                          .crossValidate(data.x(), data.survival(), folds))
              .toList();
    };
  }

  private MultinomialNet multinomial() {
    return grouped ? MultinomialNet.grouped() : MultinomialNet.ungrouped();
  }

  private CoxNet cox() {
    return ties == Ties.BRESLOW ? CoxNet.breslow() : CoxNet.efron();
  }

  private static int[] classes(Dataset data) {
    return Arrays.stream(data.response().y()).mapToInt(code -> (int) code).toArray();
  }

  private static double[] weights(Dataset data) {
    return data.response()
        .weights()
        .orElseGet(() -> DoubleStream.generate(() -> 1).limit(data.x().rows()).toArray());
  }
}
