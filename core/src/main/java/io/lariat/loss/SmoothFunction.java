package io.lariat.loss;

/**
 * A convex function f with a gradient. The built-in ones keep scratch space, so each serves one run
 * at a time; they are cheap to make, and may share a matrix.
 */
public interface SmoothFunction {
  /** The length of x. */
  int dimension();

  /** Returns f(x), and writes ∇f(x) to an array distinct from x. */
  double valueAndGradient(double[] x, double[] gradient);

  /** f(x). The default computes a gradient too, into a new array. */
  default double value(double[] x) {
    return valueAndGradient(x, new double[x.length]);
  }

  /** Returns f(x) and writes ∇f(z), which accelerated methods need together. */
  default double valueAndGradient(double[] x, double[] z, double[] gradient) {
    double value = valueAndGradient(x, gradient);
    valueAndGradient(z, gradient);
    return value;
  }

  /** A Lipschitz constant of ∇f, or +∞, the default, if none is known. */
  default double lipschitz() {
    return Double.POSITIVE_INFINITY;
  }

  /** A number that f never falls below, or −∞, the default. Most duality gaps need one. */
  default double lowerBound() {
    return Double.NEGATIVE_INFINITY;
  }

  /** Whether the last coordinate is an intercept, which solvers keep from the operator. */
  default boolean hasIntercept() {
    return false;
  }

  /** Whether ∇f is affine, as ADMM needs. The default is false. */
  default boolean isQuadratic() {
    return false;
  }
}
