package io.lariat.solver.graph;

import io.lariat.kernel.Kernels;
import io.lariat.kernel.internal.support.Cancellation;
import io.lariat.prox.L1Norm;
import io.lariat.prox.LogDeterminant;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The graphical lasso from two operators and a scaled dual variable U:
 *
 * <pre>Θ ← prox_{−c log det}(Z − U − cS);  Z ← prox_{cλ off-diagonal}(Θ + U);  U ← U + Θ − Z</pre>
 *
 * Without U, the two steps settle at a point that is not the minimiser. One step size c cannot suit
 * variables of different scales, so it works on the correlations, with a penalty for each entry.
 */
public final class Admm {
  private static final int CHECK_PERIOD = 10;

  private Admm() {}

  public static GraphProblem.Estimate solve(GraphProblem problem) {
    int p = problem.size();
    var barrier = new LogDeterminant(1, p);
    double[] scales = new double[p * p];
    double[] roots = new double[p];
    Arrays.setAll(roots, i -> Math.sqrt(problem.s()[i][i]));
    Arrays.setAll(scales, k -> 1 / (roots[k / p] * roots[k % p]));
    double[] weights = new double[p * p];
    Arrays.setAll(weights, k -> k / p == k % p ? 0 : scales[k]);
    var penalty = new L1Norm(problem.lambda(), weights);
    double[] s = new double[p * p];
    Arrays.setAll(s, k -> problem.s()[k / p][k % p] * scales[k]);
    double[] z = new double[p * p];
    Arrays.setAll(z, k -> k / p == k % p ? 1 : 0);
    double[] u = new double[p * p];
    double[] theta = new double[p * p];
    double[] scratch = new double[p * p];
    double c = Kernels.l2Norm(z) / Kernels.l2Norm(s);
    for (int iteration = 1; ; iteration++) {
      Cancellation.check();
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
        double step = c;
        GraphProblem.Estimate estimate =
            problem.certify(
                square(p, k -> z[k] * scales[k]),
                square(p, k -> (s[k] + u[k] / step) / scales[k]),
                iteration);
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

  /** A matrix from its entries, numbered row by row. */
  private static double[][] square(int p, IntToDoubleFunction entry) {
    double[][] rows = new double[p][];
    Arrays.setAll(rows, i -> IntStream.range(i * p, (i + 1) * p).mapToDouble(entry).toArray());
    return rows;
  }
}
