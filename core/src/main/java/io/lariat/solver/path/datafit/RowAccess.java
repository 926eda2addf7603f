package io.lariat.solver.path.datafit;

import io.lariat.matrix.internal.DualNorms;
import io.lariat.matrix.internal.design.Design;
import java.util.function.Consumer;

/** What the engine can do only where the rows are at hand: work through columns, and screen. */
public interface RowAccess {
  int rowCount();

  boolean isSparse();

  /** The reference's Hessian as an operator, at δ = 0, in place of any earlier one. */
  Design.Cursor cursor();

  /** {@link Datafit#trial}, for a step whose change in η the given function writes. */
  Trial trial(Consumer<double[]> change);

  /** Writes the dual point of the latest trial, to an array of {@link #rowCount} entries. */
  void dual(double[] out);

  /** out[k][i] = the gradient in {@code coordinates[i]} at {@code duals[k]}. */
  void gradients(int[] coordinates, int count, double[][] duals, double[][] out);

  DualNorms norms();
}
