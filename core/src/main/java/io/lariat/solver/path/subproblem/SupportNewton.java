package io.lariat.solver.path.subproblem;

import io.lariat.solver.path.hessian.Hessian;
import io.lariat.solver.path.linear.LinearSolver;
import io.lariat.solver.path.linear.LinearSolvers;
import io.lariat.solver.path.linear.SupportSystem;
import io.lariat.solver.path.quadratic.QuadraticModel;
import io.lariat.solver.path.tuning.Tuning;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Newton's method on the coordinates where the penalty is smooth. Conditioning does not slow it.
 */
final class SupportNewton {
  private final QuadraticModel model;
  private final SupportSystem system;
  private final Consumer<Class<?>> observer;
  private final ActiveSetStep exact;
  private final DampedStep damped;
  private final double[] descent;
  private LinearSolvers solvers;

  // The Hessian that those solvers are for, the count of its reference, and the sweeps on it.
  private Hessian hessian;
  private int reference;
  private int sweeps;

  SupportNewton(QuadraticModel model, Consumer<Class<?>> observer) {
    this.model = model;
    this.observer = observer;
    system = new SupportSystem(model);
    exact = new ActiveSetStep(model, system);
    damped = new DampedStep(model, system);
    descent = new double[model.set.capacity()];
    hessian = model.hessian();
    solvers = new LinearSolvers(system, hessian, descent.length, observer);
  }

  /** {@link SupportSystem#isRidge}. */
  boolean isRidge() {
    return system.isRidge();
  }

  private void dropStaleSolvers() {
    if (hessian != model.hessian()) {
      hessian = model.hessian();
      solvers = new LinearSolvers(system, hessian, descent.length, observer);
      sweeps = 0;
    } else if (reference != model.references()) {
      solvers.forget();
      // Sweeps that fell short on the last Hessian will mostly do so on this one.
      sweeps -= Math.ceilDiv(sweeps, 8);
    }
    reference = model.references();
  }

  /**
   * Takes a step if it would cost no more than the sweeps that have been spent in its place, and
   * leaves the gradient up to date. Otherwise it counts one more sweep.
   *
   * @param atAnyCost whether to take it regardless
   * @param gap what an iterative solver may leave of the gap
   */
  boolean tryStep(boolean atAnyCost, double gap) {
    dropStaleSolvers();
    model.updateGradient();
    system.update(descent);
    double sweepCost = hessian.productCost() * system.size() / Math.max(model.set.size(), 1);
    double budget =
        atAnyCost ? Double.MAX_VALUE : 2 * (sweeps + Tuning.EXPECTED_SWEEPS) * sweepCost;
    Optional<LinearSolver> solver = solvers.cheapest(budget);
    if (solver.isEmpty()) {
      sweeps++;
      return false;
    }
    if (model.lambda() == 0 || model.penalty.isPiecewiseQuadratic(model.set)) {
      exact.take(solvers, solver.get(), descent, gap);
      return true;
    }
    // As in the active-set method, nothing that was dropped may come back before a step has run its
    // length.
    for (int size = system.size(); damped.take(solver.get(), descent, gap); size = system.size()) {
      system.update(descent);
      solver = solvers.cheapest(Double.MAX_VALUE);
      if (solver.isEmpty() || system.size() == size) {
        break;
      }
    }
    return true;
  }
}
