package io.lariat.solver.path;

import io.lariat.Samples;
import io.lariat.kernel.internal.support.Shuffle;
import io.lariat.loss.Family;
import io.lariat.loss.internal.RowLoss;
import io.lariat.loss.likelihood.Likelihood;
import io.lariat.loss.likelihood.RiskSetBuilder;
import io.lariat.matrix.Matrix;
import io.lariat.matrix.internal.design.Scaling;
import io.lariat.matrix.internal.moments.ColumnStatistics;
import io.lariat.matrix.internal.parallel.Workers;
import io.lariat.model.internal.outcome.ClassOutcome;
import io.lariat.model.internal.outcome.Outcome;
import io.lariat.model.internal.outcome.ResponsesOutcome;
import io.lariat.model.internal.outcome.SingleOutcome;
import io.lariat.model.internal.outcome.SurvivalOutcome;
import io.lariat.prox.internal.Blocks;
import io.lariat.prox.internal.WorkingSet;
import io.lariat.solver.path.datafit.Datafit;
import io.lariat.solver.path.datafit.LocalDatafit;
import io.lariat.solver.path.datafit.StandardRows;
import java.util.Arrays;
import java.util.Collections;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** A loss on a small table, with its standardised matrix and its Hessian from their definitions. */
final class WrittenOut {
  enum Kind {
    BINOMIAL(1),
    RESPONSES(3),
    CLASSES(7),
    COX(1);

    final int predictors;

    Kind(int predictors) {
      this.predictors = predictors;
    }
  }

  private final Kind kind;
  private final int n;
  private final int count;
  final double[][] rows;
  private final double[] weights;
  private final int[] labels;
  private final double[] times;
  private final boolean[] events;
  private final Scaling scaling;

  /** By slot, and then by row. */
  private final double[][] z;

  /** Column 0 is far from 0, and each row has about this many other entries. */
  WrittenOut(Kind kind, int n, int p, double entries, Random random) {
    this.kind = kind;
    this.n = n;
    count = kind.predictors;
    rows = new double[n][];
    Arrays.setAll(
        rows,
        _ ->
            Samples.map(
                p,
                j ->
                    (j == 0 ? 1000 : 0)
                        + (j == 0 || p * random.nextDouble() < entries
                            ? random.nextInt(-8, 9) / 4.0
                            : 0)));
    weights = RowLoss.normalised(Samples.map(n, i -> i % 4));
    labels = random.ints(n, 0, Math.max(count, 2)).toArray();
    times = Samples.map(n, _ -> random.nextInt(12));
    events = new boolean[n];
    IntStream.range(0, n).forEach(i -> events[i] = random.nextInt(Math.max(n / 60, 2)) == 0);
    double[] scales = Samples.map(p, j -> 1 + j % 3);
    scaling = new Scaling(Samples.map(p, j -> j == 0 ? 1000 : j % 2 / 4.0), scales, scales);
    z = new double[p + 1][];
    Arrays.setAll(
        z,
        s ->
            Samples.map(
                n, i -> s == 0 ? 1 : (rows[i][s - 1] - scaling.centres()[s - 1]) / scales[s - 1]));
  }

  /** The datafit under test, on two threads. */
  Datafit datafit(Matrix x) {
    var workers = new Workers(2);
    ColumnStatistics columns = ColumnStatistics.of(x, weights, workers);
    double[] y = Samples.map(n, i -> labels[i]);
    var spells = new RiskSetBuilder.Spells(Samples.map(n, _ -> -1), times, events, new int[n]);
    Outcome<?> outcome =
        switch (kind) {
          case BINOMIAL -> new SingleOutcome(Family.BINOMIAL);
          case RESPONSES -> new ResponsesOutcome(count);
          case CLASSES -> new ClassOutcome(false, count);
          case COX -> new SurvivalOutcome(spells, true);
        };
    Likelihood loss =
        outcome.likelihood(Collections.nCopies(count, y).toArray(double[][]::new), weights);
    return new LocalDatafit(
        x, new StandardRows(n, columns, scaling, count, 0, 0), loss, new double[0][], workers);
  }

  /** Every coordinate as a block of its own, with the slots in a random order. */
  WorkingSet emptySet(Random random) {
    int[] slots = IntStream.range(0, z.length).toArray();
    Shuffle.apply(slots, new SplittableRandom(random.nextLong()));
    int size = count * slots.length;
    return new WorkingSet(
        new Blocks(
            IntStream.rangeClosed(0, size).toArray(),
            IntStream.range(0, size).map(k -> count * slots[k / count] + k % count).toArray(),
            Samples.map(size, _ -> 1),
            Samples.map(size, _ -> Double.NEGATIVE_INFINITY),
            Samples.map(size, _ -> Double.POSITIVE_INFINITY)));
  }

  /** v ↦ ZᵀHZv, where H is taken at a point. All three are by position. */
  UnaryOperator<double[]> hessianAt(WorkingSet set, double[] point) {
    double[][] eta = times(set, point);
    return v -> {
      double[][] d = times(set, v);
      double[][] image = kind == Kind.COX ? acrossRows(eta[0], d[0]) : withinRows(eta, d);
      return Samples.map(
          set.size(),
          k -> Samples.dot(z[set.coordinates[k] / count], image[set.coordinates[k] % count]));
    };
  }

  private double[][] times(WorkingSet set, double[] b) {
    double[][] eta = new double[count][n];
    for (int k = 0; k < set.size(); k++) {
      for (int i = 0; b[k] != 0 && i < n; i++) {
        eta[set.coordinates[k] % count][i] += z[set.coordinates[k] / count][i] * b[k];
      }
    }
    return eta;
  }

  private double[][] withinRows(double[][] eta, double[][] d) {
    double[][] image = new double[count][n];
    for (int i = 0; i < n; i++) {
      double total = kind == Kind.BINOMIAL ? 1 : 0;
      double sum = 0;
      for (int k = 0; k < count; k++) {
        total += Math.exp(eta[k][i]);
        sum += Math.exp(eta[k][i]) * d[k][i];
      }
      for (int k = 0; k < count; k++) {
        double softmax = Math.exp(eta[k][i]) / total * (d[k][i] - sum / total);
        image[k][i] = weights[i] * (kind == Kind.RESPONSES ? d[k][i] : softmax);
      }
    }
    return image;
  }

  /** A covariance over the risk set for each event, with Efron's share of those tied with it. */
  private double[][] acrossRows(double[] eta, double[] d) {
    double[] image = new double[n];
    for (double time : Arrays.stream(times).distinct().toArray()) {
      IntPredicate tied = i -> events[i] && times[i] == time && weights[i] > 0;
      double[] tie = IntStream.range(0, n).filter(tied).mapToDouble(i -> weights[i]).toArray();
      for (int gone = 0; gone < tie.length; gone++) {
        double left = 1 - (double) gone / tie.length;
        double[] masses =
            Samples.map(
                n,
                i ->
                    times[i] < time
                        ? 0
                        : weights[i] * Math.exp(eta[i]) * (tied.test(i) ? left : 1));
        double total = Arrays.stream(masses).sum();
        double mean = Samples.dot(masses, d) / total;
        double weight = Arrays.stream(tie).sum() / tie.length;
        Arrays.setAll(image, i -> image[i] + weight * masses[i] / total * (d[i] - mean));
      }
    }
    return new double[][] {image};
  }
}
