package io.lariat.kernel.internal;

import static io.lariat.kernel.internal.LossKernels.MERGED_COLUMNS;
import static io.lariat.kernel.internal.Shape.LANES;
import static io.lariat.kernel.internal.Shape.SPECIES;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.VectorOperators.ADD;
import static jdk.incubator.vector.VectorOperators.EQ;
import static jdk.incubator.vector.VectorOperators.EXP;
import static jdk.incubator.vector.VectorOperators.EXPM1;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LOG;
import static jdk.incubator.vector.VectorOperators.LOG1P;
import static jdk.incubator.vector.VectorOperators.LT;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;

/** {@link LossKernels} on the Vector API. */
final class SimdLosses implements LossKernels {
  private static final ScalarLosses TAIL = new ScalarLosses();

  /**
   * log(1 + e) = 2 atanh(s), where s = e / (2 + e). These are the coefficients, in powers of s², of
   * the interpolant of 2 atanh(s) / s at ten Chebyshev nodes of s² in [0, 1/9]. Its relative error
   * is 5e-17 for e in [0, 1], and on AVX2 it is quicker than the Vector API's LOG1P.
   */
  private static final double[] SERIES = {
    2.0,
    0.6666666666668257,
    0.399999999952876,
    0.2857142911165716,
    0.22222190861346283,
    0.1818285980047391,
    0.15363676248891633,
    0.13591305485579894,
    0.09880789048764786,
    0.17780763826113302
  };

  /** Too small to change a loss, but it keeps a negated exponential that underflows below 0. */
  private static final double KEEPS_SIGN = 1e-100;

  @Override
  public double squared(
      double[] y, double[] w, double[] eta, double[] residuals, int from, int to) {
    DoubleVector sum = broadcast(SPECIES, 0);
    int i = from;
    for (; i <= to - LANES; i += LANES) {
      DoubleVector error = fromArray(SPECIES, eta, i).sub(fromArray(SPECIES, y, i));
      DoubleVector weighted = error.mul(fromArray(SPECIES, w, i));
      weighted.intoArray(residuals, i);
      sum = weighted.fma(error, sum);
    }
    return sum.reduceLanes(ADD) / 2 + TAIL.squared(y, w, eta, residuals, i, to);
  }

  @Override
  public double logistic(
      double[] y, double[] w, double[] eta, double[] residuals, int from, int to) {
    // Written in the margin against the label, so that exp never overflows and a well-fitted row's
    // tiny residual does not cancel.
    int end = to - (to - from) % LANES;
    double linear = logisticExponentials(y, w, eta, residuals, from, end);
    double curved = logisticFromExponentials(y, w, residuals, from, end);
    return linear + curved + TAIL.logistic(y, w, eta, residuals, end, to);
  }

  /**
   * Writes exp(−|η|), negated where η is against the label, and returns Σ w |η| over those rows. In
   * one loop with the series, the chain of dependent steps is too long for rows to overlap.
   */
  private static double logisticExponentials(
      double[] y, double[] w, double[] eta, double[] out, int from, int to) {
    DoubleVector one = broadcast(SPECIES, 1);
    DoubleVector sum = broadcast(SPECIES, 0);
    for (int i = from; i < to; i += LANES) {
      DoubleVector e = fromArray(SPECIES, eta, i).abs().neg().lanewise(EXP);
      DoubleVector sign = fromArray(SPECIES, y, i).fma(broadcast(SPECIES, -2), one);
      DoubleVector against = sign.mul(fromArray(SPECIES, eta, i));
      VectorMask<Double> wrong = against.compare(GT, 0);
      sum = fromArray(SPECIES, w, i).fma(broadcast(SPECIES, 0).blend(against, wrong), sum);
      e.blend(e.neg().sub(KEEPS_SIGN), wrong).intoArray(out, i);
    }
    return sum.reduceLanes(ADD);
  }

  /** Replaces each signed exponential e by its row's residual, and returns Σ w log(1 + |e|). */
  private static double logisticFromExponentials(
      double[] y, double[] w, double[] residuals, int from, int to) {
    DoubleVector one = broadcast(SPECIES, 1);
    DoubleVector sum = broadcast(SPECIES, 0);
    for (int i = from; i < to; i += LANES) {
      DoubleVector signed = fromArray(SPECIES, residuals, i);
      DoubleVector e = signed.abs();
      DoubleVector s = e.div(e.add(2));
      DoubleVector square = s.mul(s);
      DoubleVector fourth = square.mul(square);
      DoubleVector even = broadcast(SPECIES, SERIES[8]);
      DoubleVector odd = broadcast(SPECIES, SERIES[9]);
      for (int k = 6; k >= 0; k -= 2) {
        even = even.fma(fourth, broadcast(SPECIES, SERIES[k]));
        odd = odd.fma(fourth, broadcast(SPECIES, SERIES[k + 1]));
      }
      DoubleVector weight = fromArray(SPECIES, w, i);
      sum = weight.mul(s).fma(odd.fma(square, even), sum);
      DoubleVector sign = fromArray(SPECIES, y, i).fma(broadcast(SPECIES, -2), one);
      VectorMask<Double> wrong = signed.compare(LT, 0);
      e.blend(one, wrong).mul(sign).mul(weight).div(e.add(one)).intoArray(residuals, i);
    }
    return sum.reduceLanes(ADD);
  }

  @Override
  public double exponential(
      double rate,
      double[] origins,
      double[] w,
      double[] eta,
      double[] residuals,
      int from,
      int to) {
    DoubleVector zero = broadcast(SPECIES, 0);
    DoubleVector sum = zero;
    int i = from;
    for (; i <= to - LANES; i += LANES) {
      DoubleVector origin = fromArray(SPECIES, origins, i);
      DoubleVector weight = fromArray(SPECIES, w, i);
      VectorMask<Double> plain = origin.compare(EQ, Double.NEGATIVE_INFINITY);
      DoubleVector t =
          fromArray(SPECIES, eta, i)
              .sub(origin.blend(zero, plain))
              .mul(rate)
              .blend(zero, weight.compare(EQ, 0));
      DoubleVector e = t.lanewise(EXPM1).blend(t.lanewise(EXP), plain);
      sum = weight.fma(e.sub(t.blend(zero, plain)), sum);
      weight.mul(e).mul(rate).intoArray(residuals, i);
    }
    return sum.reduceLanes(ADD) + TAIL.exponential(rate, origins, w, eta, residuals, i, to);
  }

  @Override
  public double logisticShares(Shares rows, double[] eta, double[] residuals, int from, int to) {
    double[] weights = rows.weights();
    double[] shares = rows.shares();
    double[] signs = rows.signs();
    double[] origins = rows.origins();
    DoubleVector cap = broadcast(SPECIES, LARGEST_EXPONENT);
    DoubleVector sum = broadcast(SPECIES, 0);
    int i = from;
    for (; i <= to - LANES; i += LANES) {
      DoubleVector share = fromArray(SPECIES, shares, i);
      DoubleVector sign = fromArray(SPECIES, signs, i);
      DoubleVector t = fromArray(SPECIES, eta, i).sub(fromArray(SPECIES, origins, i)).mul(sign);
      DoubleVector capped = t.blend(cap, t.compare(GT, cap));
      DoubleVector excess =
          capped.lanewise(EXPM1).mul(share).blend(capped.lanewise(EXP), share.compare(EQ, 0));
      DoubleVector weight = fromArray(SPECIES, weights, i);
      sum = weight.fma(excess.lanewise(LOG1P).add(t.sub(capped)).sub(share.mul(t)), sum);
      excess
          .div(excess.add(1))
          .mul(share.neg().add(1))
          .mul(sign)
          .mul(weight)
          .intoArray(residuals, i);
    }
    return sum.reduceLanes(ADD) + TAIL.logisticShares(rows, eta, residuals, i, to);
  }

  @Override
  public double squaredHinge(
      double[] y, double[] w, double[] eta, double[] residuals, int from, int to) {
    DoubleVector one = broadcast(SPECIES, 1);
    DoubleVector sum = broadcast(SPECIES, 0);
    int i = from;
    for (; i <= to - LANES; i += LANES) {
      DoubleVector sign = fromArray(SPECIES, y, i).fma(broadcast(SPECIES, -2), one);
      DoubleVector slack = sign.fma(fromArray(SPECIES, eta, i), one);
      DoubleVector shortfall = slack.blend(broadcast(SPECIES, 0), slack.compare(LT, 0));
      DoubleVector weighted = shortfall.mul(fromArray(SPECIES, w, i));
      sum = weighted.fma(shortfall, sum);
      weighted.mul(sign).intoArray(residuals, i);
    }
    return sum.reduceLanes(ADD) / 2 + TAIL.squaredHinge(y, w, eta, residuals, i, to);
  }

  @Override
  public double negativeEntropy(
      double scale, double[] y, double[] w, double[] dual, int from, int to) {
    // The least positive double keeps 0 / 0 and 0 log 0 at 0, and changes nothing else.
    double least = Double.MIN_NORMAL;
    DoubleVector sum = broadcast(SPECIES, 0);
    int i = from;
    for (; i <= to - LANES; i += LANES) {
      DoubleVector weight = fromArray(SPECIES, w, i);
      DoubleVector signed = fromArray(SPECIES, y, i).mul(-2 * scale).add(scale);
      DoubleVector p = fromArray(SPECIES, dual, i).mul(signed).div(weight.add(least));
      DoubleVector q = p.neg().add(1);
      DoubleVector rest = q.mul(q.add(least).lanewise(LOG));
      sum = weight.fma(p.fma(p.add(least).lanewise(LOG), rest), sum);
    }
    return sum.reduceLanes(ADD) + TAIL.negativeEntropy(scale, y, w, dual, i, to);
  }

  @Override
  public void logisticCurvature(
      double shift, double[] w, double[] eta, double[] out, int from, int to) {
    int i = from;
    for (; i <= to - LANES; i += LANES) {
      DoubleVector e = fromArray(SPECIES, eta, i).sub(shift).abs().neg().lanewise(EXP);
      DoubleVector denominator = e.add(1);
      e.mul(fromArray(SPECIES, w, i)).div(denominator.mul(denominator)).intoArray(out, i);
    }
    TAIL.logisticCurvature(shift, w, eta, out, i, to);
  }

  @Override
  public void exponentialCurvature(
      double rate, double[] origins, double[] w, double[] eta, double[] out, int from, int to) {
    DoubleVector zero = broadcast(SPECIES, 0);
    int i = from;
    for (; i <= to - LANES; i += LANES) {
      DoubleVector origin = fromArray(SPECIES, origins, i);
      DoubleVector weight = fromArray(SPECIES, w, i);
      DoubleVector t =
          fromArray(SPECIES, eta, i)
              .sub(origin.blend(zero, origin.compare(EQ, Double.NEGATIVE_INFINITY)))
              .mul(rate);
      t.lanewise(EXP)
          .blend(zero, weight.compare(EQ, 0))
          .mul(weight)
          .mul(rate * rate)
          .intoArray(out, i);
    }
    TAIL.exponentialCurvature(rate, origins, w, eta, out, i, to);
  }

  @Override
  public double huber(
      double delta, double[] y, double[] w, double[] eta, double[] residuals, int from, int to) {
    DoubleVector high = broadcast(SPECIES, delta);
    DoubleVector low = high.neg();
    DoubleVector sum = broadcast(SPECIES, 0);
    int i = from;
    for (; i <= to - LANES; i += LANES) {
      DoubleVector error = fromArray(SPECIES, eta, i).sub(fromArray(SPECIES, y, i));
      DoubleVector clipped =
          error.blend(high, error.compare(GT, high)).blend(low, error.compare(LT, low));
      DoubleVector weighted = clipped.mul(fromArray(SPECIES, w, i));
      weighted.intoArray(residuals, i);
      sum = weighted.fma(error.sub(clipped.mul(0.5)), sum);
    }
    return sum.reduceLanes(ADD) + TAIL.huber(delta, y, w, eta, residuals, i, to);
  }

  @Override
  public void huberCurvature(
      double delta,
      double damping,
      double[] y,
      double[] w,
      double[] eta,
      double[] out,
      int from,
      int to) {
    DoubleVector one = broadcast(SPECIES, 1);
    DoubleVector damped = broadcast(SPECIES, damping * delta);
    int i = from;
    for (; i <= to - LANES; i += LANES) {
      DoubleVector size = fromArray(SPECIES, eta, i).sub(fromArray(SPECIES, y, i)).abs();
      one.blend(damped.div(size), size.compare(GT, delta))
          .mul(fromArray(SPECIES, w, i))
          .intoArray(out, i);
    }
    TAIL.huberCurvature(delta, damping, y, w, eta, out, i, to);
  }

  @Override
  public void envelope(double[] x, double[] low, double[] high, int from, int to) {
    int i = from;
    for (; i <= to - LANES; i += LANES) {
      DoubleVector v = fromArray(SPECIES, x, i);
      DoubleVector least = fromArray(SPECIES, low, i);
      DoubleVector most = fromArray(SPECIES, high, i);
      v.blend(least, least.compare(LT, v)).intoArray(low, i);
      v.blend(most, most.compare(GT, v)).intoArray(high, i);
    }
    TAIL.envelope(x, low, high, i, to);
  }

  @Override
  public void exponentials(double[] x, double[] shifts, double[] out, int from, int to) {
    int i = from;
    for (; i <= to - LANES; i += LANES) {
      fromArray(SPECIES, x, i).sub(fromArray(SPECIES, shifts, i)).lanewise(EXP).intoArray(out, i);
    }
    TAIL.exponentials(x, shifts, out, i, to);
  }

  @Override
  public void logarithms(double[] x, double[] out, int from, int to) {
    int i = from;
    for (; i <= to - LANES; i += LANES) {
      fromArray(SPECIES, x, i).lanewise(LOG).intoArray(out, i);
    }
    TAIL.logarithms(x, out, i, to);
  }

  @Override
  public void runningMeans(
      int[] left,
      int[] right,
      double[] shares,
      int first,
      int merges,
      double[] means,
      double[] gaps) {
    if (LANES > MERGED_COLUMNS) {
      TAIL.runningMeans(left, right, shares, first, merges, means, gaps);
      return;
    }
    for (int v = 0; v < merges; v++) {
      for (int c = 0; c < MERGED_COLUMNS; c += LANES) {
        DoubleVector base = fromArray(SPECIES, means, MERGED_COLUMNS * left[v] + c);
        DoubleVector gap = fromArray(SPECIES, means, MERGED_COLUMNS * right[v] + c).sub(base);
        gap.intoArray(gaps, MERGED_COLUMNS * v + c);
        gap.fma(broadcast(SPECIES, shares[v]), base)
            .intoArray(means, MERGED_COLUMNS * (first + v) + c);
      }
    }
  }
}
