package io.lariat.prox.internal;

import java.util.Optional;

/**
 * A penalty g(b) = λ Σ v h(b_B) over the blocks B of a working set, with factors v. Vectors are
 * indexed by position. A {@code weight} is λv, times any step.
 */
public interface Penalty {
  double value(WorkingSet set, double lambda, double[] x);

  /**
   * The x that minimises curvature · x² / 2 − pull · x + λ v h(x), for a block of one. A concave h
   * is replaced by its tangent at the present x.
   */
  double coordinateMinimum(
      double curvature, double pull, double lambda, double factor, double present);

  /** Replaces a block of x by the prox of weight · h inside the set's box. */
  void prox(WorkingSet set, int block, double weight, double[] x);

  /**
   * Replaces a block of x by the prox of λ v h / curvature. A concave h is replaced by its tangent
   * at the block's present norm.
   */
  default void blockMinimum(
      WorkingSet set, int block, double lambda, double curvature, double norm, double[] x) {
    prox(set, block, lambda * set.factors[block] / curvature, x);
  }

  /**
   * A block at 0 is optimal while the {@link #dualNorm} of its gradient is at most this times λv.
   */
  double threshold();

  /** The norm in which a block's gradient is measured. The gradient begins at an index. */
  double dualNorm(Blocks blocks, int block, double[] gradient, int at);

  /** A bound on the dual norm of any vector whose entries are no larger than the first of these. */
  default double dualNormWithin(Blocks blocks, int block, double[] sizes) {
    return dualNorm(blocks, block, sizes, 0);
  }

  /**
   * What takes the place of v in that test, if a block of one is measured by its gradient's size.
   */
  default double factorAlone(double factor) {
    return factor;
  }

  /** Whether it is a norm, so that a dual point must keep every block within its threshold. */
  default boolean isNorm() {
    return false;
  }

  /** If not, there is no duality gap, and a fit looks for a stationary point. */
  default boolean isConvex() {
    return true;
  }

  /** Whether a block of this norm could grow for ever at no cost, at the weight λv. */
  default boolean isLevelBeyond(double weight, double norm) {
    return weight == 0;
  }

  /** Whether only its prox and its value are known, so that no step can use its derivatives. */
  default boolean isOpaque() {
    return false;
  }

  /**
   * The weight of each rank in its one penalised block, if that has a sorted ℓ₁ norm. Then any part
   * of the block may stand for the whole, with the rest at 0.
   */
  default Optional<double[]> rankWeights() {
    return Optional.empty();
  }

  /** This penalty, if it is the elastic net or its form for groups. */
  default Optional<GroupElasticNet> asElasticNet() {
    return Optional.empty();
  }

  /** Whether each coordinate of a block has a kink of its own at 0. */
  default boolean kinksEachCoordinate() {
    return false;
  }

  /** Writes the subgradient of g at x that is nearest to v, for one block. */
  void subgradient(WorkingSet set, int block, double lambda, double[] x, double[] v, double[] out);

  /**
   * The largest s in [0, 1] at which g*(s u) is finite for every u with |u − v| ≤ radii, or nearly
   * the largest if v is nearly a subgradient at x.
   */
  double feasibleScale(WorkingSet set, double lambda, double[] x, double[] v, double[] radii);

  /** An upper bound on g(x) + g*(s u) − s u·x for every such u, at a feasible scale s. */
  double fenchelGap(
      WorkingSet set, double lambda, double[] x, double[] v, double[] radii, double s);

  /** Writes where g is twice differentiable at x, and its derivatives there. */
  void differentiate(WorkingSet set, double lambda, double[] x, Derivatives out);

  /** Whether those derivatives describe g exactly until a coordinate reaches 0. */
  boolean isPiecewiseQuadratic(WorkingSet set);

  /**
   * A penalty's derivatives on the support. In each block its Hessian is diag(diagonal) − u uᵀ.
   *
   * @param smooth whether a position is in the support
   * @param kinked whether g has a kink where that position's block is 0
   * @param gradient the gradient
   * @param diagonal the Hessian's diagonal part
   * @param rankOne u
   */
  record Derivatives(
      boolean[] smooth, boolean[] kinked, double[] gradient, double[] diagonal, double[] rankOne) {
    public Derivatives(int capacity) {
      this(
          new boolean[capacity],
          new boolean[capacity],
          new double[capacity],
          new double[capacity],
          new double[capacity]);
    }
  }
}
