package io.lariat.model;

import io.lariat.solver.Convergence;
import io.lariat.solver.Status;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A graphical lasso's estimate: exactly symmetric, positive definite, and with exact zeros. */
public final class PrecisionMatrix {
  /**
   * A pair of variables that are dependent given all the others.
   *
   * @param first the lower index
   * @param second the higher index
   * @param precision their entry of Θ
   * @param partialCorrelation −Θᵢⱼ / √(ΘᵢᵢΘⱼⱼ)
   */
  public record Edge(int first, int second, double precision, double partialCorrelation) {}

  private final double lambda;
  private final double[][] entries;
  private final Convergence convergence;

  PrecisionMatrix(double lambda, double[][] entries, Convergence convergence) {
    this.lambda = lambda;
    this.entries = entries;
    this.convergence = convergence;
  }

  /** This estimate, for a λ that was never reached. */
  PrecisionMatrix standingInFor(double other) {
    double none = Double.POSITIVE_INFINITY;
    return new PrecisionMatrix(
        other, entries, new Convergence(Status.CANCELLED, 0, convergence.objective(), none, none));
  }

  /** The penalty. */
  public double lambda() {
    return lambda;
  }

  /** The number of variables. */
  public int size() {
    return entries.length;
  }

  /** One entry. */
  public double get(int row, int column) {
    return entries[row][column];
  }

  /** A copy of all the entries. */
  public double[][] toArray() {
    return Arrays.stream(entries).map(double[]::clone).toArray(double[][]::new);
  }

  /** The non-zero entries above the diagonal, row by row. */
  public List<Edge> edges() {
    var edges = new ArrayList<Edge>();
    for (int i = 0; i < size(); i++) {
      for (int j = i + 1; j < size(); j++) {
        if (entries[i][j] != 0) {
          edges.add(
              new Edge(
                  i, j, entries[i][j], -entries[i][j] / Math.sqrt(entries[i][i] * entries[j][j])));
        }
      }
    }
    return List.copyOf(edges);
  }

  /** How the fit ended, with its duality gap. */
  public Convergence convergence() {
    return convergence;
  }
}
