package io.lariat.model;

import java.util.OptionalDouble;

/**
 * How well a model fits the rows that it was fitted to. The criteria count each non-zero
 * coefficient as one degree of freedom, and leave out a constant. They are given for the lasso and
 * at λ = 0, in the gaussian, binomial, Poisson and negative-binomial families.
 *
 * @param devianceExplained 1 less the loss over that of the null model, if the loss is a deviance
 * @param aic Akaike's information criterion
 * @param bic Schwarz's
 */
public record Statistics(OptionalDouble devianceExplained, OptionalDouble aic, OptionalDouble bic) {
  /** Nothing is known. */
  public static final Statistics NONE =
      new Statistics(OptionalDouble.empty(), OptionalDouble.empty(), OptionalDouble.empty());
}
