package io.lariat.kernel;

import static io.lariat.kernel.internal.Dispatch.OFFSETS;
import static io.lariat.kernel.internal.Dispatch.UPDATES;
import static io.lariat.kernel.internal.Dispatch.VECTORS;

import io.lariat.kernel.internal.support.Require;
import java.util.Objects;

/**
 * SIMD kernels over whole arrays, which must be equally long; over one range of indices in each,
 * from {@code from} up to but not including {@code to}; or over runs of one {@code length}, each at
 * its own place in its array. They allocate nothing. An array named {@code out} may be the input;
 * other arrays that are written must be distinct. A run that is written may be one that is read,
 * and is refused if it overlaps one in any other way.
 */
public final class Kernels {
  private Kernels() {}

  /** Σ xᵢyᵢ. */
  public static double dot(double[] x, double[] y) {
    return VECTORS.dot(x, y, 0, length(x, y));
  }

  /** {@link #dot(double[], double[])} on a range. */
  public static double dot(double[] x, double[] y, int from, int to) {
    requireRange(x, y, from, to);
    return VECTORS.dot(x, y, from, to);
  }

  /** {@link #dot(double[], double[])} on runs. */
  public static double dot(double[] x, int xAt, double[] y, int yAt, int length) {
    Objects.checkFromIndexSize(xAt, length, x.length);
    Objects.checkFromIndexSize(yAt, length, y.length);
    return OFFSETS.dot(x, xAt, y, yAt, length);
  }

  /** y ← y + a x. */
  public static void axpy(double a, double[] x, double[] y) {
    VECTORS.axpy(a, x, y, 0, length(x, y));
  }

  /** {@link #axpy(double, double[], double[])} on a range. */
  public static void axpy(double a, double[] x, double[] y, int from, int to) {
    requireRange(x, y, from, to);
    VECTORS.axpy(a, x, y, from, to);
  }

  /** {@link #axpy(double, double[], double[])} on runs. */
  public static void axpy(double a, double[] x, int xAt, double[] y, int yAt, int length) {
    requireRuns(x, xAt, y, yAt, length);
    OFFSETS.axpy(a, x, xAt, y, yAt, length);
  }

  /** out = a x + b y. */
  public static void combine(double a, double[] x, double b, double[] y, double[] out) {
    VECTORS.combine(a, x, b, y, out, 0, length(x, y, out));
  }

  /** {@link #combine(double, double[], double, double[], double[])} on runs. */
  public static void combine(
      double a,
      double[] x,
      int xAt,
      double b,
      double[] y,
      int yAt,
      double[] out,
      int outAt,
      int length) {
    requireRuns(x, xAt, out, outAt, length);
    requireRuns(y, yAt, out, outAt, length);
    OFFSETS.combine(a, x, xAt, b, y, yAt, out, outAt, length);
  }

  /** outᵢ = xᵢyᵢ. */
  public static void multiply(double[] x, double[] y, double[] out) {
    VECTORS.multiply(1, x, y, out, 0, length(x, y, out));
  }

  /** {@link #multiply(double[], double[], double[])} on a range. */
  public static void multiply(double[] x, double[] y, double[] out, int from, int to) {
    requireRange(x, y, from, to);
    requireRange(x, out, from, to);
    VECTORS.multiply(1, x, y, out, from, to);
  }

  /** {@link #multiply(double[], double[], double[])} on runs. */
  public static void multiply(
      double[] x, int xAt, double[] y, int yAt, double[] out, int outAt, int length) {
    requireRuns(x, xAt, out, outAt, length);
    requireRuns(y, yAt, out, outAt, length);
    OFFSETS.multiply(x, xAt, y, yAt, out, outAt, length);
  }

  /** out = a x. */
  public static void scale(double a, double[] x, double[] out) {
    UPDATES.softThreshold(x, 0, a, out, 0, length(x, out));
  }

  /** Σ |xᵢ|. */
  public static double l1Norm(double[] x) {
    return VECTORS.sumAbs(x, 0, x.length);
  }

  /** {@link #l1Norm(double[])} on a range. */
  public static double l1Norm(double[] x, int from, int to) {
    requireRange(x, x, from, to);
    return VECTORS.sumAbs(x, from, to);
  }

  /** √Σ xᵢ², without overflow or underflow on the way. */
  public static double l2Norm(double[] x) {
    return l2Norm(x, 0, x.length);
  }

  /** {@link #l2Norm(double[])} on a range. */
  public static double l2Norm(double[] x, int from, int to) {
    double squares = dot(x, x, from, to);
    if (isInRange(squares)) {
      return Math.sqrt(squares);
    }
    double largest = maxNorm(x, from, to);
    if (largest == 0 || !Double.isFinite(largest)) {
      return largest;
    }
    double scaled = 0;
    for (int i = from; i < to; i++) {
      scaled += Math.pow(x[i] / largest, 2);
    }
    return largest * Math.sqrt(scaled);
  }

  /** max |xᵢ|, or 0 for an empty array. */
  public static double maxNorm(double[] x) {
    return VECTORS.maxAbs(x, 0, x.length);
  }

  /** {@link #maxNorm(double[])} on a range. */
  public static double maxNorm(double[] x, int from, int to) {
    requireRange(x, x, from, to);
    return VECTORS.maxAbs(x, from, to);
  }

  /** out = sign(x) max(|x| − threshold, 0), for a threshold ≥ 0. */
  public static void softThreshold(double[] x, double threshold, double[] out) {
    UPDATES.softThreshold(
        x, Require.nonNegative("threshold", threshold), 1, out, 0, length(x, out));
  }

  /** {@link #softThreshold(double[], double, double[])} on a range. */
  public static void softThreshold(double[] x, double threshold, double[] out, int from, int to) {
    requireRange(x, out, from, to);
    UPDATES.softThreshold(x, Require.nonNegative("threshold", threshold), 1, out, from, to);
  }

  /** {@link #softThreshold(double[], double, double[])} on runs. */
  public static void softThreshold(
      double[] x, int xAt, double threshold, double[] out, int outAt, int length) {
    requireRuns(x, xAt, out, outAt, length);
    OFFSETS.softThreshold(x, xAt, Require.nonNegative("threshold", threshold), out, outAt, length);
  }

  /** previous ← x + θ (x − previous): the extrapolated point replaces the previous iterate. */
  public static void momentum(double[] x, double theta, double[] previous) {
    UPDATES.momentum(x, theta, previous, 0, length(x, previous));
  }

  /** {@link #momentum(double[], double, double[])} on a range. */
  public static void momentum(double[] x, double theta, double[] previous, int from, int to) {
    requireRange(x, previous, from, to);
    UPDATES.momentum(x, theta, previous, from, to);
  }

  /** {@link #momentum(double[], double, double[])} on runs. */
  public static void momentum(
      double[] x, int xAt, double theta, double[] previous, int previousAt, int length) {
    combine(1 + theta, x, xAt, -theta, previous, previousAt, previous, previousAt, length);
  }

  /**
   * An accelerated lasso iteration in one pass: x′ = softThreshold(z − step · gradient, threshold),
   * then z ← x′ + θ (x′ − x) and x ← x′. The threshold includes the step.
   */
  public static void proximalStep(
      double[] x, double[] z, double[] gradient, double step, double threshold, double theta) {
    proximalStep(x, z, gradient, step, threshold, theta, 0, length(x, z, gradient));
  }

  /** {@link #proximalStep(double[], double[], double[], double, double, double)} on a range. */
  public static void proximalStep(
      double[] x,
      double[] z,
      double[] gradient,
      double step,
      double threshold,
      double theta,
      int from,
      int to) {
    Require.that(x != z, "x and z must be distinct arrays");
    Require.nonNegative("threshold", threshold);
    requireRange(x, z, from, to);
    requireRange(x, gradient, from, to);
    UPDATES.proximalStep(x, z, gradient, step, threshold, theta, from, to);
  }

  /** {@link #proximalStep(double[], double[], double[], double, double, double)} on runs. */
  public static void proximalStep(
      double[] x,
      int xAt,
      double[] z,
      int zAt,
      double[] gradient,
      int gradientAt,
      double step,
      double threshold,
      double theta,
      int length) {
    Require.that(x != z || xAt != zAt, "x and z must be distinct runs");
    Require.nonNegative("threshold", threshold);
    requireRuns(x, xAt, z, zAt, length);
    requireRuns(gradient, gradientAt, x, xAt, length);
    axpy(-step, gradient, gradientAt, z, zAt, length);
    OFFSETS.softThreshold(z, zAt, threshold, z, zAt, length);
    OFFSETS.advance(x, xAt, z, zAt, theta, length);
  }

  /** velocity ← momentum · velocity + g, then x ← x − rate · velocity. */
  public static void sgd(double[] x, double[] g, double[] velocity, double rate, double momentum) {
    UPDATES.sgd(x, g, velocity, momentum, rate, 0, length(x, g, velocity));
  }

  /** u ← u + g², then x ← x − rate · g / (√u + ε). */
  public static void adaGrad(double[] x, double[] g, double[] u, double rate, double epsilon) {
    UPDATES.adaptive(x, g, g, u, 1, 1, rate, epsilon, 0, length(x, g, u));
  }

  /** u ← ρu + (1 − ρ)g², then x ← x − rate · g / (√u + ε). */
  public static void rmsProp(
      double[] x, double[] g, double[] u, double rate, double rho, double epsilon) {
    Require.fraction("rho", rho);
    UPDATES.adaptive(x, g, g, u, rho, 1 - rho, rate, epsilon, 0, length(x, g, u));
  }

  /**
   * Adam's step number k ≥ 1: m ← β₁m + (1 − β₁)g and u ← β₂u + (1 − β₂)g², then x ← x − rate · m̂
   * / (√û + ε), where m̂ = m / (1 − β₁ᵏ) and û = u / (1 − β₂ᵏ).
   */
  public static void adam(
      double[] x,
      double[] g,
      double[] m,
      double[] u,
      long k,
      double rate,
      double beta1,
      double beta2,
      double epsilon) {
    Require.that(k >= 1, "Adam's steps are numbered from 1");
    Require.fraction("beta1", beta1);
    Require.fraction("beta2", beta2);
    int n = length(x, g, u);
    combine(beta1, m, 1 - beta1, g, m);
    double root = Math.sqrt(1 - Math.pow(beta2, (double) k));
    double corrected = rate * root / (1 - Math.pow(beta1, (double) k));
    UPDATES.adaptive(x, m, g, u, beta2, 1 - beta2, corrected, epsilon * root, 0, n);
  }

  private static int length(double[] a, double[] b) {
    if (a.length != b.length) {
      throw new IllegalArgumentException("lengths differ: " + a.length + " and " + b.length);
    }
    return a.length;
  }

  private static int length(double[] a, double[] b, double[] c) {
    length(a, b);
    return length(a, c);
  }

  /** Whether a sum of squares has lost nothing to overflow or underflow. */
  static boolean isInRange(double squares) {
    return squares > 1e-280 && squares < 1e300;
  }

  private static void requireRange(double[] a, double[] b, int from, int to) {
    Objects.checkFromToIndex(from, to, Math.min(a.length, b.length));
  }

  private static void requireRuns(double[] in, int inAt, double[] out, int outAt, int length) {
    Objects.checkFromIndexSize(inAt, length, in.length);
    Objects.checkFromIndexSize(outAt, length, out.length);
    Require.that(
        in != out || inAt == outAt || Math.abs(inAt - outAt) >= length,
        "a run that is written overlaps another");
  }
}
