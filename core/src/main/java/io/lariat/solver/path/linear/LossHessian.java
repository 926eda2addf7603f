package io.lariat.solver.path.linear;

import java.util.Optional;

/** The loss's Hessian H on the working set, as a linear solver sees it. */
public interface LossHessian {
  /** y += Hx. */
  void addProduct(double[] x, double[] y);

  /** What a product costs, in multiplications of a dense matrix's entries. */
  double productCost();

  /** H itself, if it is held as a dense matrix. */
  default Optional<double[][]> matrix() {
    return Optional.empty();
  }
}
