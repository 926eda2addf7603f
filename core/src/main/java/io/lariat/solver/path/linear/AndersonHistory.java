package io.lariat.solver.path.linear;

import static io.lariat.kernel.internal.Dispatch.VECTORS;

import io.lariat.kernel.Kernels;
import io.lariat.kernel.internal.support.Memory;
import io.lariat.matrix.internal.linalg.AndersonWeights;
import io.lariat.matrix.internal.linalg.RowProducts;
import io.lariat.solver.path.tuning.Tuning;
import java.util.Arrays;
import java.util.Optional;

/** A ring of the last few sweeps of a descent, and the combination whose changes cancel best. */
public final class AndersonHistory {
  private static final int DEPTH = Tuning.ANDERSON_DEPTH;

  private final RowProducts products = new RowProducts();

  // Where each sweep ended, and its scaled change.
  private final double[][] points = new double[DEPTH][0];
  private final double[][] changes = new double[DEPTH][0];
  private final double[][] gram = new double[DEPTH][DEPTH];
  private int count;
  private int length;

  /** Forgets the sweeps so far. The next ones have vectors of this length. */
  public void restart(int length) {
    this.length = length;
    count = 0;
  }

  /** The sweeps since the restart. */
  public int count() {
    return count;
  }

  /** The place of the last sweep in the ring. */
  public int newest() {
    return (count - 1) % DEPTH;
  }

  /** Where the last sweep ended. */
  public double[] last() {
    return points[newest()];
  }

  /** Takes a sweep from a start, which it overwrites, to an end. */
  public void add(double[] start, double[] end, double[] scales) {
    int newest = count++ % DEPTH;
    if (points[newest].length < length) {
      double[][] room = Memory.vectors(2, length + length / 2);
      points[newest] = room[0];
      changes[newest] = room[1];
    }
    System.arraycopy(end, 0, points[newest], 0, length);
    VECTORS.combine(1, end, -1, start, start, 0, length);
    VECTORS.multiply(1, scales, start, changes[newest], 0, length);
    for (int i = 0; i < Math.min(count, DEPTH); i++) {
      gram[newest][i] = VECTORS.dot(changes[newest], changes[i], 0, length);
      gram[i][newest] = gram[newest][i];
    }
  }

  /** Writes the best combination of the ends and returns its weights, if there is one. */
  public Optional<double[]> combine(double[] out) {
    double[] c = AndersonWeights.of(gram, Math.min(count, DEPTH), 1e-9);
    if (!(Kernels.l1Norm(c) > 0)) {
      return Optional.empty();
    }
    Arrays.fill(out, 0, length, 0);
    products.addCombination(points, c, c.length, out, length);
    return Optional.of(c);
  }
}
