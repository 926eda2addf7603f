package io.lariat.solver.path.subproblem;

import io.lariat.solver.path.datafit.Datafit;
import io.lariat.solver.path.datafit.Trial;
import io.lariat.solver.path.linear.LossHessian;

/** The quadratic model's Hessian, as coordinate descent uses it. It keeps the model's gradient. */
sealed interface Hessian extends LossHessian permits GramHessian, ImplicitHessian {
  /** Takes in the positions from {@code from} on. From 0, it takes the datafit's new reference. */
  void extend(int from);

  /** Notes that the whole point has moved, or the centre has. */
  void follow();

  /** The same, and brings all of the model's gradient up to date. */
  default void followWithGradient() {
    follow();
    updateGradient();
  }

  /** Notes that the point has moved to a guess. */
  void follow(Guess guess);

  /** The model's gradient at one position. */
  double gradient(int position);

  /** Notes that one coordinate of the step has changed. */
  void move(int position, double amount);

  /** Brings all of the model's gradient up to date. */
  void updateGradient();

  /** {@link Datafit#trial} for the model's step. */
  Trial trial();

  /** A bound on the largest eigenvalue of a diagonal block. */
  double blockBound(int from, int to);
}
