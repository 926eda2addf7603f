package io.lariat.model.internal.fitting;

import static io.lariat.kernel.internal.Dispatch.VECTORS;

import io.lariat.kernel.internal.ScalarUpdates;
import io.lariat.loss.joint.Softmax;
import io.lariat.matrix.internal.design.Scaling;
import io.lariat.matrix.internal.moments.ColumnStatistics;
import io.lariat.model.Ending;
import io.lariat.model.LinearModel;
import io.lariat.model.ModelPath;
import io.lariat.model.MultiResponseModel;
import io.lariat.prox.internal.Blocks;
import io.lariat.solver.path.PathPoint;
import io.lariat.solver.path.PathProblem;
import io.lariat.solver.path.datafit.Datafit;
import io.lariat.solver.path.datafit.Geometry;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Rows in K classes. Adding the same to every predictor changes nothing, so the commonest class's
 * intercept is held at 0, and each solution is then made symmetric.
 */
public final class ClassTraining extends Training<MultiResponseModel> {
  /**
   * A class that has no row lies this far below another in every row, which rounds its share to 0.
   */
  private static final double ABSENCE = 40;

  private final ClassRows rows;
  private final boolean grouped;

  private final ColumnStatistics columns;
  private final Standardization units;

  /** By class: its predictor, or −1 if it has none, since its best intercept is −∞. */
  private final int[] predictorOf;

  /** By predictor: its class's weight. */
  private final double[] shares;

  private final int commonest;

  /** By feature: whether it has no penalty. */
  private final BitSet unpenalised = new BitSet();

  public ClassTraining(Settings settings, ClassRows rows, boolean grouped) {
    this.rows = rows;
    this.grouped = grouped;
    columns = rows.columns();
    settings.requireFeatures(columns.means().length);
    double[] totals = rows.totals();
    int count = totals.length;
    shares = Arrays.stream(totals).filter(total -> total > 0 || !settings.intercept).toArray();
    predictorOf = new int[count];
    for (int c = 0, k = 0; c < count; c++) {
      predictorOf[c] = totals[c] > 0 || !settings.intercept ? k++ : -1;
    }
    commonest = Softmax.likeliest(shares);
    Scaling usual =
        Standardization.of(settings, columns.means(), columns.deviations(), 0, 0).scaling();
    units = new Standardization(rows.adapt(usual), 0, 0);
    Blocks blocks = units.blocks(settings, false);
    IntStream.range(0, blocks.count())
        .filter(b -> blocks.factors()[b] == 0)
        .forEach(b -> unpenalised.set(blocks.members()[blocks.starts()[b]] - 1));
  }

  @Override
  Standardization standardization() {
    return units;
  }

  @Override
  int predictors() {
    return shares.length;
  }

  @Override
  long rows() {
    return rows.count();
  }

  @Override
  Datafit datafit() {
    List<Geometry.Baseline> baselines =
        Arrays.stream(shares)
            .mapToObj(
                share ->
                    new Geometry.Baseline(
                        share > 0 ? Math.log(share / shares[commonest]) : 0, 0, 0))
            .toList();
    return rows.datafit(units.scaling(), predictorOf, baselines);
  }

  @Override
  PathProblem problem(Settings settings) {
    Blocks blocks = units.blocks(settings, settings.intercept);
    // Without a penalty, a bound on one side alone can always be met afterwards, by a shift.
    IntStream.range(0, units.features())
        .filter(j -> unpenalised.get(j) || (settings.lambdas != null && settings.lambdas[0] == 0))
        .filter(j -> !isBoxed(settings, j))
        .forEach(
            j -> {
              blocks.lower()[j + 1] = Double.NEGATIVE_INFINITY;
              blocks.upper()[j + 1] = Double.POSITIVE_INFINITY;
            });
    return problem(
        settings,
        blocks.stacked(shares.length, grouped, commonest),
        settings.intercept ? shares.length - 1 : 0);
  }

  /** At λ = 0 no feature has a penalty, so with bounds that is a problem of its own. */
  @Override
  public ModelPath<MultiResponseModel> fit(Settings settings, IntPredicate proceed) {
    double[] grid = Objects.requireNonNullElse(settings.lambdas, new double[] {1});
    if (settings.isUnbounded() || grid[0] == 0 || grid[grid.length - 1] > 0) {
      return super.fit(settings, proceed);
    }
    double[] positive = Arrays.stream(grid).filter(lambda -> lambda > 0).toArray();
    ModelPath<MultiResponseModel> path =
        super.fit(settings.with(s -> s.lambdas = positive), proceed);
    if (path.ending() != Ending.COMPLETE) {
      return path;
    }
    var models = new ArrayList<>(path.models());
    models.addAll(
        super.fit(
                settings.onGrid(new double[grid.length - positive.length]),
                done -> proceed.test(positive.length + done))
            .models());
    return new ModelPath<>(models, path.nullObjective());
  }

  @Override
  MultiResponseModel model(Settings settings, double lambda, PathPoint point) {
    SortedMap<Integer, double[]> slots = Stacking.bySlot(point, shares.length);
    slots.tailMap(1).forEach((slot, b) -> symmetrise(settings, lambda, slot - 1, b));
    double lowest = 0;
    for (Map.Entry<Integer, double[]> entry : slots.tailMap(1).entrySet()) {
      int j = entry.getKey() - 1;
      double extent =
          columns.extents()[j] + Math.abs(columns.means()[j] - units.scaling().centres()[j]);
      lowest -= Math.abs(entry.getValue()[commonest]) * extent / units.scaling().scales()[j];
    }
    var absent =
        new PathPoint(
            new int[] {0},
            new double[] {lowest - ABSENCE},
            point.convergence(),
            0,
            0,
            List.of(),
            List.of());
    List<LinearModel> models =
        Arrays.stream(predictorOf)
            .mapToObj(
                k ->
                    units.model(
                        settings,
                        lambda,
                        k < 0 ? absent : Stacking.predictor(point, slots, k, shares.length)))
            .toList();
    double mean = models.stream().mapToDouble(LinearModel::intercept).average().orElseThrow();
    return MultiResponseModel.multinomial(
        models.stream().map(m -> Stacking.withIntercept(m, m.intercept() - mean)).toList());
  }

  /**
   * Chooses among a feature's equally good coefficients, as glmnet does: they sum to 0 if they have
   * no penalty, and have a median of 0 under the lasso, as far as the bounds allow.
   */
  private void symmetrise(Settings settings, double lambda, int feature, double[] b) {
    double[] sorted = b.clone();
    Arrays.sort(sorted);
    double shift = 0;
    if (lambda == 0 || unpenalised.get(feature)) {
      shift = VECTORS.sum(b, 0, b.length) / b.length;
    } else if (!grouped && settings.groups == null && settings.alpha == 1) {
      shift = (sorted[(b.length - 1) / 2] + sorted[b.length / 2]) / 2;
    }
    double scale = units.scaling().scales()[feature];
    shift =
        ScalarUpdates.clamp(
            shift,
            sorted[b.length - 1] - scale * settings.upper(feature),
            sorted[0] - scale * settings.lower(feature));
    for (int k = 0; k < b.length; k++) {
      b[k] -= shift;
    }
  }

  private static boolean isBoxed(Settings settings, int feature) {
    return Double.isFinite(settings.lower(feature)) && Double.isFinite(settings.upper(feature));
  }
}
