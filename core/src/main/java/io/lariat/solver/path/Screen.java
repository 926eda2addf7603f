package io.lariat.solver.path;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Decides which groups outside the working set must join it. A group's score is the λα below which
 * it should move. Those whose scores are near that, the candidates, are priced at every λ. The rest
 * are priced at the last of a batch of values, and at the others only if a {@link Chord} leaves
 * doubt.
 */
final class Screen {
  /** The fewest groups that may join at once. Beyond that the set at most doubles. */
  private static final int FEWEST_JOINERS = 64;

  /** With this few slots, screening costs more than it saves. */
  private static final int FEW_SLOTS = 200;

  /** With this many, it does once half of them are in the set; set by PathBenchmark. */
  private static final int MODEST_SLOTS = 1500;

  /** Sparse columns are screened until this share of them are in the set; set by PathBenchmark. */
  private static final double CROWDED = 0.75;

  /**
   * A score of this share of a batch's first λα always makes a candidate. A miss there costs a
   * pass, while a later one only passes the end of the batch on to the next.
   */
  private static final double CLOSE = 0.85;

  /**
   * How far to look ahead; set by PathBenchmark.
   *
   * @param batch the most values of λ that share a pass
   * @param span the least ratio of the last of them to the first
   * @param candidates a score of this share of a batch's lowest λα makes a candidate
   * @param admission a candidate joins once its score is on course for this share of λα
   */
  private record Foresight(int batch, double span, double candidates, double admission) {
    static final Foresight DENSE = new Foresight(16, 0.68, 1, 1);

    /** Descent through sparse columns starts again after a late arrival, so it is more wary. */
    static final Foresight SPARSE = new Foresight(4, 0.78, 0.75, 0.99);
  }

  private final Objective objective;
  private final WorkingSet set;
  private final Penalty penalty;

  private final Foresight foresight;

  /** Absent if every group is to join the set from the start. */
  private final @Nullable Chord chord;

  private final double[] scores;
  private final double[] earlierScores;
  private final Listing candidates;
  private final Listing rest;
  private final Listing doubtful;
  private final List<Integer> joiners = new ArrayList<>();
  private double[][] prices = new double[0][];

  Screen(Objective objective, WorkingSet set) {
    this.objective = objective;
    this.set = set;
    penalty = set.penalty;
    boolean sparse = objective.rows().map(rows -> rows.design().isSparse()).orElse(false);
    foresight = sparse ? Foresight.SPARSE : Foresight.DENSE;
    scores = new double[penalty.groups()];
    earlierScores = new double[penalty.groups()];
    candidates = new Listing(penalty);
    rest = new Listing(penalty);
    doubtful = new Listing(penalty);
    chord = screeningIsPointless() ? null : new Chord(objective.rows().orElseThrow(), penalty);
  }

  /** Scores every group outside the set, and returns the largest score regardless of bounds. */
  double scoreAll(int dual) {
    chooseCandidates(0, 0);
    price(candidates, dual, 1);
    double largest = 0;
    for (int c = 0, at = 0; c < candidates.count; at += penalty.size(candidates.groups[c++])) {
      int group = candidates.groups[c];
      scores[group] = penalty.score(group, prices[0], at, true);
      largest = Math.max(largest, penalty.score(group, prices[0], at, false));
    }
    System.arraycopy(scores, 0, earlierScores, 0, scores.length);
    if (chord != null) {
      chord.startAt(dual);
    }
    return largest;
  }

  /** Admits every group, if solving over them all would cost less than screening. */
  void admitAllIfCheaper() {
    if (!set.isComplete() && screeningIsPointless()) {
      IntStream.range(0, penalty.groups()).forEach(set::add);
    }
  }

  private boolean screeningIsPointless() {
    int slots = set.slots.length;
    boolean small = slots <= FEW_SLOTS || (slots <= MODEST_SLOTS && 2 * set.size > slots);
    // Once no Hessian matrix can fit, each late arrival costs another descent through the columns.
    boolean large = set.size > Subproblem.LARGEST_GRAM && set.size > CROWDED * slots;
    return objective.rows().isEmpty()
        || penalty.alpha() == 0
        || (foresight == Foresight.DENSE ? small : large);
  }

  /** Whether a batch of {@code count} values of λ, from {@code first} on, may take the next too. */
  boolean hasRoom(int count, double first, double next) {
    return !set.isComplete() && count < foresight.batch && next >= foresight.span * first;
  }

  /** Chooses the candidates for a batch that runs between these values of λα. */
  void chooseCandidates(double first, double lowest) {
    double bar = Math.min(CLOSE * first, foresight.candidates * lowest);
    candidates.clear();
    rest.clear();
    for (int group = 0; group < scores.length && !set.isComplete(); group++) {
      if (!set.holds(group)) {
        (scores[group] >= bar ? candidates : rest).add(penalty, group);
      }
    }
  }

  /** Admits the candidates whose scores are on course to pass this λα. */
  void anticipate(double threshold) {
    double bar = foresight.admission * threshold;
    for (int c = 0; c < candidates.count; c++) {
      int group = candidates.groups[c];
      if (2 * scores[group] - earlierScores[group] > bar && !set.holds(group)) {
        joiners.add(group);
      }
      earlierScores[group] = scores[group];
    }
    admit();
  }

  /** Admits candidates that a dual shows should move, and says whether there were any. */
  boolean admitViolators(int dual, double threshold) {
    price(candidates, dual, 1);
    for (int c = 0, at = 0; c < candidates.count; at += penalty.size(candidates.groups[c++])) {
      int group = candidates.groups[c];
      scores[group] = penalty.score(group, prices[0], at, true);
      if (scores[group] > threshold && !set.holds(group)) {
        joiners.add(group);
      }
    }
    return admit();
  }

  /**
   * Prices the rest at a batch of duals, and admits any that should have moved.
   *
   * @return how many of the batch, from its start, are optimal over all the groups
   */
  int verify(double[] thresholds, int count) {
    Listing listing = narrow(thresholds, count);
    if (listing.count == 0) {
      return count;
    }
    price(listing, 0, count);
    int sound = count;
    for (int c = 0, at = 0; c < listing.count; at += penalty.size(listing.groups[c++])) {
      int group = listing.groups[c];
      boolean single = penalty.size(group) == 1;
      for (int k = 0; k < count; k++) {
        if ((!single || Math.abs(prices[k][at]) > thresholds[k] * penalty.factors()[group])
            && penalty.score(group, prices[k], at, true) > thresholds[k]) {
          sound = Math.min(sound, k);
          joiners.add(group);
          break;
        }
      }
      scores[group] = penalty.score(group, prices[count - 1], at, true);
      earlierScores[group] = scores[group];
    }
    admit();
    return sound;
  }

  /** Prices the rest at the batch's last dual alone, and returns those that it cannot clear. */
  private Listing narrow(double[] thresholds, int count) {
    Chord chord = Objects.requireNonNull(this.chord);
    chord.span(count);
    price(rest, count - 1, 1);
    doubtful.clear();
    for (int c = 0, at = 0; c < rest.count; at += penalty.size(rest.groups[c++])) {
      int group = rest.groups[c];
      double score = penalty.score(group, prices[0], at, true);
      if (!chord.clears(group, scores[group], score, thresholds)) {
        doubtful.add(penalty, group);
      }
      scores[group] = score;
      earlierScores[group] = score;
    }
    return doubtful;
  }

  private boolean admit() {
    int room = Math.max(FEWEST_JOINERS, set.blocks);
    if (joiners.size() > room) {
      joiners.sort(Comparator.comparingDouble(group -> -scores[group]));
    }
    int count = Math.min(room, joiners.size());
    for (int i = 0; i < count; i++) {
      set.add(joiners.get(i));
    }
    joiners.clear();
    return count > 0;
  }

  private void price(Listing listing, int first, int count) {
    if (prices.length < count) {
      prices = new double[count][listing.slots.length];
    }
    objective.price(listing.slots, listing.size, first, count, prices);
  }
}
