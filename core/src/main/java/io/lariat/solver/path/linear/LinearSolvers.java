package io.lariat.solver.path.linear;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** Every way to solve one system, and the choice among them. */
public final class LinearSolvers {
  private final SupportFactor factor;
  private final RecycledSubspace recycled;
  private final List<LinearSolver> solvers;
  private final Consumer<Class<?>> observer;

  /** The observer is told of the {@link LinearSolver#method} of each solver that is used. */
  public LinearSolvers(SupportSystem system, int capacity, Consumer<Class<?>> observer) {
    this.observer = observer;
    factor = new SupportFactor(system, capacity);
    List<LinearSolver> general =
        List.of(
            new UpdatedCholesky(system, factor),
            new ConjugateGradients(system, new StaleFactor(system, factor), capacity),
            new ConjugateGradients(system, new Diagonal(system, capacity), capacity));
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
    return factor.firstDependent();
  }

  /** Notes that the loss's Hessian has changed. */
  public void forget() {
    factor.clear();
    recycled.forget();
  }
}
