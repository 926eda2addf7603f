package io.lariat.solver.path.certificate;

/** The inequalities of docs/theory.md that are functions of a few numbers. */
public final class Inequalities {
  private Inequalities() {}

  /**
   * How far a loss with |ℓ‴| ≤ ℓ″ can lie from its quadratic model, after a step δ.
   *
   * @param q δᵀHδ
   * @param drift how far any η has moved since the Hessian was taken
   * @param reach how far any η moves in the step
   */
  public static double valueError(double q, double drift, double reach) {
    return q == 0 ? 0 : q * Math.expm1(drift + reach) / 2;
  }

  /**
   * The Fenchel gap of such a loss, between η after the step δ and the model's residuals after a
   * step δ′. It is +∞ if those residuals may have left the conjugate's domain.
   *
   * @param q at least δᵀHδ and δ′ᵀHδ′
   * @param apart at least the length of δ − δ′ in the Hessian's norm
   * @param drift how far any η has moved since the Hessian was taken
   * @param reach how far any η moves in either step
   */
  public static double modelError(double q, double apart, double drift, double reach) {
    double growth = Math.exp(drift);
    if (!(growth * reach < 1)) {
      return Double.POSITIVE_INFINITY;
    }
    return apart * apart / 2
        + valueError(q, drift, reach)
        + q * (growth / (1 - growth * reach) - 1) / 2;
  }

  /**
   * The Fenchel gap of a least-squares loss, against s times residuals that are {@code apart} from
   * its own.
   */
  public static double leastSquaresGap(double loss, double apart, double s) {
    double distance = (1 - s) * Math.sqrt(2 * Math.max(loss, 0)) + apart;
    return distance * distance / 2;
  }

  /** For any loss that is not negative: the Fenchel gap once the dual point is scaled by s. */
  public static double scaledGap(double gap, double loss, double s) {
    return s == 0 ? loss : s * gap + (1 - s) * loss;
  }
}
