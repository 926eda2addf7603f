package io.lariat.solver.splitting;

import static io.lariat.kernel.internal.Dispatch.SPLITS;

import io.lariat.kernel.Kernels;
import java.util.Arrays;

/**
 * Condat and Vũ's method. One term g takes its prox on x, with the step τ. Each of the m others has
 * a multiplier, with the step σ = 1 / (γ m ‖L‖²). So 1 / τ − Σ σ‖L‖² ≥ L_f / 2 holds for every γ.
 */
final class PrimalDual implements Scheme {
  /** The share of f's curvature in 1 / τ. The least is a half. */
  private static final double CURVATURE_SHARE = 0.6;

  private final SplitState state;
  private final SmoothTerm f;
  private final Block g;
  private final Block[] others;

  // By term: Lx, and room for the next.
  private final double[][] images;
  private final double[][] rooms;

  /** The argument of g's prox. */
  private final double[] v;

  private final double[] room;
  private double[] spare;

  // ∇f(x) + Σ Lᵀy times a weight, which saves the first term a pass; and room for the next.
  private double[] pull;
  private double[] nextPull;
  private double weight;
  private double gamma;

  PrimalDual(SplitState state) {
    this.state = state;
    f = state.f;
    g =
        state.blocks.stream()
            .filter(block -> block.map == null)
            .findFirst()
            .orElseGet(state::emptyBlock);
    g.valued = state.watched;
    // Its multiplier is not kept, so an earlier one must not count.
    Arrays.fill(g.scaled, 0);
    others = state.blocks.stream().filter(block -> block != g).toArray(Block[]::new);
    int n = state.x.length;
    images = new double[others.length][];
    rooms = new double[others.length][];
    Arrays.setAll(images, k -> others[k].times(state.x, others[k].newImage()));
    Arrays.setAll(rooms, k -> others[k].newImage());
    v = new double[n];
    room = new double[others.length > 1 ? n : 0];
    spare = g.copy;
    pull = new double[n];
    nextPull = new double[n];
  }

  @Override
  public void setStep(double step) {
    gamma = step;
    setPrimalStep();
    for (Block block : others) {
      block.setStep(gamma * others.length * block.norm * block.norm);
    }
    weight = others.length == 0 ? gamma : others[0].step;
    state.pull(others, weight, room, pull);
  }

  private void setPrimalStep() {
    g.step = 1 / (1 / gamma + CURVATURE_SHARE * f.curvature());
  }

  @Override
  public void iterate() {
    double[] x = state.x;
    Units units = state.units;
    g.copy = spare;
    do {
      // x′ = prox_g(x − τ (∇f(x) + Σ Lᵀy))
      setPrimalStep();
      Kernels.combine(1, x, -g.step / weight, pull, v);
      g.prox(v);
    } while (!f.tryMove(x, g.copy, g.step, units));
    double[] next = g.copy;

    double squares = 0;
    for (int k = 0; k < others.length; k++) {
      // y = prox_h*(y + σ L(2x′ − x)), by Moreau's identity
      Block block = others[k];
      double[] image = block.times(next, rooms[k]);
      SPLITS.addTwo(block.scaled, 2, image, -1, images[k], block.scaled, 0, image.length);
      block.prox(block.scaled);
      squares += block.takeSubgradient(block.scaled, image, units.length());
      rooms[k] = images[k];
      images[k] = image;
    }
    state.primal = Math.sqrt(squares);

    // The subgradients and the new gradient sum to (x − x′) / τ + the change in the pull.
    state.pull(others, weight, room, nextPull);
    double unit = 1 / units.slope();
    state.dual =
        Math.sqrt(
            SPLITS.squaredChange(
                unit / g.step, x, next, unit / weight, nextPull, pull, 0, x.length));
    double[] held = pull;
    pull = nextPull;
    nextPull = held;
    spare = x;
    state.x = next;
  }

  @Override
  public double objective() {
    double sum = f.value() + g.valueAt(state.x);
    for (int k = 0; k < others.length; k++) {
      sum += others[k].valueAt(images[k]);
    }
    return sum;
  }

  @Override
  public void finish() {
    Kernels.combine(1, v, -1, g.copy, g.scaled);
  }
}
