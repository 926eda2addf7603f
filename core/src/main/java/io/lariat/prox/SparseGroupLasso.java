package io.lariat.prox;

/** An ℓ₁ norm plus a group lasso. The prox soft-thresholds, and then shrinks each group. */
public final class SparseGroupLasso implements Norm {
  private final L1Norm coordinates;
  private final GroupLasso groups;

  /** The sum of the two penalties. */
  public SparseGroupLasso(L1Norm coordinates, GroupLasso groups) {
    this.coordinates = coordinates;
    this.groups = groups;
  }

  @Override
  public double value(double[] x) {
    return coordinates.value(x) + groups.value(x);
  }

  @Override
  public void prox(double[] x, double step, double[] out) {
    coordinates.prox(x, step, out);
    groups.prox(out, step, out);
  }

  @Override
  public double feasibleScale(double[] v) {
    return Operands.searchScale(this, v);
  }
}
