package io.lariat.matrix.internal.dense;

import io.lariat.blas.NativeMatrix;
import io.lariat.kernel.internal.ColumnKernels;
import io.lariat.matrix.DenseMatrix;
import io.lariat.matrix.internal.design.CentredGram;
import io.lariat.matrix.internal.linalg.CrossProducts;
import io.lariat.matrix.internal.linalg.PanelSum;
import io.lariat.matrix.internal.parallel.Workers;

/** {@link CentredGram} by panels of √w ∘ (x − mean). */
public final class DenseCentredGram implements CentredGram {
  private final DenseMatrix x;
  private final Workers workers;
  private final ColumnKernels kernels;
  private final PanelSum[] panels;
  private final CrossProducts.Source[] sources;
  private final double[][][] sums;
  private final Workers.Job job = this::sumPart;
  private double[] weights = {};
  private double[] means = {};

  public DenseCentredGram(DenseMatrix x, Workers workers) {
    this.x = x;
    this.workers = workers;
    kernels = ColumnList.kernelsFor(x);
    int n = x.rows();
    int p = x.columns();
    int parts = CrossProducts.parts(n, p, workers);
    // Whoever keeps an instance calls it many times, which repays loading OpenBLAS.
    boolean blas = CrossProducts.usesBlas(100.0 * n * p * p);
    panels = new PanelSum[parts];
    sources = new CrossProducts.Source[parts];
    sums = new double[parts][][];
    for (int part = 0; part < parts; part++) {
      panels[part] =
          new PanelSum(
              Workers.boundary(n, part, parts),
              Workers.boundary(n, part + 1, parts),
              p,
              blas,
              null);
      double[] roots = new double[CrossProducts.PANEL_ROWS];
      sources[part] = (first, count, panel) -> fill(first, count, roots, panel);
      sums[part] = CrossProducts.triangle(part == 0 ? 0 : p);
    }
  }

  @Override
  public void compute(double[] weights, double[] means, double[][] out) {
    this.weights = weights;
    this.means = means;
    sums[0] = out;
    workers.run(panels.length, job);
    CrossProducts.merge(sums, x.columns());
  }

  @SuppressWarnings("UnusedVariable") // The signature is Workers.Job's.
  private void sumPart(int part, int parts) {
    panels[part].compute(sources[part], sums[part]);
  }

  private void fill(int first, int count, double[] roots, NativeMatrix panel) {
    for (int i = 0; i < count; i++) {
      roots[i] = Math.sqrt(weights[first + i]);
    }
    for (int j = 0; j < x.columns(); j++) {
      kernels.pack(
          x.segment(),
          x.offset(first, j),
          means[j],
          roots,
          0,
          count,
          panel.data(),
          panel.offset(0, j));
    }
  }
}
