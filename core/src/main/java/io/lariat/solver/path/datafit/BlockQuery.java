package io.lariat.solver.path.datafit;

import static io.lariat.kernel.internal.Dispatch.VECTORS;

import io.lariat.kernel.Kernels;
import io.lariat.loss.Loss;
import io.lariat.loss.Response;
import io.lariat.loss.family.RowFamily;
import io.lariat.loss.internal.RowLoss;
import io.lariat.matrix.Matrix;
import io.lariat.matrix.internal.Designs;
import io.lariat.matrix.internal.design.Design;
import io.lariat.matrix.internal.design.Scaling;
import io.lariat.matrix.internal.parallel.Workers;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A question about a loss that every block of rows answers for itself. Vectors are by slot.
 *
 * @param rows what is the same in every question
 * @param kind what is wanted
 * @param point where the loss is evaluated
 * @param refinement a step that is added to the point in η, so that it is not lost to rounding
 * @param other a second vector, whose meaning depends on the kind
 * @param parameter a number, whose meaning does too
 */
public record BlockQuery(
    Source rows, Kind kind, double[] point, double[] refinement, double[] other, double parameter)
    implements Serializable {

  /**
   * How a block's rows enter the loss.
   *
   * @param loss the row loss
   * @param scaling the standardisation of all the rows
   * @param totalWeight the weight of all the rows
   */
  public record Source(Loss loss, Scaling scaling, double totalWeight) implements Serializable {}

  /** Every kind gives the loss, Σ w ℓ′², and the largest entry of Z {@code other}. */
  public enum Kind {
    /** Also the gradient. */
    GRADIENT,
    /** Also the gradient, and the Hessian at the damping {@code parameter}. */
    HESSIAN,
    /** Also the Gram matrix under the sizes of the residuals. */
    RESIDUAL_GRAM,
    /** Also the Fenchel gap of the residuals, scaled by {@code parameter}. */
    FENCHEL_GAP,
    /** Also the largest ascent along {@code other}, as {@link Trial#ascentShare} measures it. */
    ASCENT
  }

  /**
   * The answer for some rows. What was not asked for is 0 or empty.
   *
   * @param value the loss
   * @param squares Σ w ℓ′²
   * @param fenchelGap the Fenchel gap
   * @param reach the largest change in η along the second vector
   * @param ascent the largest ascent along it
   * @param gradient the gradient
   * @param gram the Hessian or Gram matrix
   */
  public record Answer(
      double value,
      double squares,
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
          fenchelGap + other.fenchelGap,
          Math.max(reach, other.reach),
          Math.max(ascent, other.ascent),
          gradient,
          gram);
    }
  }

  /** One block's answer, computed on the calling thread. */
  public Answer answer(Matrix x, Response response) {
    int n = x.rows();
    double[] weights = RowLoss.weightsOf(response);
    Kernels.scale(1 / rows.totalWeight, weights, weights);
    Design design = Designs.of(x, rows.scaling, weights, new Workers(1));
    int[] slots = IntStream.range(0, point.length).toArray();
    var loss =
        new RowLoss(RowFamily.of(rows.loss), response.y(), weights, response.offset().orElse(null));
    double[] refined = new double[n];
    design.times(slots, slots.length, refinement, refined);
    double[] eta = new double[n];
    double[] change = new double[n];
    double[] residuals = new double[n];
    double[] gradient = new double[slots.length];
    var pass =
        new Design.Pass(
            new double[][] {point, other},
            new double[][] {eta, change},
            (_, from, to) -> {
              VECTORS.axpy(1, refined, eta, from, to);
              return loss.evaluate(eta, residuals, from, to);
            },
            residuals);
    double value = design.pass(slots, slots.length, pass, kind == Kind.HESSIAN ? 1 : 2, gradient);
    double squares = 0;
    for (int i = 0; i < n; i++) {
      squares += weights[i] == 0 ? 0 : residuals[i] * (residuals[i] / weights[i]);
    }
    boolean wantsGram = kind == Kind.HESSIAN || kind == Kind.RESIDUAL_GRAM;
    double[][] gram = new double[wantsGram ? slots.length : 0][slots.length];
    if (kind == Kind.HESSIAN) {
      loss.kernel().curvature(eta, parameter, residuals, 0, n);
    } else if (wantsGram) {
      Arrays.setAll(residuals, i -> Math.abs(residuals[i]));
    }
    if (wantsGram) {
      design.gram(slots, 0, slots.length, residuals, gram);
    }
    return new Answer(
        value,
        squares,
        kind == Kind.FENCHEL_GAP ? loss.fenchelGap(eta, value, residuals, parameter, 0, n) : 0,
        loss.largestChange(change),
        kind == Kind.ASCENT ? loss.largestAscent(change) : 0,
        gradient,
        gram);
  }
}
