package io.lariat.cli.reports;

import io.lariat.cli.terminal.Words;
import io.lariat.formats.Dataset;
import io.lariat.formats.ModelFile;
import io.lariat.formats.Schema;
import io.lariat.loss.Families;
import io.lariat.model.CoxModel;
import io.lariat.model.LinearModel;
import io.lariat.model.Model;
import io.lariat.model.ModelPath;
import io.lariat.model.MultiResponseModel;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/**
 * Names a path's coefficients, and ranks them by their standardised sizes.
 *
 * @param features the features' names
 * @param responses the predictors' names, or none if there is only one
 * @param deviations by feature, its standard deviation; or none, if they are not known
 */
public record Effects(List<String> features, List<String> responses, double[] deviations) {
  public static Effects of(Dataset data, ModelPath<?> path) {
    int[] used =
        path.models().stream()
            .flatMapToInt(model -> Arrays.stream(model.support()))
            .distinct()
            .toArray();
    return new Effects(
        data.schema().features(),
        responses(path, data.schema(), data.targets()),
        data.deviations(used));
  }

  public static Effects of(ModelFile saved) {
    return new Effects(
        saved.schema().features(),
        responses(saved.path(), saved.schema(), saved.targets()),
        saved.deviations().orElse(new double[0]));
  }

  static List<String> responses(ModelPath<?> path, Schema schema, List<String> targets) {
    return path.models().getFirst() instanceof MultiResponseModel many
            && (many.isMultinomial() || targets.size() > 1)
        ? (many.isMultinomial() ? schema.classes() : targets)
        : List.of();
  }

  /**
   * A coefficient times its feature's deviation; for several predictors, the length of them all.
   */
  double standardised(Model model, int feature) {
    double size =
        model.predictors().stream()
            .mapToDouble(each -> each.coefficient(feature))
            .reduce(Math::hypot)
            .orElseThrow();
    return deviations.length == 0 ? size : size * deviations[feature];
  }

  /** A model's features, the strongest first. */
  int[] ranked(Model model) {
    return Arrays.stream(model.support())
        .boxed()
        .sorted(Comparator.comparingDouble(j -> -Math.abs(standardised(model, j))))
        .mapToInt(j -> j)
        .toArray();
  }

  String name(int feature) {
    return Words.printable(features.get(feature));
  }

  /** What the exponential of a model's coefficient is called, if it means anything. */
  public static Optional<String> ratio(Model model) {
    return Optional.ofNullable(
        switch (Families.nameOf(model.predictors().getFirst().loss()).orElse("")) {
          case "cox" -> "hazard ratio";
          case "binomial" -> "odds ratio";
          case "poisson", "negative-binomial", "tweedie" -> "rate ratio";
          case "gamma" -> "mean ratio";
          default -> null;
        });
  }

  /** A table of at most this many features, which says if it has left any out. */
  public String table(Model model, int most) {
    var text = new StringBuilder();
    (responses.isEmpty() ? List.of("coefficient") : responses)
        .forEach(name -> text.append(String.format("%12s ", Words.printable(name))));
    ratio(model).ifPresent(name -> text.append(String.format("%12s ", name)));
    text.append(deviations.length == 0 ? " feature\n" : "standardised  feature\n");
    if (!(model instanceof CoxModel)) {
      text.append(line(model, LinearModel::intercept, " ".repeat(12), "(intercept)"));
    }
    int[] ranked = ranked(model);
    Arrays.stream(ranked)
        .limit(most)
        .forEach(
            j ->
                text.append(
                    line(
                        model,
                        each -> each.coefficient(j),
                        String.format(Locale.ROOT, "%12.4g", standardised(model, j)),
                        name(j))));
    if (ranked.length > most) {
      text.append(
          String.format(
              "... and %d more of the %d; 'lariat show' lists them all, from --model%n",
              ranked.length - most, ranked.length));
    }
    return text.toString();
  }

  private String line(Model model, ToDoubleFunction<LinearModel> value, String size, String name) {
    return model.predictors().stream()
            .mapToDouble(value)
            .mapToObj(
                v ->
                    v == 0 ? String.format("%12s ", "0") : String.format(Locale.ROOT, "%12.5g ", v))
            .collect(Collectors.joining())
        + ratio(model)
            .map(
                _ ->
                    String.format(
                        Locale.ROOT,
                        "%12.5g ",
                        Math.exp(value.applyAsDouble(model.predictors().getFirst()))))
            .orElse("")
        + (deviations.length == 0 ? "" : size + " ")
        + " "
        + name
        + "\n";
  }
}
