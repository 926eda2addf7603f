package io.lariat.solver.splitting;

import java.util.List;

/**
 * The dual side of a run's result.
 *
 * @param byTerm a subgradient of each term, at its copy
 * @param step the step that the run ended with
 */
public record Multipliers(List<double[]> byTerm, double step) {}
