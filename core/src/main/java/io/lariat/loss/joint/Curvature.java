package io.lariat.loss.joint;

import io.lariat.matrix.internal.design.ColumnEntries;
import io.lariat.matrix.internal.design.StackedDesign;

/**
 * The Hessian H of a {@link Likelihood} in η, at a reference point. Coordinate descent follows a
 * change d in η through a summary of it: one number a row, linear in d, from which an entry of Hd
 * is quick to find.
 */
public interface Curvature {
  void moveTo(double[][] eta);

  /** A bound on dᵀHd for any change of reach 1. */
  double total();

  /** out = Hd, which may overwrite d. */
  void times(double[][] d, double[][] out);

  /** Fills ZᵀHZ for the leading coordinates, unless a product for each column would be better. */
  boolean gram(StackedDesign design, int[] coordinates, int count, double[][] out);

  void summarise(double[][] d, double[] summary);

  /** Follows the addition of a times a column to predictor k. */
  void add(int k, double a, ColumnEntries column, double[] summary);

  /** The product of a column with predictor k of Hd. */
  double dot(int k, ColumnEntries column, double[][] d, double[] summary);

  /** The diagonal entry of ZᵀHZ for a column in predictor k. */
  double square(int k, ColumnEntries column);

  /** Whether the last three cost only as much as the column has entries. */
  default boolean isLocal() {
    return true;
  }

  /** Frees any native memory that it has taken. */
  default void release() {}
}
