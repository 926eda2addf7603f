package io.lariat.matrix.internal.sparse;

import static io.lariat.kernel.internal.Dispatch.VECTORS;

import io.lariat.matrix.internal.parallel.Workers;
import java.util.Arrays;

/**
 * Products with the stored entries of sparse slots, read from the matrix and threaded over slots.
 */
final class SparseProducts {
  private final SparseColumns entries;
  private final int rows;
  private final double[] factors;
  private final double[] shifts;
  private final Workers workers;

  /** Where each part of a product accumulates. Part 0 writes to the result itself. */
  private final double[][] partials;

  // The current job, kept in fields so that running it allocates nothing.
  private final Workers.Job addJob = this::addColumns;
  private final Workers.Job dotJob = this::dotColumns;
  private int[] slots = {};
  private int from;
  private int to;
  private double[] input = {};
  private double[] output = {};

  /** A slot's entries are factor · (x − shift). */
  SparseProducts(
      SparseColumns entries, int rows, double[] factors, double[] shifts, Workers workers) {
    this.entries = entries;
    this.rows = rows;
    this.factors = factors;
    this.shifts = shifts;
    this.workers = workers;
    partials = new double[workers.threads()][];
  }

  /** How many threads this many slots deserve. A random access costs several contiguous ones. */
  int partsFor(int count) {
    return workers.partsFor(4 * (entries.meanSize() + 1) * count);
  }

  /** out = level + Σ b[k] · (the slot at position k). */
  void times(int[] slots, int count, double[] b, double level, double[] out) {
    Arrays.fill(out, level);
    int parts = run(addJob, slots, 0, count, b, out);
    for (int part = 1; part < parts; part++) {
      VECTORS.axpy(1, partials[part], out, 0, rows);
    }
  }

  /** out[k] = v · (the slot at position k), over a range of positions. */
  void dots(int[] slots, int from, int to, double[] v, double[] out) {
    run(dotJob, slots, from, to, v, out);
  }

  private int run(Workers.Job job, int[] slots, int from, int to, double[] input, double[] output) {
    this.slots = slots;
    this.from = from;
    this.to = to;
    this.input = input;
    this.output = output;
    int parts = partsFor(to - from);
    workers.run(parts, job);
    return parts;
  }

  private void addColumns(int part, int parts) {
    if (part > 0) {
      partials[part] = partials[part] == null ? new double[rows] : partials[part];
      Arrays.fill(partials[part], 0);
    }
    double[] sum = part == 0 ? output : partials[part];
    for (int k = Workers.boundary(to, part, parts), last = Workers.boundary(to, part + 1, parts);
        k < last;
        k++) {
      if (input[k] != 0 && slots[k] > 0) {
        entries.axpy(slots[k] - 1, shifts[slots[k]], input[k] * factors[slots[k]], sum);
      }
    }
  }

  private void dotColumns(int part, int parts) {
    int last = from + Workers.boundary(to - from, part + 1, parts);
    for (int k = from + Workers.boundary(to - from, part, parts); k < last; k++) {
      int slot = slots[k];
      output[k] = slot == 0 ? 0 : factors[slot] * entries.dot(slot - 1, shifts[slot], input);
    }
  }
}
