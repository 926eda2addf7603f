package io.lariat.solver;

import io.lariat.loss.SmoothFunction;
import io.lariat.prox.ProximalOperator;

/**
 * A way to minimise f(x) + g(x), for a smooth f. A method is immutable: each setting returns a new
 * one.
 *
 * @param <M> the method's own type
 */
public abstract sealed class Method<M extends Method<M>>
    permits ProximalGradient, Subgradient, CoordinateDescent, StochasticGradient {
  final Stop stop;
  final Control control;

  Method(Stop stop, Control control) {
    this.stop = stop;
    this.control = control;
  }

  abstract M with(Stop rule, Control changed);

  /** Iterates from the run's point, in place, until the run says to stop. */
  abstract void iterate(Run run);

  /**
   * With another stopping rule. The default does not depend on the data's units. It stops when the
   * gradient mapping is at most 10⁻¹⁰ of the terms that cancel in it: ∇f, and the change in ∇f that
   * comes of changing each coordinate by its own size.
   */
  public final M stop(Stop stop) {
    return with(stop, control);
  }

  /** With another limit on the iterations. The default is 100,000, or 100 stochastic epochs. */
  public final M maxIterations(int limit) {
    return with(stop, control.withLimit(limit));
  }

  /** Recording the objective at every iteration, for {@link Solution#trace}. */
  public final M traced() {
    return with(stop, control.withTrace());
  }

  /** With a listener. */
  public final M listener(Listener listener) {
    return with(stop, control.with(listener));
  }

  /** With a listener that sees the point, in place of any other. */
  public final M listener(IterateListener listener) {
    return with(stop, control.with(listener));
  }

  /** Minimises from 0. */
  public final Solution minimize(SmoothFunction f, ProximalOperator g) {
    return minimize(f, g, new double[f.dimension()]);
  }

  /** Minimises from a start, such as an earlier solution. The start is not changed. */
  public final Solution minimize(SmoothFunction f, ProximalOperator g, double[] start) {
    var run = new Run(new SmoothPlusProx(f, g), stop, control, start);
    iterate(run);
    return run.solution();
  }
}
