package io.lariat.solver.path.descent;

import io.lariat.solver.path.quadratic.QuadraticModel;
import io.lariat.solver.path.tuning.Tuning;

/** Sweeps through the Hessian's cursor, for any penalty. */
final class CursorCycle implements Cycle {
  private final QuadraticModel model;
  private final CoordinateSweep sweep;
  private final SlotSweep slots;
  private final Anderson anderson;
  private final DualRepair repair;

  /** Whether it has ever been accelerated, which shows that the columns are correlated. */
  private boolean correlated;

  CursorCycle(QuadraticModel model, CoordinateSweep sweep, DualRepair repair) {
    this.model = model;
    this.sweep = sweep;
    this.repair = repair;
    slots = new SlotSweep(model, sweep);
    anderson = new Anderson(model);
  }

  private boolean isMajorised() {
    return model.hessian().surrogate().isPresent();
  }

  @Override
  public double begin(boolean guessed) {
    sweep.relax(isMajorised() ? 1 : correlated ? Tuning.UNDERSHOOT : Tuning.OVERSHOOT);
    return guessed && !isMajorised() ? sweep.runNewest() : 0;
  }

  @Override
  public double sweep(boolean accelerated) {
    double change = slots.applies() ? slots.run() : sweep.run();
    // A majorant's sweep is followed by a whole product, which had better be at the Anderson step.
    if (accelerated && isMajorised()) {
      anderson.accelerate();
    }
    return change;
  }

  @Override
  public boolean leavesGradient() {
    return isMajorised();
  }

  @Override
  public boolean isAlwaysAccelerated() {
    return isMajorised();
  }

  @Override
  public void restartAcceleration() {
    correlated = true;
    begin(false);
    anderson.restart();
  }

  @Override
  public void accelerate() {
    if (!isMajorised()) {
      anderson.accelerate();
    }
  }

  @Override
  public int repair(double slack) {
    return repair.run(slack);
  }
}
