package io.lariat.kernel.internal;

import static io.lariat.kernel.internal.Lanes.LANES;
import static io.lariat.kernel.internal.Lanes.fma;
import static io.lariat.kernel.internal.Lanes.load;
import static io.lariat.kernel.internal.Lanes.splat;
import static io.lariat.kernel.internal.Lanes.total;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;

/** {@link VectorKernels} on the Vector API. Tails are scalar, since NEON has no masked loads. */
final class SimdVectors implements VectorKernels {
  private static final ScalarVectors TAIL = new ScalarVectors();

  @Override
  public double dot(double[] x, double[] y, int from, int to) {
    // Two sums hide the latency of the additions.
    DoubleVector even = splat(0);
    DoubleVector odd = splat(0);
    int i = from;
    for (; i <= to - 2 * LANES; i += 2 * LANES) {
      even = fma(load(x, i), load(y, i), even);
      odd = fma(load(x, i + LANES), load(y, i + LANES), odd);
    }
    if (i <= to - LANES) {
      even = fma(load(x, i), load(y, i), even);
      i += LANES;
    }
    return total(even.add(odd)) + TAIL.dot(x, y, i, to);
  }

  @Override
  public void dot4(double[][] rows, int first, double[] y, int from, int to, double[] out) {
    double[] x0 = rows[first];
    double[] x1 = rows[first + 1];
    double[] x2 = rows[first + 2];
    double[] x3 = rows[first + 3];
    DoubleVector s0 = splat(0);
    DoubleVector s1 = s0;
    DoubleVector s2 = s0;
    DoubleVector s3 = s0;
    int i = from;
    for (; i <= to - LANES; i += LANES) {
      DoubleVector v = load(y, i);
      s0 = fma(load(x0, i), v, s0);
      s1 = fma(load(x1, i), v, s1);
      s2 = fma(load(x2, i), v, s2);
      s3 = fma(load(x3, i), v, s3);
    }
    double t0 = total(s0);
    double t1 = total(s1);
    double t2 = total(s2);
    double t3 = total(s3);
    for (; i < to; i++) {
      t0 += x0[i] * y[i];
      t1 += x1[i] * y[i];
      t2 += x2[i] * y[i];
      t3 += x3[i] * y[i];
    }
    out[0] = t0;
    out[1] = t1;
    out[2] = t2;
    out[3] = t3;
  }

  @Override
  public void axpy(double a, double[] x, double[] y, int from, int to) {
    DoubleVector factor = splat(a);
    int i = from;
    for (; i <= to - LANES; i += LANES) {
      fma(load(x, i), factor, load(y, i)).intoArray(y, i);
    }
    TAIL.axpy(a, x, y, i, to);
  }

  @Override
  public void axpy4(double[] a, double[][] rows, int first, double[] y, int from, int to) {
    double[] x0 = rows[first];
    double[] x1 = rows[first + 1];
    double[] x2 = rows[first + 2];
    double[] x3 = rows[first + 3];
    DoubleVector a0 = splat(a[0]);
    DoubleVector a1 = splat(a[1]);
    DoubleVector a2 = splat(a[2]);
    DoubleVector a3 = splat(a[3]);
    int i = from;
    for (; i <= to - LANES; i += LANES) {
      DoubleVector sum = fma(load(x1, i), a1, fma(load(x0, i), a0, load(y, i)));
      fma(load(x3, i), a3, fma(load(x2, i), a2, sum)).intoArray(y, i);
    }
    for (; i < to; i++) {
      y[i] += a[0] * x0[i] + a[1] * x1[i] + a[2] * x2[i] + a[3] * x3[i];
    }
  }

  @Override
  public void combine(double a, double[] x, double b, double[] y, double[] out, int from, int to) {
    int i = from;
    for (; i <= to - LANES; i += LANES) {
      load(x, i).mul(a).add(load(y, i).mul(b)).intoArray(out, i);
    }
    TAIL.combine(a, x, b, y, out, i, to);
  }

  @Override
  public void multiply(double a, double[] x, double[] y, double[] out, int from, int to) {
    int i = from;
    for (; i <= to - LANES; i += LANES) {
      load(x, i).mul(a).mul(load(y, i)).intoArray(out, i);
    }
    TAIL.multiply(a, x, y, out, i, to);
  }

  @Override
  public void rotate(double c, double s, double[] x, double[] y, int from, int to) {
    int i = from;
    for (; i <= to - LANES; i += LANES) {
      DoubleVector u = load(x, i);
      DoubleVector v = load(y, i);
      fma(u, splat(c), v.mul(s)).intoArray(x, i);
      fma(v, splat(c), u.mul(-s)).intoArray(y, i);
    }
    TAIL.rotate(c, s, x, y, i, to);
  }

  @Override
  public double sum(double[] x, int from, int to) {
    DoubleVector sum = splat(0);
    int i = from;
    for (; i <= to - LANES; i += LANES) {
      sum = sum.add(load(x, i));
    }
    return total(sum) + TAIL.sum(x, i, to);
  }

  @Override
  public double sumAbs(double[] x, int from, int to) {
    DoubleVector sum = splat(0);
    int i = from;
    for (; i <= to - LANES; i += LANES) {
      sum = sum.add(load(x, i).abs());
    }
    return total(sum) + TAIL.sumAbs(x, i, to);
  }

  @Override
  public double maxAbs(double[] x, int from, int to) {
    DoubleVector max = splat(0);
    int i = from;
    for (; i <= to - LANES; i += LANES) {
      max = max.max(load(x, i).abs());
    }
    return Math.max(max.reduceLanes(VectorOperators.MAX), TAIL.maxAbs(x, i, to));
  }
}
