package io.lariat.loss.family;

import io.lariat.loss.Family;
import io.lariat.loss.Loss;
import io.lariat.loss.internal.Plateau;
import io.lariat.loss.kernel.RowKernel;
import java.util.Map;
import java.util.Optional;

/** All that the library asks of a loss that is a sum over rows. Nothing else asks which it has. */
public interface RowFamily extends Loss {
  /** The family behind any loss. */
  static RowFamily of(Loss loss) {
    // A switch on patterns would cost a first fit some thirty milliseconds to link.
    if (loss instanceof Family family) {
      return switch (family) {
        case GAUSSIAN -> Gaussian.FAMILY;
        case BINOMIAL -> Binomial.FAMILY;
        case POISSON -> Poisson.FAMILY;
        case SQUARED_HINGE -> SquaredHinge.FAMILY;
      };
    }
    return loss instanceof RowFamily family ? family : new UserLoss(loss);
  }

  /** The name in the command line and the model file. A user's loss has an empty one. */
  String name();

  default Map<String, Double> parameters() {
    return Map.of();
  }

  Regularity regularity();

  /** The loops for these rows. The arrays are kept, not copied. */
  RowKernel kernel(double[] y, double[] weights);

  /** The η that is best for a constant model of this mean, or a guess at it. */
  double link(double mean);

  /** ℓ*(u) = sup uη − ℓ(y, η). It is +∞ outside its domain, and where it is not known. */
  default double conjugate(double y, double u) {
    return Double.POSITIVE_INFINITY;
  }

  /** An upper bound on ℓ(y, η) + ℓ*(u) − uη, with the rounding error of that sum. */
  default double fenchelGap(double y, double eta, double u) {
    double value = value(y, eta);
    double conjugate = conjugate(y, u);
    double sizes = Math.abs(value) + Math.abs(conjugate) + Math.abs(u) * (1 + Math.abs(eta));
    return value + conjugate - u * eta + 1e-15 * sizes;
  }

  /** The same with no conjugate, for a loss with |ℓ‴| ≤ {@code bound} · ℓ″. */
  default double fenchelGapFromCurvature(double y, double eta, double u, double bound) {
    double change = Math.abs(u - derivative(y, eta));
    return change == 0
        ? 0
        : change * change / (2 * Math.max(curvature(y, eta) - bound * change, 0));
  }

  /** A bound on ℓ″, or +∞. */
  default double largestCurvature() {
    return Double.POSITIVE_INFINITY;
  }

  /** Why y cannot be a response, if it cannot. */
  default Optional<String> objection(double y) {
    return Optional.empty();
  }

  /** −1 or 1 if ℓ(y, η) falls for ever as η goes that way, and 0 if it has a minimum. */
  default int recession(double y) {
    return 0;
  }

  /** Why rows that all have this y have no model, if they have none. */
  default Optional<String> objectionToConstant(double y) {
    return recession(y) == 0 ? Optional.empty() : Optional.of("every count is 0");
  }

  /** Whether y is a class, or a share of one. */
  default boolean classifies() {
    return false;
  }

  /** Whether the loss is (y − η)² / 2, so that the moments of the rows are all that a fit needs. */
  default boolean isLeastSquares() {
    return regularity() == Regularity.QUADRATIC;
  }

  /** What cross-validation scores a row by, unless told otherwise. */
  default double deviance(double y, double eta) {
    return 2 * value(y, eta);
  }

  /** The estimate of y that an absolute error is measured from. */
  default double estimate(double eta) {
    return response(eta);
  }

  /** When a path of this family may end early. */
  default Plateau plateau() {
    return isLeastSquares() ? Plateau.GAUSSIAN : Plateau.USUAL;
  }

  /** Whether ℓ is minus a log likelihood with no free dispersion, but for a term in y alone. */
  default boolean isLikelihood() {
    return false;
  }
}
