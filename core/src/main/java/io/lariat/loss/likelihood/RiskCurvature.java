package io.lariat.loss.likelihood;

import static io.lariat.kernel.internal.Dispatch.LOSSES;
import static io.lariat.kernel.internal.Dispatch.VECTORS;

import io.lariat.matrix.internal.design.ColumnEntries;
import java.util.Arrays;

/**
 * The Hessian of the partial likelihood. A variance over a merged set is the mean of its parts'
 * variances, plus the square of the gap between their means times both their shares. So dᵀHd is a
 * weighted sum of the squared gaps, one for each merge. The summary of a change is Hd itself.
 */
public final class RiskCurvature implements Curvature {

  private final RiskSets sets;
  private final RiskShares shares;
  private final double events;

  // By merge.
  private final double[] gapWeights;
  private final double[] gaps;

  /** By set: a mean on the way up, and an entry of Hd on the way down. */
  private final double[] bySet;

  RiskCurvature(RiskSets sets, RiskShares shares, double events) {
    this.sets = sets;
    this.shares = shares;
    this.events = events;

    gapWeights = new double[sets.merges()];
    gaps = new double[sets.merges()];
    bySet = new double[sets.sets()];
  }

  /** By merge: the weight of its squared gap. It changes with the reference. */
  public double[] gapWeights() {
    return gapWeights;
  }

  /** Writes the weight of the events that are expected of each row. That diagonal is at least H. */
  public void expectedEvents(double[] out) {
    System.arraycopy(shares.expected, 0, out, 0, sets.rows());
  }

  /** Finds the gaps of several changes, which lie side by side in the leading rows of the means. */
  public void findGaps(double[] means, double[] out) {
    LOSSES.runningMeans(
        sets.left(), sets.right(), shares.rightShares, sets.rows(), gaps.length, means, out);
  }

  @Override
  public <T> T match(Structures<T> structures) {
    return structures.riskSets(this);
  }

  @Override
  public void moveTo(double[][] eta, double damping, int from, int to) {
    shares.moveTo(eta[0]);
    for (int v = 0; v < gaps.length; v++) {
      gapWeights[v] =
          shares.expected[sets.rows() + v] * shares.leftShares[v] * shares.rightShares[v];
    }
  }

  @Override
  public double total() {
    return events / 4;
  }

  @Override
  public void times(double[][] d, double[][] out, int from, int to) {
    summarise(d, out[0]);
  }

  @Override
  public void summarise(double[][] d, double[] summary) {
    System.arraycopy(d[0], 0, bySet, 0, sets.rows());
    findGaps();
    spreadGaps();
    System.arraycopy(bySet, 0, summary, 0, sets.rows());
  }

  private void findGaps() {
    int[] left = sets.left();
    int[] right = sets.right();
    int n = sets.rows();
    for (int v = 0; v < gaps.length; v++) {
      gaps[v] = bySet[right[v]] - bySet[left[v]];
      bySet[n + v] = bySet[left[v]] + shares.rightShares[v] * gaps[v];
    }
  }

  /** The transpose of {@link #findGaps}, applied to the weighted gaps. */
  private void spreadGaps() {
    int[] left = sets.left();
    int[] right = sets.right();
    int n = sets.rows();
    Arrays.fill(bySet, 0);
    for (int v = gaps.length - 1; v >= 0; v--) {
      double pull = gapWeights[v] * gaps[v];
      bySet[left[v]] += shares.leftShares[v] * bySet[n + v] - pull;
      bySet[right[v]] += shares.rightShares[v] * bySet[n + v] + pull;
    }
  }

  @Override
  public void add(int k, double a, ColumnEntries column, double[] summary) {
    findGaps(column);
    spreadGaps();
    VECTORS.axpy(a, bySet, summary, 0, sets.rows());
  }

  @Override
  public double dot(int k, ColumnEntries column, double[][] d, double[] summary) {
    return column.dot(summary);
  }

  @Override
  public double square(int k, ColumnEntries column) {
    findGaps(column);
    return VECTORS.weightedSquares(gapWeights, gaps, 0, gaps.length);
  }

  private void findGaps(ColumnEntries column) {
    Arrays.fill(bySet, 0, sets.rows(), 0);
    column.addTo(1, bySet);
    findGaps();
  }
}
