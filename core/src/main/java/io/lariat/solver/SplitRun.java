package io.lariat.solver;

import io.lariat.kernel.internal.support.Cancellation;
import io.lariat.solver.splitting.Algorithm;
import io.lariat.solver.splitting.Multipliers;
import io.lariat.solver.splitting.ResidualBalancing;
import io.lariat.solver.splitting.SplitCertificate;
import io.lariat.solver.splitting.SplitState;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** One run of a splitting method: its reports, and how it ends. */
final class SplitRun {
  private final SplitState state;
  private final double tolerance;
  private final Control control;
  private final Reporter reporter;
  private final double[] start;
  private int iteration;

  SplitRun(SplitState state, double tolerance, Control control) {
    this.state = state;
    this.tolerance = tolerance;
    this.control = control;
    start = state.x();
    reporter = new Reporter(control, start.length);
  }

  Solution solve(Algorithm algorithm, @Nullable Multipliers earlier) {
    // Norms and factors can take long, and an interrupt abandons them.
    ResidualBalancing balancing =
        Thread.currentThread().isInterrupted()
            ? null
            : Cancellation.interruptibly(
                    () -> ResidualBalancing.begin(algorithm, state, earlier, control.isWatched()))
                .orElse(null);
    Termination end = balancing == null ? Termination.CANCELLED : iterate(balancing);
    if (balancing == null || iteration == 0 || end == Termination.NOT_FINITE) {
      double none = Double.POSITIVE_INFINITY;
      var convergence =
          new Convergence(end.status, iteration, state.objectiveAt(start), none, none);
      return new Solution(start, convergence, end.explanation, reporter.trace(), earlier);
    }
    Multipliers multipliers = balancing.finish();
    SplitCertificate certificate = SplitCertificate.of(state, multipliers);
    var convergence =
        new Convergence(
            end.status,
            iteration,
            certificate.objective(),
            certificate.gap(),
            Double.POSITIVE_INFINITY);
    String residuals =
        String.format(
            Locale.ROOT,
            "; the relative residuals are %.1e (primal) and %.1e (dual); ",
            balancing.primal(),
            balancing.dual());
    return new Solution(
        certificate.x(),
        convergence,
        end.explanation + residuals + certificate.remark(),
        reporter.trace(),
        multipliers);
  }

  private Termination iterate(ResidualBalancing balancing) {
    boolean allowed = !control.isWatched() || reporter.report(0, state.objectiveAt(start), start);
    while (allowed && !Thread.currentThread().isInterrupted()) {
      if (iteration == control.maxIterations()) {
        return Termination.RUNNING;
      }
      iteration++;
      if (!balancing.iterate()) {
        return Termination.NOT_FINITE;
      }
      allowed =
          !control.isWatched() || reporter.report(iteration, balancing.objective(), state.x());
      if (tolerance > 0 && balancing.isWithin(tolerance)) {
        return Termination.CONVERGED;
      } else if (tolerance > 0 && balancing.isStuck()) {
        return Termination.RESIDUAL_ROUNDING;
      }
    }
    return Termination.CANCELLED;
  }
}
