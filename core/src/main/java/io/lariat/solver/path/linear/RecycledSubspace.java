package io.lariat.solver.path.linear;

import static io.lariat.kernel.internal.Dispatch.VECTORS;

import io.lariat.kernel.Kernels;
import io.lariat.kernel.internal.support.Memory;
import io.lariat.matrix.internal.linalg.Cholesky;
import io.lariat.matrix.internal.linalg.RowProducts;
import io.lariat.solver.path.tuning.Tuning;
import java.util.Arrays;
import java.util.function.Supplier;

/**
 * Solves a ridge system in the span of its earlier solutions. Along a path those lie near a space
 * of a dozen dimensions, so most values of λ need nothing more. Where one does, another solver
 * finds the rest, and that joins the space.
 */
final class RecycledSubspace implements LinearSolver {
  private static final int MOST = Tuning.RECYCLED_VECTORS;

  private final SupportSystem system;
  private final Supplier<LinearSolver> fallback;
  private final RowProducts products = new RowProducts();

  // A vector v, its product with the loss's Hessian, and that with the penalty's at λ = 1.
  private final double[][] basis = new double[MOST][0];
  private final double[][] lossImages = new double[MOST][0];
  private final double[][] penaltyImages = new double[MOST][0];

  // The two Hessians in that basis, down to their diagonals.
  private final double[][] loss = new double[MOST][MOST];
  private final double[][] penalty = new double[MOST][MOST];

  private int size;
  private int positions;

  RecycledSubspace(SupportSystem system, Supplier<LinearSolver> fallback) {
    this.system = system;
    this.fallback = fallback;
  }

  void forget() {
    size = 0;
  }

  @Override
  public double cost() {
    return system.isRidge() ? 0 : Double.POSITIVE_INFINITY;
  }

  @Override
  public void solve(double[] b, double gap, double[] x) {
    size = positions == system.positions() ? size : 0;
    positions = system.positions();
    double[] residual = Arrays.copyOf(b, positions);
    Arrays.fill(x, 0, positions, 0);
    project(residual, x);
    if (size > 0 && system.gapOf(residual) <= gap) {
      return;
    }
    double[] rest = new double[positions];
    // Solving more closely than is asked makes the new vector last for several values of λ.
    fallback.get().solve(residual, gap / 10, rest);
    VECTORS.axpy(1, rest, x, 0, positions);
    if (size == MOST) {
      size = 0;
      rest = Arrays.copyOf(x, positions);
    }
    add(rest);
  }

  /**
   * Galerkin's method: adds the best combination of the basis to x, and takes it from the residual.
   */
  private void project(double[] residual, double[] x) {
    double[][] matrix = new double[size][size];
    double[] y = new double[size];
    for (int i = 0; i < size; i++) {
      VECTORS.combine(1, loss[i], system.lambda(), penalty[i], matrix[i], 0, i + 1);
      y[i] = VECTORS.dot(basis[i], residual, 0, positions);
    }
    Cholesky.of(matrix).solve(y);
    products.addCombination(basis, y, size, x, positions);
    Kernels.scale(-1, y, y);
    products.addCombination(lossImages, y, size, residual, positions);
    Kernels.scale(system.lambda(), y, y);
    products.addCombination(penaltyImages, y, size, residual, positions);
  }

  private void add(double[] v) {
    double length = Kernels.l2Norm(v);
    if (!(length > 1e-150 && length < 1e150)) {
      return;
    }
    Kernels.scale(1 / length, v, v);
    Memory.requireGrowth(3.0 * Double.BYTES * positions);
    basis[size] = v;
    lossImages[size] = new double[positions];
    system.addLossProduct(v, lossImages[size]);
    penaltyImages[size] = new double[positions];
    Arrays.setAll(penaltyImages[size], k -> v[k] * (system.penaltyCurvature(k) / system.lambda()));
    for (int i = 0; i <= size; i++) {
      loss[size][i] = VECTORS.dot(basis[i], lossImages[size], 0, positions);
      penalty[size][i] = VECTORS.dot(basis[i], penaltyImages[size], 0, positions);
    }
    size++;
  }
}
