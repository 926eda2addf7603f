package io.lariat.kernel.internal;

import static io.lariat.kernel.internal.Lanes.LANES;
import static io.lariat.kernel.internal.Lanes.fma;
import static io.lariat.kernel.internal.Lanes.load;
import static io.lariat.kernel.internal.Lanes.splat;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LT;

import jdk.incubator.vector.DoubleVector;

/** {@link UpdateKernels} on the Vector API. */
final class SimdUpdates implements UpdateKernels {
  private static final ScalarUpdates TAIL = new ScalarUpdates();

  /** Compares and blends, because vector min and max pay for Java's NaN rules. */
  private static DoubleVector clamp(DoubleVector x, DoubleVector lower, DoubleVector upper) {
    return x.blend(lower, x.compare(LT, lower)).blend(upper, x.compare(GT, upper));
  }

  private static DoubleVector shrink(DoubleVector x, DoubleVector threshold) {
    return x.sub(clamp(x, threshold.neg(), threshold));
  }

  @Override
  public void softThreshold(
      double[] x, double threshold, double factor, double[] out, int from, int to) {
    int i = from;
    for (; i <= to - LANES; i += LANES) {
      shrink(load(x, i), splat(threshold)).mul(factor).intoArray(out, i);
    }
    TAIL.softThreshold(x, threshold, factor, out, i, to);
  }

  @Override
  public void softThreshold(
      double[] x, double threshold, double[] weights, double[] out, int from, int to) {
    int i = from;
    for (; i <= to - LANES; i += LANES) {
      shrink(load(x, i), load(weights, i).mul(threshold)).intoArray(out, i);
    }
    TAIL.softThreshold(x, threshold, weights, out, i, to);
  }

  @Override
  public void clip(
      double[] x, double shift, double lower, double upper, double[] out, int from, int to) {
    int i = from;
    for (; i <= to - LANES; i += LANES) {
      clamp(load(x, i).sub(shift), splat(lower), splat(upper)).intoArray(out, i);
    }
    TAIL.clip(x, shift, lower, upper, out, i, to);
  }

  @Override
  public void clip(double[] x, double[] lower, double[] upper, double[] out, int from, int to) {
    int i = from;
    for (; i <= to - LANES; i += LANES) {
      clamp(load(x, i), load(lower, i), load(upper, i)).intoArray(out, i);
    }
    TAIL.clip(x, lower, upper, out, i, to);
  }

  @Override
  public void logBarrier(double[] x, double t, double[] out, int from, int to) {
    int i = from;
    for (; i <= to - LANES; i += LANES) {
      DoubleVector v = load(x, i);
      DoubleVector larger = fma(v, v, splat(4 * t)).sqrt().add(v.abs()).mul(0.5);
      larger.blend(splat(t).div(larger), v.compare(LT, 0)).intoArray(out, i);
    }
    TAIL.logBarrier(x, t, out, i, to);
  }

  @Override
  public void momentum(double[] x, double theta, double[] previous, int from, int to) {
    int i = from;
    for (; i <= to - LANES; i += LANES) {
      DoubleVector v = load(x, i);
      fma(v.sub(load(previous, i)), splat(theta), v).intoArray(previous, i);
    }
    TAIL.momentum(x, theta, previous, i, to);
  }

  @Override
  public void proximalStep(
      double[] x,
      double[] z,
      double[] g,
      double step,
      double threshold,
      double theta,
      int from,
      int to) {
    int i = from;
    for (; i <= to - LANES; i += LANES) {
      DoubleVector next = shrink(fma(load(g, i), splat(-step), load(z, i)), splat(threshold));
      fma(next.sub(load(x, i)), splat(theta), next).intoArray(z, i);
      next.intoArray(x, i);
    }
    TAIL.proximalStep(x, z, g, step, threshold, theta, i, to);
  }

  @Override
  public void sgd(
      double[] x, double[] g, double[] velocity, double momentum, double rate, int from, int to) {
    int i = from;
    for (; i <= to - LANES; i += LANES) {
      DoubleVector v = fma(load(velocity, i), splat(momentum), load(g, i));
      v.intoArray(velocity, i);
      fma(v, splat(-rate), load(x, i)).intoArray(x, i);
    }
    TAIL.sgd(x, g, velocity, momentum, rate, i, to);
  }

  @Override
  public void adaptive(
      double[] x,
      double[] direction,
      double[] g,
      double[] u,
      double keep,
      double gain,
      double rate,
      double epsilon,
      int from,
      int to) {
    int i = from;
    for (; i <= to - LANES; i += LANES) {
      DoubleVector gradient = load(g, i);
      DoubleVector squares = fma(gradient.mul(gain), gradient, load(u, i).mul(keep));
      squares.intoArray(u, i);
      DoubleVector move = load(direction, i).div(squares.sqrt().add(epsilon));
      fma(move, splat(-rate), load(x, i)).intoArray(x, i);
    }
    TAIL.adaptive(x, direction, g, u, keep, gain, rate, epsilon, i, to);
  }
}
