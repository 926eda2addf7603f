package io.lariat.cli;

import io.lariat.solver.Status;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;

/**
 * The standard streams. Results go to {@code out}, and everything else to {@code err}.
 *
 * @param in standard input
 * @param out standard output
 * @param err standard error
 * @param interactive whether standard error is a terminal
 */
record Terminal(InputStream in, OutputStream out, PrintStream err, boolean interactive) {
  void notice(String message) {
    err.println("lariat: " + Words.printable(message));
  }

  /** The exit code for how a run ended, with a warning unless it converged. */
  int exitCode(Status status) {
    String reason =
        switch (status) {
          case CONVERGED -> "";
          case ITERATION_LIMIT -> "the iterations ran out; raise --max-iterations or --tol";
          case CANCELLED -> "the run was cancelled";
          case DIVERGED -> "the objective grew without bound; try a smaller --step";
          case STALLED -> "rounding error stopped progress; raise --tol";
          case NO_OPTIMUM ->
              "there is no optimum, because unpenalised features separate the rows; penalise them";
        };
    if (reason.isEmpty()) {
      return Lariat.DONE;
    }
    notice("not converged: " + reason);
    return Lariat.NOT_CONVERGED;
  }
}
