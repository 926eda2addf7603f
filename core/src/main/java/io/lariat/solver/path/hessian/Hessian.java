package io.lariat.solver.path.hessian;

import io.lariat.solver.path.datafit.Trial;
import io.lariat.solver.path.sandwich.Surrogate;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * The loss's Hessian H on the working set, at the datafit's reference. Vectors are indexed by
 * position. Its cursor keeps Hδ up to date while a step δ changes one coordinate at a time.
 */
public interface Hessian {
  /** A matrix whose entries can be read. */
  interface Entries {
    /** out[i] = H[row][columns[i]], for i in a range. */
    void gather(int row, int[] columns, int from, int to, double[] out);
  }

  Form form();

  /**
   * Takes in the positions from {@code from} on, with the cursor still at the given step. From 0,
   * it takes the datafit's new reference, and the cursor must be moved before it is used.
   */
  void extend(int from, double[] step);

  /**
   * Has a function add a change of the reference to its matrix. If it returns false, it must be
   * extended from 0 instead.
   */
  default boolean update(Consumer<double[][]> change) {
    return false;
  }

  /** How many times larger its rounding errors are than those of a new one. */
  default double errorGrowth() {
    return 1;
  }

  /** An entry of the diagonal. With a {@link #surrogate} it is only an upper bound. */
  double diagonal(int position);

  /** A bound on the largest eigenvalue of a block on the diagonal. By default, its trace. */
  default double blockBound(int from, int to) {
    double trace = 0;
    for (int k = from; k < to; k++) {
      trace += diagonal(k);
    }
    return trace;
  }

  /** A bound on the curvature along the sum of some coordinates of one slot. */
  default double curvatureOfSum(int[] positions, int count) {
    double sum = 0;
    for (int i = 0; i < count; i++) {
      sum += diagonal(positions[i]);
    }
    return sum;
  }

  /** y += Hx. The cursor stays where it is. */
  void addProduct(double[] x, double[] y);

  /** What a product costs, in multiplications of a dense matrix's entries. */
  double productCost();

  /** An empty factor of H plus the penalty's Hessian on a support, if this form has one. */
  default Optional<Factor> newFactor(Support support) {
    return Optional.empty();
  }

  /** What its cursor goes through between whole products, if that is not H itself. */
  default Optional<Surrogate> surrogate() {
    return Optional.empty();
  }

  /** Its entries, if it holds them all. */
  default Optional<Entries> entries() {
    return Optional.empty();
  }

  /** Sets the cursor's δ. */
  void moveTo(double[] step);

  /**
   * The same without a product, given Hδ at the leading positions. It returns false if it cannot.
   */
  default boolean assume(double[] step, double[] product, int known) {
    return false;
  }

  /** Adds to one coordinate of δ. */
  void move(int position, double amount);

  /** One entry of Hδ. */
  double product(int position);

  /** All of Hδ. */
  void product(double[] out);

  /**
   * The cursor's state, which is linear in δ, in the given array if that has the right length. Only
   * a form that is descended on needs one, for Anderson acceleration.
   */
  default double[] save(double[] room) {
    throw new UnsupportedOperationException(form() + " has no state to save");
  }

  /** Takes a saved state, or a combination of several. */
  default void restore(double[] state) {
    throw new UnsupportedOperationException(form() + " has no state to restore");
  }

  /** A trial of the cursor's δ, if it holds the change in η and so saves the datafit a pass. */
  default Optional<Trial> trial(double[] step) {
    return Optional.empty();
  }
}
