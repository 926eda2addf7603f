package io.lariat.solver.path.datafit;

/**
 * What a datafit knows at its centre, besides the gradient.
 *
 * @param loss the value of f
 * @param drift the largest change in any η since the reference
 * @param residualNorm √(Σ w ℓ′²)
 * @param totalCurvature Σ w ℓ″ at the reference
 */
public record Expansion(Estimate loss, double drift, double residualNorm, double totalCurvature) {}
