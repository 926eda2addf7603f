package io.lariat.model.internal.outcome;

import io.lariat.kernel.Kernels;
import io.lariat.kernel.internal.support.Sorted;
import io.lariat.loss.likelihood.RiskSetBuilder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;

/** Scores that depend only on the order of η. Each is NaN if no pair of rows can be compared. */
public final class Rankings {
  /**
   * The weight of each class at each value of η. A row holds both, in the shares y and 1 − y of its
   * weight.
   *
   * @param links the distinct values, rising
   */
  public record Tally(double[] links, double[] positives, double[] negatives) {}

  private Rankings() {}

  public static Tally tally(Observations rows, int[] held, double[] eta) {
    double[] y = rows.y()[0];
    double[] sorted = distinct(held, eta);
    var tally = new Tally(sorted, new double[sorted.length], new double[sorted.length]);
    for (int i : held) {
      int rank = Arrays.binarySearch(sorted, eta[i] + 0.0);
      tally.positives[rank] += rows.weight(i) * y[i];
      tally.negatives[rank] += rows.weight(i) * (1 - y[i]);
    }
    return tally;
  }

  private static double[] distinct(int[] held, double[] eta) {
    return Sorted.distinct(Arrays.stream(held).mapToDouble(i -> eta[i]).toArray());
  }

  /** The chance that a positive trial ranks above a negative one, ties counting a half. */
  static double area(Observations rows, int[] held, double[] eta) {
    Tally tally = tally(rows, held, eta);
    double below = 0;
    double area = 0;
    for (int rank = 0; rank < tally.links.length; rank++) {
      area += tally.positives[rank] * (below + tally.negatives[rank] / 2);
      below += tally.negatives[rank];
    }
    return area / (below * Kernels.l1Norm(tally.positives));
  }

  /**
   * Harrell's C: of the pairs in a stratum in which one row has an event while the other lives on,
   * the weighted share in which the first has the higher η. Ties count a half.
   */
  static double concordance(
      RiskSetBuilder.Spells spells, Observations rows, int[] held, double[] eta) {
    double[] levels = distinct(held, eta);
    var steps = new ArrayList<Step>();
    for (int i : held) {
      steps.add(new Step(i, spells.starts()[i] + 0.0, Action.LEAVE));
      steps.add(
          new Step(
              i,
              spells.stops()[i] + 0.0,
              spells.events()[i] ? Action.JOIN_AFTER : Action.JOIN_BEFORE));
      if (spells.events()[i]) {
        steps.add(new Step(i, spells.stops()[i] + 0.0, Action.COMPARE));
      }
    }
    steps.sort(
        Comparator.<Step>comparingInt(step -> spells.strata()[step.row])
            .thenComparingDouble(step -> -step.time)
            .thenComparing(Step::action));
    // A Fenwick tree of the weight at risk, by the rank of η, as time runs backwards.
    double[] tree = new double[levels.length + 1];
    int atRisk = 0;
    double concordant = 0;
    double pairs = 0;
    for (Step step : steps) {
      int rank = Arrays.binarySearch(levels, eta[step.row] + 0.0);
      double weight = rows.weight(step.row);
      if (step.action != Action.COMPARE) {
        int sign = step.action == Action.LEAVE ? -1 : 1;
        atRisk += sign;
        for (int node = rank + 1; node < tree.length; node += node & -node) {
          tree[node] += sign * weight;
        }
      } else if (atRisk > 0) {
        concordant += weight * (below(tree, rank) + below(tree, rank + 1)) / 2;
        pairs += weight * below(tree, levels.length);
      }
    }
    return concordant / pairs;
  }

  /** In the order in which they happen at one time, as time runs backwards. */
  private enum Action {
    LEAVE,
    JOIN_BEFORE,
    COMPARE,
    JOIN_AFTER
  }

  private record Step(int row, double time, Action action) {}

  private static double below(double[] tree, int rank) {
    double sum = 0;
    for (int node = rank; node > 0; node -= node & -node) {
      sum += tree[node];
    }
    return sum;
  }
}
