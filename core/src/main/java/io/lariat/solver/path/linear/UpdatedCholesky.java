package io.lariat.solver.path.linear;

/** Solves by the support's factor, which it makes anew if the penalty's curvature has changed. */
final class UpdatedCholesky implements LinearSolver {
  private final SupportSystem system;
  private final SupportFactor factor;

  UpdatedCholesky(SupportSystem system, SupportFactor factor) {
    this.system = system;
    this.factor = factor;
  }

  @Override
  public double cost() {
    return system.hasMatrix()
        ? (factor.isExact() ? factor.costToFollow() : factor.costFromNothing())
            + factor.costToSolve()
        : Double.POSITIVE_INFINITY;
  }

  @Override
  public void solve(double[] b, double gap, double[] x) {
    if (!factor.isExact()) {
      factor.clear();
    }
    factor.follow();
    factor.solve(b, x);
  }
}
