package io.lariat.model.internal.validation;

import io.lariat.kernel.internal.support.Require;
import io.lariat.kernel.internal.support.Shuffle;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Assigns rows to folds. Each method gives the fold of every row.
 *
 * @param rows those to be assigned
 * @param y by row, what the folds may be stratified by
 * @param count how many folds there are
 */
public record FoldAssignment(int[] rows, double[] y, int count, long seed) {
  /** Runs of neighbouring rows. */
  public int[] runs() {
    int[] run = new int[y.length];
    for (int k = 0; k < rows.length; k++) {
      run[rows[k]] = (int) ((long) k * count / rows.length);
    }
    return run;
  }

  /** One row to each fold in turn. */
  public int[] rows(boolean stratified) {
    int[] order = order(rows.clone(), y, stratified);
    int[] fold = new int[y.length];
    for (int k = 0; k < order.length; k++) {
      fold[order[k]] = k % count;
    }
    return fold;
  }

  /** One group to each fold in each round, the largest group going to the smallest fold. */
  public int[] groups(int[] labels, boolean stratified) {
    List<int[]> groups = Division.byLabel(rows, labels);
    Require.that(
        count <= groups.size(),
        count + " folds need as many groups of positive weight, and there are " + groups.size());
    double[] highest =
        groups.stream()
            .mapToDouble(group -> IntStream.of(group).mapToDouble(i -> y[i]).max().orElseThrow())
            .toArray();
    int[] order = order(IntStream.range(0, groups.size()).toArray(), highest, stratified);
    int[] fold = new int[y.length];
    int[] sizes = new int[count];
    for (int from = 0; from < order.length; from += count) {
      List<int[]> round =
          Arrays.stream(order, from, Math.min(from + count, order.length))
              .mapToObj(groups::get)
              .sorted(Comparator.comparingInt(group -> -group.length))
              .toList();
      List<Integer> folds =
          IntStream.range(0, count).boxed().sorted(Comparator.comparingInt(k -> sizes[k])).toList();
      for (int k = 0; k < round.size(); k++) {
        for (int row : round.get(k)) {
          fold[row] = folds.get(k);
        }
        sizes[folds.get(k)] += round.get(k).length;
      }
    }
    return fold;
  }

  /** Shuffles some items, and then perhaps sorts them by their keys. */
  private int[] order(int[] items, double[] keys, boolean sorted) {
    Shuffle.apply(items, new SplittableRandom(seed));
    return sorted
        ? Arrays.stream(items)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> keys[i]))
            .mapToInt(i -> i)
            .toArray()
        : items;
  }
}
