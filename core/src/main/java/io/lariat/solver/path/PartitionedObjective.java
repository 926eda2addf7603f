package io.lariat.solver.path;

import io.lariat.kernel.Kernels;
import io.lariat.loss.Family;
import io.lariat.loss.Loss;
import io.lariat.loss.Response;
import io.lariat.loss.internal.RowLoss;
import io.lariat.matrix.Matrix;
import io.lariat.matrix.internal.Designs;
import io.lariat.matrix.internal.design.Design;
import io.lariat.matrix.internal.design.Scaling;
import io.lariat.matrix.internal.parallel.Workers;
import java.io.Serializable;
import java.util.function.Function;
import java.util.stream.IntStream;

/** A loss over rows held elsewhere. Each evaluation is one request, answered by every block. */
public final class PartitionedObjective extends SummarisedObjective {
  /**
   * What a block is asked.
   *
   * @param loss the row loss
   * @param scaling the standardisation of all the rows
   * @param totalWeight the weight of all the rows
   * @param point the coefficients to evaluate, by slot
   * @param reference the coefficients at which the Hessian was last taken
   * @param wantsHessian whether to take it anew
   */
  public record Request(
      Loss loss,
      Scaling scaling,
      double totalWeight,
      double[] point,
      double[] reference,
      boolean wantsHessian)
      implements Serializable {
    /** One block's share of the answer, computed on the calling thread. */
    public Answer answer(Matrix x, Response response) {
      int n = x.rows();
      double[] weights = RowLoss.weightsOf(response);
      Kernels.scale(1 / totalWeight, weights, weights);
      var rows = new RowLoss(loss, response.y(), weights, response.offset().orElse(null));
      Design design = Designs.of(x, scaling, weights, new Workers(1));
      int[] slots = IntStream.range(0, point.length).toArray();
      double[] moved = new double[point.length];
      Kernels.combine(1, point, -1, reference, moved);
      double[][] etas = new double[2][n];
      double[] slopes = new double[n];
      double[] gradient = new double[point.length];
      var pass =
          new Design.Pass(
              new double[][] {point, moved},
              etas,
              (_, from, to) -> rows.evaluate(etas[0], slopes, from, to),
              slopes);
      double value =
          rows.constant() + design.pass(slots, slots.length, pass, wantsHessian ? 1 : 2, gradient);
      double[][] hessian = new double[wantsHessian ? slots.length : 0][slots.length];
      if (wantsHessian) {
        rows.curvature(etas[0], slopes, 0, n);
        design.gram(slots, 0, slots.length, slopes, hessian);
      }
      return new Answer(value, Kernels.maxNorm(etas[1]), gradient, hessian);
    }
  }

  /**
   * Sums over some rows.
   *
   * @param value the loss
   * @param drift the largest change in η since the reference
   * @param gradient the gradient, by slot
   * @param hessian the Hessian, or no rows if it was not wanted
   */
  public record Answer(double value, double drift, double[] gradient, double[][] hessian)
      implements Serializable {
    /** The sums over the rows of both. It reuses this answer's arrays. */
    public Answer absorb(Answer other) {
      Kernels.axpy(1, other.gradient, gradient);
      for (int i = 0; i < hessian.length; i++) {
        Kernels.axpy(1, other.hessian[i], hessian[i]);
      }
      return new Answer(value + other.value, Math.max(drift, other.drift), gradient, hessian);
    }
  }

  private final Loss loss;
  private final Scaling scaling;
  private final double[] extents;
  private final double totalWeight;
  private final double meanResponse;
  private final Function<Request, Answer> cluster;
  private double[] reference;
  private double[][] hessian = {};
  private double drift;

  /** Takes, for each column, a bound on |x − centre|. */
  public PartitionedObjective(
      Loss loss,
      Scaling scaling,
      double[] extents,
      double totalWeight,
      double meanResponse,
      Function<Request, Answer> cluster) {
    super(extents.length + 1);
    this.loss = loss;
    this.scaling = scaling;
    this.extents = extents;
    this.totalWeight = totalWeight;
    this.meanResponse = meanResponse;
    this.cluster = cluster;
    reference = new double[extents.length + 1];
  }

  @Override
  public Shape shape() {
    return Shape.of(loss);
  }

  @Override
  public double noise() {
    return loss == Family.POISSON
        ? RowObjective.poissonNoise(meanResponse, meanResponse * Math.log1p(meanResponse))
        : 0;
  }

  @Override
  public double evaluate(WorkingSet set, double[] point, boolean refresh, double[] gradient) {
    double[] bySlot = new double[reference.length];
    for (int k = 0; k < set.size; k++) {
      bySlot[set.slots[k]] = point[k];
    }
    Answer answer =
        cluster.apply(new Request(loss, scaling, totalWeight, bySlot, reference, refresh));
    if (refresh) {
      reference = bySlot;
      hessian = answer.hessian();
    }
    drift = answer.drift();
    System.arraycopy(answer.gradient(), 0, fullGradient, 0, fullGradient.length);
    gradient(set, 0, gradient);
    return answer.value();
  }

  @Override
  void hessianRow(int slot, double[] out) {
    System.arraycopy(hessian[slot], 0, out, 0, out.length);
  }

  @Override
  public double drift() {
    return drift;
  }

  @Override
  public double reachBound(WorkingSet set, double[] step) {
    return set.reachBound(step, extents, scaling);
  }
}
