package io.lariat.solver;

import io.lariat.kernel.internal.support.Cancellation;
import io.lariat.kernel.internal.support.Require;

/** ISTA and its relatives with momentum: one loop, and a rule for the momentum θ. */
public final class ProximalGradient extends Method<ProximalGradient> {
  /** When momentum is reset. A reset restores linear convergence on strongly convex problems. */
  public enum Restart {
    /** Never. */
    NEVER,
    /** When a step turns against the momentum: (z − x)ᵀ(x − x_prev) &gt; 0. */
    GRADIENT,
    /** When the objective rises. */
    OBJECTIVE
  }

  private final Momentum momentum;
  private final Restart restart;
  private final Step step;

  private ProximalGradient(
      Momentum momentum, Restart restart, Step step, Stop stop, Control control) {
    super(stop, control);
    this.momentum = momentum;
    this.restart = restart;
    this.step = step;
  }

  private static ProximalGradient of(Momentum momentum) {
    return new ProximalGradient(
        momentum, Restart.NEVER, Step.lipschitz(), Stop.RELATIVE, Control.of(100_000));
  }

  /** x ← prox(x − γ∇f(x)). */
  public static ProximalGradient ista() {
    return heavyBall(0);
  }

  /** x ← prox(x − γ∇f(x) + θ(x − x_prev)), for θ in [0, 1). It has no O(1/k²) guarantee. */
  public static ProximalGradient heavyBall(double theta) {
    Require.fraction("theta", theta);
    return of(new Momentum(false, 0, s -> s, (_, _) -> theta));
  }

  /** x ← prox(z − γ∇f(z)); s′ = (1 + √(1 + 4s²)) / 2; z ← x + (s − 1) / s′ · (x − x_prev). */
  public static ProximalGradient fista() {
    return fista(1);
  }

  /** FISTA with s starting at a value ≥ 1. */
  public static ProximalGradient fista(double start) {
    Require.that(start >= 1 && Double.isFinite(start), "s must start at 1 or more, not " + start);
    return of(Momentum.fista(start));
  }

  /** FISTA's steps with θ = k / (k + 3), counting k from 0. */
  public static ProximalGradient nesterov() {
    return of(new Momentum(true, 0, k -> k + 1, (k, _) -> k / (k + 3)));
  }

  /** With adaptive restart. The default is {@link Restart#NEVER}. */
  public ProximalGradient restart(Restart when) {
    return new ProximalGradient(momentum, when, step, stop, control);
  }

  /** With another step size. The default is {@link Step#lipschitz}. */
  public ProximalGradient step(Step size) {
    return new ProximalGradient(momentum, restart, size, stop, control);
  }

  @Override
  ProximalGradient with(Stop rule, Control changed) {
    return new ProximalGradient(momentum, restart, step, rule, changed);
  }

  @Override
  void iterate(Run run) {
    // A Lipschitz constant can take thirty passes. After an interrupt no step is taken anyway.
    Step.Plan plan =
        Cancellation.interruptibly(() -> step.plan(run.problem.f)).orElse(new Step.Plan(1, true));
    new MomentumLoop(run, momentum, restart, plan).iterate();
  }
}
