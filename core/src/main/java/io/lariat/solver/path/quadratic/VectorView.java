package io.lariat.solver.path.quadratic;

import static io.lariat.kernel.internal.Dispatch.UPDATES;
import static io.lariat.kernel.internal.Dispatch.VECTORS;

import io.lariat.prox.internal.WorkingSet;
import java.util.Arrays;

/** One of the quadratic model's vectors, by position, for others to read. It shows every change. */
public final class VectorView {
  private final double[] values;
  private final WorkingSet set;

  VectorView(double[] values, WorkingSet set) {
    this.values = values;
    this.set = set;
  }

  public double get(int position) {
    return values[position];
  }

  /** Its entries, in a new array as long as the working set is now. */
  public double[] toArray() {
    return Arrays.copyOf(values, set.size());
  }

  public void copyTo(double[] out) {
    System.arraycopy(values, 0, out, 0, set.size());
  }

  public void negateTo(double[] out) {
    UPDATES.softThreshold(values, 0, -1, out, 0, set.size());
  }

  /** out = a this + b y, over a range. */
  public void combine(double a, double b, double[] y, double[] out, int from, int to) {
    VECTORS.combine(a, values, b, y, out, from, to);
  }

  /** y += a this. */
  public void addTo(double a, double[] y) {
    VECTORS.axpy(a, values, y, 0, set.size());
  }

  /** out = a this ∘ y. */
  public void multiply(double a, double[] y, double[] out) {
    VECTORS.multiply(a, values, y, out, 0, set.size());
  }

  public double dot(double[] x, int from, int to) {
    return WorkingSet.dot(values, x, from, to);
  }

  /** Σ this |x|. */
  public double weightedAbs(double[] x) {
    return VECTORS.weightedAbs(values, x, 0, set.size());
  }

  /** Σ this x². */
  public double weightedSquares(double[] x) {
    return VECTORS.weightedSquares(values, x, 0, set.size());
  }

  /** The largest size of an entry in one block. */
  public double maxAbs(int block) {
    return VECTORS.maxAbs(values, set.starts[block], set.starts[block + 1]);
  }

  /** The Euclidean norm of one block. */
  public double norm(int block) {
    return set.norm(block, values);
  }
}
