package io.lariat.spark;

import io.lariat.model.CrossValidation;
import io.lariat.solver.Convergence;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** What is known of an {@link ElasticNetModel}'s fit. It is saved with the model. */
public final class FitSummary {
  private final Convergence convergence;
  private final double lambda;
  private final double devianceExplained;
  private final double[] curve;

  /** The curve is a λ, a mean and a standard error for each model that was cross-validated. */
  FitSummary(Convergence convergence, double lambda, double devianceExplained, double[] curve) {
    this.convergence = convergence;
    this.lambda = lambda;
    this.devianceExplained = devianceExplained;
    this.curve = curve;
  }

  /** How the fit ended, with its duality gap. */
  public Convergence convergence() {
    return convergence;
  }

  /** The λ that was given or chosen. */
  public double lambda() {
    return lambda;
  }

  /** The share of the training deviance that the model explains, if that is known. */
  public OptionalDouble devianceExplained() {
    return Double.isNaN(devianceExplained)
        ? OptionalDouble.empty()
        : OptionalDouble.of(devianceExplained);
  }

  /** The values of λ that were cross-validated, largest first, or none. */
  public double[] lambdas() {
    return IntStream.range(0, curve.length / 3).mapToDouble(k -> curve[3 * k]).toArray();
  }

  /** The score of each of them. */
  public List<CrossValidation.Score> scores() {
    return IntStream.range(0, curve.length / 3)
        .mapToObj(k -> new CrossValidation.Score(curve[3 * k + 1], curve[3 * k + 2]))
        .toList();
  }
}
