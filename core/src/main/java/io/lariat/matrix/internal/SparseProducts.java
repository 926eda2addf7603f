package io.lariat.matrix.internal;

import static io.lariat.kernel.internal.Dispatch.VECTORS;

import java.util.Arrays;

/**
 * Products with the stored entries of sparse slots, read from the matrix and threaded over slots.
 */
final class SparseProducts {
  private final SparseColumns entries;
  private final int rows;
  private final double[] factors;
  private final double[] shifts;
  private final Team team;

  /** Where each part of a product accumulates. Part 0 writes to the result itself. */
  private final double[][] partials;

  // The current job, kept in fields so that running it allocates nothing.
  private final Team.Job scatterJob = this::scatter;
  private final Team.Job gatherJob = this::gather;
  private int[] slots = {};
  private int from;
  private int to;
  private double[] input = {};
  private double[] output = {};

  /** A slot's entries are factor · (x − shift). */
  SparseProducts(SparseColumns entries, int rows, double[] factors, double[] shifts, Team team) {
    this.entries = entries;
    this.rows = rows;
    this.factors = factors;
    this.shifts = shifts;
    this.team = team;
    partials = new double[team.threads()][];
  }

  /** How many threads this many slots deserve. A scattered access costs several contiguous ones. */
  int partsFor(int count) {
    return team.partsFor(4 * (entries.meanSize() + 1) * count);
  }

  /** out = level + Σ b[k] · (the slot at position k). */
  void times(int[] slots, int count, double[] b, double level, double[] out) {
    Arrays.fill(out, level);
    int parts = run(scatterJob, slots, 0, count, b, out);
    for (int part = 1; part < parts; part++) {
      VECTORS.axpy(1, partials[part], out, 0, rows);
    }
  }

  /** out[k] = v · (the slot at position k), over a range of positions. */
  void dots(int[] slots, int from, int to, double[] v, double[] out) {
    run(gatherJob, slots, from, to, v, out);
  }

  private int run(Team.Job job, int[] slots, int from, int to, double[] input, double[] output) {
    this.slots = slots;
    this.from = from;
    this.to = to;
    this.input = input;
    this.output = output;
    int parts = partsFor(to - from);
    team.run(parts, job);
    return parts;
  }

  private void scatter(int part, int parts) {
    if (part > 0) {
      partials[part] = partials[part] == null ? new double[rows] : partials[part];
      Arrays.fill(partials[part], 0);
    }
    double[] sum = part == 0 ? output : partials[part];
    for (int k = Team.boundary(to, part, parts), last = Team.boundary(to, part + 1, parts);
        k < last;
        k++) {
      if (input[k] != 0 && slots[k] > 0) {
        entries.axpy(slots[k] - 1, shifts[slots[k]], input[k] * factors[slots[k]], sum);
      }
    }
  }

  private void gather(int part, int parts) {
    int last = from + Team.boundary(to - from, part + 1, parts);
    for (int k = from + Team.boundary(to - from, part, parts); k < last; k++) {
      int slot = slots[k];
      output[k] = slot == 0 ? 0 : factors[slot] * entries.dot(slot - 1, shifts[slot], input);
    }
  }
}
