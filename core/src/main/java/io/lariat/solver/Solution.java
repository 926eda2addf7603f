package io.lariat.solver;

import io.lariat.solver.splitting.Multipliers;
import org.jspecify.annotations.Nullable;

/** The result of a run. It is immutable. */
public final class Solution {
  private final double[] x;
  private final Convergence convergence;
  private final String explanation;
  private final double[] trace;

  /** What a splitting method needs to go on from here. */
  final @Nullable Multipliers multipliers;

  Solution(
      double[] x,
      Convergence convergence,
      String explanation,
      double[] trace,
      @Nullable Multipliers multipliers) {
    this.multipliers = multipliers;
    this.x = x;
    this.convergence = convergence;
    this.explanation = explanation;
    this.trace = trace;
  }

  /**
   * A copy of the last point if the run converged or stalled at an optimum, and of the best one
   * otherwise. A splitting method's is always its last. It is finite.
   */
  public double[] x() {
    return x.clone();
  }

  /** Why the run ended, and how close it came. */
  public Convergence convergence() {
    return convergence;
  }

  /** Why the run ended, in words for a person. The words may change between releases. */
  public String explanation() {
    return explanation;
  }

  /** The objective at the start and after each iteration, if the method was traced. */
  public double[] trace() {
    return trace.clone();
  }
}
