package io.lariat.solver;

import io.lariat.kernel.internal.Cancellation;
import io.lariat.solver.splitting.Algorithm;
import io.lariat.solver.splitting.Balance;
import io.lariat.solver.splitting.Multipliers;
import io.lariat.solver.splitting.SplitState;
import io.lariat.solver.splitting.Verdict;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** One run of a splitting method: its reports, and how it ends. */
final class SplitRun {
  private final SplitState state;
  private final double tolerance;
  private final Control control;
  private final Audience audience;
  private final double[] start;
  private int iteration;

  SplitRun(SplitState state, double tolerance, Control control) {
    this.state = state;
    this.tolerance = tolerance;
    this.control = control;
    start = state.x();
    audience = new Audience(control, start.length);
  }

  Solution solve(Algorithm algorithm, @Nullable Multipliers earlier) {
    // Norms and factors can take long, and an interrupt abandons them.
    Balance balance =
        Thread.currentThread().isInterrupted()
            ? null
            : Cancellation.interruptibly(
                    () -> Balance.begin(algorithm, state, earlier, control.isWatched()))
                .orElse(null);
    Termination end = balance == null ? Termination.CANCELLED : iterate(balance);
    if (balance == null || iteration == 0 || end == Termination.NOT_FINITE) {
      double none = Double.POSITIVE_INFINITY;
      var convergence =
          new Convergence(end.status, iteration, state.objectiveAt(start), none, none);
      return new Solution(start, convergence, end.explanation, audience.trace(), earlier);
    }
    Multipliers multipliers = balance.finish();
    Verdict verdict = Verdict.of(state, multipliers);
    var convergence =
        new Convergence(
            end.status, iteration, verdict.objective(), verdict.gap(), Double.POSITIVE_INFINITY);
    String residuals =
        String.format(
            Locale.ROOT,
            "; the relative residuals are %.1e (primal) and %.1e (dual); ",
            balance.primal(),
            balance.dual());
    return new Solution(
        verdict.x(),
        convergence,
        end.explanation + residuals + verdict.remark(),
        audience.trace(),
        multipliers);
  }

  private Termination iterate(Balance balance) {
    boolean allowed = !control.isWatched() || audience.show(0, state.objectiveAt(start), start);
    while (allowed && !Thread.currentThread().isInterrupted()) {
      if (iteration == control.maxIterations()) {
        return Termination.RUNNING;
      }
      iteration++;
      if (!balance.iterate()) {
        return Termination.NOT_FINITE;
      }
      allowed = !control.isWatched() || audience.show(iteration, balance.objective(), state.x());
      if (tolerance > 0 && balance.isWithin(tolerance)) {
        return Termination.CONVERGED;
      } else if (tolerance > 0 && balance.isStuck()) {
        return Termination.RESIDUAL_ROUNDING;
      }
    }
    return Termination.CANCELLED;
  }
}
