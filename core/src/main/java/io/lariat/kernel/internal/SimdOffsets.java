package io.lariat.kernel.internal;

import static io.lariat.kernel.internal.Shape.LANES;
import static io.lariat.kernel.internal.Shape.SPECIES;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.VectorOperators.ADD;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LT;

import jdk.incubator.vector.DoubleVector;

/** {@link OffsetKernels} on the Vector API. */
final class SimdOffsets implements OffsetKernels {
  private static final ScalarOffsets TAIL = new ScalarOffsets();

  @Override
  public double dot(double[] x, int xAt, double[] y, int yAt, int length) {
    DoubleVector even = broadcast(SPECIES, 0);
    DoubleVector odd = even;
    int i = 0;
    for (; i <= length - 2 * LANES; i += 2 * LANES) {
      even = fromArray(SPECIES, x, xAt + i).fma(fromArray(SPECIES, y, yAt + i), even);
      odd = fromArray(SPECIES, x, xAt + i + LANES).fma(fromArray(SPECIES, y, yAt + i + LANES), odd);
    }
    return even.add(odd).reduceLanes(ADD) + TAIL.dot(x, xAt + i, y, yAt + i, length - i);
  }

  @Override
  public void axpy(double a, double[] x, int xAt, double[] y, int yAt, int length) {
    DoubleVector factor = broadcast(SPECIES, a);
    int i = 0;
    for (; i <= length - LANES; i += LANES) {
      fromArray(SPECIES, x, xAt + i)
          .fma(factor, fromArray(SPECIES, y, yAt + i))
          .intoArray(y, yAt + i);
    }
    TAIL.axpy(a, x, xAt + i, y, yAt + i, length - i);
  }

  @Override
  public void combine(
      double a,
      double[] x,
      int xAt,
      double b,
      double[] y,
      int yAt,
      double[] out,
      int outAt,
      int length) {
    int i = 0;
    for (; i <= length - LANES; i += LANES) {
      fromArray(SPECIES, x, xAt + i)
          .mul(a)
          .add(fromArray(SPECIES, y, yAt + i).mul(b))
          .intoArray(out, outAt + i);
    }
    TAIL.combine(a, x, xAt + i, b, y, yAt + i, out, outAt + i, length - i);
  }

  @Override
  public void multiply(
      double[] x, int xAt, double[] y, int yAt, double[] out, int outAt, int length) {
    int i = 0;
    for (; i <= length - LANES; i += LANES) {
      fromArray(SPECIES, x, xAt + i).mul(fromArray(SPECIES, y, yAt + i)).intoArray(out, outAt + i);
    }
    TAIL.multiply(x, xAt + i, y, yAt + i, out, outAt + i, length - i);
  }

  @Override
  public void softThreshold(
      double[] x, int xAt, double threshold, double[] out, int outAt, int length) {
    int i = 0;
    for (; i <= length - LANES; i += LANES) {
      DoubleVector v = fromArray(SPECIES, x, xAt + i);
      v.sub(
              v.blend(-threshold, v.compare(LT, -threshold))
                  .blend(threshold, v.compare(GT, threshold)))
          .intoArray(out, outAt + i);
    }
    TAIL.softThreshold(x, xAt + i, threshold, out, outAt + i, length - i);
  }

  @Override
  public void advance(double[] x, int xAt, double[] z, int zAt, double theta, int length) {
    int i = 0;
    for (; i <= length - LANES; i += LANES) {
      DoubleVector next = fromArray(SPECIES, z, zAt + i);
      next.sub(fromArray(SPECIES, x, xAt + i))
          .fma(broadcast(SPECIES, theta), next)
          .intoArray(z, zAt + i);
      next.intoArray(x, xAt + i);
    }
    TAIL.advance(x, xAt + i, z, zAt + i, theta, length - i);
  }
}
