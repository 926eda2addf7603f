package io.lariat.matrix.internal.design;

import static io.lariat.kernel.internal.Dispatch.VECTORS;

import io.lariat.kernel.internal.support.Memory;
import io.lariat.matrix.internal.linalg.CrossProducts;
import io.lariat.matrix.internal.parallel.Workers;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The standardised matrix Z = [1, (X − centres) / scales], which is never formed. Its columns are
 * called slots: slot 0 is the intercept's, and slot j + 1 is column j of X.
 *
 * <p>Methods take a list of slots, and index coefficients and results by position in that list. A
 * design holds scratch space, so it serves one caller at a time.
 */
public interface Design {
  /** What happens to a block of rows between Zb and Zᵀr. Parts run on different threads. */
  @FunctionalInterface
  interface RowStep {
    RowStep NONE = (_, _, _) -> 0;

    /** Returns the loss of these rows. */
    double apply(int part, int from, int to);
  }

  /**
   * One pass over the rows: for each k, {@code etas[k]} = Z {@code points[k]}; then the step, which
   * writes {@code residual}; then the gradient Zᵀ{@code residual}, if it is wanted.
   *
   * @param points the coefficient vectors, of which a pass uses the first one or two
   */
  record Pass(double[][] points, double[][] etas, RowStep step, double[] residual) {}

  /** Holds u = h ∘ Zδ while coordinates of δ change one at a time. */
  interface Cursor {
    /** Sets δ, given its leading positions. */
    void moveTo(int count, double[] delta);

    /** Takes in a range of positions, which follows those before it, and writes each zᵀ(h ∘ z). */
    void prepare(int[] slots, int from, int to, double[] out);

    /** zᵀu. */
    double dot(int position);

    /** zᵀu at the leading positions. */
    void dots(int count, double[] out);

    void add(int position, double amount);

    /** Writes Zδ for each predictor. The leading positions of δ are given, if it needs them. */
    void times(int count, double[] delta, double[][] out);

    /** Its state, which is linear in δ, in the given array if that has the right length. */
    double[] save(double[] room);

    /** Takes a saved state, or a combination of several. */
    void restore(double[] state);
  }

  int rows();

  /** Whether a product costs only as much as its columns have stored entries. */
  default boolean isSparse() {
    return false;
  }

  /**
   * Runs a pass on its first {@code points} coefficient vectors, reading each block once, and
   * returns the loss.
   */
  double pass(int[] slots, int count, Pass pass, int points, double @Nullable [] gradient);

  /**
   * The gradient alone, on one thread, for one point and some runs of rows: run r is from {@code
   * runs[2r]} to {@code runs[2r + 1]}. Every call must give the same slots.
   */
  void passOverRuns(int[] slots, Pass pass, int[] runs, int count, double[] gradient);

  /** out = Zᵀr. */
  default void transposeTimes(int[] slots, int count, double[] r, double[] out) {
    pass(slots, count, new Pass(new double[0][], new double[0][], RowStep.NONE, r), 0, out);
  }

  /** eta = Zb. */
  void times(int[] slots, int count, double[] b, double[] eta);

  /** out[k][i] = z · vectors[k], for the slot at each position i in a range, and k below m. */
  void transposeTimes(int[] slots, int from, int to, double[][] vectors, int m, double[][] out);

  /** etas[k] = Z points[k], for every k. */
  default void timesEach(int[] slots, int count, double[][] points, double[][] etas) {
    for (int k = 0; k < points.length; k++) {
      times(slots, count, points[k], etas[k]);
    }
  }

  /** Whether {@link #timesEach} reads the columns only once for this many points. */
  default boolean sharesPass(int count, int points) {
    return false;
  }

  /** out[k][i] = z · vectors[k], for the leading slots, and every k. */
  default void transposeTimesEach(int[] slots, int count, double[][] vectors, double[][] out) {
    transposeTimes(slots, 0, count, vectors, vectors.length, out);
  }

  /**
   * The lower triangle, row after row, of Zᵀ diag(h ∘ p[k] ∘ p[l]) Z for every k and each l below
   * it, in that order. It is empty unless that is faster than {@link #gram} for each pair.
   */
  default Optional<double[][]> pairGrams(int[] slots, double[] h, double[][] p) {
    return Optional.empty();
  }

  /** The same for Zᵀ diag(h ∘ p[k]) Z, for every k. */
  default Optional<double[][]> classGrams(int[] slots, double[] h, double[][] p) {
    return Optional.empty();
  }

  /**
   * Overwrites {@code out} with the Gram matrix of the columns √h ∘ p[i] ∘ z, for the slot at each
   * position i.
   */
  default void scaledGram(int[] slots, double[] h, double[][] p, double[][] out) {
    double[] roots = Arrays.stream(h).map(Math::sqrt).toArray();
    double[][] columns = Memory.vectors(slots.length, rows());
    for (int a = 0; a < slots.length; a++) {
      column(slots[a], roots, columns[a]);
      VECTORS.multiply(1, columns[a], p[a], columns[a], 0, rows());
    }
    CrossProducts.compute(
        rows(),
        slots.length,
        new Workers(1),
        out,
        () ->
            (first, count, panel) -> {
              for (int a = 0; a < slots.length; a++) {
                panel.write(a, columns[a], first, count);
              }
            });
  }

  /** out = h ∘ z. */
  void column(int slot, double[] h, double[] out);

  /** A cursor at δ = 0, in place of any earlier one. The weights must not change under it. */
  Cursor cursor(double[] h);

  /**
   * The Gram matrix of some slots under the weights that an array holds, if it is sparse.
   *
   * @param longestRow the most entries that a row may have, as the average entry sees it
   */
  default Optional<SparseGram> sparseGram(int[] slots, double[] h, int longestRow) {
    return Optional.empty();
  }

  /** Fills the rows and columns of Zᵀ diag(h) Z at positions {@code from} to {@code to}. */
  void gram(int[] slots, int from, int to, double[] h, double[][] out);

  /** Adds hᵢ zᵢzᵢᵀ to a Gram matrix for each of some rows i. An hᵢ may be negative. */
  default void addToGram(int[] slots, int count, int[] rows, double[] h, double[][] gram) {
    double[] weights = new double[rows()];
    for (int i : rows) {
      weights[i] = h[i];
    }
    double[][] change = new double[count][count];
    new GramBorder(this).fill(slots, 0, count, weights, change);
    for (int k = 0; k < count; k++) {
      VECTORS.axpy(1, change[k], gram[k], 0, count);
    }
  }

  /** For each point b, the step's sum over the rows after eta = Zb. */
  default double[] sumEach(int[] slots, int count, double[][] points, double[] eta, RowStep step) {
    double[] sums = new double[points.length];
    Arrays.setAll(
        sums,
        k ->
            pass(
                slots,
                count,
                new Pass(new double[][] {points[k]}, new double[][] {eta}, step, eta),
                1,
                null));
    return sums;
  }

  /**
   * Lists a slot's entries and returns their number, if it is 0 in all other rows; otherwise −1.
   */
  default int storedEntries(int slot, int[] rows, double[] values) {
    return -1;
  }

  /** A bound on ‖z‖₁, if it can be had from the few entries that are stored. */
  default double l1Bound(int slot) {
    return Double.POSITIVE_INFINITY;
  }

  /** The stored entries of some slots. */
  default long entries(int[] slots, int count) {
    return (long) rows() * count;
  }

  /** Frees any native memory that it has taken. It must not be used afterwards. */
  default void release() {}
}
