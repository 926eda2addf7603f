package io.lariat.solver.path.datafit;

import io.lariat.kernel.Kernels;
import io.lariat.loss.family.Regularity;
import io.lariat.loss.family.RowFamily;
import io.lariat.matrix.internal.moments.Moments;
import io.lariat.prox.internal.WorkingSet;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;

/** A loss over rows held elsewhere. Each evaluation is one query, answered by every block. */
public final class PartitionedDatafit implements Datafit {
  private final BlockQuery.Source source;
  private final Function<BlockQuery, BlockQuery.Answer> cluster;
  private final Geometry geometry;

  /** The columns under the rows' own weights. */
  private final MomentsDatafit columns;

  // By slot. The centre is the base plus the refinement.
  private double[] base;
  private double[] refinement;
  private double[] reference;
  private double[] fullGradient = {};
  private double[][] hessian = {};

  private double residualNorm;

  /** Takes the moments of all the rows, and a bound on each column's distance from its centre. */
  public PartitionedDatafit(
      BlockQuery.Source source,
      Moments moments,
      IntToDoubleFunction distance,
      Geometry.Baseline baseline,
      Function<BlockQuery, BlockQuery.Answer> cluster) {
    this.source = source;
    this.cluster = cluster;
    geometry = Geometry.of(source.scaling(), distance, baseline, moments.rows());
    columns = new MomentsDatafit(moments, source.scaling(), 0);
    base = new double[moments.size()];
    refinement = base;
    reference = base;
  }

  @Override
  public Regularity regularity() {
    return RowFamily.of(source.loss()).regularity();
  }

  @Override
  public Geometry geometry() {
    return geometry;
  }

  @Override
  public Expansion expand(WorkingSet set, Centre at, double[] gradient) {
    double[] move = at.move();
    double[] centre = bySlot(set, at.point());
    base = move == null ? centre : base;
    refinement = move == null ? new double[base.length] : plus(refinement, 1, bySlot(set, move));
    reference = at.refresh() ? centre : reference;
    BlockQuery.Answer answer =
        ask(
            at.refresh() ? BlockQuery.Kind.HESSIAN : BlockQuery.Kind.GRADIENT,
            refinement,
            plus(centre, -1, reference),
            at.damping());
    hessian = at.refresh() ? answer.gram() : hessian;
    fullGradient = answer.gradient();
    residualNorm = Math.sqrt(answer.squares());
    gradient(set, 0, gradient);
    return new Expansion(
        lossOf(answer), answer.reach(), residualNorm, hessian.length == 0 ? 0 : hessian[0][0]);
  }

  @Override
  public void gradient(WorkingSet set, int from, double[] gradient) {
    for (int k = from; k < set.size(); k++) {
      gradient[k] = fullGradient[set.coordinates[k]];
    }
  }

  @Override
  public double gradientError(int slot) {
    return geometry.rounding() * columns.rootMeanSquare(slot) * residualNorm;
  }

  @Override
  public void gram(Metric metric, int[] slots, int from, int to, double[][] out) {
    if (metric == Metric.WEIGHTS) {
      columns.gram(metric, slots, from, to, out);
      return;
    }
    double[][] whole =
        metric == Metric.CURVATURE
            ? hessian
            : ask(BlockQuery.Kind.RESIDUAL_GRAM, refinement, refinement, 0).gram();
    for (int k = from; k < to; k++) {
      for (int i = 0; i < to; i++) {
        out[k][i] = whole[slots[k]][slots[i]];
        out[i][k] = out[k][i];
      }
    }
  }

  @Override
  public Trial trial(WorkingSet set, double[] step) {
    double[] move = bySlot(set, step);
    return new Trial() {
      @Override
      public Estimate loss() {
        return lossOf(ask(BlockQuery.Kind.GRADIENT, plus(refinement, 1, move), move, 0));
      }

      // The blocks keep no curvatures either, so this is known only at the centre.
      @Override
      public double fenchelGap(double s) {
        return Kernels.maxNorm(move) == 0
            ? ask(BlockQuery.Kind.FENCHEL_GAP, refinement, move, s).fenchelGap()
            : Double.POSITIVE_INFINITY;
      }

      @Override
      public double ascentShare() {
        BlockQuery.Answer answer = ask(BlockQuery.Kind.ASCENT, refinement, move, 0);
        return answer.ascent() / answer.reach();
      }
    };
  }

  @Override
  public double reach(WorkingSet set, double[] direction) {
    return ask(BlockQuery.Kind.GRADIENT, refinement, bySlot(set, direction), 0).reach();
  }

  private BlockQuery.Answer ask(
      BlockQuery.Kind kind, double[] step, double[] other, double parameter) {
    return cluster.apply(new BlockQuery(source, kind, base, step, other, parameter));
  }

  private Estimate lossOf(BlockQuery.Answer answer) {
    return new Estimate(answer.value(), geometry.rounding() * Math.abs(answer.value()));
  }

  private double[] bySlot(WorkingSet set, double[] byPosition) {
    double[] result = new double[base.length];
    for (int k = 0; k < set.size(); k++) {
      result[set.coordinates[k]] = byPosition[k];
    }
    return result;
  }

  private static double[] plus(double[] x, double a, double[] y) {
    double[] sum = x.clone();
    Kernels.axpy(a, y, sum);
    return sum;
  }
}
