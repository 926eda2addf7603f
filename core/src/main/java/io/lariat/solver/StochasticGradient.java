package io.lariat.solver;

import io.lariat.kernel.Kernels;
import io.lariat.kernel.internal.support.Require;
import io.lariat.loss.EmpiricalLoss;
import io.lariat.loss.internal.RowSum;

/**
 * Mini-batch methods for an {@link EmpiricalLoss}, or least squares on a linear operator. An
 * iteration is one epoch. Each update is followed by the operator's prox, in the method's own
 * diagonal metric if it is adaptive; pass {@code new L1Norm(0)} for none.
 */
public final class StochasticGradient extends Method<StochasticGradient> {
  private static final double EPSILON = 1e-8;

  /** Updates x and the two state vectors at step k ≥ 1. */
  @FunctionalInterface
  private interface Update {
    /** Returns the prox's correction: to {@code squares} if adaptive, and otherwise to the rate. */
    double apply(double[] x, double[] g, double[] means, double[] squares, long k, double rate);
  }

  private final Update update;
  private final boolean adaptive;
  private final Rate rate;
  private final int batchSize;
  private final long seed;

  private StochasticGradient(
      Update update,
      boolean adaptive,
      Rate rate,
      int batchSize,
      long seed,
      Stop stop,
      Control control) {
    super(stop, control);
    this.update = update;
    this.adaptive = adaptive;
    this.rate = rate;
    this.batchSize = batchSize;
    this.seed = seed;
  }

  private static StochasticGradient of(Rate rate, boolean adaptive, Update update) {
    return new StochasticGradient(update, adaptive, rate, 256, 0, Stop.RELATIVE, Control.of(100));
  }

  /** {@link Kernels#sgd}, with momentum in [0, 1). */
  public static StochasticGradient sgd(Rate rate, double momentum) {
    Require.fraction("momentum", momentum);
    // Momentum lengthens the steps by 1 / (1 − momentum), and the prox must keep pace.
    return of(
        rate,
        false,
        (x, g, velocity, _, _, c) -> {
          Kernels.sgd(x, g, velocity, c, momentum);
          return 1 / (1 - momentum);
        });
  }

  /** {@link Kernels#adaGrad}, with ε = 10⁻⁸. */
  public static StochasticGradient adaGrad(Rate rate) {
    return of(
        rate,
        true,
        (x, g, _, u, _, c) -> {
          Kernels.adaGrad(x, g, u, c, EPSILON);
          return 1;
        });
  }

  /** {@link Kernels#rmsProp}, with ρ in [0, 1) and ε = 10⁻⁸. */
  public static StochasticGradient rmsProp(Rate rate, double rho) {
    Require.fraction("rho", rho);
    return of(
        rate,
        true,
        (x, g, _, u, _, c) -> {
          Kernels.rmsProp(x, g, u, c, rho, EPSILON);
          return 1;
        });
  }

  /** Adam with β₁ = 0.9 and β₂ = 0.999. */
  public static StochasticGradient adam(Rate rate) {
    return adam(rate, 0.9, 0.999);
  }

  /** {@link Kernels#adam}, with β₁ and β₂ in [0, 1) and ε = 10⁻⁸. */
  public static StochasticGradient adam(Rate rate, double beta1, double beta2) {
    Require.fraction("beta1", beta1);
    Require.fraction("beta2", beta2);
    return of(
        rate,
        true,
        (x, g, m, u, k, c) -> {
          Kernels.adam(x, g, m, u, k, c, beta1, beta2, EPSILON);
          return 1 / (1 - Math.pow(beta2, (double) k));
        });
  }

  /** With this many rows to a batch. The default is 256. */
  public StochasticGradient batchSize(int rows) {
    return new StochasticGradient(
        update, adaptive, rate, Require.positive("batchSize", rows), seed, stop, control);
  }

  /** With another seed for the batches. The default is 0. */
  public StochasticGradient seed(long value) {
    return new StochasticGradient(update, adaptive, rate, batchSize, value, stop, control);
  }

  @Override
  StochasticGradient with(Stop rule, Control changed) {
    return new StochasticGradient(update, adaptive, rate, batchSize, seed, rule, changed);
  }

  @Override
  void iterate(Run run) {
    if (!(run.problem.f instanceof RowSum f)) {
      throw new IllegalArgumentException(
          "a stochastic method needs an EmpiricalLoss or LeastSquares");
    }
    double[] x = run.x;
    double[] gradient = new double[x.length];
    double[] means = new double[x.length];
    double[] squares = new double[x.length];
    double[] before = new double[x.length];
    var metric = new DiagonalProx(run.problem);
    int rows = f.rows();
    var batches = new Batches(rows, batchSize, seed);
    for (long k = 0; run.proceed(f.value(x)); run.measureStep(before)) {
      System.arraycopy(x, 0, before, 0, x.length);
      for (batches.beginEpoch(); batches.next(); ) {
        f.partialGradient(x, batches.runs, batches.runCount, gradient);
        Kernels.scale((double) rows / batches.rowCount, gradient, gradient);
        run.stepSize = rate.at(k);
        double factor = update.apply(x, gradient, means, squares, ++k, run.stepSize);
        if (!run.isFinite(x) || !run.isUninterrupted()) {
          return;
        }
        if (adaptive) {
          metric.apply(x, run.stepSize, factor, squares, EPSILON);
        } else {
          run.problem.prox(x, run.stepSize * factor);
        }
      }
    }
  }
}
