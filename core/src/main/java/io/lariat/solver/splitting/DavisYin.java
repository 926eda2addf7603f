package io.lariat.solver.splitting;

import static io.lariat.kernel.internal.Dispatch.SPLITS;

import io.lariat.kernel.Kernels;

/**
 * Davis and Yin's method, which is Douglas and Rachford's without f. It holds z as x + γy, with y a
 * subgradient of g at x, so that γ may change.
 */
final class DavisYin implements Scheme {
  /** The step stays under this over f's curvature. The limit is 2. */
  private static final double LONGEST = 1.5;

  private final SplitState state;
  private final SmoothTerm f;
  private final Block g;
  private final Block h;
  private final double[] v;

  /** The point before, and then room for the next. */
  private double[] spare;

  private double step;

  DavisYin(SplitState state) {
    this.state = state;
    f = state.f;
    g = state.blocks.isEmpty() ? state.emptyBlock() : state.blocks.get(0);
    h = state.blocks.size() < 2 ? state.emptyBlock() : state.blocks.get(1);
    g.valued = state.watched;
    v = new double[state.x.length];
    spare = g.copy;
  }

  @Override
  public double longestStep() {
    return LONGEST / f.curvature();
  }

  @Override
  public void setStep(double wanted) {
    step = Math.min(wanted, longestStep());
    g.setStep(step);
    h.setStep(step);
  }

  @Override
  public void iterate() {
    double[] x = state.x;
    int n = x.length;
    Units units = state.units;
    g.copy = spare;
    while (true) {
      // u = prox_h(2x − z − γ∇f(x))
      SPLITS.addTwo(x, -1, g.scaled, -step, f.gradient(), v, 0, n);
      h.prox(v);
      Kernels.combine(1, v, -1, h.copy, h.scaled);
      // z += u − x, and x = prox_g(z)
      Kernels.combine(1, h.copy, 1, g.scaled, v);
      g.prox(v);
      if (f.tryMove(x, g.copy, step, units)) {
        break;
      }
      setStep(step);
    }
    state.primal = Math.sqrt(g.takeSubgradient(v, h.copy, units.length()));
    // The two subgradients and the new gradient sum to (x − x′) / γ + ∇f(x′) − ∇f(x).
    double unit = 1 / units.slope();
    state.dual =
        Math.sqrt(
            SPLITS.squaredChange(
                unit / step, x, g.copy, unit, f.gradient(), f.earlierGradient(), 0, n));
    spare = x;
    state.x = g.copy;
  }

  @Override
  public double objective() {
    return f.value() + g.valueAt(state.x) + h.valueAt(state.x);
  }
}
