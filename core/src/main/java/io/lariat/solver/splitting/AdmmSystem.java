package io.lariat.solver.splitting;

import io.lariat.kernel.Kernels;
import io.lariat.kernel.internal.support.Cancellation;
import io.lariat.kernel.internal.support.Memory;
import io.lariat.matrix.internal.linalg.Cholesky;
import java.util.Arrays;
import java.util.function.ObjIntConsumer;

/**
 * The matrix of ADMM's x-step, H + C / γ, where H is f's Hessian and C = Σ LᵀL / ‖L‖². A small one
 * is factored for each γ. A large one is solved roughly, by conjugate gradients.
 */
final class AdmmSystem {
  private static final int LARGEST_FACTORED = 1000;

  /** This share of each diagonal entry is added to it, so that a singular matrix has a factor. */
  private static final double DAMPING = 1e-10;

  // Conjugate gradients stop when the residual has shrunk by this factor, or after so many steps.
  private static final double FORCING = 0.03;
  private static final int MOST_STEPS = 200;

  /** f is probed this many lengths from 0, where its linear term cancels nothing. */
  private static final double FAR = 1e8;

  private final SmoothTerm f;
  private final Block[] blocks;
  private final double[][] rooms;
  private final int order;
  private final double reach;
  private final double[] gradientAtZero;
  private final double[] room;
  private final double[] direction;
  private final double[] product;
  private final double[] residual;

  // These have no rows unless it is factored.
  private final double[][] hessian;
  private final double[][] coupling;
  private final Cholesky factor;
  private final double[][] column;
  private final ObjIntConsumer<double[]> rows = this::writeRow;
  private double gamma;

  /** The rooms have the terms' lengths, and are overwritten. */
  AdmmSystem(SplitState state, Block[] blocks, double[][] rooms) {
    f = state.f;
    this.blocks = blocks;
    this.rooms = rooms;
    order = state.x.length;
    reach =
        FAR
            * Math.max(
                state.units.length(), f.curvature() > 0 ? state.units.slope() / f.curvature() : 0);
    room = new double[order];
    direction = new double[order];
    product = new double[order];
    residual = new double[order];
    gradientAtZero = new double[order];
    f.gradientAt(room, gradientAtZero);
    boolean isScalar = !f.isPresent() && Arrays.stream(blocks).allMatch(block -> block.map == null);
    int kept =
        !isScalar && order <= LARGEST_FACTORED && Memory.isAmple(32.0 * order * order) ? order : 0;
    hessian = new double[kept][order];
    coupling = new double[kept][order];
    factor = new Cholesky(kept);
    column = new double[][] {product};
    for (int j = 0; j < kept; j++) {
      Cancellation.check();
      direction[j] = 1;
      hessianTimes(direction, hessian[j]);
      addCoupling(1, direction, coupling[j]);
      direction[j] = 0;
    }
  }

  private void hessianTimes(double[] v, double[] out) {
    if (f.isPresent()) {
      double scale = reach / Kernels.l2Norm(v);
      Kernels.scale(scale, v, room);
      f.gradientAt(room, out);
      Kernels.combine(1 / scale, out, -1 / scale, gradientAtZero, out);
    } else {
      Arrays.fill(out, 0);
    }
  }

  private void addCoupling(double weight, double[] v, double[] out) {
    for (int k = 0; k < blocks.length; k++) {
      Block block = blocks[k];
      Kernels.axpy(
          weight / block.norm / block.norm,
          block.transposeTimes(block.times(v, rooms[k]), room),
          out);
    }
  }

  void setStep(double step) {
    gamma = step;
    factor.clear();
    factor.tryLapack(hessian.length, rows);
    for (int j = factor.size(); j < hessian.length; j++) {
      writeRow(product, j);
      factor.append(column, 1);
    }
  }

  private void writeRow(double[] out, int j) {
    Kernels.combine(1, hessian[j], 0, 1 / gamma, coupling[j], 0, out, 0, order);
    // A coordinate that nothing curves moves by a gradient step.
    out[j] = out[j] > 0 ? out[j] * (1 + DAMPING) : 1 / gamma;
  }

  /** Overwrites b with about the solution. */
  void solve(double[] b) {
    if (hessian.length > 0) {
      factor.solve(b);
      return;
    }
    double size = Kernels.l2Norm(b);
    if (!(size > Double.MIN_NORMAL)) {
      return;
    }
    Kernels.scale(1 / size, b, residual);
    System.arraycopy(residual, 0, direction, 0, order);
    Arrays.fill(b, 0);
    double squares = 1;
    for (int k = 0; k < MOST_STEPS && squares > FORCING * FORCING; k++) {
      hessianTimes(direction, product);
      addCoupling(1 / gamma, direction, product);
      Kernels.axpy(DAMPING / gamma, direction, product);
      double length = squares / Kernels.dot(direction, product);
      Kernels.axpy(size * length, direction, b);
      Kernels.axpy(-length, product, residual);
      double next = Kernels.dot(residual, residual);
      Kernels.combine(1, residual, next / squares, direction, direction);
      squares = Thread.currentThread().isInterrupted() ? 0 : next;
    }
  }
}
