package io.lariat.model;

import io.lariat.kernel.internal.support.Require;
import io.lariat.solver.Status;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A path of any family on all the rows, and how each λ scored on held-out ones. It is immutable.
 *
 * @param <M> the kind of model
 */
public final class Validation<M extends Model> {
  private final ModelPath<M> path;
  private final double alpha;
  private final Criterion criterion;
  private final List<CrossValidation.Score> scores;
  private final Status status;
  private final double[][][] heldOut;

  private Validation(
      ModelPath<M> path,
      double alpha,
      Criterion criterion,
      List<CrossValidation.Score> scores,
      Status status,
      double[][][] heldOut) {
    this.heldOut = heldOut;
    Require.length("scores", scores.size(), path.models().size());
    this.path = path;
    this.alpha = alpha;
    this.criterion = criterion;
    this.scores = List.copyOf(scores);
    this.status = status;
  }

  /**
   * Rebuilds a stored result.
   *
   * @deprecated It is for Lariat's own modules, and will go on working. To store a model, use
   *     {@code ModelFile}.
   */
  @Deprecated
  public static <M extends Model> Validation<M> of(
      ModelPath<M> path,
      double alpha,
      Criterion criterion,
      List<CrossValidation.Score> scores,
      Status status) {
    return new Validation<>(path, alpha, criterion, scores, status, new double[0][][]);
  }

  /**
   * The same result, with a copy of what {@link #heldOut} is to give for each model.
   *
   * @deprecated It is for Lariat's own modules, and will go on working. To store a model, use
   *     {@code ModelFile}.
   */
  @Deprecated
  public Validation<M> withHeldOut(List<double[][]> links) {
    Require.length("the list of predictions", links.size(), scores.size());
    return new Validation<>(
        path,
        alpha,
        criterion,
        scores,
        status,
        links.stream().map(Validation::copy).toArray(double[][][]::new));
  }

  /**
   * Each row's η, offset included, from the fit that left it out, at one place on the path: an
   * array for each predictor. A row that was in no fold has NaN.
   */
  public double[][] heldOut(int index) {
    if (heldOut.length == 0) {
      throw new IllegalStateException("held-out predictions are kept only after keepHeldOut(true)");
    }
    return copy(heldOut[index]);
  }

  private static double[][] copy(double[][] arrays) {
    return Arrays.stream(arrays).map(double[]::clone).toArray(double[][]::new);
  }

  /**
   * Of results by one criterion, such as those for several α or γ, the first with the best score.
   */
  public static <V extends Validation<?>> V best(List<V> candidates) {
    return Collections.min(
        candidates, Comparator.<Validation<?>>comparingDouble(Validation::leastCost));
  }

  /** The path on all the rows. */
  public ModelPath<M> path() {
    return path;
  }

  /** The α that it was fitted with. */
  public double alpha() {
    return alpha;
  }

  /** What was scored. */
  public Criterion criterion() {
    return criterion;
  }

  /** A score for each of the path's models. */
  public List<CrossValidation.Score> scores() {
    return scores;
  }

  /**
   * {@code CONVERGED} if every fit of every fold did, and otherwise how one ended. It is {@code
   * NO_OPTIMUM} only if none stopped short. The scores then hold, and the chosen model's own status
   * says whether that one is sound.
   */
  public Status status() {
    return status;
  }

  /** The model of the largest λ with the best mean. */
  public M minimum() {
    return path.models().get(minimumIndex());
  }

  /** The model of the largest λ whose mean is within one standard error of the best. */
  public M oneStandardError() {
    return path.models().get(oneStandardErrorIndex());
  }

  /** The place of {@link #minimum} on the path. */
  public int minimumIndex() {
    return firstAtMost(leastCost());
  }

  /** The place of {@link #oneStandardError} on the path. */
  public int oneStandardErrorIndex() {
    return firstAtMost(leastCost() + scores.get(minimumIndex()).standardError());
  }

  /**
   * Whether the best λ is the last of several, and above 0, so that a smaller one might do better.
   */
  public boolean isBestAtEndOfGrid() {
    return scores.size() > 1 && minimumIndex() == scores.size() - 1 && minimum().lambda() > 0;
  }

  double leastCost() {
    return scores.stream().mapToDouble(score -> criterion.cost(score.mean())).min().orElseThrow();
  }

  private int firstAtMost(double limit) {
    return IntStream.range(0, scores.size())
        .filter(k -> criterion.cost(scores.get(k).mean()) <= limit)
        .findFirst()
        .orElseThrow();
  }
}
