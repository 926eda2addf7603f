package io.lariat.matrix.internal;

import static io.lariat.kernel.internal.Dispatch.VECTORS;

import io.lariat.kernel.Kernels;
import io.lariat.matrix.SparseMatrix;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * {@link Design} over a sparse matrix. A slot is z = factor · (x − shift) on its stored rows, less
 * a level on every row, so time follows the non-zeros. A column stored in all the weighted rows is
 * centred by its shift, which cannot cancel; any other is centred by its level.
 */
final class SparseDesign implements Design {
  private final SparseMatrix x;
  private final SparseColumns entries;
  private final Team team;
  private final GramBorder border = new GramBorder(this);
  private final double[] factors;
  private final double[] shifts;
  private final double[] levels;
  private @Nullable SparseRows byRows;

  /** Where each part of a product accumulates. Part 0 writes to the result itself. */
  private final double[][] partials;

  // The current job, kept in fields so that running it allocates nothing.
  private final Team.Job scatterJob = this::scatter;
  private final Team.Job gatherJob = this::gather;
  private final Team.Job stepJob = this::step;
  private RowStep rowStep = (_, _, _) -> {};
  private int[] slots = {};
  private int from;
  private int to;
  private double[] input = {};
  private double[] output = {};
  private double inputSum;

  SparseDesign(SparseMatrix x, Scaling scaling, double[] weights, Team team) {
    this.x = x;
    this.team = team;
    entries = new SparseColumns(x);
    partials = new double[team.threads()][];
    factors = new double[x.columns() + 1];
    shifts = new double[factors.length];
    levels = new double[factors.length];
    levels[0] = -1;
    long counted = Arrays.stream(weights).filter(w -> w > 0).count();
    for (int j = 0; j < x.columns(); j++) {
      factors[j + 1] = 1 / scaling.scales()[j];
      shifts[j + 1] = entries.coversWeightedRows(j, weights, counted) ? scaling.centres()[j] : 0;
      levels[j + 1] = (scaling.centres()[j] - shifts[j + 1]) * factors[j + 1];
    }
  }

  @Override
  public int rows() {
    return x.rows();
  }

  @Override
  public boolean isSparse() {
    return true;
  }

  @Override
  public void sweep(int[] slots, int count, Pass pass, int points, double @Nullable [] gradient) {
    for (int k = 0; k < points; k++) {
      times(slots, count, pass.points()[k], pass.etas()[k]);
    }
    rowStep = pass.step();
    team.run(team.partsFor(8L * rows()), stepJob);
    if (gradient != null) {
      transposeTimes(slots, 0, count, pass.residual(), gradient);
    }
  }

  @Override
  public void sweepRuns(int[] slots, Pass pass, int[] runs, int count, double[] gradient) {
    if (byRows == null) {
      byRows = new SparseRows(entries, rows(), slots, factors, shifts, levels);
    }
    byRows.sweep(pass, runs, count, gradient);
  }

  private void step(int part, int parts) {
    rowStep.apply(part, Team.boundary(rows(), part, parts), Team.boundary(rows(), part + 1, parts));
  }

  @Override
  public void times(int[] slots, int count, double[] b, double[] eta) {
    int parts = begin(slots, 0, count, b, eta);
    team.run(parts, scatterJob);
    for (int part = 1; part < parts; part++) {
      VECTORS.axpy(1, partials[part], eta, 0, rows());
    }
  }

  private void scatter(int part, int parts) {
    if (part > 0 && partials[part] == null) {
      partials[part] = new double[rows()];
    }
    double[] eta = part == 0 ? output : partials[part];
    int first = Team.boundary(to, part, parts);
    int last = Team.boundary(to, part + 1, parts);
    double level = 0;
    for (int k = first; k < last; k++) {
      level -= input[k] * levels[slots[k]];
    }
    Arrays.fill(eta, level);
    for (int k = first; k < last; k++) {
      if (input[k] != 0 && slots[k] > 0) {
        entries.axpy(slots[k] - 1, shifts[slots[k]], input[k] * factors[slots[k]], eta);
      }
    }
  }

  @Override
  public void transposeTimes(
      int[] slots, int from, int to, double[][] vectors, int m, double[][] out) {
    for (int k = 0; k < m; k++) {
      transposeTimes(slots, from, to, vectors[k], out[k]);
    }
  }

  private void transposeTimes(int[] slots, int from, int to, double[] v, double[] out) {
    inputSum = VECTORS.sum(v, 0, rows());
    team.run(begin(slots, from, to, v, out), gatherJob);
  }

  private void gather(int part, int parts) {
    int last = from + Team.boundary(to - from, part + 1, parts);
    for (int k = from + Team.boundary(to - from, part, parts); k < last; k++) {
      output[k] = storedDot(slots[k], input) - levels[slots[k]] * inputSum;
    }
  }

  /** Records a job's arguments, and returns the number of parts it deserves. */
  private int begin(int[] slots, int from, int to, double[] input, double[] output) {
    this.slots = slots;
    this.from = from;
    this.to = to;
    this.input = input;
    this.output = output;
    // A scattered access costs several contiguous ones.
    return team.partsFor(4 * (x.start(x.columns()) / x.columns() + 1) * (to - from));
  }

  private double storedDot(int slot, double[] v) {
    return slot == 0 ? 0 : factors[slot] * entries.dot(slot - 1, shifts[slot], v);
  }

  private void addStored(int slot, double amount, double[] h, double[] out) {
    if (slot > 0) {
      entries.axpy(slot - 1, shifts[slot], amount * factors[slot], h, out);
    }
  }

  @Override
  public void column(int slot, double[] h, double[] out) {
    Kernels.scale(-levels[slot], h, out);
    addStored(slot, 1, h, out);
  }

  @Override
  public void gram(int[] slots, int from, int to, double[] h, double[][] out) {
    border.fill(slots, from, to, h, out);
  }

  @Override
  public Cursor cursor(double[] h) {
    return new SparseCursor(h);
  }

  /** Keeps u as stored + level · h, so that a move touches only one column's stored rows. */
  private final class SparseCursor implements Cursor {
    private final double[] h;
    private final double weight;
    private final double[] stored = new double[rows()];
    private final double[] weightedSums = new double[factors.length];
    private double level;
    private double total;

    SparseCursor(double[] h) {
      this.h = h;
      weight = VECTORS.sum(h, 0, h.length);
    }

    @Override
    public void reset() {
      Arrays.fill(stored, 0);
      level = 0;
      total = 0;
    }

    @Override
    public double prepare(int slot) {
      weightedSums[slot] = storedDot(slot, h);
      double squares =
          slot == 0
              ? 0
              : factors[slot] * factors[slot] * entries.squares(slot - 1, shifts[slot], h);
      return Math.max(squares + levels[slot] * (levels[slot] * weight - 2 * weightedSums[slot]), 0);
    }

    @Override
    public double dot(int slot) {
      return storedDot(slot, stored) + level * weightedSums[slot] - levels[slot] * total;
    }

    @Override
    public void add(int slot, double amount) {
      addStored(slot, amount, h, stored);
      level -= amount * levels[slot];
      total += amount * (weightedSums[slot] - levels[slot] * weight);
    }
  }
}
