package io.lariat.model;

import io.lariat.kernel.internal.Require;
import io.lariat.kernel.internal.Shuffle;
import io.lariat.loss.Response;
import io.lariat.loss.internal.RowLoss;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** How rows are divided for cross-validation. Rows of weight 0 are in no fold. */
public final class Folds {
  private final int count;
  private final long seed;
  private final boolean stratified;
  private final int @Nullable [] labels;

  private Folds(int count, long seed, boolean stratified, int @Nullable [] labels) {
    Require.that(count >= 2, "cross-validation needs at least 2 folds, not " + count);
    this.count = count;
    this.seed = seed;
    this.stratified = stratified;
    this.labels = labels;
  }

  /** Random folds of nearly equal size, stratified if the family classifies. */
  public static Folds random(int count, long seed) {
    return new Folds(count, seed, false, null);
  }

  /** Random folds that share each class, or each range of y, as evenly as they can. */
  public static Folds stratified(int count, long seed) {
    return new Folds(count, seed, true, null);
  }

  /** Rows with equal labels form a fold. */
  public static Folds given(int... labels) {
    return new Folds((int) Arrays.stream(labels).distinct().count(), 0, false, labels.clone());
  }

  /** The rising rows of each fold. */
  List<int[]> divide(Response response, boolean classifies) {
    double[] weights = RowLoss.weightsOf(response);
    int[] rows = IntStream.range(0, weights.length).filter(i -> weights[i] > 0).toArray();
    int[] fold =
        labels != null ? labels : deal(rows.clone(), response.y(), stratified || classifies);
    Require.length("the list of folds", fold.length, weights.length);
    var members = new TreeMap<Integer, IntStream.Builder>();
    for (int row : rows) {
      members.computeIfAbsent(fold[row], _ -> IntStream.builder()).add(row);
    }
    return members.values().stream().map(builder -> builder.build().toArray()).toList();
  }

  private int[] deal(int[] rows, double[] y, boolean byResponse) {
    Require.that(
        count <= rows.length,
        count + " folds need as many rows of positive weight, and there are " + rows.length);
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
