package io.lariat.solver.splitting;

import io.lariat.kernel.Kernels;
import io.lariat.kernel.internal.support.Cancellation;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;

/**
 * The sizes that a problem's own terms suggest. They give the first step, and stand in for the size
 * of x or of the subgradients where those vanish at the optimum.
 *
 * @param length that of a point which the terms lead to from 0
 * @param slope that of a subgradient there, of the weakest term that has one
 * @param step the one at which the strongest term moves that point by half of what it can
 */
record Units(double length, double slope, double step) {
  // At these steps a prox is the projection on its domain, and the minimiser of its term.
  private static final double SHORTEST = 1e-100;
  private static final double LONGEST = 1e100;

  /** A length or a step beyond this shows that a term has no minimum. */
  static final double UNBOUNDED = 1e45;

  /** A term that moves a point by less than this share of it is a set, and has no slope. */
  private static final double STILL = 1e-8;

  static Units of(SplitState state) {
    SmoothTerm f = state.f;
    double[] point = new double[state.x.length];
    double slope = f.isPresent() ? descend(state, point) : 0;
    point = typicalPoint(state, point);
    double length = Kernels.l2Norm(point);
    // Half way there, no term is at its own minimum.
    Kernels.scale(0.5, point, point);
    double shortest = 1 / f.curvature();
    double longest = 0;
    for (Block block : state.blocks) {
      double step = naturalStep(block, block.times(point, block.newImage()));
      shortest = step > 0 ? Math.min(shortest, step) : shortest;
      longest = Math.max(longest, step);
    }
    if (slope == 0) {
      slope = length / (longest > 0 ? longest : Double.isFinite(shortest) ? shortest : 1);
    }
    return new Units(length, slope, Double.isFinite(shortest) ? shortest : length / slope);
  }

  /**
   * Moves a point of zeros to the end of a gradient step, and returns the gradient's norm. A bound
   * on the curvature that was only found holds near the start, so the step is then from there.
   */
  private static double descend(SplitState state, double[] point) {
    SmoothTerm f = state.f;
    double[] gradient = f.gradient();
    if (f.searches()) {
      System.arraycopy(state.x, 0, point, 0, point.length);
    } else {
      gradient = new double[point.length];
      f.gradientAt(point, gradient);
    }
    double slope = Kernels.l2Norm(gradient);
    if (!(slope > 0 && Double.isFinite(slope))) {
      return 0;
    }
    Kernels.axpy(f.curvature() > 0 ? -1 / f.curvature() : -LONGEST / slope, gradient, point);
    return slope;
  }

  /**
   * Minimises one term after another, from a point that it overwrites. A norm's minimum, 0, is
   * passed over. A linear term's is far off, and a set may bring it back, so two or more are gone
   * through twice.
   */
  private static double[] typicalPoint(SplitState state, double[] point) {
    double[] minimum = new double[point.length];
    List<Block> plain = state.blocks.stream().filter(block -> block.map == null).toList();
    for (int round = 0; round < Math.min(plain.size(), 2); round++) {
      for (Block block : plain) {
        block.h.prox(point, LONGEST, minimum);
        double size = Kernels.l2Norm(minimum);
        boolean isZero =
            hasSize(point)
                && size <= STILL * Kernels.l2Norm(point)
                && naturalStep(block, point) > 0;
        if (hasSize(minimum) ? !isZero : round == 0 && size > 1 && Double.isFinite(size)) {
          System.arraycopy(minimum, 0, point, 0, point.length);
        }
      }
    }
    for (Block block : state.blocks) {
      if (block.map != null) {
        adjust(block, point);
      }
    }
    if (hasSize(point)) {
      return point;
    }
    return hasSize(state.x)
        ? state.x.clone()
        : new SplittableRandom(1).doubles(point.length).toArray();
  }

  /**
   * A term on Lx gives a point a size if it has none, and shortens one that is far outside its
   * domain.
   */
  private static void adjust(Block block, double[] point) {
    double[] image = block.newImage();
    if (hasSize(point)) {
      block.h.prox(block.times(point, image), SHORTEST, block.copy);
      double share = Kernels.l2Norm(block.copy) / Kernels.l2Norm(image);
      Kernels.scale(share > 0 && share < STILL ? share : 1, point, point);
    } else {
      block.h.prox(image, LONGEST, block.copy);
      Kernels.scale(1 / block.norm / block.norm, block.transposeTimes(block.copy, point), point);
    }
  }

  private static boolean hasSize(double[] point) {
    double size = Kernels.l2Norm(point);
    return size > 1 / UNBOUNDED && size < UNBOUNDED;
  }

  /**
   * The step at which a term moves v by half of what it can, or of v's length. For a set it is 0.
   */
  private static double naturalStep(Block block, double[] v) {
    double[] still = new double[v.length];
    block.h.prox(v, SHORTEST, still);
    double size = Math.max(Kernels.l2Norm(v), Kernels.l2Norm(still));
    double reach = Math.min(travel(block, v, LONGEST, still), size);
    if (!(reach > STILL * size)) {
      return 0;
    }
    double step = search(t -> 2 * travel(block, v, t, still) / reach);
    return step < UNBOUNDED && step > 1 / UNBOUNDED ? step / block.norm / block.norm : 0;
  }

  private static double travel(Block block, double[] v, double step, double[] from) {
    Cancellation.check();
    block.h.prox(v, step, block.copy);
    Kernels.axpy(-1, from, block.copy);
    return Kernels.l2Norm(block.copy);
  }

  /**
   * About where a rising function of t > 0 is 1. It is taken to be linear while it is under 1.5.
   */
  static double search(DoubleUnaryOperator function) {
    double low = SHORTEST;
    double high = LONGEST;
    double t = 1;
    for (double leap = 4; high > 1.5 * low; leap *= leap) {
      double value = function.applyAsDouble(t);
      if (Math.abs(value - 1) < 0.3) {
        return t / value;
      }
      low = value < 1 ? t : low;
      high = value < 1 ? high : t;
      double guess = value > 1e-6 && value < 1.5 ? t / value : value < 1 ? t * leap : t / leap;
      t = guess > 1.1 * low && guess < high / 1.1 ? guess : Math.sqrt(low * high);
    }
    return t;
  }
}
