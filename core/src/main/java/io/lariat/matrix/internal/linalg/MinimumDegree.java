package io.lariat.matrix.internal.linalg;

import io.lariat.kernel.internal.support.Cancellation;
import java.util.Arrays;
import java.util.Optional;

/**
 * An order of elimination that keeps a Cholesky factor sparse, by multiple minimum degree. Each
 * round eliminates vertices of low degree that are not neighbours, and joins up the neighbours of
 * each. It ends once what is left is nearly dense.
 */
final class MinimumDegree {
  /** What is left is taken as dense once every vertex neighbours this share of the others. */
  private static final double DENSE = 0.3;

  /** The vertices: those that were eliminated, in order, and then the dense rest. */
  final int[] order;

  /** By eliminated vertex: its neighbours then, which are the rows of its column of the factor. */
  final int[][] neighbours;

  int eliminated;

  /** The multiplications that factoring the eliminated columns takes. */
  double work;

  // By vertex: whether it is eliminated, the last round that changed its neighbours, and the last
  // list that it was put in.
  private final boolean[] gone;
  private final int[] changed;
  private final long[] listed;
  private final int[] list;
  private long lists;

  /** The entries of lists that the search has read. */
  private double effort;

  private MinimumDegree(SparseSymmetric a) {
    order = new int[a.order()];
    neighbours = new int[order.length][];
    gone = new boolean[order.length];
    changed = new int[order.length];
    listed = new long[order.length];
    list = new int[order.length];
    for (int v = 0; v < order.length; v++) {
      order[v] = v;
      neighbours[v] = Arrays.copyOfRange(a.neighbours(), a.starts()[v], a.starts()[v + 1]);
    }
    for (int v = 0; v < order.length; v++) {
      join(v);
    }
  }

  /**
   * The order, unless finding it, or factoring its sparse columns, takes more operations than the
   * budget.
   */
  static Optional<MinimumDegree> of(SparseSymmetric a, double budget) {
    var search = new MinimumDegree(a);
    for (int round = 1; search.eliminate(round); round++) {
      Cancellation.check();
      if (Math.max(search.work, search.effort) > budget) {
        return Optional.empty();
      }
      for (int i = search.eliminated; i < search.order.length; i++) {
        if (search.changed[search.order[i]] == round) {
          search.join(search.order[i]);
        }
      }
    }
    return Optional.of(search);
  }

  /** Chooses one round's vertices, and says whether there were any. */
  private boolean eliminate(int round) {
    long[] keys = new long[order.length - eliminated];
    for (int i = 0; i < keys.length; i++) {
      int v = order[eliminated + i];
      keys[i] = (long) neighbours[v].length << 32 | v;
    }
    Arrays.sort(keys);
    if (keys.length == 0 || keys[0] >> 32 > DENSE * keys.length) {
      return false;
    }
    // Taking more than the very least keeps the rounds few.
    long most = Math.max(2 * (keys[0] >> 32) + 2, keys[keys.length / 4] >> 32);
    int last = order.length;
    for (long key : keys) {
      int v = (int) key;
      if (key >> 32 > most || changed[v] == round) {
        order[--last] = v;
        continue;
      }
      order[eliminated++] = v;
      gone[v] = true;
      work += neighbours[v].length * (neighbours[v].length + 1.0) / 2;
      for (int other : neighbours[v]) {
        changed[other] = round;
      }
    }
    return true;
  }

  /** Replaces each of a vertex's neighbours that is eliminated by that one's own. */
  private void join(int v) {
    listed[v] = ++lists;
    int count = 0;
    for (int other : neighbours[v]) {
      effort += gone[other] ? neighbours[other].length : 1;
      if (gone[other]) {
        for (int further : neighbours[other]) {
          count = append(further, count);
        }
      } else {
        count = append(other, count);
      }
    }
    neighbours[v] = Arrays.copyOf(list, count);
  }

  private int append(int v, int count) {
    list[count] = v;
    boolean isNew = listed[v] != lists;
    listed[v] = lists;
    return isNew ? count + 1 : count;
  }
}
