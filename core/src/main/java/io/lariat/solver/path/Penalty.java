package io.lariat.solver.path;

/**
 * λ Σ v_g [α‖b_g‖ + ridge · ‖b_g‖² / 2] inside a box, over groups of slots. Ungrouped slots are
 * groups of one, and the intercept is such a group with v = 0. A slot in no group stays at 0.
 *
 * @param starts where each group begins in {@code members}, and where the last one ends
 * @param members the slots, group after group
 * @param factors v for each group
 * @param lower each slot's lower bound, at most 0
 * @param upper each slot's upper bound, at least 0
 * @param alpha the weight of the norm
 * @param ridge the weight of half the squared norm
 */
public record Penalty(
    int[] starts,
    int[] members,
    double[] factors,
    double[] lower,
    double[] upper,
    double alpha,
    double ridge) {
  public int groups() {
    return factors.length;
  }

  public boolean isGrouped() {
    return members.length > groups();
  }

  int size(int group) {
    return starts[group + 1] - starts[group];
  }

  /**
   * The λα below which a group at 0 should move, given its slopes from {@code at} on.
   *
   * @param bounded whether to ignore directions that the bounds forbid
   */
  double score(int group, double[] slopes, int at, boolean bounded) {
    double squares = 0;
    for (int m = starts[group]; m < starts[group + 1]; m++) {
      double slope = slopes[at++];
      if (!(bounded && forbids(members[m], slope))) {
        squares += slope * slope;
      }
    }
    return Math.sqrt(squares) / factors[group];
  }

  /** The bounds are tested first, because a branch on the slope's sign cannot be predicted. */
  private boolean forbids(int slot, double slope) {
    return (lower[slot] == 0 && slope > 0) || (upper[slot] == 0 && slope < 0);
  }
}
