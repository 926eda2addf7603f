package io.lariat.kernel.internal.support;

/** A {@link Pool} of scratch arrays. */
public final class Buffers {
  private final Pool<double[]> spares = new Pool<>();

  /** An array of exactly this length, whose entries mean nothing yet. */
  public double[] take(int length) {
    double[] spare = spares.take();
    return spare == null || spare.length != length ? new double[length] : spare;
  }

  public void give(double[] spare) {
    spares.give(spare);
  }
}
