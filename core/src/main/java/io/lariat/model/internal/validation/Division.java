package io.lariat.model.internal.validation;

import java.util.List;

/**
 * Rows divided for cross-validation.
 *
 * @param parts the rising rows of each part
 * @param forward whether each part but the first is a fold, fitted on the parts before it;
 *     otherwise each is a fold, fitted on all the others
 */
public record Division(List<int[]> parts, boolean forward) {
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
