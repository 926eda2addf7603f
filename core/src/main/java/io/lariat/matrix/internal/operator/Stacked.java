package io.lariat.matrix.internal.operator;

import io.lariat.kernel.Kernels;
import io.lariat.kernel.internal.support.Buffers;
import io.lariat.kernel.internal.support.Require;
import io.lariat.matrix.LinearOperator;
import java.util.Arrays;

/** {@link LinearOperator#stack}. */
public final class Stacked extends CheckedOperator {
  private final LinearOperator[] parts;
  private final Buffers[] images;
  private final Buffers addends = new Buffers();

  public Stacked(LinearOperator[] parts) {
    super(
        Arrays.stream(parts).mapToLong(LinearOperator::rows).sum(),
        parts.length == 0 ? 0 : parts[0].columns());
    this.parts = parts.clone();
    images = new Buffers[parts.length];
    for (int k = 0; k < parts.length; k++) {
      Require.length("a row of operator " + k, Adjoints.checked(parts[k]).columns(), columns);
      images[k] = new Buffers();
    }
  }

  @Override
  void forward(double[] x, double[] out) {
    for (int k = 0, at = 0; k < parts.length; at += parts[k++].rows()) {
      double[] image = images[k].take(parts[k].rows());
      parts[k].times(x, image);
      System.arraycopy(image, 0, out, at, image.length);
      images[k].give(image);
    }
  }

  @Override
  void backward(double[] y, double[] out) {
    double[] addend = addends.take(columns);
    for (int k = 0, at = 0; k < parts.length; at += parts[k++].rows()) {
      double[] image = images[k].take(parts[k].rows());
      System.arraycopy(y, at, image, 0, image.length);
      parts[k].transposeTimes(image, k == 0 ? out : addend);
      if (k > 0) {
        Kernels.axpy(1, addend, out);
      }
      images[k].give(image);
    }
    addends.give(addend);
  }
}
