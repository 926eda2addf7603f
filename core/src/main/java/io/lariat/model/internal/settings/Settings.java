package io.lariat.model.internal.settings;

import io.lariat.kernel.internal.support.Require;
import io.lariat.matrix.Matrix;
import io.lariat.matrix.internal.parallel.Workers;
import io.lariat.matrix.internal.storage.Columns;
import io.lariat.model.Criterion;
import io.lariat.model.Model;
import io.lariat.model.Progress;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A model's settings. An instance is changed only inside {@link #with}, before anyone sees it. */
public final class Settings implements Cloneable {
  private static final int DEFAULT_GRID_SIZE = 100;

  public double alpha = 1;
  public double @Nullable [] lambdas;
  public int gridSize = DEFAULT_GRID_SIZE;
  public OptionalDouble gridRatio = OptionalDouble.empty();
  public double tolerance = 1e-6;
  public int maxIterations = 200;
  public boolean standardize = true;
  public boolean intercept = true;
  public boolean scaleResponse = true;
  public boolean scalesAboutMean;
  public double @Nullable [] penaltyFactors;
  public int @Nullable [] groups;
  public double @Nullable [] groupWeights;
  public double[] lower = {Double.NEGATIVE_INFINITY};
  public double[] upper = {Double.POSITIVE_INFINITY};
  public PenaltyChoice penalty = new PenaltyChoice.Net();
  public double[] gammas = {1};
  public @Nullable Model warmStart;
  public int maxFeatures = Integer.MAX_VALUE;
  public boolean stopsEarly;
  public boolean keepsHeldOut;
  public Criterion criterion = Criterion.DEVIANCE;
  public int threads = Workers.defaultThreads();
  public Executor executor = Workers.COMMON_POOL;
  public Progress progress = (_, _) -> true;

  public Settings with(Consumer<Settings> change) {
    try {
      var copy = (Settings) clone();
      change.accept(copy);
      return copy;
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }

  /** These settings, with those of another that belong to its family. */
  public Settings forOtherFamily(Settings other) {
    return with(
        s -> {
          s.criterion = other.criterion;
          s.scaleResponse = other.scaleResponse;
        });
  }

  /**
   * The settings for a fold: every λ of a path's grid, from the null model on. A model to start
   * from may have seen the held-out rows.
   */
  public Settings onGrid(double[] grid) {
    return with(
        s -> {
          s.lambdas = grid;
          s.maxFeatures = Integer.MAX_VALUE;
          s.stopsEarly = false;
          s.warmStart = null;
        });
  }

  /** The lasso on only some of p features. */
  public Settings restrictedTo(int[] features, int p) {
    double[] factors = new double[p];
    Arrays.fill(factors, Double.POSITIVE_INFINITY);
    Arrays.stream(features).forEach(j -> factors[j] = 1);
    return with(
        s -> {
          s.alpha = 1;
          s.penalty = new PenaltyChoice.Net();
          s.groups = null;
          s.penaltyFactors = factors;
        });
  }

  public boolean mayEndEarly() {
    return stopsEarly || maxFeatures < Integer.MAX_VALUE;
  }

  public boolean isConcave() {
    return alpha > 0 && penalty instanceof PenaltyChoice.Folded;
  }

  public boolean isLasso() {
    return alpha == 1 && groups == null && penalty instanceof PenaltyChoice.Net;
  }

  public boolean isRelaxed() {
    return gammas[gammas.length - 1] < 1;
  }

  /** The threads for a fit of a matrix. */
  public Workers workers(Matrix x) {
    return Columns.of(x).workers(threads, executor);
  }

  /** The number of values of λ. */
  public int pathLength() {
    return lambdas == null ? gridSize : lambdas.length;
  }

  /** Refuses settings that do not suit p features, before any work is done. */
  public void requireFeatures(int p) {
    Require.that(groups == null || penalty.takesGroups(), "this penalty takes no groups");
    Require.that(penalty.takesBounds() || isUnbounded(), "this penalty takes no bounds");
    Require.that(
        !penalty.isWhole()
            || penaltyFactors == null
            || Arrays.stream(penaltyFactors)
                .allMatch(v -> v == 0 || v == 1 || Double.isInfinite(v)),
        "with this penalty, a penalty factor must be 0, 1 or infinite");
    Require.length("the model to start from", warmStart == null ? p : warmStart.features(), p);
    Require.that(
        groups == null || penaltyFactors == null,
        "with groups, give group weights rather than penalty factors");
    Require.length(
        "the list of penalty factors", penaltyFactors == null ? p : penaltyFactors.length, p);
    Require.length("the list of groups", groups == null ? p : groups.length, p);
    Require.length("the list of lower bounds", lower.length == 1 ? p : lower.length, p);
    Require.length("the list of upper bounds", upper.length == 1 ? p : upper.length, p);
  }

  public double lower(int column) {
    return lower[lower.length == 1 ? 0 : column];
  }

  public double upper(int column) {
    return upper[upper.length == 1 ? 0 : column];
  }

  /** The values of λ to solve at. */
  public double[] grid(double lambdaMax, boolean wide) {
    if (lambdas != null) {
      return lambdas;
    }
    double step = Math.log(gridRatio.orElse(defaultRatio(wide))) / Math.max(gridSize - 1, 1);
    double[] grid = new double[gridSize];
    Arrays.setAll(grid, k -> lambdaMax * Math.exp(step * k));
    return grid;
  }

  private static double defaultRatio(boolean wide) {
    return wide ? 1e-2 : 1e-4;
  }

  /** The ratio of each λ of the default grid to the one before. */
  public static double defaultSpacing(boolean wide) {
    return Math.exp(Math.log(defaultRatio(wide)) / (DEFAULT_GRID_SIZE - 1));
  }

  /** A checked copy of some values of λ, largest first. */
  public static double[] falling(double[] lambdas) {
    Require.that(lambdas.length > 0, "no lambda is given");
    return Arrays.stream(lambdas)
        .map(lambda -> -Require.nonNegative("lambda", lambda))
        .sorted()
        .map(Math::abs)
        .toArray();
  }

  public boolean isUnbounded() {
    return Arrays.stream(lower).allMatch(Double::isInfinite)
        && Arrays.stream(upper).allMatch(Double::isInfinite);
  }
}
