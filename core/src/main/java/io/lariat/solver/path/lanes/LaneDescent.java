package io.lariat.solver.path.lanes;

import static io.lariat.kernel.internal.LaneKernels.WIDTH;

import io.lariat.kernel.internal.support.Cancellation;
import io.lariat.solver.path.tuning.Tuning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * One Newton step in every lane. A lane descends until its residuals are small on the whole, and
 * then leaves its point and repairs its dual point, in the same sweeps as the others.
 */
final class LaneDescent {
  private final LaneModels models;
  private final LaneAnderson anderson;
  private final List<Lane> descending = new ArrayList<>();
  private final List<Lane> repairing = new ArrayList<>();

  // By lane: the sum of its sweeps' falls, and the share by which a gradient may pass its
  // threshold.
  private final double[] falls = new double[WIDTH];
  private final double[] slacks = new double[WIDTH];

  LaneDescent(LaneModels models) {
    this.models = models;
    anderson = new LaneAnderson(models);
  }

  /**
   * Leaves each lane moved or proposed, and returns the sweeps that it took.
   *
   * @param enough how many must have done all that their models are good for
   */
  int run(List<Lane> lanes, int enough) {
    anderson.restart();
    Arrays.fill(falls, 0);
    descending.addAll(lanes);
    int sweeps = 0;
    while (!Cancellation.isRequested()) {
      anderson.sweep();
      sweeps++;
      advancePhases();
      if (sweeps == LaneTuning.MOST_SWEEPS || isOver(lanes.size() - enough, sweeps)) {
        break;
      }
      anderson.accelerate(descending);
    }
    for (Lane lane : descending) {
      models.move(lane, anderson.step());
      lane.phase = Lane.Phase.MOVED;
    }
    descending.clear();
    repairing.clear();
    return sweeps;
  }

  private void advancePhases() {
    for (int k = repairing.size() - 1; k >= 0; k--) {
      if (isRepaired(repairing.get(k))) {
        repairing.remove(k);
      }
    }
    for (int k = descending.size() - 1; k >= 0; k--) {
      Lane lane = descending.get(k);
      falls[lane.index] += anderson.fall(lane);
      double allowed = lane.tightening * lane.target();
      if (anderson.gaps[lane.index] * models.valueUnit(lane) <= Tuning.REPAIRABLE * allowed) {
        propose(descending.remove(k), allowed);
      }
    }
  }

  /** Whether no lane is in the middle of a repair, and at most so many have more to gain. */
  private boolean isOver(int mostUnfinished, int sweeps) {
    int unfinished = 0;
    for (Lane lane : descending) {
      unfinished += isRough(lane) ? 0 : 1;
    }
    return repairing.isEmpty()
        && (descending.isEmpty()
            || (unfinished <= mostUnfinished && sweeps >= LaneTuning.FEWEST_SWEEPS));
  }

  private void propose(Lane lane, double allowed) {
    models.move(lane, anderson.step());
    lane.phase = Lane.Phase.PROPOSED;
    slacks[lane.index] =
        Math.min(Tuning.REPAIR_SHARE * allowed / lane.penalty(lane.point), Tuning.WIDEST_REPAIR);
    if (lane.problem.penalty.ridge() > 0) {
      models.hold(lane);
    } else {
      models.repair(lane, slacks[lane.index]);
      repairing.add(lane);
    }
  }

  private boolean isRepaired(Lane lane) {
    return 2 * anderson.worst[lane.index] <= Tuning.REPAIR_OVERSHOOT * slacks[lane.index];
  }

  /** Whether its step is too long for its model, or its floats, to be worth solving further. */
  private boolean isRough(Lane lane) {
    boolean exact = lane.problem.isQuadratic();
    double fall = falls[lane.index];
    return exact
        ? anderson.fall(lane) < LaneTuning.EXACT_ROUGH_SHARE * fall
        : fall * models.valueUnit(lane) > Tuning.ROUGH_GAP * lane.target()
            && anderson.fall(lane) < LaneTuning.ROUGH_SHARE * fall;
  }
}
