package io.lariat.solver.path.datafit;

import io.lariat.matrix.internal.design.Design;
import io.lariat.matrix.internal.design.SparseGram;
import io.lariat.prox.internal.WorkingSet;
import io.lariat.solver.path.sandwich.Surrogate;
import io.lariat.solver.path.sandwich.TileRows;
import java.util.Optional;
import java.util.function.Consumer;

/** What the engine can do only where the rows are at hand. */
public interface RowAccess extends DualAccess {
  /** Whether a move of one coordinate costs only as much as its column has stored entries. */
  boolean isSparse();

  @Override
  default boolean isLateArrivalCostly() {
    return isSparse();
  }

  /** The reference's Hessian as an operator, at δ = 0, in place of any earlier one. */
  Design.Cursor cursor(WorkingSet set);

  /** A new stand-in for it, if it has one in which moves cost less. */
  Optional<Surrogate> surrogate(WorkingSet set);

  /** √w z for a coordinate's column, in a new array. */
  double[] rootColumn(int coordinate);

  /** {@link Sandwich#tiles}. */
  Optional<TileRows> tiles();

  /** Whether the loss is no sum over the rows. */
  boolean couplesRows();

  /** The reference's Hessian on some coordinates, as {@link Design#sparseGram} finds it. */
  Optional<SparseGram> sparseHessian(int[] coordinates, int longestRow);

  /** The loss as lanes take it, if it is a sum over sparse rows with one predictor. */
  Optional<SparseRowLoss> asSparseRowLoss();

  /** {@link Datafit#trial}, for a step whose change in η the given function writes. */
  Trial trial(Consumer<double[][]> change);

  /** {@link Datafit#trial}, with a dual point that is the residual after another step. */
  Trial trial(WorkingSet set, double[] step, double[] dualStep);

  /** The stored entries of the working set's columns. */
  long entries(WorkingSet set);

  /** f at each of some points, in one pass. */
  double[] losses(WorkingSet set, double[][] points);

  /**
   * What has become of the reference.
   *
   * @param change adds the change to a matrix of the working set, unless a new one costs less
   * @param drift {@link Expansion#drift}
   * @param totalCurvature {@link Expansion#totalCurvature}
   */
  record Moved(Optional<Consumer<double[][]>> change, double drift, double totalCurvature) {}

  /**
   * Moves the reference to the centre, in the rows that have drifted furthest or in all of them.
   */
  Moved moveReference(WorkingSet set);
}
