package io.lariat.solver.graph;

import io.lariat.solver.Convergence;
import io.lariat.solver.Status;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;

/** Splits a graphical lasso into the connected components of |Sᵢⱼ| &gt; λ, which is exact. */
public final class Components {
  private Components() {}

  /** Solves each component, given its own problem and its variables, and joins the results. */
  public static GraphProblem.Estimate solve(
      GraphProblem whole, BiFunction<GraphProblem, int[], GraphProblem.Estimate> method) {
    int p = whole.size();
    double[][] precision = new double[p][p];
    double[][] covariance = new double[p][p];
    Status status = Status.CONVERGED;
    int iterations = 0;
    double objective = 0;
    double gap = 0;
    for (int[] members : find(whole.s(), whole.lambda())) {
      var part =
          new GraphProblem(
              block(whole.s(), members), whole.lambda(), whole.tolerance(), whole.maxIterations());
      GraphProblem.Estimate estimate =
          members.length == 1
              ? part.certify(part.diagonalPrecision(), part.s(), 0)
              : method.apply(part, members);
      for (int i = 0; i < members.length; i++) {
        for (int j = 0; j < members.length; j++) {
          precision[members[i]][members[j]] = estimate.precision()[i][j];
          covariance[members[i]][members[j]] = estimate.covariance()[i][j];
        }
      }
      Convergence convergence = estimate.convergence();
      status = convergence.converged() ? status : convergence.status();
      iterations = Math.max(iterations, convergence.iterations());
      objective += convergence.objective();
      gap += convergence.gap();
    }
    return new GraphProblem.Estimate(
        precision,
        covariance,
        new Convergence(status, iterations, objective, gap, Double.POSITIVE_INFINITY));
  }

  /** The rows and columns of a matrix that belong to some variables. */
  public static double[][] block(double[][] a, int[] members) {
    double[][] block = new double[members.length][members.length];
    for (int i = 0; i < members.length; i++) {
      for (int j = 0; j < members.length; j++) {
        block[i][j] = a[members[i]][members[j]];
      }
    }
    return block;
  }

  private static List<int[]> find(double[][] s, double lambda) {
    var components = new ArrayList<int[]>();
    boolean[] seen = new boolean[s.length];
    int[] queue = new int[s.length];
    for (int root = 0; root < s.length; root++) {
      if (seen[root]) {
        continue;
      }
      seen[root] = true;
      queue[0] = root;
      int size = 1;
      for (int next = 0; next < size; next++) {
        double[] row = s[queue[next]];
        for (int j = root + 1; j < s.length; j++) {
          if (!seen[j] && Math.abs(row[j]) > lambda) {
            seen[j] = true;
            queue[size++] = j;
          }
        }
      }
      components.add(Arrays.stream(queue, 0, size).sorted().toArray());
    }
    return components;
  }
}
