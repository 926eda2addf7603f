package io.lariat.solver.path.lanes;

import static io.lariat.kernel.internal.LaneKernels.WIDTH;

import io.lariat.kernel.internal.LaneKernels;
import io.lariat.kernel.internal.LaneRows;
import io.lariat.kernel.internal.support.Cancellation;
import io.lariat.loss.likelihood.Likelihood;
import io.lariat.solver.Convergence;
import io.lariat.solver.path.tuning.Tuning;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Some tracks on one matrix, which share the lanes of one thread. Each round is a Newton step in
 * every lane, after which a lane that is certified takes its track's next λ.
 */
public final class Pack {
  private final List<Lane> lanes = new ArrayList<>();
  private final List<Track> tracks;

  /** The sweeps that it has taken beyond its patience for the solutions so far. */
  private double debt;

  private final LaneProducts products;
  private final LaneModels models;
  private final LaneDescent descent;
  private final LaneCertificate certificate;

  private Pack(List<Track> tracks, LaneRows rows) {
    this.tracks = tracks;
    for (int index = 0; index < WIDTH; index++) {
      lanes.add(new Lane(index, tracks.getFirst()));
    }
    LaneProblem any = tracks.getFirst().problem;
    products = new LaneProducts(any.columns, rows);
    models = new LaneModels(any.columns, rows);
    descent = new LaneDescent(models);
    certificate = new LaneCertificate(products, any.columns.count(), any.rows());
  }

  /** About the memory that one takes, with its copy of the columns, and most of them listed. */
  public static double bytes(int rows, int columns, long entries) {
    return 340.0 * rows + 1500.0 * columns + 36.0 * entries;
  }

  /** Solves up to {@link LaneKernels#WIDTH} tracks as far as it can, on this thread. */
  public static void solve(List<Track> tracks) {
    try (var rows = new LaneRows(tracks.getFirst().problem.rows())) {
      var pack = new Pack(tracks, rows);
      for (boolean busy = true; busy && !Cancellation.isRequested(); ) {
        busy = pack.round();
      }
    }
  }

  private boolean round() {
    refill();
    List<Lane> busy = expand();
    if (busy.isEmpty()) {
      return false;
    }
    models.build(busy, products);
    // Along one path a lane that is done helps the others most by starting on the next λ at once.
    debt += LaneTuning.SWEEPS_PER_ROUND + descent.run(busy, tracks.size() > 1 ? busy.size() : 1);
    certify(in(Lane.Phase.PROPOSED));
    return true;
  }

  /** The sweeps that cost as much as the engine would take for one λ, by Newton's method. */
  private double patience() {
    double order = models.list.size();
    return Tuning.gramFits(models.list.size())
        ? Math.min(
            Tuning.SWEEPS_PER_MATRIX
                + order * order * order / (LaneTuning.CUBE_PER_ENTRY * (models.list.entries() + 1)),
            LaneTuning.LONGEST_PATIENCE)
        : LaneTuning.LONGEST_PATIENCE;
  }

  private List<Lane> in(Lane.Phase phase) {
    var found = new ArrayList<Lane>();
    for (Lane lane : lanes) {
      if (lane.phase == phase) {
        found.add(lane);
      }
    }
    return found;
  }

  private void refill() {
    for (Lane lane : in(Lane.Phase.MOVED)) {
      if (!lane.track.destination.wants(lane.goal.index())) {
        lane.phase = Lane.Phase.FREE;
      } else if (lane.iterations >= lane.problem.maxIterations || debt > WIDTH * patience()) {
        lane.giveUp();
      }
    }
    for (Lane lane : in(Lane.Phase.FREE)) {
      furthestBehind().ifPresent(track -> track.assign(lane, lanes));
    }
  }

  private Optional<Track> furthestBehind() {
    Track chosen = null;
    int least = Integer.MAX_VALUE;
    for (Track track : tracks) {
      Optional<Track.Goal> goal = track.next(lanes);
      if (goal.isPresent() && goal.get().index() < least) {
        chosen = track;
        least = goal.get().index();
      }
    }
    return Optional.ofNullable(chosen);
  }

  /** Moves each lane's centre, by a line search, and returns those that have one. */
  private List<Lane> expand() {
    for (List<Lane> moved = in(Lane.Phase.MOVED); !moved.isEmpty(); moved = in(Lane.Phase.MOVED)) {
      products.findEta(moved);

      for (Lane lane : moved) {
        int n = lane.h.length;
        Likelihood.Value value = lane.problem.loss.evaluate(lane.eta, lane.residuals, 0, n);
        lane.residualNorm = Math.sqrt(value.squares());
        lane.expanded(value.loss());
      }
    }
    List<Lane> centred = in(Lane.Phase.CENTRED);
    for (Lane lane : centred) {
      lane.weigh();
    }
    products.findGradients(centred);
    return centred;
  }

  private void certify(List<Lane> proposed) {
    if (proposed.isEmpty()) {
      return;
    }
    models.addStepsToResiduals(proposed);
    for (Lane lane : proposed) {
      LaneCertificate.centre(lane);
    }
    products.findEta(proposed);
    products.findGradients(proposed);
    for (Lane lane : proposed) {
      Convergence result = certificate.of(lane);

      if (result.converged()) {
        lane.track.solved(lane.goal, lane.point, lane.penalty(lane.point), result);
        lane.phase = Lane.Phase.FREE;
        debt = Math.max(debt - patience(), 0);
      } else {
        lane.tightening *= LaneTuning.TIGHTENING;
        lane.phase = Lane.Phase.MOVED;
      }
    }
  }
}
