package io.lariat.prox.internal;

import static io.lariat.kernel.internal.Dispatch.VECTORS;

import java.util.Optional;

/**
 * h(b) = α ‖b‖ + ridge ‖b‖² / 2: the elastic net on blocks of one, and the group lasso on others.
 *
 * @param alpha the weight of the norm
 * @param ridge the weight of half the squared norm
 */
public record GroupElasticNet(double alpha, double ridge) implements Penalty {
  @Override
  public double value(WorkingSet set, double lambda, double[] x) {
    if (set.blocks() == set.size()) {
      double squares = ridge == 0 ? 0 : VECTORS.weightedSquares(set.factors, x, 0, set.size());
      return lambda
          * (alpha * VECTORS.weightedAbs(set.factors, x, 0, set.size()) + ridge * squares / 2);
    }
    double sum = 0;
    for (int block = 0; block < set.blocks(); block++) {
      sum += value(set.factors[block], set.norm(block, x));
    }
    return lambda * sum;
  }

  @Override
  public double coordinateMinimum(
      double curvature, double pull, double lambda, double factor, double present) {
    double weight = lambda * factor;
    double l1 = weight * alpha;
    // Without a branch on the sign, which no processor could predict, and with a division that
    // need not wait for the pull.
    return Math.abs(pull) <= l1
        ? 0
        : (pull - Math.copySign(l1, pull)) * (1 / (curvature + weight * ridge));
  }

  /** The answer is clip(t x) for the t at which t (1 + l2 + l1 / ‖clip(t x)‖) = 1. */
  @Override
  public void prox(WorkingSet set, int block, double weight, double[] x) {
    int from = set.starts[block];
    int to = set.starts[block + 1];
    double l1 = weight * alpha;
    double l2 = weight * ridge;
    for (int k = from; k < to; k++) {
      x[k] = (x[k] < 0 ? set.lower : set.upper)[k] == 0 ? 0 : x[k];
    }
    double norm = set.norm(block, x);
    double t = norm > l1 ? (1 - l1 / norm) / (1 + l2) : 0;
    if (t > 0 && l1 > 0 && clippedNorm(set, block, t, x) < t * norm * (1 - 1e-14)) {
      double low = 0;
      for (int halving = 0; halving < 64; halving++) {
        double middle = (low + t) / 2;
        if (middle * (1 + l2 + l1 / clippedNorm(set, block, middle, x)) < 1) {
          low = middle;
        } else {
          t = middle;
        }
      }
    }
    for (int k = from; k < to; k++) {
      x[k] = set.clamp(k, t == 0 ? 0 : t * x[k]);
    }
  }

  private static double clippedNorm(WorkingSet set, int block, double t, double[] x) {
    double squares = 0;
    for (int k = set.starts[block]; k < set.starts[block + 1]; k++) {
      double clipped = set.clamp(k, t * x[k]);
      squares += clipped * clipped;
    }
    return Math.sqrt(squares);
  }

  @Override
  public Optional<GroupElasticNet> asElasticNet() {
    return Optional.of(this);
  }

  @Override
  public boolean isNorm() {
    return ridge == 0;
  }

  @Override
  public double threshold() {
    return alpha;
  }

  @Override
  public double dualNorm(Blocks blocks, int block, double[] gradient, int at) {
    int size = blocks.size(block);
    return size == 1
        ? Math.abs(gradient[at])
        : Math.sqrt(WorkingSet.dot(gradient, gradient, at, at + size));
  }

  @Override
  public void subgradient(
      WorkingSet set, int block, double lambda, double[] x, double[] v, double[] out) {
    double weight = lambda * set.factors[block];
    double norm = set.norm(block, x);
    double length = set.norm(block, v);
    for (int k = set.starts[block]; k < set.starts[block + 1]; k++) {
      out[k] =
          norm > 0
              ? weight * (alpha * (x[k] / norm) + ridge * x[k])
              : length <= weight * alpha ? v[k] : weight * alpha * (v[k] / length);
    }
  }

  @Override
  public double feasibleScale(
      WorkingSet set, double lambda, double[] x, double[] v, double[] radii) {
    double s = 1;
    for (int block = 0; block < set.blocks(); block++) {
      double weight = lambda * set.factors[block];
      double length = set.norm(block, v) + set.norm(block, radii);
      if (s * length > weight * alpha && weight * ridge == 0) {
        s = weight * alpha / length;
      }
    }
    return s;
  }

  @Override
  public double fenchelGap(
      WorkingSet set, double lambda, double[] x, double[] v, double[] radii, double s) {
    double gap = 0;
    if (set.blocks() == set.size()) {
      for (int k = 0; k < set.size(); k++) {
        // The gap is convex in u, so it is largest at one end of u's interval.
        double weight = lambda * set.factors[k];
        double high = s * (v[k] + radii[k]);
        double low = s * (v[k] - radii[k]);
        double atHigh = conjugate(weight, Math.abs(high)) - high * x[k];
        double atLow = conjugate(weight, Math.abs(low)) - low * x[k];
        gap += value(weight, Math.abs(x[k])) + Math.max(atHigh, atLow);
      }
      return gap;
    }
    for (int block = 0; block < set.blocks(); block++) {
      double weight = lambda * set.factors[block];
      double norm = set.norm(block, x);
      double radius = set.norm(block, radii);
      double inner = WorkingSet.dot(v, x, set.starts[block], set.starts[block + 1]);
      gap +=
          value(weight, norm)
              + conjugate(weight, s * (set.norm(block, v) + radius))
              - s * (inner - radius * norm);
    }
    return gap;
  }

  private double value(double weight, double norm) {
    return weight * norm * (alpha + ridge * norm / 2);
  }

  /** The conjugate of one block's penalty, at a vector of this length, which must be feasible. */
  double conjugate(double weight, double length) {
    double excess = length - weight * alpha;
    return weight * ridge > 0 && excess > 0 ? excess * excess / (2 * weight * ridge) : 0;
  }

  @Override
  public void differentiate(WorkingSet set, double lambda, double[] x, Derivatives out) {
    if (set.blocks() == set.size()) {
      differentiateCoordinates(set, lambda, x, out);
      return;
    }
    for (int block = 0; block < set.blocks(); block++) {
      differentiate(set, block, lambda, x, out);
    }
  }

  void differentiate(WorkingSet set, int block, double lambda, double[] x, Derivatives out) {
    int from = set.starts[block];
    int to = set.starts[block + 1];
    double l1 = lambda * set.factors[block] * alpha;
    double l2 = lambda * set.factors[block] * ridge;
    double norm = set.norm(block, x);
    // A norm curves across its own direction, so on a block of one it does not curve at all.
    double bend = to - from > 1 && norm > 0 ? l1 / norm : 0;
    for (int k = from; k < to; k++) {
      out.smooth()[k] = norm > 0 || l1 == 0;
      out.kinked()[k] = l1 > 0;
      out.gradient()[k] = l2 * x[k] + (to - from == 1 ? Math.copySign(l1, x[k]) : bend * x[k]);
      out.diagonal()[k] = l2 + bend;
      out.rankOne()[k] = bend > 0 ? Math.sqrt(bend) * (x[k] / norm) : 0;
    }
  }

  private void differentiateCoordinates(
      WorkingSet set, double lambda, double[] x, Derivatives out) {
    boolean[] smooth = out.smooth();
    boolean[] kinked = out.kinked();
    double[] gradient = out.gradient();
    double[] diagonal = out.diagonal();
    for (int k = 0; k < set.size(); k++) {
      double weight = lambda * set.factors[k];
      kinked[k] = weight * alpha > 0;
      diagonal[k] = weight * ridge;
      gradient[k] = diagonal[k] * x[k] + Math.copySign(weight * alpha, x[k]);
      smooth[k] = !kinked[k] || x[k] != 0;
    }
  }

  @Override
  public boolean isPiecewiseQuadratic(WorkingSet set) {
    return alpha == 0 || set.blocks() == set.size();
  }
}
