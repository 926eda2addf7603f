package io.lariat.loss.kernel;

import static io.lariat.kernel.internal.Dispatch.LOSSES;

import io.lariat.kernel.internal.LossKernels;
import io.lariat.kernel.internal.ScalarLosses;
import java.util.function.DoubleUnaryOperator;

/**
 * The binomial deviance of shares, times a number of trials for each row, at the logit η − shift.
 * Each row is turned so that its share is at most a half, and is measured from its own logit, which
 * keeps a large number of trials from cancelling.
 *
 * @param shift what is subtracted from η
 * @param rows the turned rows
 */
public record ShareKernel(double shift, LossKernels.Shares rows) implements RowKernel {
  /** Takes a row's successes and failures as functions of its y. */
  public static ShareKernel of(
      double shift,
      double[] y,
      double[] weights,
      DoubleUnaryOperator successes,
      DoubleUnaryOperator failures) {
    int n = y.length;
    var rows = new LossKernels.Shares(new double[n], new double[n], new double[n], new double[n]);
    for (int i = 0; i < n; i++) {
      double up = successes.applyAsDouble(y[i]);
      double down = failures.applyAsDouble(y[i]);
      rows.weights()[i] = weights[i] * (up + down);
      rows.shares()[i] = Math.min(up, down) / (up + down);
      rows.signs()[i] = up <= down ? 1 : -1;
      rows.origins()[i] = shift + (rows.shares()[i] == 0 ? 0 : Math.log(up) - Math.log(down));
    }
    return new ShareKernel(shift, rows);
  }

  /** One row's loss. */
  public static double value(double successes, double failures, double logit) {
    double share = Math.min(successes, failures) / (successes + failures);
    double origin = share == 0 ? 0 : Math.log(successes) - Math.log(failures);
    double t = successes <= failures ? logit - origin : origin - logit;
    return (successes + failures) * ScalarLosses.shareLoss(share, t);
  }

  @Override
  public double evaluate(double[] eta, double[] residuals, int from, int to) {
    return LOSSES.logisticShares(rows, eta, residuals, from, to);
  }

  @Override
  public void curvature(double[] eta, double damping, double[] out, int from, int to) {
    LOSSES.logisticCurvature(shift, rows.weights(), eta, out, from, to);
  }
}
