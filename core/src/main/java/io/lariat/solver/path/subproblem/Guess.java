package io.lariat.solver.path.subproblem;

/**
 * A line through the last two solutions, near which the point has been put.
 *
 * @param point a point on the line
 * @param gradient the gradient, extrapolated to there, which is right if the loss is quadratic
 * @param known how many positions those solutions had
 */
public record Guess(double[] point, double[] gradient, int known) {}
