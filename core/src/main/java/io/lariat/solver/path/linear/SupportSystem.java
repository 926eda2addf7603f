package io.lariat.solver.path.linear;

import static io.lariat.kernel.internal.Dispatch.VECTORS;

import io.lariat.matrix.internal.linalg.RowProducts;
import io.lariat.prox.internal.Penalty;
import io.lariat.prox.internal.WorkingSet;
import io.lariat.solver.path.datafit.QuadraticModel;
import java.util.function.Supplier;

/**
 * The matrix A of the Newton system: the Hessian of the loss plus that of the penalty, on the
 * coordinates that are free to move. Vectors are indexed by position in the working set.
 */
public final class SupportSystem {
  private final QuadraticModel model;
  private final WorkingSet set;
  private final Supplier<double[][]> hessian;
  private final Penalty.Derivatives penalty;
  private final RowProducts products = new RowProducts();
  private final boolean[] free;
  private final int[] blockOf;
  private int size;

  /** Takes the loss's Hessian over the working set. */
  public SupportSystem(QuadraticModel model, Supplier<double[][]> hessian) {
    this.model = model;
    this.hessian = hessian;
    set = model.set;
    penalty = new Penalty.Derivatives(set.capacity());
    free = new boolean[set.capacity()];
    blockOf = new int[set.capacity()];
  }

  /** Takes the support of the model's point, and writes the direction of steepest descent on it. */
  public void follow(double[] descent) {
    model.penalty.differentiate(set, model.lambda(), model.point, penalty);
    size = 0;
    for (int block = 0; block < set.blocks(); block++) {
      for (int k = set.starts[block]; k < set.starts[block + 1]; k++) {
        blockOf[k] = block;
        free[k] = penalty.smooth()[k] && !set.isAtBound(k, model.point[k]);
        descent[k] = free[k] ? -model.gradient[k] - penalty.gradient()[k] : 0;
        size += free[k] ? 1 : 0;
      }
    }
  }

  /** Takes a position out of the support. */
  public void drop(int position) {
    free[position] = false;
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

  /** The penalty's part of a diagonal entry. It changes whenever the penalty's Hessian does. */
  double penaltyCurvature(int position) {
    return penalty.diagonal()[position] - penalty.rankOne()[position] * penalty.rankOne()[position];
  }

  double diagonal(int position) {
    return model.diagonal[position] + penaltyCurvature(position);
  }

  /** Writes the entries of A's row for {@code positions[last]} at the positions up to that one. */
  void gather(int[] positions, int last, double[] out) {
    int k = positions[last];
    double[] row = hessian.get()[k];
    for (int i = 0; i <= last; i++) {
      out[i] = row[positions[i]];
    }
    double u = penalty.rankOne()[k];
    for (int i = 0; u != 0 && i < last; i++) {
      out[i] -= blockOf[positions[i]] == blockOf[k] ? u * penalty.rankOne()[positions[i]] : 0;
    }
    out[last] += penaltyCurvature(k);
  }

  /** out = Ax on the support, for an x that is 0 elsewhere. The rest of out means nothing. */
  void times(double[] x, double[] out) {
    VECTORS.multiply(1, penalty.diagonal(), x, out, 0, set.size());
    products.addSymmetricProduct(hessian.get(), x, out, set.size());
    for (int block = 0; set.blocks() < set.size() && block < set.blocks(); block++) {
      int from = set.starts[block];
      int to = set.starts[block + 1];
      VECTORS.axpy(-VECTORS.dot(penalty.rankOne(), x, from, to), penalty.rankOne(), out, from, to);
    }
  }
}
