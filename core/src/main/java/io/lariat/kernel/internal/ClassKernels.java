package io.lariat.kernel.internal;

/**
 * Loops over a range of a sparse column's entries for {@link #WIDTH} classes at once, in floats.
 * Each row of the state holds those classes' changes d in η, and then their probabilities p.
 */
public interface ClassKernels {
  int WIDTH = 8;

  /** The floats in a row of the state. */
  int ROW = 2 * WIDTH;

  /** out = Σ x p ∘ (d − mean), where each row's mean is p · d over all the classes. */
  void gather(int[] rows, float[] x, float[] state, float[] means, float[] out, int from, int to);

  /**
   * d += x (change − change[pivot]), which also moves the means. A row's pivot is its likeliest
   * class, so that its mean does not cancel; or WIDTH, where the change is 0.
   */
  void scatter(
      int[] rows,
      float[] x,
      float[] change,
      byte[] pivots,
      float[] state,
      float[] means,
      int from,
      int to);

  /** Writes Σ x² pₖ p for each class k. */
  void weigh(int[] rows, float[] x, float[] state, float[] out, int from, int to);

  /** Σ p · (d − mean)², over a range of the rows. */
  float variance(float[] state, float[] means, int from, int to);
}
