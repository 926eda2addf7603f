package io.lariat.kernel.internal;

import static io.lariat.kernel.internal.Lanes.LANES;
import static io.lariat.kernel.internal.Lanes.SPECIES;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.VectorOperators.ADD;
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
    DoubleVector sum = broadcast(SPECIES, 0);
    int i = from;
    for (; i <= to - LANES; i += LANES) {
      DoubleVector error = fromArray(SPECIES, eta, i).sub(fromArray(SPECIES, y, i));
      DoubleVector weighted = error.mul(fromArray(SPECIES, w, i));
      weighted.intoArray(slope, i);
      sum = weighted.fma(error, sum);
    }
    return sum.reduceLanes(ADD) / 2 + TAIL.squared(y, w, eta, slope, i, to);
  }

  @Override
  public double logistic(double[] y, double[] w, double[] eta, double[] slope, int from, int to) {
    // Written in the margin against the label, so that exp never overflows and a well-fitted row's
    // tiny slope does not cancel.
    DoubleVector one = broadcast(SPECIES, 1);
    DoubleVector sum = broadcast(SPECIES, 0);
    int i = from;
    for (; i <= to - LANES; i += LANES) {
      DoubleVector e = fromArray(SPECIES, eta, i).abs().neg().lanewise(EXP);
      DoubleVector log = e.lanewise(LOG1P);
      DoubleVector sign = fromArray(SPECIES, y, i).fma(broadcast(SPECIES, -2), one);
      DoubleVector against = sign.mul(fromArray(SPECIES, eta, i));
      VectorMask<Double> wrong = against.compare(GT, 0);
      DoubleVector weight = fromArray(SPECIES, w, i);
      sum = weight.fma(log.add(broadcast(SPECIES, 0).blend(against, wrong)), sum);
      e.blend(one, wrong).mul(sign).mul(weight).div(e.add(one)).intoArray(slope, i);
    }
    return sum.reduceLanes(ADD) + TAIL.logistic(y, w, eta, slope, i, to);
  }

  @Override
  public double poisson(double[] y, double[] w, double[] eta, double[] slope, int from, int to) {
    DoubleVector sum = broadcast(SPECIES, 0);
    int i = from;
    for (; i <= to - LANES; i += LANES) {
      DoubleVector exp = fromArray(SPECIES, eta, i).lanewise(EXP);
      DoubleVector weight = fromArray(SPECIES, w, i);
      DoubleVector mean = exp.blend(broadcast(SPECIES, 0), weight.compare(EQ, 0));
      sum = weight.fma(mean.sub(fromArray(SPECIES, y, i).mul(fromArray(SPECIES, eta, i))), sum);
      mean.sub(fromArray(SPECIES, y, i)).mul(weight).intoArray(slope, i);
    }
    return sum.reduceLanes(ADD) + TAIL.poisson(y, w, eta, slope, i, to);
  }

  @Override
  public double squaredHinge(
      double[] y, double[] w, double[] eta, double[] slope, int from, int to) {
    DoubleVector one = broadcast(SPECIES, 1);
    DoubleVector sum = broadcast(SPECIES, 0);
    int i = from;
    for (; i <= to - LANES; i += LANES) {
      DoubleVector sign = fromArray(SPECIES, y, i).fma(broadcast(SPECIES, -2), one);
      DoubleVector slack = sign.fma(fromArray(SPECIES, eta, i), one);
      DoubleVector shortfall = slack.blend(broadcast(SPECIES, 0), slack.compare(LT, 0));
      DoubleVector weighted = shortfall.mul(fromArray(SPECIES, w, i));
      sum = weighted.fma(shortfall, sum);
      weighted.mul(sign).intoArray(slope, i);
    }
    return sum.reduceLanes(ADD) / 2 + TAIL.squaredHinge(y, w, eta, slope, i, to);
  }

  @Override
  public void logisticCurvature(double[] w, double[] eta, double[] out, int from, int to) {
    int i = from;
    for (; i <= to - LANES; i += LANES) {
      DoubleVector e = fromArray(SPECIES, eta, i).abs().neg().lanewise(EXP);
      DoubleVector denominator = e.add(1);
      e.mul(fromArray(SPECIES, w, i)).div(denominator.mul(denominator)).intoArray(out, i);
    }
    TAIL.logisticCurvature(w, eta, out, i, to);
  }

  @Override
  public void poissonCurvature(double[] w, double[] eta, double[] out, int from, int to) {
    int i = from;
    for (; i <= to - LANES; i += LANES) {
      DoubleVector exp = fromArray(SPECIES, eta, i).lanewise(EXP);
      DoubleVector weight = fromArray(SPECIES, w, i);
      exp.blend(broadcast(SPECIES, 0), weight.compare(EQ, 0)).mul(weight).intoArray(out, i);
    }
    TAIL.poissonCurvature(w, eta, out, i, to);
  }
}
