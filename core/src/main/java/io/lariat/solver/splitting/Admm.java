package io.lariat.solver.splitting;

import static io.lariat.kernel.internal.Dispatch.SPLITS;

import io.lariat.kernel.Kernels;

/**
 * The alternating direction method of multipliers, in scaled form. Every term has a copy u of Lx,
 * and the penalty ρ = 1 / (γ‖L‖²).
 */
final class Admm implements Scheme {
  private final SplitState state;
  private final Block[] blocks;
  private final AdmmSystem system;

  // By term: Lx, and room for a vector of that length.
  private final double[][] images;
  private final double[][] rooms;
  private final double[] room;
  private final double[] descent;
  private double gamma;

  Admm(SplitState state) {
    this.state = state;
    blocks = state.blocks.toArray(Block[]::new);
    images = new double[blocks.length][];
    rooms = new double[blocks.length][];
    room = new double[state.x.length];
    descent = new double[room.length];
    for (int k = 0; k < blocks.length; k++) {
      images[k] = blocks[k].times(state.x, blocks[k].newImage());
      rooms[k] = new double[images[k].length];
      System.arraycopy(images[k], 0, blocks[k].copy, 0, images[k].length);
    }
    system = new AdmmSystem(state, blocks, rooms);
  }

  @Override
  public void setStep(double step) {
    if (step != gamma) {
      gamma = step;
      for (Block block : blocks) {
        block.setStep(gamma * block.norm * block.norm);
      }
      system.setStep(gamma);
    }
  }

  @Override
  public void iterate() {
    double[] x = state.x;
    // x = argmin f(x) + Σ ρ ‖Lx − u + w‖² / 2, as a Newton step, so that no error of a solve is
    // kept
    Kernels.scale(-1, state.f.gradient(), descent);
    for (int k = 0; k < blocks.length; k++) {
      Block block = blocks[k];
      SPLITS.addTwo(block.scaled, 1, images[k], -1, block.copy, rooms[k], 0, rooms[k].length);
      Kernels.axpy(-1 / block.step, block.transposeTimes(rooms[k], room), descent);
    }
    system.solve(descent);
    Kernels.axpy(1, descent, x);
    state.f.moveTo(x);

    double squares = 0;
    for (int k = 0; k < blocks.length; k++) {
      // u = prox(Lx + w), and w += Lx − u
      Block block = blocks[k];
      Kernels.axpy(1, block.times(x, images[k]), block.scaled);
      block.prox(block.scaled);
      squares += block.takeSubgradient(block.scaled, images[k], state.units.length());
    }
    state.primal = Math.sqrt(squares);
    state.pull(blocks, 1 / state.units.slope(), room, descent);
    state.dual = Kernels.l2Norm(descent);
  }

  @Override
  public double objective() {
    double sum = state.f.value();
    for (int k = 0; k < blocks.length; k++) {
      sum += blocks[k].valueAt(images[k]);
    }
    return sum;
  }
}
