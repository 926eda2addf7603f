package io.lariat.model;

import io.lariat.kernel.internal.Require;
import io.lariat.kernel.internal.Shuffle;
import io.lariat.model.internal.validation.Division;
import java.util.Arrays;
import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** How rows are divided for cross-validation. Rows of weight 0 are in no fold. */
public final class Folds {
  private final int count;
  private final long seed;
  private final boolean stratified;
  private final boolean forward;
  private final int @Nullable [] labels;

  private Folds(
      int count, long seed, boolean stratified, boolean forward, int @Nullable [] labels) {
    Require.that(count >= 2, "cross-validation needs at least 2 folds, not " + count);
    this.count = count;
    this.seed = seed;
    this.stratified = stratified;
    this.forward = forward;
    this.labels = labels;
  }

  /** Random folds of nearly equal size, stratified if the family classifies. */
  public static Folds random(int count, long seed) {
    return new Folds(count, seed, false, false, null);
  }

  /** Random folds that share each class, or each range of y, as evenly as they can. */
  public static Folds stratified(int count, long seed) {
    return new Folds(count, seed, true, false, null);
  }

  /** Rows with equal labels form a fold. */
  public static Folds given(int... labels) {
    return new Folds(
        (int) Arrays.stream(labels).distinct().count(), 0, false, false, labels.clone());
  }

  /**
   * For rows in the order of time: cuts them into {@code count} + 1 runs, and scores each but the
   * first by a fit to the runs before it.
   */
  public static Folds forward(int count) {
    Require.that(
        count >= 2 && count < Integer.MAX_VALUE,
        "cross-validation needs at least 2 folds, not " + count);
    return new Folds(count + 1, 0, false, true, null);
  }

  Division divide(double[] y, double[] weights, boolean classifies) {
    int[] rows = IntStream.range(0, weights.length).filter(i -> weights[i] > 0).toArray();
    int[] fold = labels != null ? labels : deal(rows.clone(), y, stratified || classifies);
    Require.length("the list of folds", fold.length, weights.length);
    var members = new TreeMap<Integer, IntStream.Builder>();
    for (int row : rows) {
      members.computeIfAbsent(fold[row], _ -> IntStream.builder()).add(row);
    }
    return new Division(
        members.values().stream().map(builder -> builder.build().toArray()).toList(), forward);
  }

  private int[] deal(int[] rows, double[] y, boolean byResponse) {
    Require.that(
        count <= rows.length,
        count + " folds need as many rows of positive weight, and there are " + rows.length);
    if (forward) {
      int[] run = new int[y.length];
      for (int k = 0; k < rows.length; k++) {
        run[rows[k]] = (int) ((long) k * count / rows.length);
      }
      return run;
    }
    Shuffle.apply(rows, new SplittableRandom(seed));
    int[] order =
        byResponse
            ? Arrays.stream(rows)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> y[i]))
                .mapToInt(i -> i)
                .toArray()
            : rows;
    int[] fold = new int[y.length];
    for (int k = 0; k < order.length; k++) {
      fold[order[k]] = k % count;
    }
    return fold;
  }
}
