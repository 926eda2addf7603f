package io.lariat.model.internal.outcome;

import static io.lariat.kernel.internal.Dispatch.VECTORS;

import io.lariat.kernel.Kernels;
import io.lariat.kernel.internal.ScalarUpdates;
import io.lariat.kernel.internal.support.Require;
import io.lariat.loss.InvalidResponseException;
import io.lariat.loss.family.Regularity;
import io.lariat.loss.likelihood.Likelihood;
import io.lariat.loss.likelihood.Multinomial;
import io.lariat.loss.likelihood.PredictorLoss;
import io.lariat.matrix.Matrix;
import io.lariat.model.Criterion;
import io.lariat.model.LinearModel;
import io.lariat.model.Model;
import io.lariat.model.MultiResponseModel;
import io.lariat.model.internal.settings.Settings;
import io.lariat.model.internal.shared.Assembler;
import io.lariat.model.internal.shared.Softmax;
import io.lariat.prox.internal.Blocks;
import io.lariat.solver.path.PathPoint;
import io.lariat.solver.path.datafit.Datafit;
import io.lariat.solver.path.datafit.StandardRows;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A class for each row. Adding the same to every predictor changes nothing, so the commonest
 * class's intercept is held at 0, and each solution is then made symmetric.
 *
 * @param grouped whether the classes share their features
 * @param classes how many there are, or 0 until the rows have shown that
 * @param fitted the rising classes that have a predictor. One with no row has none, since its best
 *     intercept is −∞.
 */
public record ClassOutcome(boolean grouped, int classes, int[] fitted)
    implements Outcome<MultiResponseModel> {
  public static final List<Criterion> CRITERIA =
      List.of(
          Criterion.DEVIANCE,
          Criterion.MEAN_SQUARED_ERROR,
          Criterion.ABSOLUTE_ERROR,
          Criterion.MISCLASSIFICATION);

  /** A class with no row lies this far below another in every row, which rounds its share to 0. */
  private static final double ABSENCE = 40;

  /** The deviance clips probabilities to this distance from 0 and 1, as glmnet's does. */
  private static final double CLIP = 1e-5;

  /** Where the number of classes is not known, a label this high is taken for a mistake. */
  private static final int MOST_CLASSES = 1000;

  public ClassOutcome(boolean grouped, int classes) {
    this(grouped, classes, IntStream.range(0, classes).toArray());
  }

  @Override
  public int predictors() {
    return fitted.length;
  }

  @Override
  public int modelPredictors() {
    return classes;
  }

  @Override
  public boolean sharesFeatures() {
    return grouped;
  }

  @Override
  public Regularity regularity() {
    return Regularity.SELF_CONCORDANT;
  }

  @Override
  public boolean stratifiesFolds() {
    return true;
  }

  @Override
  public double[] check(Observations rows) {
    double[] y = rows.y()[0];
    Require.that(
        rows.offsets().length == 0 || rows.offsets().length == classes,
        "the multinomial family needs an offset for each class, since one that they all have"
            + " changes nothing");
    double[] totals = new double[classes];
    for (int i = 0; i < y.length; i++) {
      if (y[i] != Math.rint(y[i]) || y[i] < 0 || y[i] >= Math.max(classes, MOST_CLASSES)) {
        throw new InvalidResponseException(
            y[i], i, "the classes must be numbered 0, 1, 2 and so on, below " + MOST_CLASSES);
      }
      totals = y[i] < totals.length ? totals : Arrays.copyOf(totals, (int) y[i] + 1);
      totals[(int) y[i]] += rows.weight(i);
    }
    return totals;
  }

  @Override
  public ClassOutcome forRows(Settings settings, Summary summary) {
    double[] totals = summary.classes();
    int[] present = IntStream.range(0, totals.length).filter(c -> totals[c] > 0).toArray();
    int count = Math.max(classes, totals.length);
    return settings.intercept
        ? new ClassOutcome(grouped, count, present)
        : new ClassOutcome(grouped, count);
  }

  @Override
  public Likelihood likelihood(double[][] y, double[] weights) {
    int[] labels = new int[weights.length];
    Arrays.setAll(labels, i -> Math.max(Arrays.binarySearch(fitted, (int) y[0][i]), 0));
    return new Multinomial(labels, fitted.length, weights);
  }

  @Override
  public Observations prepared(Matrix x, Observations rows, double[] centres) {
    double[][] offsets = rows.offsets();
    return new Observations(
        rows.y(),
        rows.givenWeights(),
        offsets.length == 0
            ? offsets
            : Arrays.stream(fitted).mapToObj(c -> offsets[c]).toArray(double[][]::new));
  }

  /** The predictor of the class with the most weight. */
  private int commonest(Standardization units) {
    return Arrays.binarySearch(fitted, Softmax.argmax(units.summary().classes()));
  }

  /** Without a penalty, a bound on one side alone can always be met afterwards, by a shift. */
  @Override
  public Blocks blocks(Settings settings, Standardization units) {
    Blocks blocks = units.blocks(settings, units.intercept());
    boolean atZero = settings.lambdas != null && settings.lambdas[0] == 0;

    for (int slot : blocks.members()) {
      if ((atZero || units.unpenalised().get(slot))
          && Double.isInfinite(blocks.upper()[slot] - blocks.lower()[slot])) {
        blocks.lower()[slot] = Double.NEGATIVE_INFINITY;
        blocks.upper()[slot] = Double.POSITIVE_INFINITY;
      }
    }
    return blocks.stacked(fitted.length, grouped, commonest(units));
  }

  @Override
  public boolean differsAtZero(Settings settings) {
    return !settings.isUnbounded();
  }

  @Override
  public List<Double> intercepts(Standardization units, Datafit datafit) {
    double[] totals = units.summary().classes();
    int commonest = fitted[commonest(units)];
    List<Summary.Spread> offsets = units.summary().offsets();
    IntToDoubleFunction offset = c -> offsets.isEmpty() ? 0 : offsets.get(c).mean();
    return Arrays.stream(fitted)
        .filter(c -> c != commonest)
        .mapToObj(
            c ->
                Math.log(totals[c] / totals[commonest])
                    - offset.applyAsDouble(c)
                    + offset.applyAsDouble(commonest))
        .toList();
  }

  @Override
  public MultiResponseModel model(
      Settings settings, Standardization units, double lambda, PathPoint point) {
    int count = fitted.length;
    int[] slots = Arrays.stream(point.coordinates()).map(c -> c / count).distinct().toArray();
    int[] coordinates =
        IntStream.range(0, slots.length * count)
            .map(i -> slots[i / count] * count + i % count)
            .toArray();
    double[] b = new double[coordinates.length];
    for (int i = 0; i < point.values().length; i++) {
      b[Arrays.binarySearch(coordinates, point.coordinates()[i])] = point.values()[i];
    }

    StandardRows rows = units.rows();
    int commonest = commonest(units);
    double lowest = -2 * rows.offset();
    for (int s = 0; s < slots.length; s++) {
      if (slots[s] > 0) {
        symmetrise(
            settings,
            units,
            lambda == 0 || units.unpenalised().get(slots[s]),
            slots[s] - 1,
            b,
            s * count);
        lowest -= Math.abs(b[s * count + commonest]) * rows.largestEntry(slots[s] * count);
      }
    }
    List<LinearModel> present =
        units.predictors(settings, PredictorLoss.MULTINOMIAL, lambda, point.with(coordinates, b));
    LinearModel absent =
        Assembler.linear(
            PredictorLoss.MULTINOMIAL,
            lambda,
            lowest - ABSENCE,
            units.features(),
            new int[0],
            new double[0],
            point.convergence());
    List<LinearModel> all =
        IntStream.range(0, classes)
            .map(c -> Arrays.binarySearch(fitted, c))
            .mapToObj(k -> k < 0 ? absent : present.get(k))
            .toList();
    double mean = all.stream().mapToDouble(LinearModel::intercept).average().orElseThrow();
    return model(
        all.stream().map(m -> Standardization.withIntercept(m, m.intercept() - mean)).toList());
  }

  /**
   * Chooses among a feature's equally good coefficients, as glmnet does: they sum to 0 if they have
   * no penalty, and have a median of 0 under the lasso, as far as the bounds allow.
   */
  private void symmetrise(
      Settings settings, Standardization units, boolean free, int feature, double[] b, int from) {
    int count = fitted.length;
    double[] sorted = Arrays.copyOfRange(b, from, from + count);
    Arrays.sort(sorted);
    double shift = 0;
    if (free) {
      shift = VECTORS.sum(sorted, 0, count) / count;
    } else if (!grouped && settings.isLasso()) {
      shift = (sorted[(count - 1) / 2] + sorted[count / 2]) / 2;
    }
    double scale = units.scaling().scales()[feature];
    shift =
        ScalarUpdates.clamp(
            shift,
            sorted[count - 1] - scale * settings.upper(feature),
            sorted[0] - scale * settings.lower(feature));
    for (int k = from; k < from + count; k++) {
      b[k] -= shift;
    }
  }

  @Override
  public MultiResponseModel model(List<LinearModel> predictors) {
    return Assembler.multinomial(predictors);
  }

  @Override
  public double[] point(Standardization units, Model model) {
    double[] b = units.point(Arrays.stream(fitted).mapToObj(model.predictors()::get).toList());
    double held = b[commonest(units)];
    for (int k = 0; k < fitted.length; k++) {
      b[k] -= held;
    }
    return b;
  }

  @Override
  public List<Criterion> criteria() {
    return CRITERIA;
  }

  @Override
  public ToDoubleFunction<double[][]> scorer(
      Criterion criterion, Observations rows, int[] held, double[] training) {
    return eta ->
        rows.mean(
            held, i -> error(criterion, Softmax.of(Softmax.row(eta, i)), (int) rows.y()[0][i]));
  }

  private static double error(Criterion criterion, double[] p, int y) {
    return switch (criterion) {
      case DEVIANCE -> -2 * Math.log(Math.clamp(p[y], CLIP, 1 - CLIP));
      case MEAN_SQUARED_ERROR -> Kernels.dot(p, p) - 2 * p[y] + 1;
      case ABSOLUTE_ERROR -> 2 * (1 - p[y]);
      case MISCLASSIFICATION -> Softmax.argmax(p) == y ? 0 : 1;
      case AUC, CONCORDANCE -> throw new AssertionError(criterion);
    };
  }
}
