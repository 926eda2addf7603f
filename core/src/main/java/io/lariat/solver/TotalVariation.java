package io.lariat.solver;

import io.lariat.kernel.internal.support.Buffers;
import io.lariat.kernel.internal.support.Require;
import io.lariat.solver.splitting.DualField;

/**
 * Denoises an image c, by minimising ‖x − c‖² / 2 + λ Σ ‖(Dx)ᵢ‖₂, where D is {@link
 * io.lariat.matrix.LinearOperator#differences(int, int)}. The method is FISTA on the dual problem,
 * with an iteration fused into one pass over the rows. For any other problem with this penalty,
 * give {@link Splitting} an {@link io.lariat.prox.L21Norm} of the differences. It is immutable:
 * each setting returns a new one.
 */
public final class TotalVariation {
  /** The gap costs a pass, so it is taken this seldom. */
  private static final int CHECK_PERIOD = 10;

  private final double lambda;
  private final double tolerance;
  private final Control control;
  private final Buffers spares = new Buffers();

  private TotalVariation(double lambda, double tolerance, Control control) {
    this.lambda = lambda;
    this.tolerance = tolerance;
    this.control = control;
  }

  /** For λ ≥ 0. About the noise's standard deviation is a good first try. */
  public static TotalVariation isotropic(double lambda) {
    return new TotalVariation(Require.nonNegative("lambda", lambda), 1e-5, Control.of(100_000));
  }

  /**
   * Stopping when the duality gap is at most this share of the objective. The default is 10⁻⁵. It
   * is checked every tenth iteration.
   */
  public TotalVariation tolerance(double relative) {
    return new TotalVariation(lambda, Require.nonNegative("the tolerance", relative), control);
  }

  /** With another limit on the iterations. The default is 100,000. */
  public TotalVariation maxIterations(int limit) {
    return new TotalVariation(lambda, tolerance, control.withLimit(limit));
  }

  /** With a listener, which adds a pass to each iteration. */
  public TotalVariation listener(IterateListener listener) {
    return new TotalVariation(lambda, tolerance, control.with(listener));
  }

  /**
   * Denoises an image that is held row by row, and is not changed. It keeps a workspace of four
   * images for the next call, and threads may share it.
   */
  public Solution denoise(double[] image, int height, int width) {
    try (var field = new DualField(Require.finite("image", image), height, width, lambda, spares)) {
      return solve(field, new double[image.length]);
    }
  }

  private Solution solve(DualField field, double[] x) {
    var reporter = new Reporter(control, x.length);
    Momentum momentum = Momentum.fista(1);
    double s = momentum.start();
    for (int k = 0; ; k++) {
      boolean interrupted = Thread.currentThread().isInterrupted();
      boolean due = (k > 0 && k % CHECK_PERIOD == 0) || k == control.maxIterations() || interrupted;
      if (due || control.isWatched()) {
        field.denoise(x);
        Require.that(
            Double.isFinite(field.objective()),
            "the image's values are so large that the objective overflows");
        boolean cancelled = !reporter.report(k, field.objective(), x) || interrupted;
        boolean met = due && field.gap() <= tolerance * field.objective();
        if (met || cancelled || k == control.maxIterations()) {
          Termination end =
              met ? Termination.CONVERGED : cancelled ? Termination.CANCELLED : Termination.RUNNING;
          var convergence =
              new Convergence(
                  end.status, k, field.objective(), field.gap(), Double.POSITIVE_INFINITY);
          return new Solution(x, convergence, end.explanation, reporter.trace(), null);
        }
      }
      double next = momentum.advance().applyAsDouble(s);
      field.step(momentum.theta().applyAsDouble(s, next));
      s = next;
    }
  }
}
