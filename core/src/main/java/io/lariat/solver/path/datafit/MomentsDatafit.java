package io.lariat.solver.path.datafit;

import static io.lariat.kernel.internal.Dispatch.VECTORS;

import io.lariat.kernel.Kernels;
import io.lariat.loss.family.Regularity;
import io.lariat.matrix.internal.design.Scaling;
import io.lariat.matrix.internal.moments.Moments;
import io.lariat.prox.internal.WorkingSet;
import java.util.Arrays;

/**
 * Least squares from the moments of the rows, which it never reads again. Its coordinates are a
 * design's slots. The loss is half the residuals' variance plus half their squared mean, and the
 * two are kept apart so that a large mean does not cancel.
 */
public final class MomentsDatafit implements Datafit {
  private final Moments moments;
  private final int p;

  /** Which of the moments' variables is the response. */
  private final int y;

  private final Geometry geometry;
  private final double[] reciprocals;
  private final double responseMean;

  // By slot.
  private final double[] means;
  private final double[] deviations;
  private final double[] fullGradient;
  private final double[] row;

  // At the centre.
  private double[] centre = {};
  private double meanResidual;
  private double spread;

  /** Fits y − {@code responseCentre}. */
  public MomentsDatafit(Moments moments, Scaling scaling, double responseCentre) {
    this(moments, scaling, 0, responseCentre);
  }

  /** The same for one of several responses. */
  public MomentsDatafit(Moments moments, Scaling scaling, int response, double responseCentre) {
    this.moments = moments;
    p = scaling.scales().length;
    y = p + response;
    reciprocals = new double[p];
    means = new double[p + 1];
    deviations = new double[p + 1];
    fullGradient = new double[p + 1];
    row = new double[p + 1];
    means[0] = 1;
    for (int j = 0; j < p; j++) {
      reciprocals[j] = 1 / scaling.scales()[j];
      means[j + 1] = (moments.mean(j) - scaling.centres()[j]) * reciprocals[j];
      deviations[j + 1] = Math.sqrt(moments.variance(j)) * reciprocals[j];
    }
    responseMean = moments.mean(y) - responseCentre;
    // A quadratic's errors depend on the root mean square of a change in η, not on its largest.
    geometry =
        Geometry.of(
            scaling,
            j -> rootMeanSquare(j + 1) * scaling.scales()[j],
            new Geometry.Baseline(0, 0, responseCentre),
            moments.rows());
  }

  double rootMeanSquare(int slot) {
    return Math.hypot(deviations[slot], means[slot]);
  }

  @Override
  public Regularity regularity() {
    return Regularity.QUADRATIC;
  }

  @Override
  public Geometry geometry() {
    return geometry;
  }

  @Override
  public Expansion expand(WorkingSet set, Centre at, double[] gradient) {
    double[] move = at.move();
    centre = Arrays.copyOf(at.point(), set.size());
    meanResidual =
        move == null ? meanOf(set, centre) - responseMean : meanResidual + meanOf(set, move);
    spread = spreadOf(set, centre);
    Estimate loss = lossAt(set, centre, meanResidual, fullGradient);
    Kernels.axpy(meanResidual, means, fullGradient);
    gradient(set, 0, gradient);
    return new Expansion(loss, 0, Math.sqrt(2 * (loss.value() + loss.error())), 1);
  }

  /** Also writes each slot's covariance with the residuals. */
  private Estimate lossAt(WorkingSet set, double[] b, double mean, double[] covariances) {
    covariancesWith(y, -1, covariances);
    double variance = moments.variance(y) + inner(set, b, covariances);
    for (int k = 0; k < set.size(); k++) {
      int j = set.coordinates[k] - 1;
      if (b[k] != 0 && j >= 0) {
        covariancesWith(j, reciprocals[j], row);
        Kernels.axpy(b[k], row, covariances);
      }
    }
    variance = Math.max(variance + inner(set, b, covariances), 0);
    double size = spreadOf(set, b);
    return new Estimate(
        (variance + mean * mean) / 2, geometry.rounding() * (size * size + mean * mean) / 2);
  }

  private double meanOf(WorkingSet set, double[] b) {
    return inner(set, b, means);
  }

  /** The sum of the deviations of the terms that cancel to leave the residuals. */
  private double spreadOf(WorkingSet set, double[] b) {
    double sum = Math.sqrt(moments.variance(y));
    for (int k = 0; k < set.size(); k++) {
      sum += Math.abs(b[k]) * deviations[set.coordinates[k]];
    }
    return sum;
  }

  private static double inner(WorkingSet set, double[] byPosition, double[] bySlot) {
    double sum = 0;
    for (int k = 0; k < set.size(); k++) {
      sum += byPosition[k] * bySlot[set.coordinates[k]];
    }
    return sum;
  }

  /** Writes a multiple of each slot's covariance with one of the variables. */
  private void covariancesWith(int variable, double factor, double[] out) {
    VECTORS.multiply(
        factor / moments.weight(), moments.products()[variable], reciprocals, out, 0, p);
    System.arraycopy(out, 0, out, 1, p);
    out[0] = 0;
  }

  @Override
  public void gradient(WorkingSet set, int from, double[] gradient) {
    for (int k = from; k < set.size(); k++) {
      gradient[k] = fullGradient[set.coordinates[k]];
    }
  }

  @Override
  public double gradientError(int slot) {
    return geometry.rounding() * (deviations[slot] * spread + Math.abs(means[slot] * meanResidual));
  }

  /** The curvatures are the weights, and a quadratic is never asked for the other metric. */
  @Override
  public void gram(Metric metric, int[] slots, int from, int to, double[][] out) {
    for (int k = from; k < to; k++) {
      double[] row = products(slots[k]);
      double[] target = out[k];
      for (int i = 0; i < to; i++) {
        target[i] = row[slots[i]];
      }
      for (int i = 0; i < from; i++) {
        out[i][k] = target[i];
      }
    }
  }

  /** A row of the Gram matrix, by slot. It is valid until the next call. */
  double[] products(int slot) {
    int j = Math.max(slot - 1, 0);
    covariancesWith(j, slot == 0 ? 0 : reciprocals[j], row);
    Kernels.axpy(means[slot], means, row);
    return row;
  }

  @Override
  public Trial trial(WorkingSet set, double[] step) {
    return () -> {
      double[] point = Arrays.copyOf(centre, set.size());
      VECTORS.axpy(1, step, point, 0, point.length);
      return lossAt(set, point, meanResidual + meanOf(set, step), new double[p + 1]);
    };
  }
}
