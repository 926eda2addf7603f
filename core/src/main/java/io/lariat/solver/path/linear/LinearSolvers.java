package io.lariat.solver.path.linear;

import io.lariat.solver.path.hessian.Factor;
import io.lariat.solver.path.hessian.Hessian;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Every way to solve one system, and the choice among them. */
public final class LinearSolvers {
  private final Optional<Factor> factor;
  private final @Nullable StaleFactor stale;
  private final RecycledSubspace recycled;
  private final List<LinearSolver> solvers;
  private final Consumer<Class<?>> observer;

  /** The observer is told of the {@link LinearSolver#method} of each solver that is used. */
  public LinearSolvers(
      SupportSystem system, Hessian hessian, int capacity, Consumer<Class<?>> observer) {
    this.observer = observer;
    factor = hessian.newFactor(system);
    stale = factor.isPresent() ? new StaleFactor(system, factor.get()) : null;
    var general = new ArrayList<LinearSolver>();
    if (stale != null) {
      general.add(new DirectSolver(factor.get(), stale));
      general.add(new ConjugateGradients(system, stale, capacity));
    }
    general.add(
        new ConjugateGradients(system, new JacobiPreconditioner(system, capacity), capacity));
    recycled =
        new RecycledSubspace(system, () -> cheapest(general, Double.MAX_VALUE).orElseThrow());
    solvers = new ArrayList<>(general);
    solvers.add(recycled);
  }

  /**
   * The cheapest solver for the system as it is now, unless even that costs more than the budget.
   */
  public Optional<LinearSolver> cheapest(double budget) {
    return cheapest(solvers, budget);
  }

  private Optional<LinearSolver> cheapest(List<LinearSolver> among, double budget) {
    LinearSolver best = null;
    double least = budget;
    for (LinearSolver solver : among) {
      double cost = solver.cost();
      if (cost <= least) {
        best = solver;
        least = cost;
      }
    }
    if (best != null) {
      observer.accept(best.method());
    }
    return Optional.ofNullable(best);
  }

  /** A position that the last solve found to be a combination of the others, or −1. */
  public int dependentPosition() {
    return factor.isPresent() ? factor.get().firstDependent() : -1;
  }

  /** Notes that the loss's Hessian has changed. */
  public void forget() {
    if (stale != null) {
      stale.clear();
    }
    recycled.forget();
  }
}
