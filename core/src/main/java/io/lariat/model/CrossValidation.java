package io.lariat.model;

import io.lariat.kernel.internal.support.Require;
import io.lariat.model.internal.shared.Assembler;
import io.lariat.solver.Status;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * A path on all the rows, and how each λ scored on held-out ones.
 *
 * @param path the path on all the rows
 * @param alpha the α it was fitted with
 * @param measure what was scored
 * @param scores a score for each of the path's models
 * @param status {@code CONVERGED} if every fit of every fold did, and otherwise how one ended
 */
public record CrossValidation(
    RegularizationPath path, double alpha, Measure measure, List<Score> scores, Status status) {
  /**
   * The score of one λ.
   *
   * @param mean the mean over the folds, each weighted by its rows' weight
   * @param standardError the standard error of that mean
   */
  public record Score(double mean, double standardError) {}

  /** Copies the scores, which must match the path. */
  public CrossValidation {
    Require.length("scores", scores.size(), path.models().size());
    scores = List.copyOf(scores);
  }

  /** Of results by one measure, such as those for several α, the first with the best score. */
  public static CrossValidation best(List<CrossValidation> candidates) {
    return Collections.min(
        candidates, Comparator.comparingDouble(c -> c.asValidation().leastCost()));
  }

  /** The model of the largest λ with the best mean. */
  public LinearModel minimum() {
    return path.models().get(minimumIndex());
  }

  /** The model of the largest λ whose mean is within one standard error of the best. */
  public LinearModel oneStandardError() {
    return path.models().get(oneStandardErrorIndex());
  }

  /** The place of {@link #minimum} on the path. */
  public int minimumIndex() {
    return asValidation().minimumIndex();
  }

  /** The place of {@link #oneStandardError} on the path. */
  public int oneStandardErrorIndex() {
    return asValidation().oneStandardErrorIndex();
  }

  /** {@link Validation#isBestAtEndOfGrid}. */
  public boolean isBestAtEndOfGrid() {
    return asValidation().isBestAtEndOfGrid();
  }

  /** The same result, in the type that every family shares. */
  public Validation<LinearModel> asValidation() {
    return Assembler.validation(path.asModelPath(), alpha, Criterion.of(measure), scores, status);
  }
}
