package io.lariat.solver.path.linear;

/** Solves by the support's factor, which it makes anew if the penalty's curvature has changed. */
public final class UpdatedCholesky implements LinearSolver {
  private final SupportSystem system;
  private final SupportFactor factor;

  UpdatedCholesky(SupportSystem system, SupportFactor factor) {
    this.system = system;
    this.factor = factor;
  }

  @Override
  public double cost() {
    return (factor.isExact() ? factor.costToFollow() : factor.costFromNothing())
        + (double) system.size() * system.size();
  }

  @Override
  public void solve(double[] b, double[] x) {
    if (!factor.isExact()) {
      factor.clear();
    }
    factor.follow();
    factor.solve(b, x);
  }
}
