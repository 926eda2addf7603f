package io.lariat.prox;

import io.lariat.matrix.LinearOperator;

/**
 * Rules that make new operators from old. A result is {@link Separable} or a {@link KnownConjugate}
 * if its arguments are, and a {@link Norm} where it is one. Arrays are copied.
 */
public final class Operators {
  private Operators() {}

  /** g(x − c). The prox is c + prox(x − c). */
  public static ProximalOperator translate(ProximalOperator g, double[] c) {
    return RuleView.of(new Translated(g, c));
  }

  /** a g(x), for a &gt; 0. The prox is g's, at a times the step. */
  public static ProximalOperator scale(ProximalOperator g, double a) {
    return RuleView.of(new Scaled(g, a));
  }

  /** g(x) + aᵀx. The prox is g's, of x − step · a. */
  public static ProximalOperator tilt(ProximalOperator g, double[] a) {
    return RuleView.of(new Tilted(g, a));
  }

  /**
   * The sum of each part on its own slice of x. The slices follow each other, with these lengths.
   */
  public static ProximalOperator concatenate(int[] lengths, ProximalOperator... parts) {
    return RuleView.of(new Concatenated(lengths, parts));
  }

  /**
   * g(Lx), for an L with LLᵀ = νI, such as a wavelet transform or a selection of distinct entries.
   * It finds ν, and refuses any other L. The prox is x + Lᵀ(u − Lx) / ν, where u is g's prox of Lx
   * at ν times the step. It is never separable.
   */
  public static ProximalOperator orthogonal(ProximalOperator g, LinearOperator l) {
    return RuleView.of(new Orthogonal(g, l));
  }
}
