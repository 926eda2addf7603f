package io.lariat.loss.internal;

import static io.lariat.kernel.internal.Dispatch.VECTORS;

import io.lariat.kernel.Kernels;
import io.lariat.kernel.internal.support.Require;
import io.lariat.loss.EmpiricalLoss;
import io.lariat.loss.family.Regularity;
import io.lariat.matrix.Matrix;
import io.lariat.matrix.Products;
import io.lariat.matrix.internal.design.Design;
import io.lariat.matrix.internal.design.Scaling;
import io.lariat.matrix.internal.gemm.GemvChoice;
import io.lariat.matrix.internal.linalg.Lanczos;
import io.lariat.matrix.internal.parallel.Workers;
import io.lariat.matrix.internal.storage.Columns;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A row loss of a standardised matrix, as a smooth function. */
public final class RowFunction implements EmpiricalLoss, RowSum {
  private final Matrix matrix;
  private final Scaling scaling;
  private final int[] columns;
  private final Workers workers;
  private final Design design;
  private final RowLoss loss;
  private final int[] slots;
  private final boolean intercept;
  private final double[][] points = new double[2][];
  private final double[][] etas = new double[2][];

  /** The first η's array, so that a pass has one array fewer to fetch from memory. */
  private final double[] residuals;

  private final Design.Pass pass;

  /**
   * For a plain matrix in cache, which two calls of {@code dgemv} read faster than a fused pass.
   */
  private final @Nullable Products products;

  private boolean paired;
  private double lipschitz = Double.NaN;

  /** Over the given columns, with the intercept last. */
  public RowFunction(
      Matrix x, Scaling scaling, int[] columns, boolean intercept, RowLoss loss, Workers workers) {
    matrix = x;
    this.workers = workers;
    this.scaling = scaling;
    this.columns = columns;
    this.loss = loss;
    this.intercept = intercept;
    design = Columns.of(x).design(scaling, loss.weights(), workers);
    slots =
        Arrays.copyOf(
            Arrays.stream(columns).map(j -> j + 1).toArray(), columns.length + (intercept ? 1 : 0));
    Arrays.setAll(etas, _ -> new double[x.rows()]);
    residuals = etas[0];
    pass = new Design.Pass(points, etas, (_, from, to) -> evaluateRows(from, to), residuals);
    boolean plain =
        !intercept
            && Arrays.equals(columns, IntStream.range(0, x.columns()).toArray())
            && Kernels.maxNorm(scaling.centres()) == 0
            && Arrays.stream(scaling.scales()).allMatch(scale -> scale == 1);
    products =
        plain
                && Columns.of(x)
                    .strided()
                    .filter(a -> GemvChoice.leadsGradient(a, workers))
                    .isPresent()
            ? Products.of(x, workers.threads(), workers.executor())
            : null;
  }

  private double evaluateRows(int from, int to) {
    double value = loss.evaluate(etas[0], residuals, from, to);
    if (paired) {
      loss.evaluate(etas[1], residuals, from, to);
    }
    return value;
  }

  private void begin(double[] x, double[] z, double @Nullable [] gradient) {
    Require.length("x", x.length, slots.length);
    Require.length("z", z.length, slots.length);
    Require.length("gradient", gradient == null ? slots.length : gradient.length, slots.length);
    points[0] = x;
    points[1] = z;
    paired = x != z;
  }

  private double evaluate(double[] x, double[] z, double @Nullable [] gradient) {
    begin(x, z, gradient);
    if (products == null || paired || gradient == null) {
      return design.pass(slots, slots.length, pass, paired ? 2 : 1, gradient);
    }
    products.times(x, residuals);
    double value = evaluateRows(0, residuals.length);
    products.transposeTimes(residuals, gradient);
    return value;
  }

  @Override
  public int dimension() {
    return slots.length;
  }

  @Override
  public double value(double[] x) {
    return evaluate(x, x, null);
  }

  @Override
  public double valueAndGradient(double[] x, double[] gradient) {
    return evaluate(x, x, gradient);
  }

  @Override
  public double valueAndGradient(double[] x, double[] z, double[] gradient) {
    return evaluate(x, z, gradient);
  }

  @Override
  public double lipschitz() {
    if (Double.isNaN(lipschitz)) {
      double bound = loss.family().largestCurvature();
      var weigh =
          new Design.Pass(
              points,
              etas,
              (_, from, to) -> {
                VECTORS.multiply(bound, etas[0], loss.weights(), residuals, from, to);
                return 0;
              },
              residuals);
      lipschitz =
          Double.isInfinite(bound)
              ? bound
              : Lanczos.upperEstimate(
                  slots.length,
                  (v, image) -> {
                    points[0] = v;
                    design.pass(slots, slots.length, weigh, 1, image);
                  });
    }
    return lipschitz;
  }

  @Override
  public double lowerBound() {
    return loss.family().regularity().isNonNegative() ? 0 : Double.NEGATIVE_INFINITY;
  }

  @Override
  public boolean isQuadratic() {
    return loss.family().regularity() == Regularity.QUADRATIC;
  }

  @Override
  public boolean hasIntercept() {
    return intercept;
  }

  @Override
  public EmpiricalLoss withIntercept() {
    return new RowFunction(matrix, scaling, columns, true, loss, newWorkers(workers.threads()));
  }

  @Override
  public EmpiricalLoss threads(int threads) {
    return new RowFunction(matrix, scaling, columns, intercept, loss, newWorkers(threads));
  }

  private Workers newWorkers(int threads) {
    return Columns.of(matrix).workers(threads, workers.executor());
  }

  @Override
  public int rows() {
    return design.rows();
  }

  @Override
  public void partialGradient(double[] x, int[] runs, int count, double[] gradient) {
    begin(x, x, gradient);
    design.passOverRuns(slots, pass, runs, count, gradient);
  }

  @Override
  public Coordinates coordinates(double[] x) {
    return new RowCoordinates(design, slots, loss, loss.family().largestCurvature(), x);
  }
}
