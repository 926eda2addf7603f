package io.lariat.kernel.internal;

import static io.lariat.kernel.internal.Shape.LANES;
import static io.lariat.kernel.internal.Shape.SPECIES;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.VectorOperators.ADD;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LE;
import static jdk.incubator.vector.VectorOperators.LT;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;

/** {@link SplitKernels} on the Vector API. */
final class SimdSplits implements SplitKernels {
  private static final ScalarSplits TAIL = new ScalarSplits();

  @Override
  public void addTwo(
      double[] x, double a, double[] y, double b, double[] z, double[] out, int from, int to) {
    int i = from;
    for (; i <= to - LANES; i += LANES) {
      fromArray(SPECIES, y, i)
          .mul(a)
          .add(fromArray(SPECIES, z, i).mul(b))
          .add(fromArray(SPECIES, x, i))
          .intoArray(out, i);
    }
    TAIL.addTwo(x, a, y, b, z, out, i, to);
  }

  @Override
  public double remainder(
      double[] v, double[] u, double[] w, double[] target, double unit, int from, int to) {
    DoubleVector sum = broadcast(SPECIES, 0);
    int i = from;
    for (; i <= to - LANES; i += LANES) {
      DoubleVector copy = fromArray(SPECIES, u, i);
      DoubleVector miss = fromArray(SPECIES, target, i).sub(copy).mul(unit);
      sum = miss.fma(miss, sum);
      fromArray(SPECIES, v, i).sub(copy).intoArray(w, i);
    }
    return sum.reduceLanes(ADD) + TAIL.remainder(v, u, w, target, unit, i, to);
  }

  @Override
  public double squaredChange(
      double a, double[] x, double[] y, double b, double[] u, double[] v, int from, int to) {
    DoubleVector sum = broadcast(SPECIES, 0);
    int i = from;
    for (; i <= to - LANES; i += LANES) {
      DoubleVector change =
          fromArray(SPECIES, x, i)
              .sub(fromArray(SPECIES, y, i))
              .mul(a)
              .add(fromArray(SPECIES, u, i).sub(fromArray(SPECIES, v, i)).mul(b));
      sum = change.fma(change, sum);
    }
    return sum.reduceLanes(ADD) + TAIL.squaredChange(a, x, y, b, u, v, i, to);
  }

  @Override
  public double sumOfNorms(double[] x, int size, int stride, int from, int to) {
    DoubleVector sum = broadcast(SPECIES, 0);
    int i = from;
    for (; i <= to - LANES; i += LANES) {
      DoubleVector squares = broadcast(SPECIES, 0);
      for (int k = 0, at = i; k < size; k++, at += stride) {
        DoubleVector v = fromArray(SPECIES, x, at);
        squares = v.fma(v, squares);
      }
      sum = sum.add(squares.sqrt());
    }
    return sum.reduceLanes(ADD) + TAIL.sumOfNorms(x, size, stride, i, to);
  }

  @Override
  public void shrinkGroups(
      double[] x, int size, int stride, double threshold, double[] out, int from, int to) {
    int i = from;
    for (; i <= to - LANES; i += LANES) {
      DoubleVector squares = broadcast(SPECIES, 0);
      for (int k = 0, at = i; k < size; k++, at += stride) {
        DoubleVector v = fromArray(SPECIES, x, at);
        squares = v.fma(v, squares);
      }
      DoubleVector norm = squares.sqrt();
      DoubleVector factor = norm.sub(threshold).div(norm).blend(0, norm.compare(LE, threshold));
      for (int k = 0, at = i; k < size; k++, at += stride) {
        fromArray(SPECIES, x, at).mul(factor).intoArray(out, at);
      }
    }
    TAIL.shrinkGroups(x, size, stride, threshold, out, i, to);
  }

  @Override
  public double nextLevel(double[] x, double mirror, double level, double total, int from, int to) {
    DoubleVector sum = broadcast(SPECIES, 0);
    DoubleVector zero = sum;
    DoubleVector count = zero;
    int i = from;
    for (; i <= to - LANES; i += LANES) {
      DoubleVector v = fromArray(SPECIES, x, i);
      DoubleVector value = v.blend(v.mul(mirror), v.compare(LT, 0));
      VectorMask<Double> above = value.compare(GT, level);
      sum = sum.add(zero.blend(value, above));
      count = count.add(zero.blend(1, above));
    }
    return ScalarSplits.nextLevel(
        x, mirror, level, sum.reduceLanes(ADD) - total, count.reduceLanes(ADD), i, to);
  }
}
