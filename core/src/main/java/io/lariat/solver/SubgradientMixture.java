package io.lariat.solver;

import io.lariat.kernel.Kernels;
import io.lariat.kernel.internal.support.Memory;
import io.lariat.matrix.internal.linalg.Lu;
import java.util.Arrays;

/**
 * A lower bound on the optimum of F = f + g that needs no conjugate. F lies above each of its
 * tangents, so where a mixture of tangents is flat, its height is such a bound.
 *
 * <p>Any w gives a tangent, at y = prox(w) with the subgradient s(w) = ∇f(y) + (w − y) / γ.
 * Newton's method finds the w at which s is 0. The subgradients at the corners of a small simplex
 * around it then surround 0, and one linear system gives their shares.
 */
final class SubgradientMixture {
  /** The work is two gradients for each coordinate, and two dense factorisations. */
  static final int MOST_COORDINATES = 2000;

  /** The simplex's edge, as a share of w. The bound falls short by about its square. */
  private static final double EDGE = 1e-7;

  private static final int NEWTON_STEPS = 12;

  private final SmoothPlusProx problem;
  private final double step;
  private final double[] w;
  private final double[] corner;
  private final double[] y;

  /** Where the tangents' heights are taken. */
  private final double[] centre;

  private SubgradientMixture(SmoothPlusProx problem, double[] x, double step) {
    this.problem = problem;
    this.step = step;
    centre = x;
    w = new double[x.length];
    corner = new double[x.length];
    y = new double[x.length];
    problem.f.valueAndGradient(x, w);
    Kernels.combine(1, x, -step, w, w);
  }

  /** Whether a problem is small enough. */
  static boolean suits(SmoothPlusProx problem) {
    int p = problem.dimension;
    return p <= MOST_COORDINATES && Memory.isAmple(16.0 * p * p);
  }

  /** The bound from near x, or −∞ if none is found, as when the optimum is not unique. */
  static double lowerBound(SmoothPlusProx problem, double[] x, double step) {
    if (!suits(problem)) {
      return Double.NEGATIVE_INFINITY;
    }
    var mixture = new SubgradientMixture(problem, x, step);
    double edge = EDGE * Kernels.maxNorm(mixture.w);
    mixture.findRoot(edge);
    return mixture.surround(edge);
  }

  /** Newton's method, with one Jacobian from differences. */
  private void findRoot(double edge) {
    double[] s = new double[w.length];
    tangent(w, s);
    double[][] differences = corners(edge, new double[w.length]);
    for (double[] column : differences) {
      Kernels.axpy(-1, s, column);
    }
    Lu jacobian = Lu.ofColumns(differences);
    for (int k = 0; k < NEWTON_STEPS; k++) {
      jacobian.solve(s);
      Kernels.axpy(-edge, s, w);
      tangent(w, s);
    }
  }

  private double surround(double edge) {
    double[] heights = new double[w.length];
    double[][] subgradients = corners(edge, heights);
    double[] last = new double[w.length];
    Arrays.setAll(corner, j -> w[j] - edge);
    double lastHeight = tangent(corner, last);
    double[] shares = new double[w.length];
    Kernels.scale(-1, last, shares);
    Lu.ofColumns(subgradients).solve(shares);
    // Each share is 1 where s is linear. Far from that, the system is too near to singular to
    // trust.
    if (!Arrays.stream(shares).allMatch(share -> share >= 0 && share < 1e3)) {
      return Double.NEGATIVE_INFINITY;
    }
    Arrays.setAll(heights, j -> heights[j] - lastHeight);
    double bound = lastHeight + Kernels.dot(shares, heights) / (1 + Kernels.l1Norm(shares));
    return Double.isFinite(bound) ? bound : Double.NEGATIVE_INFINITY;
  }

  /** The subgradients one edge from w along each axis. Writes their tangents' heights. */
  private double[][] corners(double edge, double[] heights) {
    double[][] subgradients = new double[w.length][w.length];
    for (int j = 0; j < w.length; j++) {
      System.arraycopy(w, 0, corner, 0, w.length);
      corner[j] += edge;
      heights[j] = tangent(corner, subgradients[j]);
    }
    return subgradients;
  }

  /** Writes s(point), and returns its tangent's height at the centre. Both are NaN on failure. */
  private double tangent(double[] point, double[] s) {
    if (!Double.isFinite(Kernels.l2Norm(point)) || Thread.currentThread().isInterrupted()) {
      Arrays.fill(s, Double.NaN);
      return Double.NaN;
    }
    System.arraycopy(point, 0, y, 0, y.length);
    problem.prox(y, step);
    double height = problem.f.valueAndGradient(y, s) + problem.penalty(y);
    for (int j = 0; j < s.length; j++) {
      s[j] += (point[j] - y[j]) / step;
      height += s[j] * (centre[j] - y[j]);
    }
    return height;
  }
}
