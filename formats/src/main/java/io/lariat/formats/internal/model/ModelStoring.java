package io.lariat.formats.internal.model;

import io.lariat.formats.Schema;
import io.lariat.formats.internal.dataset.Labelling;
import io.lariat.formats.internal.table.Origin;
import io.lariat.loss.Families;
import io.lariat.model.BaselineHazard;
import io.lariat.model.CoxModel;
import io.lariat.model.CrossValidation;
import io.lariat.model.Ending;
import io.lariat.model.LinearModel;
import io.lariat.model.Model;
import io.lariat.model.ModelPath;
import io.lariat.model.Statistics;
import io.lariat.model.Validation;
import io.lariat.solver.Convergence;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Turns a model into the records of its file. */
final class ModelStoring {

  private ModelStoring() {}

  static ModelFileV2.Document document(String format, int version, StoredModel saved) {
    Schema schema = saved.schema();
    Labelling labelling = saved.notes().labelling();
    var roles =
        new TreeMap<>(
            Map.of(
                ModelFileV2.OFFSET,
                saved.notes().recipe().offset(),
                ModelFileV2.STRATA,
                labelling.strata(),
                ModelFileV2.WEIGHTS,
                labelling.weights(),
                ModelFileV2.EVENT,
                labelling.event(),
                ModelFileV2.START,
                labelling.start()));
    roles.values().removeIf(String::isEmpty);
    return new ModelFileV2.Document(
        format,
        version,
        family(saved.path().models().getFirst()),
        labelling.targets(),
        schema.classes(),
        roles,
        schema.firstIndex(),
        saved.notes().recipe().columns().stream()
            .map(column -> new ModelFileV2.Column(column.name(), column.levels()))
            .toList(),
        saved.path().nullObjective(),
        saved.path().models().stream().map(ModelStoring::fit).toList(),
        saved.validation().map(ModelStoring::scores).stream().toList());
  }

  private static ModelFileV2.Named family(Model model) {
    if (model instanceof LinearModel linear) {
      return new ModelFileV2.Named(
          Families.nameOf(linear.loss()).orElseThrow(), Families.parametersOf(linear.loss()));
    }
    return new ModelFileV2.Named(JointFamily.of(model).label(), Map.of());
  }

  private static ModelFileV2.Fit fit(Model model) {
    Convergence c = model.convergence();
    return new ModelFileV2.Fit(
        model.lambda(),
        model.predictors().stream()
            .map(
                each ->
                    new ModelFileV2.LinearPredictor(
                        each.intercept(),
                        each.support(),
                        Arrays.stream(each.support()).mapToDouble(each::coefficient).toArray()))
            .toList(),
        c.status().name(),
        c.iterations(),
        c.objective(),
        c.gap(),
        c.gradientMappingNorm(),
        findings(model, LinearModel::aliased),
        findings(model, LinearModel::separating));
  }

  private static int[] findings(Model model, Function<LinearModel, int[]> kind) {
    return model.predictors().stream()
        .map(kind)
        .flatMapToInt(Arrays::stream)
        .sorted()
        .distinct()
        .toArray();
  }

  private static ModelFileV2.Validation scores(Validation<?> cv) {
    return new ModelFileV2.Validation(
        cv.alpha(),
        cv.criterion().name(),
        cv.status().name(),
        cv.scores().stream().mapToDouble(CrossValidation.Score::mean).toArray(),
        cv.scores().stream().mapToDouble(CrossValidation.Score::standardError).toArray());
  }

  static ModelFileV2.Options options(StoredModel saved) {
    ModelPath<?> path = saved.path();
    Labelling labelling = saved.notes().labelling();
    Origin origin = saved.notes().recipe().origin();
    Origin guess = Origin.guess(saved.notes().recipe().columns(), saved.schema().target());
    List<ModelFileV2.Baseline> baselines =
        saved.notes().hazards().entrySet().stream()
            .map(
                entry ->
                    new ModelFileV2.Baseline(
                        entry.getKey(),
                        entry.getValue().getFirst().times(),
                        entry.getValue().stream()
                            .map(BaselineHazard::logCumulativeHazards)
                            .toArray(double[][]::new)))
            .toList();
    return new ModelFileV2.Options(
        path.ending() == Ending.COMPLETE ? null : path.ending().name(),
        path.gamma() == 1 ? null : path.gamma(),
        saved.notes().penalty().isEmpty() ? null : saved.notes().penalty(),
        saved.notes().missing().chosen,
        saved.notes().deviations().length == 0 ? null : saved.notes().deviations(),
        each(path, Statistics::devianceExplained),
        each(path, Statistics::aic),
        each(path, Statistics::bic),
        path.models().getFirst() instanceof CoxModel cox
            ? (cox.isEfron() ? "efron" : "breslow")
            : null,
        baselines.isEmpty() ? null : baselines,
        labelling.eventLabels().isEmpty() ? null : labelling.eventLabels(),
        labelling.responseFile() ? Boolean.TRUE : null,
        origin.positions().isEmpty() ? null : origin.positions(),
        origin.width() == 0 ? null : origin.width(),
        origin.libsvm() == guess.libsvm() ? null : origin.libsvm());
  }

  /** NaN for each model that has no such statistic, or null if none has. */
  private static double @Nullable [] each(
      ModelPath<?> path, Function<Statistics, OptionalDouble> statistic) {
    double[] values =
        path.models().stream()
            .mapToDouble(model -> statistic.apply(model.statistics()).orElse(Double.NaN))
            .toArray();
    return Arrays.stream(values).allMatch(Double::isNaN) ? null : values;
  }
}
