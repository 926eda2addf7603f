package io.lariat.prox.internal;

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

  /** Whether a bound keeps a coordinate that is at 0 from moving against this gradient. */
  public boolean forbids(int coordinate, double gradient) {
    // The bounds are tested first, because a branch on the gradient's sign cannot be predicted.
    return (lower[coordinate] == 0 && gradient > 0) || (upper[coordinate] == 0 && gradient < 0);
  }
}
