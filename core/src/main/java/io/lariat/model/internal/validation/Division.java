package io.lariat.model.internal.validation;

import java.util.List;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Rows divided for cross-validation.
 *
 * @param parts the rising rows of each part
 * @param forward whether each part but the first is a fold, fitted on the parts before it;
 *     otherwise each is a fold, fitted on all the other rows
 * @param draws how many times the rows were divided, each time into equally many of the parts
 */
public record Division(List<int[]> parts, boolean forward, int draws) {
  /** The rows that have each label, in the labels' order. */
  public static List<int[]> byLabel(int[] rows, int[] labels) {
    var members = new TreeMap<Integer, IntStream.Builder>();
    for (int row : rows) {
      members.computeIfAbsent(labels[row], _ -> IntStream.builder()).add(row);
    }
    return members.values().stream().map(builder -> builder.build().toArray()).toList();
  }

  public int count() {
    return parts.size() - (forward ? 1 : 0);
  }

  public int[] held(int fold) {
    return parts.get(fold + (forward ? 1 : 0));
  }

  /** The weights, with 0 for every row that a fold is not fitted on. */
  public double[] training(int fold, double[] weights) {
    double[] kept = weights.clone();
    for (int later = fold; later < (forward ? count() : fold + 1); later++) {
      for (int row : held(later)) {
        kept[row] = 0;
      }
    }
    return kept;
  }
}
