package io.lariat.prox;

import static io.lariat.kernel.internal.Dispatch.UPDATES;

import io.lariat.kernel.internal.ScalarUpdates;
import io.lariat.kernel.internal.support.Require;

/** −λ Σ log xⱼ. The prox is (x + √(x² + 4 step · λ)) / 2. */
public final class LogBarrier implements Separable {
  private final double lambda;

  /** For λ &gt; 0. */
  public LogBarrier(double lambda) {
    this.lambda = Require.positive("lambda", lambda);
  }

  @Override
  public double value(double[] x) {
    double sum = 0;
    for (double value : x) {
      sum -= Math.log(Math.max(value, 0));
    }
    return lambda * sum;
  }

  @Override
  public void prox(double[] x, double step, double[] out) {
    UPDATES.logBarrier(x, step * lambda, out, 0, Operands.check(x, step, out));
  }

  @Override
  public double prox(int index, double x, double step) {
    return ScalarUpdates.barrier(x, step * lambda);
  }
}
