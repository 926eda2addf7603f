package io.lariat.model.internal.fitting;

import io.lariat.kernel.internal.support.Memory;
import io.lariat.matrix.Matrix;
import io.lariat.matrix.internal.storage.Columns;
import io.lariat.model.internal.outcome.Outcome;
import io.lariat.model.internal.settings.Settings;
import io.lariat.model.internal.source.InMemory;
import io.lariat.model.internal.source.Summarised;
import io.lariat.solver.path.PathSolver;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.Supplier;

/**
 * The heap that a path cannot do without, estimated before any of it is allocated. Each size is
 * what such fits were measured to hold. Whatever grows with the working set or the support is
 * checked as it grows.
 *
 * @param rows the rows that have vectors on this machine
 * @param features p
 * @param used how many of those may have a coefficient
 * @param predictors K
 * @param bytesPerRow what the loss and the solver hold for each row
 */
public record Footprint(int rows, int features, int used, int predictors, double bytesPerRow) {
  /** For each row of least squares from its moments, in each response. */
  private static final double SUMMARISED_ROW = 8;

  /** More for each row of a sparse matrix, in each predictor. */
  private static final double SPARSE_ROW = 16;

  /** More for each class or response of a row. */
  private static final double PREDICTOR_OF_ROW = 58;

  /** More for each row of a fold: its weights, its place in the division, and its η. */
  private static final double FOLD_ROW = 38;

  // For each feature, for each of its K coefficients, and more for those unless its column is
  // empty.
  private static final double FEATURE = 90;
  private static final double COEFFICIENT = 50;
  private static final double USED_COEFFICIENT = 450;

  /** For each predictor of each model, beside its coefficients. */
  private static final double MODEL = 300;

  /** For rows on this machine. */
  public static Footprint of(Outcome<?> outcome, Matrix x) {
    Columns storage = Columns.of(x);
    int count = outcome.predictors();
    int used = x.columns();
    for (int j = 0; j < x.columns(); j++) {
      used -= storage.entries(j) == 0 ? 1 : 0;
    }
    double bytesPerRow =
        Summarised.suits(outcome, x, 1)
            ? SUMMARISED_ROW * count
            : InMemory.BYTES_PER_ROW
                + outcome.extraBytesPerRow()
                + (count > 1 ? PREDICTOR_OF_ROW * count : 0)
                + (storage.strided().isEmpty() ? SPARSE_ROW * count : 0);
    return new Footprint(x.rows(), x.columns(), used, count, bytesPerRow);
  }

  /** For rows that are summarised already, or held elsewhere. */
  public static Footprint of(Training<?> training) {
    double[] deviations = training.units.scaling().deviations();
    int varying = (int) Arrays.stream(deviations).filter(deviation -> deviation > 0).count();
    return new Footprint(0, deviations.length, varying, training.outcome.predictors(), 0);
  }

  /** What one path holds while it is fitted, with its models. */
  public double path(Settings settings) {
    return bytesPerRow * rows
        + FEATURE * features
        + predictors * (COEFFICIENT * features + USED_COEFFICIENT * used)
        + models(settings);
  }

  /** The same for a fold. */
  public double fold(Settings settings) {
    return path(settings) + FOLD_ROW * rows;
  }

  /** What its models take. Only ridge is known to give every feature a coefficient. */
  public double models(Settings settings) {
    double dense = settings.alpha == 0 ? Math.min(used, settings.maxFeatures) : 0;
    double count = settings.mayEndEarly() ? 1 : settings.pathLength();
    return PathSolver.BYTES_PER_LAMBDA * (double) settings.pathLength()
        + count
            * (settings.isRelaxed() ? 1 + settings.gammas.length : 1)
            * predictors
            * (MODEL + PathSolver.BYTES_PER_COEFFICIENT * dense);
  }

  /**
   * Runs a fit that needs this many bytes, or refuses it. Should the heap run out all the same, as
   * when other work takes it meanwhile, the fit's memory is dropped and it is refused then.
   */
  public <T> T within(Settings settings, double bytes, Supplier<T> fit) {
    if (Memory.isNotable(bytes)) {
      Memory.require(describe(settings), bytes);
    }
    try {
      return Memory.withSpare(Memory.limit() - bytes, fit);
    } catch (OutOfMemoryError e) {
      throw new IllegalStateException(
          String.format(
              Locale.ROOT,
              "%s ran out of memory: it needs at least %,.0f MB, and the heap holds %,.0f MB (see"
                  + " -Xmx)",
              describe(settings),
              Math.ceil(bytes / 1e6),
              Memory.limit() / 1e6),
          e);
    }
  }

  private String describe(Settings settings) {
    return (settings.alpha == 0 ? "a ridge path of " : "a path of ")
        + settings.pathLength()
        + " models with "
        + features
        + " features"
        + (rows > 0 ? " on " + rows + " rows" : "")
        + (predictors > 1 ? " of " + predictors + " classes or responses" : "");
  }
}
