package io.lariat.loss.likelihood;

import static io.lariat.kernel.internal.Dispatch.VECTORS;

import io.lariat.kernel.Kernels;
import io.lariat.matrix.internal.design.ColumnEntries;
import java.util.Arrays;

/**
 * Each row's w (diag p − ppᵀ), which is the sum over pairs of classes of w pₖpₗ (eₖ − eₗ)(eₖ −
 * eₗ)ᵀ. The summary of a change is its mean under p.
 */
public final class SoftmaxCurvature implements Curvature {
  private final Multinomial loss;
  private final double[] weights;
  private final double[][] p;

  // By row: the likeliest class, and the probability of all the others.
  private final int[] top;
  private final double[] rest;
  private final double[] scratch;
  private final double[] mean;

  SoftmaxCurvature(Multinomial loss) {
    this.loss = loss;
    weights = loss.weights();
    int n = weights.length;
    p = new double[loss.predictors()][n];
    top = new int[n];
    rest = new double[n];
    scratch = new double[n];
    mean = new double[n];
  }

  public double[] weights() {
    return weights;
  }

  /** p, by class and then by row. It changes with the reference. */
  public double[][] probabilities() {
    return p;
  }

  public int likeliest(int row) {
    return top[row];
  }

  /** Writes one class's entry of the diagonal, w p (1 − p), for every row. */
  public void variances(int k, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = weights[i] * p[k][i] * (top[i] == k ? rest[i] : 1 - p[k][i]);
    }
  }

  @Override
  public <T> T match(Structures<T> structures) {
    return structures.softmax(this);
  }

  @Override
  public void moveTo(double[][] eta, double damping, int from, int to) {
    loss.exponentials(eta, p, from, to);
    for (int i = from; i < to; i++) {
      for (int k = 0; k < p.length && eta[top[i]][i] != loss.high[i]; k++) {
        top[i] = k;
      }
      p[top[i]][i] = 0;
      rest[i] = 0;
    }
    for (double[] each : p) {
      VECTORS.axpy(1, each, rest, from, to);
    }
    for (int i = from; i < to; i++) {
      p[top[i]][i] = 1;
      scratch[i] = 1 / (1 + rest[i]);
      rest[i] *= scratch[i];
    }
    for (double[] each : p) {
      VECTORS.multiply(1, each, scratch, each, from, to);
    }
  }

  @Override
  public double total() {
    return Math.min(Kernels.dot(weights, rest), 0.25);
  }

  /** Measured from the likeliest class, the change does not cancel against its mean. */
  @Override
  public void times(double[][] d, double[][] out, int from, int to) {
    for (int i = from; i < to; i++) {
      scratch[i] = d[top[i]][i];
    }
    Arrays.fill(mean, from, to, 0);
    for (int k = 0; k < p.length; k++) {
      addToMean(d[k], p[k], from, to);
    }
    for (int k = 0; k < p.length; k++) {
      weigh(d[k], p[k], out[k], from, to);
    }
  }

  // C2 vectorises these two, which read each class's rows once where kernels would three times.
  private void addToMean(double[] d, double[] shares, int from, int to) {
    for (int i = from; i < to; i++) {
      mean[i] += shares[i] * (d[i] - scratch[i]);
    }
  }

  private void weigh(double[] d, double[] shares, double[] out, int from, int to) {
    for (int i = from; i < to; i++) {
      out[i] = (d[i] - scratch[i] - mean[i]) * shares[i] * weights[i];
    }
  }

  @Override
  public void summarise(double[][] d, double[] summary) {
    Arrays.fill(summary, 0);
    for (int k = 0; k < p.length; k++) {
      VECTORS.multiply(1, d[k], p[k], scratch, 0, summary.length);
      VECTORS.axpy(1, scratch, summary, 0, summary.length);
    }
  }

  @Override
  public void add(int k, double a, ColumnEntries column, double[] summary) {
    column.addTo(a, p[k], summary);
  }

  @Override
  public double dot(int k, ColumnEntries column, double[][] d, double[] summary) {
    if (column.isDense()) {
      VECTORS.combine(1, d[k], -1, summary, scratch, 0, scratch.length);
      VECTORS.multiply(1, scratch, p[k], scratch, 0, scratch.length);
      return column.dot(weights, scratch);
    }
    double sum = 0;
    for (int e = 0; e < column.count; e++) {
      int i = column.rows[e];
      sum += column.values[e] * weights[i] * p[k][i] * (d[k][i] - summary[i]);
    }
    return sum;
  }

  @Override
  public double square(int k, ColumnEntries column) {
    double sum = 0;
    for (int e = 0; e < column.count; e++) {
      int i = column.rows[e];
      sum +=
          column.values[e]
              * column.values[e]
              * weights[i]
              * p[k][i]
              * (top[i] == k ? rest[i] : 1 - p[k][i]);
    }
    return sum;
  }
}
