package io.lariat.model;

import io.lariat.kernel.internal.support.Memory;
import io.lariat.kernel.internal.support.Require;
import io.lariat.model.internal.validation.Division;
import io.lariat.model.internal.validation.FoldAssignment;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.stream.IntStream;

/** How rows are divided for cross-validation. Rows of weight 0 are in no fold. It is immutable. */
public final class Folds {
  private enum Kind {
    RANDOM,
    STRATIFIED,
    GROUPED,
    GIVEN,
    FORWARD
  }

  private final Kind kind;
  private final int count;
  private final long seed;

  /** Each row's fold or group, or none. */
  private final int[] labels;

  private final int repeats;

  private Folds(Kind kind, int count, long seed, int[] labels, int repeats) {
    Require.that(count >= 2, "cross-validation needs at least 2 folds, not " + count);
    this.kind = kind;
    this.count = count;
    this.seed = seed;
    this.labels = labels;
    this.repeats = repeats;
  }

  /** Random folds of nearly equal size, stratified if the family classifies. */
  public static Folds random(int count, long seed) {
    return new Folds(Kind.RANDOM, count, seed, new int[0], 1);
  }

  /** Random folds that share each class, or each range of y, as evenly as they can. */
  public static Folds stratified(int count, long seed) {
    return new Folds(Kind.STRATIFIED, count, seed, new int[0], 1);
  }

  /**
   * Random folds in which rows with equal labels stay together, as a subject's or a matched set's
   * must. They have nearly equal numbers of groups, stratified by each group's highest class or
   * event if the family has those.
   */
  public static Folds grouped(int count, long seed, int[] groups) {
    return new Folds(Kind.GROUPED, count, seed, groups.clone(), 1);
  }

  /** Rows with equal labels form a fold. */
  public static Folds given(int... labels) {
    return new Folds(
        Kind.GIVEN, (int) Arrays.stream(labels).distinct().count(), 0, labels.clone(), 1);
  }

  /**
   * For rows in the order of time: cuts them into {@code count} + 1 runs, and scores each but the
   * first by a fit to the runs before it.
   */
  public static Folds forward(int count) {
    Require.that(
        count >= 2 && count < Integer.MAX_VALUE,
        "cross-validation needs at least 2 folds, not " + count);
    return new Folds(Kind.FORWARD, count + 1, 0, new int[0], 1);
  }

  /**
   * These random folds, drawn this many times with the seeds from theirs up. Each mean and standard
   * error is the average of the draws': more draws make it steadier, but add no rows. Held-out
   * predictions are the first draw's.
   */
  public Folds repeated(int times) {
    Require.that(kind != Kind.GIVEN && kind != Kind.FORWARD, "only random folds can be repeated");
    return new Folds(kind, count, seed, labels, Require.positive("repeats", times));
  }

  Division divide(double[] y, double[] weights, boolean classifies) {
    if (kind == Kind.GIVEN || kind == Kind.GROUPED) {
      Require.length(
          kind == Kind.GIVEN ? "the list of folds" : "the list of groups",
          labels.length,
          weights.length);
    }
    int[] rows = IntStream.range(0, weights.length).filter(i -> weights[i] > 0).toArray();
    Require.that(
        kind == Kind.GIVEN || count <= rows.length,
        count + " folds need as many rows of positive weight, and there are " + rows.length);
    Memory.require(
        "drawing the folds " + repeats + " time(s)",
        (double) Integer.BYTES * rows.length * repeats);
    var parts = new ArrayList<int[]>();
    for (int draw = 0; draw < repeats; draw++) {
      var assignment = new FoldAssignment(rows, y, count, seed + draw);
      int[] fold =
          switch (kind) {
            case RANDOM -> assignment.rows(classifies);
            case STRATIFIED -> assignment.rows(true);
            case GROUPED -> assignment.groups(labels, classifies);
            case GIVEN -> labels;
            case FORWARD -> assignment.runs();
          };
      parts.addAll(Division.byLabel(rows, fold));
    }
    return new Division(parts, kind == Kind.FORWARD, repeats);
  }
}
