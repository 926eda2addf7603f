package io.lariat.solver.path.linear;

/**
 * Preconditions by a factor whose penalty curvature is out of date. A ridge term or a group's norm
 * changes little from one λ to the next, so a few iterations are enough.
 */
final class StaleFactor implements Preconditioner {
  /** What a solve takes with a factor that is nearly exact. */
  private static final int FEWEST_ITERATIONS = 2;

  private final SupportSystem system;
  private final SupportFactor factor;

  /** The iterations beyond the fewest that this generation of the factor has cost. */
  private int wasted;

  private int generation;

  StaleFactor(SupportSystem system, SupportFactor factor) {
    this.system = system;
    this.factor = factor;
  }

  /** It counts what the old factor has wasted, so that a new one is made once that would pay. */
  @Override
  public double cost() {
    if (!system.hasMatrix() || factor.isExact()) {
      return Double.POSITIVE_INFINITY;
    }
    int iterations = FEWEST_ITERATIONS + (generation == factor.generation() ? wasted : 0);
    return factor.costToFollow() + iterations * (factor.costToSolve() + system.productCost());
  }

  @Override
  public void prepare() {
    wasted = generation == factor.generation() ? wasted : 0;
    generation = factor.generation();
    factor.follow();
  }

  @Override
  public void solve(double[] b, double[] x) {
    factor.solve(b, x);
  }

  @Override
  public int mostIterations() {
    return 30;
  }

  @Override
  public void record(int iterations) {
    wasted += Math.max(iterations - FEWEST_ITERATIONS, 0);
  }
}
