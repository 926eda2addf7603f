package io.lariat.solver.path.sandwich;

/**
 * A matrix S that is at least the Hessian, and stands in for it while single coordinates move,
 * because those moves cost less in it. It keeps Sε for the change ε since it was cleared. No bound
 * rests on that product.
 */
public interface Surrogate {

  /**
   * Takes in a range of positions, and from 0 a new reference too. It must be cleared afterwards.
   *
   * @param diagonal gets that of S at any of the positions
   */
  void prepare(int from, int to, double[] diagonal);

  /** Makes ε 0. */
  void clear();

  /** One entry of Sε. It is quickest to take the coordinates of a slot one after another. */
  double dot(int position);

  /** Adds to one coordinate of ε. */
  void add(int position, double amount);
}
