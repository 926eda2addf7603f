package io.lariat.solver.path.linear;

import static io.lariat.kernel.internal.Dispatch.VECTORS;

/** Jacobi's preconditioner. It needs no matrix, and is enough while a ridge term is large. */
final class JacobiPreconditioner implements Preconditioner {
  private final SupportSystem system;
  private final double[] reciprocals;

  /** What the last solve took. Conditioning only worsens along a path. */
  private int iterations = 1;

  JacobiPreconditioner(SupportSystem system, int capacity) {
    this.system = system;
    reciprocals = new double[capacity];
  }

  @Override
  public double cost() {
    return system.isRidge() || !system.hasFactor()
        ? iterations * system.productCost()
        : Double.POSITIVE_INFINITY;
  }

  @Override
  public void prepare() {
    for (int k = 0; k < system.positions(); k++) {
      reciprocals[k] = system.isFree(k) ? 1 / Math.max(system.diagonal(k), 1e-150) : 0;
    }
  }

  @Override
  public void solve(double[] b, double[] x) {
    VECTORS.multiply(1, reciprocals, b, x, 0, system.positions());
  }

  @Override
  public int mostIterations() {
    return system.hasFactor() ? 2 * iterations + 10 : 1000;
  }

  @Override
  public void record(int iterations) {
    this.iterations = iterations;
  }
}
