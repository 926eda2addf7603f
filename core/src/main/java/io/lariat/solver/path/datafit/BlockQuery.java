package io.lariat.solver.path.datafit;

import io.lariat.kernel.Kernels;
import java.io.Serializable;

/**
 * A question about a loss that every block of rows answers for itself. Blocks keep nothing from one
 * question to the next, so a lost one can be read again. Vectors are by coordinate.
 *
 * @param kind what is wanted
 * @param point where the loss is evaluated
 * @param refinement a step that is added to the point in η, so that it is not lost to rounding
 * @param reference where the curvatures are taken
 * @param other a second vector, whose meaning depends on the kind
 * @param parameter the scale of a Fenchel gap, and otherwise the curvatures' damping
 * @param coordinates the rows and columns of the matrix that is wanted, if one is
 */
public record BlockQuery(
    Kind kind,
    double[] point,
    double[] refinement,
    double[] reference,
    double[] other,
    double parameter,
    int[] coordinates)
    implements Serializable {
  /** Every kind gives the loss, Σ w ℓ′², and the largest entry of Z {@code other}. */
  public enum Kind {
    /** Nothing more. */
    VALUE,
    /** Also the gradient. */
    GRADIENT,
    /** Also the gradient, and the Hessian. */
    HESSIAN,
    /** Also the Gram matrix under the rows' own weights. */
    WEIGHT_GRAM,
    /** Also the Gram matrix under the sizes of the residuals. */
    RESIDUAL_GRAM,
    /** Also the quadratic model's gradient after the step {@code other}. */
    DUAL,
    /** Also the Fenchel gap of the scaled residuals. */
    FENCHEL_GAP,
    /** Also the largest ascent along {@code other}, as {@link Trial#ascentShare} measures it. */
    ASCENT
  }

  boolean wantsGradient() {
    return kind == Kind.GRADIENT || kind == Kind.HESSIAN || kind == Kind.DUAL;
  }

  boolean wantsCurvature() {
    return kind == Kind.HESSIAN || kind == Kind.DUAL;
  }

  /**
   * The answer for some rows. What was not asked for is 0 or empty.
   *
   * @param value the loss
   * @param squares Σ w ℓ′²
   * @param curvature {@link Expansion#totalCurvature}
   * @param fenchelGap the Fenchel gap
   * @param reach the largest change in η along the second vector
   * @param ascent the largest ascent along it
   * @param gradient the gradient in every coordinate
   * @param gram the Hessian or Gram matrix
   */
  public record Answer(
      double value,
      double squares,
      double curvature,
      double fenchelGap,
      double reach,
      double ascent,
      double[] gradient,
      double[][] gram)
      implements Serializable {
    /** The answer for the rows of both. It reuses this answer's arrays. */
    public Answer absorb(Answer other) {
      Kernels.axpy(1, other.gradient, gradient);
      for (int i = 0; i < gram.length; i++) {
        Kernels.axpy(1, other.gram[i], gram[i]);
      }
      return new Answer(
          value + other.value,
          squares + other.squares,
          curvature + other.curvature,
          fenchelGap + other.fenchelGap,
          Math.max(reach, other.reach),
          Math.max(ascent, other.ascent),
          gradient,
          gram);
    }
  }
}
