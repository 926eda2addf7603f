package io.lariat.matrix.internal.linalg;

import static io.lariat.kernel.internal.Dispatch.VECTORS;

import io.lariat.kernel.internal.support.Cancellation;
import java.util.Arrays;

/**
 * Sorts columns, one at a time and from their Gram matrix alone, into a basis and those that the
 * basis reproduces.
 */
public final class ColumnBasis {
  private final double[][] gram;
  private final Cholesky factor;
  private final int[] members;
  private final double[] inverseDiagonal;

  /**
   * A column as a combination of the basis, and what is left of it.
   *
   * @param column its index
   * @param coefficients the combination, by place in the basis
   * @param remainder the squared length of what is left
   * @param size the sum of the squared lengths of the terms that cancel to leave it
   */
  public record Projection(int column, double[] coefficients, double remainder, double size) {}

  /** An empty basis. */
  public ColumnBasis(double[][] gram) {
    this.gram = gram;
    factor = new Cholesky(gram.length);
    members = new int[gram.length];
    inverseDiagonal = new double[gram.length];
  }

  public int size() {
    return factor.size();
  }

  /** The column at a place in the basis. */
  public int member(int place) {
    return members[place];
  }

  /** An entry of the diagonal of the inverse of the basis's Gram matrix. */
  public double inverseDiagonal(int place) {
    return inverseDiagonal[place];
  }

  public Projection project(int column) {
    Cancellation.check();
    double[] products = productsWith(column);
    double[] coefficients = Arrays.copyOf(products, size());
    factor.solve(coefficients);
    double size = gram[column][column];
    for (int i = 0; i < size(); i++) {
      size += coefficients[i] * coefficients[i] * gram[members[i]][members[i]];
    }
    double remainder = gram[column][column] - VECTORS.dot(coefficients, products, 0, size());
    return new Projection(column, coefficients, remainder, size);
  }

  /** Adds a column, which must have been projected on the basis as it is now. */
  public void add(Projection projection) {
    double[] a = projection.coefficients;
    for (int i = 0; i < size(); i++) {
      inverseDiagonal[i] += a[i] * a[i] / projection.remainder;
    }
    inverseDiagonal[size()] = 1 / projection.remainder;
    members[size()] = projection.column;
    factor.append(new double[][] {productsWith(projection.column)}, 1);
  }

  /** Overwrites b, by place in the basis, with its product by the inverse Gram matrix. */
  public void solve(double[] b) {
    factor.solve(b);
  }

  private double[] productsWith(int column) {
    double[] products = new double[size() + 1];
    for (int i = 0; i < size(); i++) {
      products[i] = gram[column][members[i]];
    }
    products[size()] = gram[column][column];
    return products;
  }
}
