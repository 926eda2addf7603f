package io.lariat.solver;

import io.lariat.loss.EmpiricalLoss;
import io.lariat.loss.internal.Coordinates;
import io.lariat.prox.L1Norm;
import io.lariat.prox.Separable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Cyclic coordinate descent, for a {@link Separable} operator. An iteration is one cycle. A move
 * reads one column of an {@link EmpiricalLoss}; for any other function it costs a whole gradient.
 */
public final class CoordinateDescent extends Method<CoordinateDescent> {
  private CoordinateDescent(Stop stop, Control control) {
    super(stop, control);
  }

  /** Each coordinate in turn, with a step from its own curvature bound or by backtracking. */
  public static CoordinateDescent cyclic() {
    return new CoordinateDescent(Stop.RELATIVE, Control.of(100_000));
  }

  @Override
  CoordinateDescent with(Stop rule, Control changed) {
    return new CoordinateDescent(rule, changed);
  }

  @Override
  void iterate(Run run) {
    if (!(run.problem.g instanceof Separable g)) {
      throw new IllegalArgumentException("coordinate descent needs a separable penalty");
    }
    double[] x = run.x;
    Coordinates f = Coordinates.of(run.problem.f, x);
    Separable free = new L1Norm(0);
    Axis[] axes = new Axis[x.length];
    Arrays.setAll(axes, j -> new Axis(f, j < run.problem.penalised ? g : free, x, j));
    while (run.proceed(f.value())) {
      double squares = 0;
      double shortest = Double.POSITIVE_INFINITY;
      for (Axis axis : axes) {
        if (!run.isUninterrupted() || !(axis.move() || run.end(Termination.NO_STEP))) {
          return;
        }
        squares += Math.pow((x[axis.j] - axis.start) / axis.step, 2);
        shortest = x[axis.j] == axis.start ? shortest : Math.min(shortest, axis.step);
      }
      run.stepNorm = Math.sqrt(squares);
      run.stepSize = Double.isFinite(shortest) ? shortest : run.stepSize;
    }
  }

  /** One coordinate, and its own step. */
  private static final class Axis implements Backtracking.Trial {
    private final Coordinates f;
    private final Separable g;
    private final double[] x;
    private final int j;
    private final @Nullable Backtracking backtracking;
    private double step;

    // Before the move.
    private double start;
    private double value;
    private double derivative;

    Axis(Coordinates f, Separable g, double[] x, int j) {
      this.f = f;
      this.g = g;
      this.x = x;
      this.j = j;
      step = 1 / Math.max(f.curvatureBound(j), 1e-300);
      backtracking = step > 0 ? null : new Backtracking(1);
    }

    /** Takes a step, and says whether there was one. */
    boolean move() {
      start = x[j];
      value = f.value();
      derivative = f.derivative(j);
      if (backtracking == null) {
        moveTo(proposal());
        return true;
      }
      return backtracking.search(this);
    }

    @Override
    public Backtracking.Verdict attempt(double size) {
      step = size;
      double next = Double.isFinite(size * derivative) ? proposal() : Double.NaN;
      if (!Double.isFinite(next)) {
        return Backtracking.Verdict.TOO_LONG;
      }
      moveTo(next);
      double distance = next - start;
      Backtracking.Verdict verdict =
          Backtracking.judge(
              f.value() - value - derivative * distance,
              (f.derivative(j) - derivative) * distance,
              distance / size * distance,
              Backtracking.mayGrow(
                  Math.abs(start), Math.abs(size * derivative), Math.abs(distance)));
      if (verdict == Backtracking.Verdict.TOO_LONG) {
        f.undo(j, start);
      }
      return verdict;
    }

    private double proposal() {
      return g.prox(j, start - step * derivative, step);
    }

    private void moveTo(double next) {
      if (next != x[j]) {
        f.set(j, next);
      }
    }
  }
}
