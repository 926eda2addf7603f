package io.lariat.loss.likelihood;

import io.lariat.kernel.internal.support.Cancellation;
import io.lariat.kernel.internal.support.Sorted;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Sorts rows into {@link RiskSets}, with about one merge a row. */
public final class RiskSetBuilder {
  private static final int EMPTY = -1;

  /**
   * Rows that are at risk in (start, stop].
   *
   * @param starts when each enters, or −∞
   * @param stops when it leaves
   * @param events whether it leaves by an event
   * @param strata its stratum
   */
  public record Spells(double[] starts, double[] stops, boolean[] events, int[] strata) {}

  private final Spells spells;
  private final double[] weights;
  private final boolean efron;
  private final IntStream.Builder left = IntStream.builder();
  private final IntStream.Builder right = IntStream.builder();
  private final DoubleStream.Builder fractions = DoubleStream.builder();
  private final List<RiskSets.Term> terms = new ArrayList<>();
  private final int[] ends;
  private int sets;

  // By row: the first and the last of its stratum's event times that it lives through.
  private final int[] first;
  private final int[] last;

  private RiskSetBuilder(Spells spells, double[] weights, boolean efron) {
    this.spells = spells;
    this.weights = weights;
    this.efron = efron;
    sets = weights.length;
    first = new int[sets];
    last = new int[sets];
    ends = new int[sets];
    Arrays.fill(ends, -1);
  }

  /** Rows of weight 0 are in no set. */
  public static RiskSets build(Spells spells, double[] weights, boolean efron) {
    var b = new RiskSetBuilder(spells, weights, efron);
    int[] strata = spells.strata;
    int[] rows =
        sorted(
            IntStream.range(0, weights.length).filter(i -> weights[i] > 0).toArray(),
            i -> strata[i]);
    for (int from = 0, to = 0; from < rows.length; from = to) {
      while (to < rows.length && strata[rows[to]] == strata[rows[from]]) {
        to++;
      }
      b.addStratum(Arrays.copyOfRange(rows, from, to));
    }
    return new RiskSets(
        weights.length,
        b.left.build().toArray(),
        b.right.build().toArray(),
        b.fractions.build().toArray(),
        b.terms,
        b.ends);
  }

  private void addStratum(int[] rows) {
    double[] times =
        Sorted.distinct(
            Arrays.stream(rows)
                .filter(i -> spells.events[i])
                .mapToDouble(i -> spells.stops[i])
                .toArray());
    boolean late = false;
    for (int i : rows) {
      first[i] = Sorted.countUpTo(times, spells.starts[i]);
      last[i] = Sorted.countUpTo(times, spells.stops[i]) - (spells.events[i] ? 2 : 1);
      late |= first[i] > 0;
    }
    int[] survivors = new int[times.length];
    Arrays.fill(survivors, EMPTY);
    if (late) {
      cover(
          Arrays.stream(rows).filter(i -> first[i] <= last[i]).toArray(),
          0,
          times.length - 1,
          survivors);
    }
    // From the last time back, each time's censored rows come before its events.
    int[] order = sorted(rows, i -> -2 * last[i] - (spells.events[i] ? 1 : 0));
    int chain = EMPTY;
    for (int d = times.length - 1, at = 0; d >= 0; d--) {
      for (; !spells.events[order[at]]; at++) {
        chain = late ? EMPTY : merge(chain, order[at], 1);
      }
      int from = at;
      while (at < order.length && spells.events[order[at]] && last[order[at]] == d - 1) {
        at++;
      }
      chain = addTie(late ? survivors[d] : chain, Arrays.copyOfRange(order, from, at));
    }
  }

  /** Adds the terms of the events at one time, and returns the set of all who are at risk then. */
  private int addTie(int survivors, int[] tie) {
    int events = EMPTY;
    double weight = 0;
    for (int i : tie) {
      events = merge(events, i, 1);
      weight += weights[i];
    }
    int all = merge(survivors, events, 1);
    int steps = efron ? tie.length : 1;
    for (int k = 0; k < steps; k++) {
      double fraction = (double) (steps - k) / steps;
      terms.add(
          new RiskSets.Term(
              k == 0 ? all : merge(survivors, events, fraction),
              survivors == EMPTY ? fraction : 1,
              weight / steps,
              fraction * weight,
              spells.strata[tie[0]],
              spells.stops[tie[0]]));
    }
    for (int i : tie) {
      ends[i] = all;
    }
    return all;
  }

  /**
   * Finds who lives through each of a range of times, by halving it. Those who live through the
   * middle one form a growing chain from either end.
   */
  private void cover(int[] rows, int low, int high, int[] survivors) {
    if (rows.length == 0) {
      return;
    }
    int middle = (low + high) >>> 1;
    cover(Arrays.stream(rows).filter(i -> last[i] < middle).toArray(), low, middle - 1, survivors);
    cover(
        Arrays.stream(rows).filter(i -> first[i] > middle).toArray(), middle + 1, high, survivors);
    int[] across =
        Arrays.stream(rows).filter(i -> first[i] <= middle && last[i] >= middle).toArray();
    chain(across, i -> first[i], low, middle, 1, survivors);
    chain(across, i -> -last[i], -high, -middle - 1, -1, survivors);
  }

  /** At each step, whose time is step · sign, the rows whose key has been reached are alive. */
  private void chain(
      int[] rows, IntUnaryOperator key, int from, int to, int sign, int[] survivors) {
    int[] order = sorted(rows, key);
    int chain = EMPTY;
    int before = EMPTY;
    int merged = EMPTY;
    for (int step = from, at = 0; step <= to; step++) {
      boolean same = survivors[sign * step] == before;
      for (; at < order.length && key.applyAsInt(order[at]) <= step; at++) {
        chain = merge(chain, order[at], 1);
        same = false;
      }
      before = survivors[sign * step];
      merged = same ? merged : merge(before, chain, 1);
      survivors[sign * step] = merged;
    }
  }

  private int merge(int a, int b, double fraction) {
    if (a == EMPTY || b == EMPTY) {
      return Math.max(a, b);
    }
    left.add(a);
    right.add(b);
    fractions.add(fraction);
    return sets++;
  }

  private static int[] sorted(int[] rows, IntUnaryOperator key) {
    Cancellation.check();
    long[] keys = new long[rows.length];
    Arrays.setAll(keys, k -> (long) key.applyAsInt(rows[k]) << 32 | rows[k]);
    Arrays.sort(keys);
    int[] order = new int[rows.length];
    Arrays.setAll(order, k -> (int) keys[k]);
    return order;
  }
}
