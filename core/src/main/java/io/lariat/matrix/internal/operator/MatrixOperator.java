package io.lariat.matrix.internal.operator;

import io.lariat.kernel.internal.support.Pool;
import io.lariat.matrix.LinearOperator;
import io.lariat.matrix.Matrix;
import io.lariat.matrix.Products;
import java.util.Optional;

/** {@link LinearOperator#of}. */
public final class MatrixOperator extends CheckedOperator {
  private final Matrix matrix;
  private final Pool<Products> spares = new Pool<>();

  public MatrixOperator(Matrix matrix) {
    super(matrix.rows(), matrix.columns());
    this.matrix = matrix;
  }

  @Override
  void forward(double[] x, double[] out) {
    Products products = take();
    products.times(x, out);
    spares.give(products);
  }

  @Override
  void backward(double[] y, double[] out) {
    Products products = take();
    products.transposeTimes(y, out);
    spares.give(products);
  }

  private Products take() {
    Products spare = spares.take();
    return spare == null ? Products.of(matrix) : spare;
  }

  /** The matrix behind an operator, if it is one. */
  public static Optional<Matrix> matrixOf(LinearOperator a) {
    return a instanceof MatrixOperator stored ? Optional.of(stored.matrix) : Optional.empty();
  }
}
