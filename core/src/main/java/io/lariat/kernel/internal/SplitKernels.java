package io.lariat.kernel.internal;

/**
 * The fused updates of the splitting methods, and the loops of the operators that they lean on. An
 * output may be one of the inputs.
 */
public interface SplitKernels {
  /** out = x + a y + b z. */
  void addTwo(
      double[] x, double a, double[] y, double b, double[] z, double[] out, int from, int to);

  /** w = v − u. Returns ‖unit (target − u)‖². */
  double remainder(
      double[] v, double[] u, double[] w, double[] target, double unit, int from, int to);

  /** ‖a (x − y) + b (u − v)‖². */
  double squaredChange(
      double a, double[] x, double[] y, double b, double[] u, double[] v, int from, int to);

  /**
   * The sum of the norms of a range of groups. Group i is the {@code size} entries that lie {@code
   * stride} apart from i on.
   */
  double sumOfNorms(double[] x, int size, int stride, int from, int to);

  /** Shortens each such group by the threshold, or makes it 0. */
  void shrinkGroups(
      double[] x, int size, int stride, double threshold, double[] out, int from, int to);

  /**
   * The level that the entries above this one exceed by the total, all together. It is −∞ if there
   * are none. Each entry counts as the larger of x and {@code mirror} · x, for a mirror of 1 or −1.
   */
  double nextLevel(double[] x, double mirror, double level, double total, int from, int to);
}
