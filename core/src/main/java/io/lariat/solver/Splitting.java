package io.lariat.solver;

import io.lariat.kernel.internal.support.Require;
import io.lariat.solver.splitting.Algorithm;
import io.lariat.solver.splitting.Multipliers;
import io.lariat.solver.splitting.SplitState;
import org.jspecify.annotations.Nullable;

/**
 * A way to minimise a {@link Composite}, which takes each term by its own prox. It chooses its
 * steps, and balances them as it goes. A method is immutable: each setting returns a new one.
 *
 * <p>Each term keeps a copy of its argument. The primal residual is how far the copies are from x,
 * and the dual residual how far the terms' subgradients are from summing to 0. A run has converged
 * when each is within the tolerance of the size of its terms, so the data's units do not matter.
 */
public final class Splitting {
  private final Algorithm algorithm;
  private final double tolerance;
  private final Control control;

  private Splitting(Algorithm algorithm, double tolerance, Control control) {
    this.algorithm = algorithm;
    this.tolerance = tolerance;
    this.control = control;
  }

  private static Splitting of(Algorithm algorithm) {
    return new Splitting(algorithm, 1e-7, Control.of(100_000));
  }

  /** For g(x) + h(x): x = prox_{γg}(z); z += prox_{γh}(2x − z) − x. */
  public static Splitting douglasRachford() {
    return of(Algorithm.DOUGLAS_RACHFORD);
  }

  /** For f(x) + g(x) + h(x): the same, with 2x − z − γ∇f(x), and γ &lt; 2 / L. */
  public static Splitting davisYin() {
    return of(Algorithm.DAVIS_YIN);
  }

  /**
   * For any problem: the method of Condat and Vũ, which is Chambolle and Pock's without f. With g
   * the first term that has no linear operator, x′ = prox_{τg}(x − τ(∇f(x) + Lᵀy)), and y ←
   * prox_{σh*}(y + σL(2x′ − x)) for the others.
   */
  public static Splitting primalDual() {
    return of(Algorithm.PRIMAL_DUAL);
  }

  /**
   * For any terms, and an f that {@linkplain io.lariat.loss.SmoothFunction#isQuadratic is
   * quadratic} or none: the alternating direction method of multipliers. Each iteration solves a
   * linear system, by a factor that it keeps or, in many unknowns, by conjugate gradients.
   */
  public static Splitting admm() {
    return of(Algorithm.ADMM);
  }

  /**
   * With another tolerance for the relative residuals. The default is 10⁻⁷, and 0 asks for every
   * iteration.
   */
  public Splitting tolerance(double relative) {
    return new Splitting(algorithm, Require.nonNegative("the tolerance", relative), control);
  }

  /** With another limit on the iterations. The default is 100,000. */
  public Splitting maxIterations(int limit) {
    return new Splitting(algorithm, tolerance, control.withLimit(limit));
  }

  /** Recording the objective at every iteration, for {@link Solution#trace}. */
  public Splitting traced() {
    return new Splitting(algorithm, tolerance, control.withTrace());
  }

  /** With a listener. */
  public Splitting listener(Listener listener) {
    return new Splitting(algorithm, tolerance, control.with(listener));
  }

  /** With a listener that sees the point, in place of any other. */
  public Splitting listener(IterateListener listener) {
    return new Splitting(algorithm, tolerance, control.with(listener));
  }

  /**
   * Minimises from 0.
   *
   * @throws IllegalArgumentException if this method cannot take the problem; it names one that can
   */
  public Solution minimize(Composite problem) {
    return minimize(problem, new double[problem.dimension]);
  }

  /** Minimises from a start, which is not changed. */
  public Solution minimize(Composite problem, double[] start) {
    return minimize(problem, start.clone(), null);
  }

  /**
   * Minimises from an earlier solution. If a splitting method found it, for terms of the same
   * lengths, its multipliers and step are taken up too, which saves far more than its point alone.
   */
  public Solution minimize(Composite problem, Solution earlier) {
    return minimize(problem, earlier.x(), earlier.multipliers);
  }

  private Solution minimize(Composite problem, double[] start, @Nullable Multipliers earlier) {
    Require.length("start", Require.finite("start", start).length, problem.dimension);
    algorithm.requireFit(problem.f, problem.terms);
    var state = new SplitState(problem.f, problem.terms, start);
    return new SplitRun(state, tolerance, control).solve(algorithm, earlier);
  }
}
