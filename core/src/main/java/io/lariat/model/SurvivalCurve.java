package io.lariat.model;

import io.lariat.kernel.internal.support.Require;
import io.lariat.loss.internal.RowLoss;
import io.lariat.loss.likelihood.PartialLikelihood;
import io.lariat.loss.likelihood.RiskSetBuilder;
import io.lariat.loss.likelihood.RiskSets;
import io.lariat.model.internal.outcome.Observations;
import io.lariat.model.internal.shared.Assembler;
import io.lariat.model.internal.shared.Times;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The chance of no event up to and at each time: a falling step function. It is immutable. */
public final class SurvivalCurve {
  /** A cumulative hazard at which the chance of surviving rounds to 0. */
  private static final double CERTAIN = 1000;

  /** A stretch (start, stop] of time at one η. */
  record Piece(BaselineHazard hazard, double link, double start, double stop) {}

  private final List<Piece> pieces;

  SurvivalCurve(List<Piece> pieces) {
    this.pieces = pieces;
  }

  /**
   * The Kaplan–Meier estimate from some rows, with their weights and starts. It ignores strata and
   * offsets.
   */
  public static SurvivalCurve kaplanMeier(Survival survival) {
    RiskSetBuilder.Spells given = survival.spells;
    var pooled =
        new RiskSetBuilder.Spells(
            given.starts(), given.stops(), given.events(), new int[survival.rows()]);
    double[] weights = RowLoss.normalised(Observations.of(survival.response).weights());
    RiskSets sets = RiskSetBuilder.build(pooled, weights, false);
    // At η = 0 each of Breslow's steps is the share of those at risk who have an event. The latest
    // comes first.
    double[] logShares =
        new PartialLikelihood(sets, weights).logHazards(new double[weights.length]);
    double[] times = new double[logShares.length];
    double[] logarithms = new double[logShares.length];
    double hazard = 0;
    for (int k = 0; k < times.length; k++) {
      int term = times.length - 1 - k;
      hazard = Math.min(hazard - Math.log1p(-Math.min(Math.exp(logShares[term]), 1)), CERTAIN);
      times[k] = sets.terms().get(term).time() + 0.0;
      logarithms[k] = Math.log(Math.max(hazard, Double.MIN_NORMAL));
    }
    double last =
        IntStream.range(0, weights.length)
            .filter(i -> weights[i] > 0)
            .mapToDouble(i -> given.stops()[i])
            .max()
            .orElseThrow();
    return Assembler.hazard(times, logarithms).curve(0, Double.NEGATIVE_INFINITY, last);
  }

  /**
   * This curve, and then one that starts no sooner than it ends. Nothing is at risk in a gap
   * between them.
   */
  public SurvivalCurve then(SurvivalCurve later) {
    double start = later.pieces.getFirst().start;
    Require.that(
        Times.isAtMost(end(), start),
        "one interval ends at " + end() + ", and the next starts before that, at " + start);
    return new SurvivalCurve(Stream.concat(pieces.stream(), later.pieces.stream()).toList());
  }

  /**
   * The last time at risk, which may be infinite. The curve is level after it, since it knows
   * nothing of that time.
   */
  public double end() {
    return pieces.getLast().stop;
  }

  /** The rising times at which it steps. */
  public double[] times() {
    return pieces.stream()
        .flatMapToDouble(piece -> piece.hazard.steps(piece.start, piece.stop))
        .distinct()
        .toArray();
  }

  /** The chance of no event up to and at a time. */
  public double at(double time) {
    double hazard = 0;
    for (Piece piece : pieces) {
      hazard += piece.hazard.between(piece.link, piece.start, Math.min(time, piece.stop));
    }
    return Math.exp(-hazard);
  }
}
