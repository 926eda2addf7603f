package io.lariat.solver.path.descent;

import io.lariat.solver.path.linear.AndersonHistory;
import io.lariat.solver.path.quadratic.QuadraticModel;
import io.lariat.solver.path.tiles.TileModel;
import io.lariat.solver.path.tuning.Tuning;
import java.util.Optional;

/** Sweeps sparse classes or responses in a {@link TileModel}. */
final class TileCycle implements Cycle {
  private final QuadraticModel model;
  private final TileModel tiles;
  private final AndersonHistory history = new AndersonHistory();
  private double[] start = {};
  private double[] scales = {};

  private TileCycle(QuadraticModel model, TileModel tiles) {
    this.model = model;
    this.tiles = tiles;
  }

  static Optional<Cycle> of(QuadraticModel model) {
    return TileModel.of(model).map(tiles -> new TileCycle(model, tiles));
  }

  @Override
  public double begin(boolean guessed) {
    model.updateGradient();
    tiles.load();
    return 0;
  }

  @Override
  public double sweep(boolean accelerated) {
    return tiles.sweep();
  }

  @Override
  public boolean isAlwaysAccelerated() {
    return true;
  }

  @Override
  public void restartAcceleration() {
    start = tiles.point();
    scales = tiles.roots();
    history.restart(start.length);
  }

  @Override
  public void accelerate() {
    history.add(start, tiles.point(), scales);
    if (history.count() % Tuning.TILE_ANDERSON_PERIOD == 0 && history.combine(start).isPresent()) {
      tiles.tryPoint(start);
    }
    start = tiles.point();
  }

  @Override
  public void store() {
    model.moveTo(tiles.byPosition(false));
  }

  @Override
  public void load() {
    tiles.load();
  }

  @Override
  public int repair(double slack) {
    tiles.load();
    int sweeps = 0;
    for (double worst = Double.POSITIVE_INFINITY;
        worst > slack && sweeps < Tuning.MOST_REPAIR_SWEEPS;
        sweeps++) {
      worst = tiles.relax(slack);
    }
    model.dualStep.take(tiles.byPosition(true));
    return sweeps;
  }
}
