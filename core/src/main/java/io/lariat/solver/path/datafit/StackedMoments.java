package io.lariat.solver.path.datafit;

import io.lariat.loss.family.Regularity;
import io.lariat.matrix.internal.design.StackedDesign;
import io.lariat.prox.internal.Blocks;
import io.lariat.prox.internal.WorkingSet;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Least squares for K responses, from the moments of the rows. Its coordinates are those of a
 * {@link StackedDesign}, and a slot's K coordinates must join the working set together.
 */
public final class StackedMoments implements Datafit {
  private final List<MomentsDatafit> responses;
  private final int count;
  private final Geometry geometry;

  /** The slots of the working set. */
  private final WorkingSet slots;

  /** One response's share of a vector. */
  private final double[] share;

  public StackedMoments(List<MomentsDatafit> responses) {
    this.responses = responses;
    count = responses.size();
    geometry = Geometry.stacked(responses.stream().map(Datafit::geometry).toList(), 0);
    share = new double[geometry.start().length / count];
    int[] indices = IntStream.rangeClosed(0, share.length).toArray();
    slots =
        new WorkingSet(
            new Blocks(indices, Arrays.copyOf(indices, share.length), share, share, share));
  }

  @Override
  public Regularity regularity() {
    return Regularity.QUADRATIC;
  }

  @Override
  public Geometry geometry() {
    return geometry;
  }

  @Override
  public Expansion expand(WorkingSet set, Centre at, double[] gradient) {
    follow(set);
    double[] move = at.move();
    double value = 0;
    double error = 0;
    for (int k = 0; k < count; k++) {
      Estimate loss =
          responses
              .get(k)
              .expand(
                  slots,
                  new Centre(pick(at.point(), k), move == null ? null : pick(move, k), false, 0),
                  share)
              .loss();
      value += loss.value();
      error += loss.error();
    }
    gradient(set, 0, gradient);
    return new Expansion(new Estimate(value, error), 0, Math.sqrt(2 * (value + error)), 1);
  }

  @Override
  public void gradient(WorkingSet set, int from, double[] gradient) {
    follow(set);
    for (int k = 0; k < count; k++) {
      responses.get(k).gradient(slots, from / count, share);
      for (int i = from / count; i < slots.size(); i++) {
        gradient[i * count + k] = share[i];
      }
    }
  }

  @Override
  public double gradientError(int coordinate) {
    return responses.get(coordinate % count).gradientError(coordinate / count);
  }

  @Override
  public void gram(Metric metric, int[] coordinates, int from, int to, double[][] out) {
    for (int a = from; a < to; a++) {
      double[] row = responses.getFirst().products(coordinates[a] / count);
      for (int b = 0; b <= a; b++) {
        out[a][b] =
            coordinates[a] % count == coordinates[b] % count ? row[coordinates[b] / count] : 0;
        out[b][a] = out[a][b];
      }
    }
  }

  @Override
  public Trial trial(WorkingSet set, double[] step) {
    return () -> {
      double value = 0;
      double error = 0;
      for (int k = 0; k < count; k++) {
        Estimate loss = responses.get(k).trial(slots, pick(step, k)).loss();
        value += loss.value();
        error += loss.error();
      }
      return new Estimate(value, error);
    };
  }

  private void follow(WorkingSet set) {
    for (int i = slots.size(); i * count < set.size(); i++) {
      slots.add(set.coordinates[i * count] / count);
    }
  }

  private double[] pick(double[] stacked, int k) {
    double[] part = new double[slots.size()];
    Arrays.setAll(part, i -> stacked[i * count + k]);
    return part;
  }
}
