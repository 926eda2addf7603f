package io.lariat.solver.splitting;

import io.lariat.kernel.Kernels;
import io.lariat.loss.SmoothFunction;
import io.lariat.prox.L1Norm;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A problem, and what every method keeps of it: x, f there, a block for each term, and residuals.
 */
public final class SplitState {
  final SmoothTerm f;
  final List<Block> blocks = new ArrayList<>();

  /** A scheme may write this array, or replace it. */
  double[] x;

  Units units = new Units(1, 1, 1);

  /** Whether the objective will be wanted at every iteration. */
  boolean watched;

  // The last iteration's residuals, as shares of the units of length and of slope.
  double primal;
  double dual;

  public SplitState(@Nullable SmoothFunction f, List<Term> terms, double[] start) {
    this.f = new SmoothTerm(f, start);
    x = start;
    for (Term term : terms) {
      blocks.add(new Block(term, start.length));
    }
  }

  /** The present point, to be read only. */
  public double[] x() {
    return x;
  }

  /** A block of the function 0, for a method that has more places than the problem has terms. */
  Block emptyBlock() {
    return new Block(new Term(new L1Norm(0), null), x.length);
  }

  /** The objective at any point, which may be +∞. */
  public double objectiveAt(double[] point) {
    double sum = f.valueAt(point);
    for (Block block : blocks) {
      sum += block.h.value(block.times(point, block.newImage()));
    }
    return sum;
  }

  /** out = weight (∇f(x) + Σ Lᵀy), over some blocks. */
  void pull(Block[] some, double weight, double[] room, double[] out) {
    for (int k = 0; k < some.length; k++) {
      Block block = some[k];
      double[] back = block.transposeTimes(block.scaled, k == 0 ? out : room);
      if (k > 0) {
        Kernels.axpy(weight / block.step, back, out);
      } else if (back != out || weight != block.step) {
        Kernels.scale(weight / block.step, back, out);
      }
    }
    if (some.length == 0) {
      Kernels.scale(weight, f.gradient(), out);
    } else if (f.isPresent()) {
      Kernels.axpy(weight, f.gradient(), out);
    }
  }
}
