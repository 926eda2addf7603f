package io.lariat.kernel.internal;

/** The scalar twin of {@link SimdSplits}. */
public final class ScalarSplits implements SplitKernels {
  @Override
  public void addTwo(
      double[] x, double a, double[] y, double b, double[] z, double[] out, int from, int to) {
    for (int i = from; i < to; i++) {
      out[i] = x[i] + (a * y[i] + b * z[i]);
    }
  }

  @Override
  public double remainder(
      double[] v, double[] u, double[] w, double[] target, double unit, int from, int to) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      double miss = unit * (target[i] - u[i]);
      sum += miss * miss;
      w[i] = v[i] - u[i];
    }
    return sum;
  }

  @Override
  public double squaredChange(
      double a, double[] x, double[] y, double b, double[] u, double[] v, int from, int to) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      double change = a * (x[i] - y[i]) + b * (u[i] - v[i]);
      sum += change * change;
    }
    return sum;
  }

  @Override
  public double sumOfNorms(double[] x, int size, int stride, int from, int to) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      double squares = 0;
      for (int k = 0, at = i; k < size; k++, at += stride) {
        squares += x[at] * x[at];
      }
      sum += Math.sqrt(squares);
    }
    return sum;
  }

  @Override
  public void shrinkGroups(
      double[] x, int size, int stride, double threshold, double[] out, int from, int to) {
    for (int i = from; i < to; i++) {
      double squares = 0;
      for (int k = 0, at = i; k < size; k++, at += stride) {
        squares += x[at] * x[at];
      }
      double norm = Math.sqrt(squares);
      double factor = norm <= threshold ? 0 : 1 - threshold / norm;
      for (int k = 0, at = i; k < size; k++, at += stride) {
        out[at] = factor * x[at];
      }
    }
  }

  @Override
  public double nextLevel(double[] x, double mirror, double level, double total, int from, int to) {
    return nextLevel(x, mirror, level, -total, 0, from, to);
  }

  /** Goes on from a sum and a count of the entries above the level. */
  static double nextLevel(
      double[] x,
      double mirror,
      double level,
      double sumSoFar,
      double countSoFar,
      int from,
      int to) {
    double sum = sumSoFar;
    double count = countSoFar;
    for (int i = from; i < to; i++) {
      double value = mirror < 0 ? Math.abs(x[i]) : x[i];
      sum += value > level ? value : 0;
      count += value > level ? 1 : 0;
    }
    return count == 0 ? Double.NEGATIVE_INFINITY : sum / count;
  }
}
