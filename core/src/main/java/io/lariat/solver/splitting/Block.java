package io.lariat.solver.splitting;

import static io.lariat.kernel.internal.Dispatch.SPLITS;

import io.lariat.kernel.Kernels;
import io.lariat.kernel.internal.support.Require;
import io.lariat.matrix.LinearOperator;
import io.lariat.prox.ProximalOperator;
import org.jspecify.annotations.Nullable;

/** One term h(Lx) in a run, with its own copy u of Lx, and its multiplier y. */
final class Block {
  final ProximalOperator h;
  final @Nullable LinearOperator map;
  double[] copy;

  /** y times the step, which is what an iteration adds to Lx. */
  final double[] scaled;

  /** A bound on ‖L‖. */
  double norm = 1;

  /** The step of its prox. */
  double step = 1;

  /** Whether a prox is to give h(u) too. */
  boolean valued;

  /** h(u), or NaN if it was not taken. */
  private double value = Double.NaN;

  Block(Term term, int dimension) {
    h = term.h();
    map = term.map();
    copy = new double[map == null ? dimension : map.rows()];
    scaled = new double[copy.length];
  }

  void measure() {
    if (map != null) {
      double bound = Require.nonNegative("the bound on an operator's norm", map.normBound());
      norm = bound > 0 ? bound : 1;
    }
  }

  /** Room for Lx, which the identity does not need. */
  double[] newImage() {
    return new double[map == null ? 0 : copy.length];
  }

  /** Lx, which is in the room or else x itself. */
  double[] times(double[] x, double[] room) {
    if (map == null) {
      return x;
    }
    map.times(x, room);
    return room;
  }

  /** Lᵀv, likewise. */
  double[] transposeTimes(double[] v, double[] room) {
    if (map == null) {
      return v;
    }
    map.transposeTimes(v, room);
    return room;
  }

  void setStep(double next) {
    if (next != step) {
      Kernels.scale(next / step, scaled, scaled);
      step = next;
    }
  }

  /** u = prox(v). */
  void prox(double[] v) {
    if (valued) {
      value = h.proxAndValue(v, step, copy);
    } else {
      h.prox(v, step, copy);
    }
  }

  /**
   * Makes y the subgradient that the prox of v has found: step · y = v − u. Returns the square of
   * u's distance from a target, over ‖L‖ and a length.
   */
  double takeSubgradient(double[] v, double[] target, double length) {
    return SPLITS.remainder(v, copy, scaled, target, 1 / (norm * length), 0, copy.length);
  }

  /** ‖L‖ ‖y‖. */
  double slope() {
    return norm * Kernels.l2Norm(scaled) / step;
  }

  /** h(Lx), or h(u) while Lx is outside h's domain. */
  double valueAt(double[] image) {
    double there = image == copy ? Double.POSITIVE_INFINITY : h.value(image);
    if (there < Double.POSITIVE_INFINITY) {
      return there;
    }
    return Double.isNaN(value) ? h.value(copy) : value;
  }
}
