package io.lariat.solver;

import io.lariat.kernel.internal.support.Require;
import io.lariat.loss.SmoothFunction;
import java.util.function.Function;

/** How proximal gradient chooses its step size. */
public final class Step {
  /** The first step for a function, and whether it may change. */
  record Plan(double size, boolean backtracks) {}

  private final Function<SmoothFunction, Plan> planner;

  private Step(Function<SmoothFunction, Plan> planner) {
    this.planner = planner;
  }

  /**
   * Always this size. Convergence is assured up to 1 / L, for a gradient with Lipschitz constant L.
   */
  public static Step fixed(double size) {
    Require.positive("the step", size);
    return new Step(_ -> new Plan(size, false));
  }

  /** 1 / L from {@link SmoothFunction#lipschitz}, or backtracking from 1 if it knows none. */
  public static Step lipschitz() {
    return new Step(
        f -> {
          double size = 1 / f.lipschitz();
          return size > 0 && Double.isFinite(size) ? new Plan(size, false) : new Plan(1, true);
        });
  }

  /**
   * From this size, halved whenever the function rises above its quadratic model, and doubled when
   * it stays well under it.
   */
  public static Step backtracking(double initial) {
    Require.positive("the step", initial);
    return new Step(_ -> new Plan(initial, true));
  }

  Plan plan(SmoothFunction f) {
    return planner.apply(f);
  }
}
