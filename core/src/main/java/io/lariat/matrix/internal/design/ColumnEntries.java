package io.lariat.matrix.internal.design;

import java.util.Arrays;

/** One column of a design, without the rows in which it is known to be 0. */
public final class ColumnEntries {
  /** The rows that are listed, and the column's value in each. */
  public final int[] rows;

  public final double[] values;
  public int count;
  private final Design design;
  private final double[] ones;
  private int slot = -1;

  public ColumnEntries(Design design) {
    this.design = design;
    rows = new int[design.rows()];
    values = new double[rows.length];
    ones = new double[rows.length];
    Arrays.fill(ones, 1);
  }

  public ColumnEntries load(int wanted) {
    if (wanted != slot) {
      slot = wanted;
      count = design.storedEntries(slot, rows, values);
      if (count < 0) {
        count = rows.length;
        Arrays.setAll(rows, i -> i);
        design.column(slot, ones, values);
      }
    }
    return this;
  }

  /** y += a times the column. */
  public void addTo(double a, double[] y) {
    for (int e = 0; e < count; e++) {
      y[rows[e]] += a * values[e];
    }
  }
}
