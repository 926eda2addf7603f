package io.lariat.solver.path.subproblem;

import io.lariat.solver.path.datafit.QuadraticModel;
import io.lariat.solver.path.linear.LinearSolver;
import io.lariat.solver.path.linear.LinearSolvers;
import io.lariat.solver.path.linear.SupportSystem;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Newton's method on the coordinates where the penalty is smooth. Conditioning does not slow it.
 */
final class SupportNewton {
  private final QuadraticModel model;
  private final SupportSystem system;
  private final LinearSolvers solvers;
  private final ActiveSetStep exact;
  private final DampedStep damped;
  private final double[] descent;
  private int sweeps;

  SupportNewton(QuadraticModel model, Hessian hessian, Consumer<Class<?>> observer) {
    this.model = model;
    system = new SupportSystem(model, hessian);
    solvers = new LinearSolvers(system, model.set.capacity(), observer);
    exact = new ActiveSetStep(model, hessian, system, solvers);
    damped = new DampedStep(model, hessian, system);
    descent = new double[model.set.capacity()];
  }

  /** {@link SupportSystem#isRidge}. */
  boolean isRidge() {
    return system.isRidge();
  }

  /** Notes that the Hessian has changed. */
  void forget() {
    solvers.forget();
    sweeps = 0;
  }

  /**
   * Takes a step if it would cost no more than the sweeps that have been spent in its place, and
   * leaves the gradient up to date. Otherwise it counts one more sweep.
   *
   * @param atAnyCost whether to take it regardless
   * @param gap what an iterative solver may leave of the gap
   */
  boolean tryStep(boolean atAnyCost, double gap) {
    system.follow(descent);
    double budget =
        atAnyCost ? Double.MAX_VALUE : 2.0 * (sweeps + 9) * system.size() * model.set.size();
    Optional<LinearSolver> solver = solvers.cheapest(budget);
    if (solver.isEmpty()) {
      sweeps++;
      return false;
    }
    if (model.lambda() == 0 || model.penalty.isPiecewiseQuadratic(model.set)) {
      exact.take(solver.get(), descent, gap);
      return true;
    }
    // As in the active-set method, nothing that was dropped may come back before a step has run its
    // length.
    for (int size = system.size(); damped.take(solver.get(), descent, gap); size = system.size()) {
      system.follow(descent);
      solver = solvers.cheapest(Double.MAX_VALUE);
      if (solver.isEmpty() || system.size() == size) {
        break;
      }
    }
    return true;
  }
}
