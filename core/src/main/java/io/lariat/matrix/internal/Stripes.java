package io.lariat.matrix.internal;

import static io.lariat.kernel.internal.Dispatch.VECTORS;

import java.util.Arrays;
import java.util.function.Consumer;

/**
 * A growing list of sparse slots, copied into a {@link Stripe} for each thread. A thread keeps to
 * its own rows in every pass, so that little has to move between the cores' caches.
 */
final class Stripes {
  /** A shorter piece of a column costs more to start than to read. */
  private static final int SHORTEST_PIECE = 32;

  private final SparseColumns source;
  private final double[] factors;
  private final double[] shifts;
  private final Team team;
  private final Stripe[] stripes;
  private final double[][] partials;
  private final int[] held;
  private int size;

  /** One stripe's part of a sum for a position. */
  @FunctionalInterface
  interface Term {
    double of(Stripe stripe, int position);
  }

  /** A slot's entries are factor · (x − shift). */
  Stripes(
      SparseColumns source,
      int rows,
      double[] factors,
      double[] shifts,
      Team team,
      int mostStripes) {
    this.source = source;
    this.factors = factors;
    this.shifts = shifts;
    this.team = team;
    held = new int[factors.length];
    int count = Math.clamp(source.meanSize() / SHORTEST_PIECE, 1, mostStripes);
    stripes = new Stripe[count];
    Arrays.setAll(
        stripes,
        s ->
            new Stripe(
                held.length, Team.boundary(rows, s, count), Team.boundary(rows, s + 1, count)));
    partials = new double[count][held.length];
  }

  int count() {
    return stripes.length;
  }

  Stripe get(int index) {
    return stripes[index];
  }

  /** Whether these are the slots at a range of its positions. */
  boolean hold(int[] slots, int from, int to) {
    return to <= size && Arrays.equals(slots, from, to, held, from, to);
  }

  /** Lengthens the list to the first {@code count} of these slots, which must begin with it. */
  void extend(int[] slots, int count) {
    if (count <= size) {
      return;
    }
    System.arraycopy(slots, size, held, size, count - size);
    forEach(
        stripe -> {
          for (int k = size; k < count; k++) {
            if (slots[k] > 0) {
              stripe.set(k, source, slots[k] - 1, shifts[slots[k]], factors[slots[k]]);
            }
          }
        });
    size = count;
  }

  /** out = level + Σ b[k] · (the slot at position k). */
  void times(int count, double[] b, double level, double[] out) {
    forEach(
        stripe -> {
          Arrays.fill(out, stripe.firstRow, stripe.endRow, level);
          for (int k = 0; k < count; k++) {
            if (b[k] != 0) {
              stripe.axpy(k, b[k], out);
            }
          }
        });
  }

  void forEach(Consumer<Stripe> action) {
    team.run(stripes.length, (s, _) -> action.accept(stripes[s]));
  }

  /** out[k] = a term's sum over the stripes, for each position k in a range. */
  void sum(int from, int to, Term term, double[] out) {
    team.run(
        stripes.length,
        (s, _) -> {
          double[] sums = s == 0 ? out : partials[s];
          for (int k = from; k < to; k++) {
            sums[k] = term.of(stripes[s], k);
          }
        });
    for (int s = 1; s < stripes.length; s++) {
      VECTORS.axpy(1, partials[s], out, from, to);
    }
  }
}
