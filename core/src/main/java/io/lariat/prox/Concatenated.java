package io.lariat.prox;

import io.lariat.kernel.internal.support.Buffers;
import io.lariat.kernel.internal.support.Require;
import java.util.Arrays;
import java.util.Objects;

/** A sum over consecutive slices. So is its conjugate. */
final class Concatenated extends Rule {
  private final int[] starts;
  private final Buffers[] slices;

  Concatenated(int[] lengths, ProximalOperator[] parts) {
    super(parts);
    Require.length(
        "lengths", lengths.length, Require.positive("the number of parts", parts.length));
    starts = new int[parts.length + 1];
    slices = new Buffers[parts.length];
    for (int k = 0; k < parts.length; k++) {
      starts[k + 1] = Math.addExact(starts[k], Require.positive("lengths[" + k + "]", lengths[k]));
      slices[k] = new Buffers();
    }
  }

  @Override
  public double value(double[] x) {
    double sum = 0;
    for (int k = 0; k < slices.length; k++) {
      double[] slice = slice(k, x);
      sum += parts.get(k).value(slice);
      slices[k].give(slice);
    }
    return sum;
  }

  @Override
  double apply(double[] x, double step, double[] out, boolean valued) {
    double sum = 0;
    for (int k = 0; k < slices.length; k++) {
      double[] slice = slice(k, x);
      sum += apply(parts.get(k), slice, step, slice, valued);
      System.arraycopy(slice, 0, out, starts[k], slice.length);
      slices[k].give(slice);
    }
    return sum;
  }

  @Override
  public double prox(int index, double x, double step) {
    int found = Arrays.binarySearch(starts, Objects.checkIndex(index, starts[slices.length]));
    int k = found < 0 ? -found - 2 : found;
    return ((Separable) parts.get(k)).prox(index - starts[k], x, step);
  }

  @Override
  public double conjugate(double[] v) {
    double sum = 0;
    for (int k = 0; k < slices.length; k++) {
      double[] slice = slice(k, v);
      sum += ((KnownConjugate) parts.get(k)).conjugate(slice);
      slices[k].give(slice);
    }
    return sum;
  }

  @Override
  public double feasibleScale(double[] v) {
    double scale = 1;
    for (int k = 0; k < slices.length; k++) {
      double[] slice = slice(k, v);
      scale = Math.min(scale, ((KnownConjugate) parts.get(k)).feasibleScale(slice));
      slices[k].give(slice);
    }
    return scale;
  }

  @Override
  boolean keepsNorms() {
    return true;
  }

  private double[] slice(int k, double[] x) {
    Require.length("x", x.length, starts[slices.length]);
    double[] slice = slices[k].take(starts[k + 1] - starts[k]);
    System.arraycopy(x, starts[k], slice, 0, slice.length);
    return slice;
  }
}
