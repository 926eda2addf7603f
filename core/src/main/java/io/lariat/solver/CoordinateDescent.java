package io.lariat.solver;

import io.lariat.loss.EmpiricalLoss;
import io.lariat.loss.internal.Coordinates;
import io.lariat.prox.L1Norm;
import io.lariat.prox.Separable;
import java.util.Arrays;

/**
 * Cyclic coordinate descent, for a {@link Separable} operator. An iteration is one cycle. A move
 * reads one column of an {@link EmpiricalLoss}; for any other function it costs a whole gradient.
 */
public final class CoordinateDescent extends Method<CoordinateDescent> {
  private CoordinateDescent(Control control) {
    super(control);
  }

  /** Each coordinate in turn, with a step from its own curvature bound or by backtracking. */
  public static CoordinateDescent cyclic() {
    return new CoordinateDescent(Control.of(Stop.step(1e-8), 100_000));
  }

  @Override
  CoordinateDescent with(Control changed) {
    return new CoordinateDescent(changed);
  }

  @Override
  void iterate(Run run) {
    if (!(run.problem.g instanceof Separable g)) {
      throw new IllegalArgumentException("coordinate descent needs a separable penalty");
    }
    double[] x = run.x;
    Coordinates f = Coordinates.of(run.problem.f, x);
    double[] steps = new double[x.length];
    Arrays.setAll(
        steps,
        j -> Double.isFinite(f.curvatureBound(j)) ? 1 / Math.max(f.curvatureBound(j), 1e-300) : 1);
    Separable free = new L1Norm(0);
    while (run.proceed(f.value())) {
      double squares = 0;
      for (int j = 0; j < x.length; j++) {
        double before = x[j];
        move(f, j < run.problem.penalised ? g : free, x, j, steps);
        squares += Math.pow((x[j] - before) / steps[j], 2);
      }
      run.stepNorm = Math.sqrt(squares);
    }
  }

  private static void move(Coordinates f, Separable g, double[] x, int j, double[] steps) {
    double start = x[j];
    double base = f.value();
    double derivative = f.derivative(j);
    for (; steps[j] > 1e-300; steps[j] /= 2) {
      double next = g.prox(j, start - steps[j] * derivative, steps[j]);
      if (next != x[j]) {
        f.set(j, next);
      }
      double distance = next - start;
      double model = base + distance * (derivative + distance / (2 * steps[j]));
      if (Double.isFinite(f.curvatureBound(j))
          || f.value() <= model + 1e-13 * (Math.abs(base) + 1)) {
        return;
      }
    }
  }
}
