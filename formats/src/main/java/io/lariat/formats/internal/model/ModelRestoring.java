package io.lariat.formats.internal.model;

import io.lariat.formats.FormatException;
import io.lariat.formats.Schema;
import io.lariat.formats.internal.dataset.Labelling;
import io.lariat.formats.internal.input.Limits;
import io.lariat.formats.internal.input.MissingWords;
import io.lariat.formats.internal.table.Cells;
import io.lariat.formats.internal.table.Origin;
import io.lariat.formats.internal.table.Recipe;
import io.lariat.loss.Families;
import io.lariat.loss.Family;
import io.lariat.loss.Loss;
import io.lariat.model.BaselineHazard;
import io.lariat.model.Criterion;
import io.lariat.model.CrossValidation;
import io.lariat.model.Ending;
import io.lariat.model.LinearModel;
import io.lariat.model.Model;
import io.lariat.model.ModelPath;
import io.lariat.model.Statistics;
import io.lariat.model.Validation;
import io.lariat.model.internal.shared.Assembler;
import io.lariat.solver.Convergence;
import io.lariat.solver.Status;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Turns the records of a file back into a model. A fault in them is an {@link
 * IllegalArgumentException}.
 */
final class ModelRestoring {
  /** About what the name of a feature takes. */
  private static final int NAME_BYTES = 200;

  private ModelRestoring() {}

  static StoredModel file(
      ModelFileV2.Document d, ModelFileV2.Options options, List<String> offsets, ModelFileV4 design)
      throws FormatException {
    List<Schema.Column> columns =
        d.columns().stream().map(c -> new Schema.Column(c.name(), c.levels())).toList();
    String target = d.targets().isEmpty() ? "" : d.targets().getFirst();
    var origin =
        new Origin(
            Objects.requireNonNullElse(options.width(), 0),
            Objects.requireNonNullElse(options.libsvm(), Origin.guess(columns, target).libsvm()),
            List.copyOf(Objects.requireNonNullElse(options.positions(), List.of())));
    var recipe =
        new Recipe(
            columns,
            design.interactions(),
            design.means(),
            d.roles().getOrDefault(ModelFileV2.OFFSET, ""),
            design.exposure(),
            origin);
    Limits.requireRoom(
        "the names of the model's interactions",
        NAME_BYTES * recipe.interactions().stream().mapToDouble(recipe::width).sum());
    Schema schema = recipe.schema(target, d.classes(), d.firstIndex());
    int features = schema.features().size();
    List<Model> models =
        IntStream.range(0, d.path().size())
            .mapToObj(
                k ->
                    Assembler.withStatistics(
                        model(d.family(), d.path().get(k), features, options),
                        new Statistics(
                            at(options.devianceExplained(), k),
                            at(options.aic(), k),
                            at(options.bic(), k))))
            .toList();
    var path =
        new ModelPath<>(
            models,
            d.nullObjective(),
            constant(
                Ending.values(),
                Objects.requireNonNullElse(options.ending(), Ending.COMPLETE.name())),
            Objects.requireNonNullElse(options.gamma(), 1.0));
    var hazards = new TreeMap<String, List<BaselineHazard>>();
    for (ModelFileV2.Baseline baseline :
        Objects.requireNonNullElse(options.baselines(), List.<ModelFileV2.Baseline>of())) {
      hazards.put(
          baseline.stratum(),
          Stream.of(baseline.logCumulativeHazards())
              .map(each -> Assembler.hazard(baseline.times(), each))
              .toList());
    }
    var notes =
        new StoredModel.Notes(
            recipe,
            labelling(d, options, offsets),
            hazards,
            Objects.requireNonNullElse(options.deviations(), new double[0]),
            new MissingWords(options.missing()),
            Collections.unmodifiableMap(Objects.requireNonNullElse(options.penalty(), Map.of())));
    return new StoredModel(
        schema, path, d.crossValidation().stream().findFirst().map(v -> scores(v, path)), notes);
  }

  private static Labelling labelling(
      ModelFileV2.Document d, ModelFileV2.Options options, List<String> offsets) {
    Map<String, String> roles = Map.copyOf(d.roles());
    return new Labelling(
        List.copyOf(d.targets()),
        Boolean.TRUE.equals(options.responseFile()),
        roles.getOrDefault(ModelFileV2.WEIGHTS, ""),
        List.copyOf(offsets),
        roles.getOrDefault(ModelFileV2.EVENT, ""),
        List.copyOf(Objects.requireNonNullElse(options.events(), List.of())),
        roles.getOrDefault(ModelFileV2.START, ""),
        roles.getOrDefault(ModelFileV2.STRATA, ""));
  }

  private static Model model(
      ModelFileV2.Named family, ModelFileV2.Fit fit, int features, ModelFileV2.Options options) {
    Optional<JointFamily> joint = JointFamily.named(family.name());
    // A model of classes or of survival gives its predictors their loss.
    Loss loss =
        joint.isPresent() ? Family.GAUSSIAN : Families.named(family.name(), family.parameters());
    var convergence =
        new Convergence(
            constant(Status.values(), fit.status()),
            fit.iterations(),
            fit.objective(),
            fit.gap(),
            fit.gradientMappingNorm());
    List<LinearModel> predictors =
        fit.responses().stream()
            .map(
                eta ->
                    Assembler.withFindings(
                        Assembler.linear(
                            loss,
                            fit.lambda(),
                            eta.intercept(),
                            features,
                            eta.support(),
                            eta.values(),
                            convergence),
                        fit.aliased(),
                        fit.separating()))
            .toList();
    if (joint.isEmpty()) {
      return only(predictors);
    }
    return switch (joint.get()) {
      case MULTINOMIAL -> Assembler.multinomial(predictors);
      case MGAUSSIAN -> Assembler.responses(predictors);
      case COX -> Assembler.cox(only(predictors), !"breslow".equals(options.ties()));
    };
  }

  private static LinearModel only(List<LinearModel> predictors) {
    if (predictors.size() != 1) {
      throw new IllegalArgumentException("its family has one response, not " + predictors.size());
    }
    return predictors.getFirst();
  }

  private static Validation<?> scores(ModelFileV2.Validation v, ModelPath<Model> path) {
    List<CrossValidation.Score> scores =
        IntStream.range(0, v.means().length)
            .mapToObj(k -> new CrossValidation.Score(v.means()[k], v.standardErrors()[k]))
            .toList();
    if (scores.stream()
        .anyMatch(score -> Double.isNaN(score.mean()) || !(score.standardError() >= 0))) {
      throw new IllegalArgumentException("a score is not a number, or has a negative error");
    }
    return Assembler.validation(
        path,
        v.alpha(),
        constant(Criterion.values(), v.measure()),
        scores,
        constant(Status.values(), v.status()));
  }

  private static OptionalDouble at(double @Nullable [] values, int index) {
    return values == null || Double.isNaN(values[index])
        ? OptionalDouble.empty()
        : OptionalDouble.of(values[index]);
  }

  private static <E extends Enum<E>> E constant(E[] constants, String name) {
    return Stream.of(constants)
        .filter(constant -> constant.name().equals(name))
        .findAny()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    Cells.quoted(name) + " is not one of " + Arrays.toString(constants)));
  }
}
