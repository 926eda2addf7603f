package io.lariat.solver.path.screening;

import io.lariat.solver.path.tuning.Tuning;

/**
 * Guesses which blocks will soon enter, from their latest scores, in the manner of the sequential
 * strong rule. A wrong guess costs time, and never accuracy.
 */
final class StrongRule {
  private final Tuning.Horizon horizon;

  // By block.
  private final double[] scores;
  private final double[] earlierScores;

  private double span;

  StrongRule(int blocks, Tuning.Horizon horizon) {
    this.horizon = horizon;
    span = horizon.span();
    scores = new double[blocks];
    earlierScores = new double[blocks];
  }

  double score(int block) {
    return scores[block];
  }

  /** Notes the score of a block that is checked at every λ. */
  void update(int block, double score) {
    scores[block] = score;
  }

  /** Notes the score of a block whose trend is not known. */
  void reset(int block, double score) {
    scores[block] = score;
    earlierScores[block] = score;
  }

  /** Whether a batch of {@code count} values of λ, from {@code first} on, may take the next too. */
  boolean extendsBatch(int count, double first, double next) {
    return count < horizon.batch() && next >= span * first;
  }

  /** Notes whether the last batch left most blocks unread. Then shorter ones cost less in all. */
  void noteEndOfBatch(boolean cheap) {
    span = cheap ? Math.max(horizon.span(), Tuning.SHORT_SPAN) : horizon.span();
  }

  /** The score that makes a candidate, for a batch that runs between these thresholds. */
  double candidateScore(double first, double lowest) {
    return Math.min(Tuning.CLOSE * first, horizon.candidates() * lowest);
  }

  /** Whether a candidate's score is on course to pass the next threshold. Ask once for each λ. */
  boolean expects(int block, double threshold) {
    double expected = 2 * scores[block] - earlierScores[block];
    earlierScores[block] = scores[block];
    return expected > horizon.admission() * threshold;
  }
}
