package io.lariat.solver.path.datafit;

import io.lariat.matrix.internal.design.Design;
import io.lariat.prox.internal.WorkingSet;
import java.util.function.Consumer;

/** What the engine can do only where the rows are at hand. */
public interface RowAccess extends DualAccess {
  /** The reference's Hessian as an operator, at δ = 0, in place of any earlier one. */
  Design.Cursor cursor(WorkingSet set);

  /**
   * Arranges for the complete set to use a sparse Hessian, if it has one. Then a coordinate at 0
   * costs next to nothing, and screening has nothing to save.
   */
  boolean takesSparseHessian(WorkingSet set);

  /** {@link Datafit#trial}, for a step whose change in η the given function writes. */
  Trial trial(Consumer<double[]> change);

  /** The stored entries of the working set's columns. */
  long entries(WorkingSet set);

  /** f at each of some points, in one pass. */
  double[] losses(WorkingSet set, double[][] points);

  /**
   * What has become of the reference.
   *
   * @param updated whether the Hessian was updated to match; if not, it must be computed again
   * @param drift {@link Expansion#drift}
   * @param totalCurvature {@link Expansion#totalCurvature}
   */
  record Moved(boolean updated, double drift, double totalCurvature) {}

  /**
   * Moves the reference to the centre, in the rows that have drifted furthest or in all of them.
   */
  Moved moveReference(WorkingSet set, double[][] hessian);
}
