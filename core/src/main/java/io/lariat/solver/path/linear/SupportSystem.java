package io.lariat.solver.path.linear;

import static io.lariat.kernel.internal.Dispatch.VECTORS;

import io.lariat.kernel.Kernels;
import io.lariat.prox.internal.Penalty;
import io.lariat.prox.internal.WorkingSet;
import io.lariat.solver.path.datafit.QuadraticModel;
import java.util.Arrays;

/**
 * The matrix A of the Newton system: the Hessian of the loss plus that of the penalty, on the
 * coordinates that are free to move. Vectors are indexed by position in the working set.
 */
public final class SupportSystem {
  private final QuadraticModel model;
  private final WorkingSet set;
  private final LossHessian hessian;
  private final Penalty.Derivatives penalty;

  private final boolean[] free;
  private final int[] blockOf;
  private int knownBlocks;

  // By position: what a residual adds to the gap, and what its square does.
  private final double[] linearCosts;
  private final double[] squareCosts;
  private boolean hasCosts;

  private int size;

  /** The λ of the last {@link #follow}, if the system was a ridge one then; otherwise 0. */
  private double followedLambda;

  public SupportSystem(QuadraticModel model, LossHessian hessian) {
    this.model = model;
    this.hessian = hessian;
    set = model.set;
    penalty = new Penalty.Derivatives(set.capacity());
    free = new boolean[set.capacity()];
    blockOf = new int[set.capacity()];
    linearCosts = new double[set.capacity()];
    squareCosts = new double[set.capacity()];
  }

  /** Takes the support of the model's point, and writes the direction of steepest descent on it. */
  public void follow(double[] descent) {
    if (isRidge() && size == set.size() && followedLambda > 0) {
      rescale(descent);
    } else {
      differentiate(descent);
    }
    followedLambda = isRidge() ? model.lambda() : 0;
  }

  /** A ridge term's derivatives are those of the last λ, scaled. */
  private void rescale(double[] descent) {
    double ratio = model.lambda() / followedLambda;
    Kernels.scale(ratio, penalty.diagonal(), penalty.diagonal());
    for (int k = set.leadingUnpenalised(); k < size; k++) {
      squareCosts[k] /= ratio;
    }
    VECTORS.multiply(-1, penalty.diagonal(), model.point, descent, 0, size);
    VECTORS.axpy(-1, model.gradient, descent, 0, size);
  }

  private void differentiate(double[] descent) {
    model.penalty.differentiate(set, model.lambda(), model.point, penalty);
    int n = set.size();
    System.arraycopy(penalty.smooth(), 0, free, 0, n);
    for (int k = 0; set.isBounded() && k < n; k++) {
      free[k] &= !set.isAtBound(k, model.point[k]);
    }
    VECTORS.combine(-1, model.gradient, -1, penalty.gradient(), descent, 0, n);
    int count = 0;
    for (int k = 0; k < n; k++) {
      descent[k] = free[k] ? descent[k] : 0;
      count += free[k] ? 1 : 0;
    }
    size = count;
    for (; knownBlocks < set.blocks(); knownBlocks++) {
      Arrays.fill(blockOf, set.starts[knownBlocks], set.starts[knownBlocks + 1], knownBlocks);
    }
    hasCosts = false;
  }

  private void findCosts() {
    double firstOrder = 0;
    for (int k = 0; k < set.size(); k++) {
      boolean ridge = penalty.diagonal()[k] > 0 && penalty.rankOne()[k] == 0;
      double curvature = ridge ? penalty.diagonal()[k] : model.diagonal[k];
      linearCosts[k] = free[k] && !ridge && isKinked(k) ? 4 * Math.abs(model.point[k]) : 0;
      squareCosts[k] = free[k] ? 0.5 / Math.max(curvature, 1e-150) : 0;
      firstOrder += linearCosts[k] * model.roots[k];
    }
    // The certificate corrects an unpenalised coordinate's residual, which disturbs all the others.
    for (int k = 0, leading = set.leadingUnpenalised(); k < leading; k++) {
      linearCosts[k] = free[k] ? 2 * firstOrder / Math.max(model.roots[k], 1e-150) : 0;
      squareCosts[k] *= 8;
    }
    hasCosts = true;
  }

  /** Takes a position out of the support. */
  public void drop(int position) {
    free[position] = false;
    linearCosts[position] = 0;
    squareCosts[position] = 0;
    size--;
  }

  /** The number of positions in the support. */
  public int size() {
    return size;
  }

  /** The number of positions in the working set. */
  public int positions() {
    return set.size();
  }

  public boolean isFree(int position) {
    return free[position];
  }

  /** Whether the penalty has a kink where this position's block is 0. */
  public boolean isKinked(int position) {
    return penalty.kinked()[position];
  }

  /** The end of the positions, from this one on, that meet a kink only when all are 0. */
  public int endOfKink(int position) {
    return model.penalty.kinksEachCoordinate() ? position + 1 : set.starts[blockOf[position] + 1];
  }

  /** The penalty's part of a diagonal entry. It changes whenever the penalty's Hessian does. */
  double penaltyCurvature(int position) {
    return penalty.diagonal()[position] - penalty.rankOne()[position] * penalty.rankOne()[position];
  }

  double diagonal(int position) {
    return model.diagonal[position] + penaltyCurvature(position);
  }

  double lambda() {
    return model.lambda();
  }

  /** Whether A is the loss's Hessian plus λ times a fixed diagonal, on every position. */
  public boolean isRidge() {
    return model.lambda() > 0 && model.penalty.threshold() == 0 && !set.isBounded();
  }

  boolean hasMatrix() {
    return hessian.matrix().isPresent();
  }

  double productCost() {
    return hessian.productCost();
  }

  /**
   * About the gap that is left by a residual of the system. It is of second order where the penalty
   * is strongly convex or absent, and otherwise of first.
   */
  public double gapOf(double[] residual) {
    if (!hasCosts) {
      findCosts();
    }
    double gap = 0;
    for (int k = 0; k < set.size(); k++) {
      gap += Math.abs(residual[k]) * linearCosts[k] + residual[k] * residual[k] * squareCosts[k];
    }
    return gap;
  }

  /** Writes a range of the entries of A at some positions, in the row for {@code positions[at]}. */
  void gather(int[] positions, int at, int from, int to, double[] out) {
    int k = positions[at];
    double[] row = hessian.matrix().orElseThrow()[k];
    for (int i = from; i < to; i++) {
      out[i] = row[positions[i]];
    }
    double u = penalty.rankOne()[k];
    for (int i = from; u != 0 && i < to; i++) {
      out[i] -= blockOf[positions[i]] == blockOf[k] ? u * penalty.rankOne()[positions[i]] : 0;
    }
    out[at] = row[k] + penaltyCurvature(k);
  }

  /** The curvature that rounding alone could give a direction. */
  double roundingAlong(double[] x) {
    return 1e-14 * VECTORS.weightedSquares(model.diagonal, x, 0, set.size());
  }

  void addLossProduct(double[] x, double[] y) {
    hessian.addProduct(x, y);
  }

  /** out = Ax on the support, for an x that is 0 elsewhere. The rest of out means nothing. */
  void times(double[] x, double[] out) {
    VECTORS.multiply(1, penalty.diagonal(), x, out, 0, set.size());
    hessian.addProduct(x, out);
    for (int block = 0; set.blocks() < set.size() && block < set.blocks(); block++) {
      int from = set.starts[block];
      int to = set.starts[block + 1];
      VECTORS.axpy(-VECTORS.dot(penalty.rankOne(), x, from, to), penalty.rankOne(), out, from, to);
    }
  }
}
