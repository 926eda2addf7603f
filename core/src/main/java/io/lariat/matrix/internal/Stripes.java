package io.lariat.matrix.internal;

import static io.lariat.kernel.internal.Dispatch.VECTORS;

import java.util.Arrays;
import java.util.function.Consumer;

/**
 * The sparse slots that are being worked on, copied into a {@link Stripe} for each thread. A thread
 * keeps to its own rows in every pass, so that little has to move between the cores' caches.
 */
final class Stripes {
  /** A shorter piece of a column costs more to start than to read. */
  private static final int SHORTEST_PIECE = 32;

  private final Team team;
  private final Stripe[] stripes;
  private final double[][] partials;

  /** One stripe's part of a sum for a position. */
  @FunctionalInterface
  interface Term {
    double of(Stripe stripe, int position);
  }

  Stripes(SparseColumns source, int rows, int slots, Team team) {
    this.team = team;
    int count = Math.clamp(source.meanSize() / SHORTEST_PIECE, 1, team.threads());
    stripes = new Stripe[count];
    Arrays.setAll(
        stripes,
        s ->
            new Stripe(
                source, slots, Team.boundary(rows, s, count), Team.boundary(rows, s + 1, count)));
    partials = new double[count][slots];
  }

  int count() {
    return stripes.length;
  }

  Stripe get(int index) {
    return stripes[index];
  }

  boolean hold(int[] slots, int from, int to) {
    for (int k = from; k < to; k++) {
      if (!stripes[0].holds(slots[k])) {
        return false;
      }
    }
    return true;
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
