package io.lariat.model;

import io.lariat.kernel.internal.Require;
import io.lariat.loss.Family;
import io.lariat.loss.Loss;
import io.lariat.matrix.internal.parallel.Workers;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A model's settings. An instance is changed only inside {@link #with}, before anyone sees it. */
final class Settings implements Cloneable {
  final Loss loss;
  double alpha = 1;
  double @Nullable [] lambdas;
  int gridSize = 100;
  OptionalDouble gridRatio = OptionalDouble.empty();
  double tolerance = 1e-6;
  int maxIterations = 200;
  boolean standardize = true;
  boolean intercept = true;
  boolean scaleResponse = true;
  double @Nullable [] penaltyFactors;
  int @Nullable [] groups;
  double @Nullable [] groupWeights;
  double[] lower = {Double.NEGATIVE_INFINITY};
  double[] upper = {Double.POSITIVE_INFINITY};
  Measure measure = Measure.DEVIANCE;
  int threads = Workers.defaultThreads();
  Progress progress = (_, _) -> true;

  Settings(Loss loss) {
    this.loss = loss;
  }

  Settings with(Consumer<Settings> change) {
    try {
      var copy = (Settings) clone();
      change.accept(copy);
      return copy;
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }

  boolean classifies() {
    return loss instanceof Family family && family.classifies();
  }

  /** Refuses settings that do not suit p features, before any work is done. */
  void requireFeatures(int p) {
    Require.that(
        groups == null || penaltyFactors == null,
        "with groups, give group weights rather than penalty factors");
    Require.length(
        "the list of penalty factors", penaltyFactors == null ? p : penaltyFactors.length, p);
    Require.length("the list of groups", groups == null ? p : groups.length, p);
    Require.length("the list of lower bounds", lower.length == 1 ? p : lower.length, p);
    Require.length("the list of upper bounds", upper.length == 1 ? p : upper.length, p);
  }

  double lower(int column) {
    return lower[lower.length == 1 ? 0 : column];
  }

  double upper(int column) {
    return upper[upper.length == 1 ? 0 : column];
  }

  /** The values of λ to solve at. */
  double[] grid(double lambdaMax, boolean wide) {
    if (lambdas != null) {
      return lambdas;
    }
    double step = Math.log(gridRatio.orElse(wide ? 1e-2 : 1e-4)) / Math.max(gridSize - 1, 1);
    double[] grid = new double[gridSize];
    Arrays.setAll(grid, k -> lambdaMax * Math.exp(step * k));
    return grid;
  }

  /** A checked copy of some values of λ, largest first. */
  static double[] falling(double[] lambdas) {
    Require.that(lambdas.length > 0, "no lambda is given");
    return Arrays.stream(lambdas)
        .map(lambda -> -Require.nonNegative("lambda", lambda))
        .sorted()
        .map(Math::abs)
        .toArray();
  }
}
