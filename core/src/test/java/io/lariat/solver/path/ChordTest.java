package io.lariat.solver.path;

import static org.assertj.core.api.Assertions.assertThat;

import io.lariat.Samples;
import io.lariat.loss.Family;
import io.lariat.loss.Response;
import io.lariat.loss.internal.RowLoss;
import io.lariat.matrix.DenseMatrix;
import io.lariat.matrix.Matrix;
import io.lariat.matrix.internal.design.Scaling;
import io.lariat.matrix.internal.moments.ColumnStatistics;
import io.lariat.matrix.internal.parallel.Workers;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

class ChordTest {
  /**
   * Kept duals along a bent path, against the scores that pricing each of them gives. The bend may
   * follow a column, where a dense bound has no slack.
   */
  @Property(tries = 400, seed = "12", shrinking = ShrinkingMode.OFF)
  void neverClearsAGroupThatShouldMove(
      @ForAll boolean sparse, @ForAll boolean alongAColumn, @ForAll long seed) {
    var random = new Random(seed);
    double[][] rows = new double[40][];
    Arrays.setAll(
        rows, _ -> Samples.map(3, _ -> random.nextInt(8) == 0 ? 1 + random.nextGaussian() : 0));
    double[] none = new double[4];
    var penalty =
        new Penalty(
            new int[] {0, 1, 3}, new int[] {1, 2, 3}, new double[] {0.5, 2}, none, none, 1, 0);
    var scaling =
        new Scaling(new double[] {0.4, 0, -0.2}, new double[] {2, 1, 0.5}, new double[] {1, 1, 1});
    try (Matrix x = sparse ? Samples.sparse(rows) : DenseMatrix.copyOfRows(rows)) {
      var response = Response.of(new double[40]).weights(Samples.map(40, _ -> random.nextInt(4)));
      RowLoss loss = RowLoss.of(Family.GAUSSIAN, response);
      var workers = new Workers(1);
      var objective =
          new RowObjective(
              x, scaling, ColumnStatistics.of(x, loss.weights(), workers), loss, workers);
      objective.evaluate(new WorkingSet(penalty), none, true, none);
      var chord = new Chord(objective, penalty);
      double[] base = Samples.normals(random, 40);
      double[] direction = Samples.normals(random, 40);
      double bend = random.nextInt(3) / 10.0;
      double[][] prices = new double[5][3];
      for (int k = 0; k < 5; k++) {
        int step = (k + 1) % 5; // The dual before the batch is kept last.
        double[] away =
            alongAColumn
                ? Samples.map(40, i -> step * (4 - step) * (rows[i][0] - 0.4))
                : Samples.normals(random, 40);
        objective.keepDual(
            change -> Arrays.setAll(change, i -> base[i] + step * direction[i] + bend * away[i]),
            k);
      }
      objective.price(penalty.members(), 3, 0, 5, prices);
      chord.startAt(4);
      chord.span(4);

      for (int group = 0; group < 2; group++) {
        int g = group;
        double[] scores =
            Samples.map(5, k -> penalty.score(g, prices[k], penalty.starts()[g], false));
        assertThat(chord.clears(g, scores[4], scores[3], Samples.map(4, _ -> 1e3))).isTrue();
        for (int k = 0; k < 4; k++) {
          double[] thresholds = Samples.map(4, _ -> 1e3);
          thresholds[k] = scores[k] - 1e-12;
          assertThat(chord.clears(g, scores[4], scores[3], thresholds)).isFalse();
        }
      }
    }
  }
}
