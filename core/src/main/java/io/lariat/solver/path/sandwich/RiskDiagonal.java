package io.lariat.solver.path.sandwich;

import io.lariat.loss.likelihood.RiskCurvature;
import io.lariat.matrix.internal.design.Design;

/**
 * Cox's curvature is the diagonal of the events that each row is expected to have, less a rank-one
 * term for each risk set. Without those terms, a move costs only its column's entries.
 */
final class RiskDiagonal implements Surrogate {
  private final Design design;
  private final RiskCurvature curvature;
  private final int[] slots;
  private final double[] expected;
  private Design.Cursor cursor;

  RiskDiagonal(Design design, RiskCurvature curvature, int[] slots) {
    this.design = design;
    this.curvature = curvature;
    this.slots = slots;
    expected = new double[design.rows()];
    cursor = design.cursor(expected);
  }

  @Override
  public void prepare(int from, int to, double[] diagonal) {
    if (from == 0) {
      curvature.expectedEvents(expected);
      cursor = design.cursor(expected);
    }
    cursor.prepare(slots, from, to, diagonal);
  }

  @Override
  public void clear() {
    cursor.moveTo(0, expected);
  }

  @Override
  public double dot(int position) {
    return cursor.dot(position);
  }

  @Override
  public void add(int position, double amount) {
    cursor.add(position, amount);
  }
}
