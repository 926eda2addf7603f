package io.lariat.solver.path.linear;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** Every way to solve one system, and the choice among them. */
public final class LinearSolvers {
  private final SupportFactor factor;
  private final List<LinearSolver> solvers;
  private final Consumer<LinearSolver> observer;

  /** The observer is told of each solver that is used. */
  public LinearSolvers(SupportSystem system, int capacity, Consumer<LinearSolver> observer) {
    this.observer = observer;
    factor = new SupportFactor(system, capacity);
    solvers =
        List.of(
            new UpdatedCholesky(system, factor), new ConjugateGradients(system, factor, capacity));
  }

  /**
   * The cheapest solver for the system as it is now, unless even that costs more than the budget.
   */
  public Optional<LinearSolver> cheapest(double budget) {
    LinearSolver best = null;
    double least = budget;
    for (LinearSolver solver : solvers) {
      double cost = solver.cost();
      if (cost <= least && cost < Double.POSITIVE_INFINITY) {
        best = solver;
        least = cost;
      }
    }
    if (best != null) {
      observer.accept(best);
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
  }
}
