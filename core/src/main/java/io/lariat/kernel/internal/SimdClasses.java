package io.lariat.kernel.internal;

import static io.lariat.kernel.internal.Shape.LANES;
import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.VectorOperators.ADD;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;

/** {@link ClassKernels} on the Vector API. A narrow vector takes the classes a few at a time. */
final class SimdClasses implements ClassKernels {
  private static final VectorSpecies<Float> FLOATS =
      LANES >= 4 ? FloatVector.SPECIES_256 : FloatVector.SPECIES_128;
  private static final int STRIDE = FLOATS.length();

  // On x86, reduceLanes adds floats one after another. Swapping these adds them as a tree.
  private static final VectorShuffle<Float> NEIGHBOURS = swapping(1);
  private static final VectorShuffle<Float> PAIRS = swapping(2);
  private static final VectorShuffle<Float> HALVES = swapping(STRIDE / 2);

  private static VectorShuffle<Float> swapping(int distance) {
    return VectorShuffle.fromOp(FLOATS, lane -> lane ^ distance);
  }

  @Override
  public void gather(
      int[] rows, float[] x, float[] state, float[] means, float[] out, int from, int to) {
    for (int lane = 0; lane < WIDTH; lane += STRIDE) {
      FloatVector sum = FloatVector.zero(FLOATS);
      for (int e = from; e < to; e++) {
        int at = ROW * rows[e] + lane;
        sum =
            fromArray(FLOATS, state, at)
                .sub(means[rows[e]])
                .mul(fromArray(FLOATS, state, at + WIDTH).mul(x[e]))
                .add(sum);
      }
      sum.intoArray(out, lane);
    }
  }

  @Override
  public void scatter(
      int[] rows,
      float[] x,
      float[] change,
      byte[] pivots,
      float[] state,
      float[] means,
      int from,
      int to) {
    for (int lane = 0; lane < WIDTH; lane += STRIDE) {
      FloatVector unit = fromArray(FLOATS, change, lane);
      for (int e = from; e < to; e++) {
        int at = ROW * rows[e] + lane;
        FloatVector move = unit.sub(change[pivots[rows[e]]]).mul(x[e]);
        move.add(fromArray(FLOATS, state, at)).intoArray(state, at);
        FloatVector sum = move.mul(fromArray(FLOATS, state, at + WIDTH));
        sum = sum.add(sum.rearrange(NEIGHBOURS));
        sum = sum.add(sum.rearrange(PAIRS));
        means[rows[e]] += (STRIDE == WIDTH ? sum.add(sum.rearrange(HALVES)) : sum).lane(0);
      }
    }
  }

  @Override
  public void weigh(int[] rows, float[] x, float[] state, float[] out, int from, int to) {
    for (int lane = 0; lane < WIDTH; lane += STRIDE) {
      for (int k = 0; k < WIDTH; k += 4) {
        FloatVector first = FloatVector.zero(FLOATS);
        FloatVector second = first;
        FloatVector third = first;
        FloatVector fourth = first;
        for (int e = from; e < to; e++) {
          int at = ROW * rows[e] + WIDTH;
          FloatVector p = fromArray(FLOATS, state, at + lane).mul(x[e] * x[e]);
          first = p.fma(broadcast(FLOATS, state[at + k]), first);
          second = p.fma(broadcast(FLOATS, state[at + k + 1]), second);
          third = p.fma(broadcast(FLOATS, state[at + k + 2]), third);
          fourth = p.fma(broadcast(FLOATS, state[at + k + 3]), fourth);
        }
        first.intoArray(out, WIDTH * k + lane);
        second.intoArray(out, WIDTH * (k + 1) + lane);
        third.intoArray(out, WIDTH * (k + 2) + lane);
        fourth.intoArray(out, WIDTH * (k + 3) + lane);
      }
    }
  }

  @Override
  public float variance(float[] state, float[] means, int from, int to) {
    FloatVector sum = FloatVector.zero(FLOATS);
    for (int lane = 0; lane < WIDTH; lane += STRIDE) {
      for (int i = from; i < to; i++) {
        FloatVector apart = fromArray(FLOATS, state, ROW * i + lane).sub(means[i]);
        sum = apart.mul(apart).mul(fromArray(FLOATS, state, ROW * i + WIDTH + lane)).add(sum);
      }
    }
    return sum.reduceLanes(ADD);
  }
}
