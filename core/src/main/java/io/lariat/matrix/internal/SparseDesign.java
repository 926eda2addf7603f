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

  /** The slots that a cursor has taken in. */
  private final Stripes stripes;

  private final SparseCursor cursor;
  private final Lookahead lookahead;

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

  SparseDesign(SparseMatrix x, Scaling scaling, double[] weights, Team team) {
    this.x = x;
    this.team = team;
    entries = new SparseColumns(x);
    partials = new double[team.threads()][];
    factors = new double[x.columns() + 1];
    shifts = new double[factors.length];
    levels = new double[factors.length];
    levels[0] = -1;
    stripes = new Stripes(entries, rows(), factors.length, team);
    cursor = new SparseCursor(this, stripes, factors.length);
    lookahead = new Lookahead(cursor, team, stripes.count());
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
    if (isStriped(slots, 0, count)) {
      double level = level(slots, b, 0, count);
      stripes.forEach(stripe -> stripe.times(slots, count, b, level, eta));
      return;
    }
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
    Arrays.fill(eta, level(slots, input, first, last));
    for (int k = first; k < last; k++) {
      if (input[k] != 0 && slots[k] > 0) {
        entries.axpy(slots[k] - 1, shifts[slots[k]], input[k] * factors[slots[k]], eta);
      }
    }
  }

  /** What a range of coefficients adds to every row. */
  private double level(int[] slots, double[] b, int from, int to) {
    double level = 0;
    for (int k = from; k < to; k++) {
      level -= b[k] * levels[slots[k]];
    }
    return level;
  }

  @Override
  public void transposeTimes(
      int[] slots, int from, int to, double[][] vectors, int m, double[][] out) {
    for (int k = 0; k < m; k++) {
      transposeTimes(slots, from, to, vectors[k], out[k]);
    }
  }

  private void transposeTimes(int[] slots, int from, int to, double[] v, double[] out) {
    if (isStriped(slots, from, to)) {
      stripes.sum(from, to, (stripe, k) -> stripe.dot(slots[k], v), out);
    } else {
      team.run(begin(slots, from, to, v, out), gatherJob);
    }
    double total = VECTORS.sum(v, 0, rows());
    for (int k = from; k < to; k++) {
      out[k] -= levels[slots[k]] * total;
    }
  }

  private void gather(int part, int parts) {
    int last = from + Team.boundary(to - from, part + 1, parts);
    for (int k = from + Team.boundary(to - from, part, parts); k < last; k++) {
      int slot = slots[k];
      output[k] = slot == 0 ? 0 : factors[slot] * entries.dot(slot - 1, shifts[slot], input);
    }
  }

  /** Records a job's arguments, and returns the number of parts it deserves. */
  private int begin(int[] slots, int from, int to, double[] input, double[] output) {
    this.slots = slots;
    this.from = from;
    this.to = to;
    this.input = input;
    this.output = output;
    return partsFor(to - from);
  }

  /** A scattered access costs several contiguous ones. */
  private int partsFor(int columns) {
    return team.partsFor(4 * (entries.meanSize() + 1) * columns);
  }

  /** The stripes are about twice as fast as the matrix, but may be fewer than the threads. */
  private boolean isStriped(int[] slots, int from, int to) {
    return 2 * stripes.count() >= partsFor(to - from) && stripes.hold(slots, from, to);
  }

  @Override
  public void column(int slot, double[] h, double[] out) {
    Kernels.scale(-levels[slot], h, out);
    if (slot > 0) {
      entries.axpy(slot - 1, shifts[slot], factors[slot], h, out);
    }
  }

  @Override
  public void gram(int[] slots, int from, int to, double[] h, double[][] out) {
    border.fill(slots, from, to, h, out);
  }

  @Override
  public Cursor cursor(double[] h) {
    cursor.weigh(h);
    lookahead.reset();
    return lookahead;
  }

  double level(int slot) {
    return levels[slot];
  }

  /** Copies slots into the stripes, with their values before the level is subtracted. */
  void pack(int[] slots, int from, int to) {
    stripes.forEach(
        stripe -> {
          for (int k = from; k < to; k++) {
            stripe.add(slots[k], shifts[slots[k]], factors[slots[k]]);
          }
        });
  }
}
