package io.lariat.prox.internal;

import io.lariat.kernel.internal.support.Require;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The blocks of coordinates that a penalty acts on, and the box around them. A coordinate in no
 * block stays at 0. An unpenalised one, such as an intercept, is a block of its own with factor 0.
 *
 * @param starts where each block begins in {@code members}, and where the last one ends
 * @param members the coordinates, block after block
 * @param factors the weight of each block in the penalty
 * @param lower each coordinate's lower bound, at most 0
 * @param upper each coordinate's upper bound, at least 0
 */
public record Blocks(
    int[] starts, int[] members, double[] factors, double[] lower, double[] upper) {
  /** Each coordinate in a range alone, without bounds. All but coordinate 0 are penalised. */
  public static Blocks single(int first, int last) {
    double[] lower = new double[last + 1];
    double[] upper = new double[last + 1];
    Arrays.fill(lower, Double.NEGATIVE_INFINITY);
    Arrays.fill(upper, Double.POSITIVE_INFINITY);
    return new Blocks(
        IntStream.rangeClosed(0, last - first + 1).toArray(),
        IntStream.rangeClosed(first, last).toArray(),
        IntStream.rangeClosed(first, last).mapToDouble(c -> Math.min(c, 1)).toArray(),
        lower,
        upper);
  }

  public int count() {
    return factors.length;
  }

  public int size(int block) {
    return starts[block + 1] - starts[block];
  }

  /** Whether any block has more than one coordinate. */
  public boolean isGrouped() {
    return members.length > count();
  }

  /** Whether each penalised block is all the coordinates of one slot, among K predictors. */
  public boolean takesWholeSlots(int predictors) {
    for (int block = 0; block < count(); block++) {
      if (factors[block] > 0
          && (size(block) != predictors
              || members[starts[block + 1] - 1] != members[starts[block]] + predictors - 1)) {
        return false;
      }
    }
    return true;
  }

  /** Whether a bound keeps a coordinate that is at 0 from moving against this gradient. */
  public boolean forbids(int coordinate, double gradient) {
    // The bounds are tested first, because a branch on the gradient's sign cannot be predicted.
    return (lower[coordinate] == 0 && gradient > 0) || (upper[coordinate] == 0 && gradient < 0);
  }

  /**
   * These blocks for K predictors, where coordinate c becomes K c + k.
   *
   * @param joint whether a penalised block takes in all the predictors, or is repeated for each
   * @param omitted a coordinate to leave out, or −1
   */
  public Blocks stacked(int predictors, boolean joint, int omitted) {
    Require.that(
        (long) lower.length * predictors < Integer.MAX_VALUE / 2,
        "there are too many coefficients");
    int[] newStarts = new int[count() * predictors + 1];
    int[] newMembers = new int[members.length * predictors];
    double[] newFactors = new double[count() * predictors];
    int blocks = 0;
    for (int block = 0, size = 0; block < count(); block++) {
      int width = joint && factors[block] > 0 ? predictors : 1;
      for (int first = 0; first < predictors; first += width) {
        for (int i = 0; i < size(block) * width; i++) {
          newMembers[size] = members[starts[block] + i / width] * predictors + first + i % width;
          size += newMembers[size] == omitted ? 0 : 1;
        }
        if (size > newStarts[blocks]) {
          newFactors[blocks] = factors[block];
          newStarts[++blocks] = size;
        }
      }
    }
    return new Blocks(
        Arrays.copyOf(newStarts, blocks + 1),
        Arrays.copyOf(newMembers, newStarts[blocks]),
        Arrays.copyOf(newFactors, blocks),
        repeated(lower, predictors),
        repeated(upper, predictors));
  }

  private static double[] repeated(double[] values, int times) {
    double[] result = new double[values.length * times];
    Arrays.setAll(result, c -> values[c / times]);
    return result;
  }
}
