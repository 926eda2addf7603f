package io.lariat.solver.path;

import static io.lariat.kernel.internal.Dispatch.VECTORS;

import io.lariat.kernel.Kernels;
import io.lariat.matrix.internal.design.Scaling;
import io.lariat.matrix.internal.moments.Moments;

/** Least squares from a summary of the rows, which it never reads again. */
public final class ScatterObjective extends SummarisedObjective {
  private final Moments scatter;
  private final int p;
  private final double[] reciprocals;

  /** The mean of each slot. */
  private final double[] means;

  private final double responseMean;

  /** Fits y − {@code responseCentre}. */
  public ScatterObjective(Moments scatter, Scaling scaling, double responseCentre) {
    super(scatter.size());
    this.scatter = scatter;
    p = scatter.size() - 1;
    reciprocals = new double[p];
    means = new double[p + 1];
    means[0] = 1;
    for (int j = 0; j < p; j++) {
      reciprocals[j] = 1 / scaling.scales()[j];
      means[j + 1] = (scatter.mean(j) - scaling.centres()[j]) * reciprocals[j];
    }
    responseMean = scatter.mean(p) - responseCentre;
  }

  @Override
  public Shape shape() {
    return Shape.QUADRATIC;
  }

  @Override
  public double noise() {
    return 0;
  }

  @Override
  public double evaluate(WorkingSet set, double[] point, boolean refresh, double[] gradient) {
    moments(scatter.products()[p], -1, -responseMean, fullGradient);
    gradient(set, 0, gradient);
    double linear = VECTORS.dot(gradient, point, 0, set.size);
    addHessianTimes(set, point, fullGradient);
    gradient(set, 0, gradient);
    double squares = scatter.variance(p) + responseMean * responseMean;
    return (squares + linear + VECTORS.dot(gradient, point, 0, set.size)) / 2;
  }

  @Override
  void hessianRow(int slot, double[] out) {
    int j = Math.max(slot - 1, 0);
    moments(scatter.products()[j], slot == 0 ? 0 : reciprocals[j], means[slot], out);
  }

  /** The mean product of each slot with a variable, from their centred products and its mean. */
  private void moments(double[] products, double factor, double mean, double[] out) {
    VECTORS.multiply(factor / scatter.weight(), products, reciprocals, out, 0, p);
    System.arraycopy(out, 0, out, 1, p);
    out[0] = 0;
    Kernels.axpy(mean, means, out);
  }

  @Override
  public double drift() {
    return 0;
  }

  @Override
  public double reachBound(WorkingSet set, double[] step) {
    return Double.POSITIVE_INFINITY;
  }
}
