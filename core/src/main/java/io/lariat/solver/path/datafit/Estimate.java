package io.lariat.solver.path.datafit;

/**
 * A number that was computed, and how far it can be from the true one.
 *
 * @param value the number
 * @param error a bound on its error
 */
public record Estimate(double value, double error) {}
