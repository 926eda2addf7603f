package io.lariat.kernel.internal;

import static io.lariat.kernel.internal.Lanes.LANES;
import static io.lariat.kernel.internal.Lanes.fma;
import static io.lariat.kernel.internal.Lanes.load;
import static io.lariat.kernel.internal.Lanes.splat;
import static io.lariat.kernel.internal.Lanes.total;
import static jdk.incubator.vector.VectorOperators.EQ;
import static jdk.incubator.vector.VectorOperators.EXP;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LOG1P;
import static jdk.incubator.vector.VectorOperators.LT;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;

/** {@link LossKernels} on the Vector API. */
final class SimdLosses implements LossKernels {
  private static final ScalarLosses TAIL = new ScalarLosses();

  @Override
  public double squared(double[] y, double[] w, double[] eta, double[] slope, int from, int to) {
    DoubleVector sum = splat(0);
    int i = from;
    for (; i <= to - LANES; i += LANES) {
      DoubleVector error = load(eta, i).sub(load(y, i));
      DoubleVector weighted = error.mul(load(w, i));
      weighted.intoArray(slope, i);
      sum = fma(weighted, error, sum);
    }
    return total(sum) / 2 + TAIL.squared(y, w, eta, slope, i, to);
  }

  @Override
  public double logistic(double[] y, double[] w, double[] eta, double[] slope, int from, int to) {
    // Written in the margin against the label, so that exp never overflows and a well-fitted row's
    // tiny slope does not cancel.
    DoubleVector one = splat(1);
    DoubleVector sum = splat(0);
    int i = from;
    for (; i <= to - LANES; i += LANES) {
      DoubleVector e = load(eta, i).abs().neg().lanewise(EXP);
      DoubleVector log = e.lanewise(LOG1P);
      DoubleVector sign = fma(load(y, i), splat(-2), one);
      DoubleVector against = sign.mul(load(eta, i));
      VectorMask<Double> wrong = against.compare(GT, 0);
      DoubleVector weight = load(w, i);
      sum = fma(weight, log.add(splat(0).blend(against, wrong)), sum);
      e.blend(one, wrong).mul(sign).mul(weight).div(e.add(one)).intoArray(slope, i);
    }
    return total(sum) + TAIL.logistic(y, w, eta, slope, i, to);
  }

  @Override
  public double poisson(double[] y, double[] w, double[] eta, double[] slope, int from, int to) {
    DoubleVector sum = splat(0);
    int i = from;
    for (; i <= to - LANES; i += LANES) {
      DoubleVector exp = load(eta, i).lanewise(EXP);
      DoubleVector weight = load(w, i);
      DoubleVector mean = exp.blend(splat(0), weight.compare(EQ, 0));
      sum = fma(weight, mean.sub(load(y, i).mul(load(eta, i))), sum);
      mean.sub(load(y, i)).mul(weight).intoArray(slope, i);
    }
    return total(sum) + TAIL.poisson(y, w, eta, slope, i, to);
  }

  @Override
  public double squaredHinge(
      double[] y, double[] w, double[] eta, double[] slope, int from, int to) {
    DoubleVector one = splat(1);
    DoubleVector sum = splat(0);
    int i = from;
    for (; i <= to - LANES; i += LANES) {
      DoubleVector sign = fma(load(y, i), splat(-2), one);
      DoubleVector slack = fma(sign, load(eta, i), one);
      DoubleVector shortfall = slack.blend(splat(0), slack.compare(LT, 0));
      DoubleVector weighted = shortfall.mul(load(w, i));
      sum = fma(weighted, shortfall, sum);
      weighted.mul(sign).intoArray(slope, i);
    }
    return total(sum) / 2 + TAIL.squaredHinge(y, w, eta, slope, i, to);
  }

  @Override
  public void logisticCurvature(double[] w, double[] eta, double[] out, int from, int to) {
    int i = from;
    for (; i <= to - LANES; i += LANES) {
      DoubleVector e = load(eta, i).abs().neg().lanewise(EXP);
      DoubleVector denominator = e.add(1);
      e.mul(load(w, i)).div(denominator.mul(denominator)).intoArray(out, i);
    }
    TAIL.logisticCurvature(w, eta, out, i, to);
  }

  @Override
  public void poissonCurvature(double[] w, double[] eta, double[] out, int from, int to) {
    int i = from;
    for (; i <= to - LANES; i += LANES) {
      DoubleVector exp = load(eta, i).lanewise(EXP);
      DoubleVector weight = load(w, i);
      exp.blend(splat(0), weight.compare(EQ, 0)).mul(weight).intoArray(out, i);
    }
    TAIL.poissonCurvature(w, eta, out, i, to);
  }
}
