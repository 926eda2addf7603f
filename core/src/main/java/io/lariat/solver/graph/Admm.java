package io.lariat.solver.graph;

import io.lariat.kernel.Kernels;
import io.lariat.prox.LogDeterminant;
import io.lariat.prox.OffDiagonalL1Norm;
import java.util.Arrays;

/**
 * The graphical lasso from two operators and a scaled dual variable U:
 *
 * <pre>Θ ← prox_{−c log det}(Z − U − cS);  Z ← prox_{cλ off-diagonal}(Θ + U);  U ← U + Θ − Z</pre>
 *
 * Without U, the two steps settle at a point that is not the minimiser.
 */
public final class Admm {
  private static final int CHECK_PERIOD = 10;

  private Admm() {}

  public static GraphProblem.Estimate solve(GraphProblem problem) {
    int p = problem.size();
    var barrier = new LogDeterminant(1, p);
    var penalty = new OffDiagonalL1Norm(problem.lambda());
    double[] s = flatten(problem.s());
    double[] z = flatten(problem.diagonalPrecision());
    double[] u = new double[p * p];
    double[] theta = new double[p * p];
    double[] scratch = new double[p * p];
    double c = Kernels.l2Norm(z) / Kernels.l2Norm(s);
    for (int iteration = 1; ; iteration++) {
      Kernels.combine(1, z, -1, u, theta);
      Kernels.axpy(-c, s, theta);
      barrier.prox(theta, c, theta);
      System.arraycopy(z, 0, scratch, 0, z.length);
      Kernels.axpy(1, theta, u);
      penalty.prox(u, c, z);
      Kernels.axpy(-1, z, u);
      if (iteration % CHECK_PERIOD == 0 || problem.isLast(iteration)) {
        Kernels.axpy(-1, z, scratch);
        Kernels.axpy(-1, z, theta);
        double imbalance =
            (Kernels.l2Norm(scratch) / Kernels.l2Norm(u))
                / (Kernels.l2Norm(theta) / Kernels.l2Norm(z));
        Kernels.combine(1, s, 1 / c, u, scratch);
        GraphProblem.Estimate estimate =
            problem.certify(unflatten(z, p), unflatten(scratch, p), iteration);
        if (estimate.convergence().converged() || problem.isLast(iteration)) {
          return problem.orDiagonal(estimate);
        }
        // Balances the two residuals for a while; convergence needs c to stop changing.
        double factor =
            iteration > 30 * CHECK_PERIOD ? 1 : imbalance > 5 ? 2 : imbalance < 0.2 ? 0.5 : 1;
        c *= factor;
        Kernels.scale(factor, u, u);
      }
    }
  }

  private static double[] flatten(double[][] rows) {
    return Arrays.stream(rows).flatMapToDouble(Arrays::stream).toArray();
  }

  private static double[][] unflatten(double[] entries, int p) {
    double[][] rows = new double[p][];
    Arrays.setAll(rows, i -> Arrays.copyOfRange(entries, i * p, (i + 1) * p));
    return rows;
  }
}
